package chart

import (
	"slices"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// Named returns one series for each name in the charts: the curves in order, then the rest.
func Named(charts ...Chart) []Series {
	var named []Series
	for _, c := range charts {
		for _, series := range c.Series {
			if series.Name != "" && !slices.ContainsFunc(named, func(n Series) bool { return n.Name == series.Name }) {
				named = append(named, series)
			}
		}
	}
	curves := slices.DeleteFunc(slices.Clone(named), Series.backdrop)
	return append(curves, slices.DeleteFunc(named, func(s Series) bool { return !s.backdrop() })...)
}

// backdrop reports whether the series is what the curves are seen against.
func (s Series) backdrop() bool {
	return s.Role == theme.Exact || s.Role == theme.Muted || s.Role == theme.Ghost
}

// legend is a list of entries, of which the first so many are curves.
type legend struct {
	entries [][]screen.Span
	curves  int
}

func newLegend(s *screen.Screen, charts []Chart, compact bool) (l legend) {
	add := func(swatch string, role theme.Role, name string) {
		l.entries = append(l.entries, []screen.Span{{Text: " " + swatch, Role: role}, {Text: " " + name}})
	}
	if heat := charts[0].Heat; heat != nil {
		for level, label := range heat.Labels() {
			glyph, role := shade(s, level)
			add(string(glyph), role, label)
		}
	}
	l.curves = len(l.entries)
	for _, series := range Named(charts...) {
		if add(series.swatch(s.ASCII, compact), series.Role, series.Name); !series.backdrop() {
			l.curves++
		}
	}
	return l
}

func (s Series) swatch(ascii, compact bool) string {
	swatch := []rune(strokes[s.Stroke].swatch)
	if ascii {
		swatch = []rune(strokes[s.Stroke].asciiSwatch)
	}
	switch {
	case s.Stroke == Points:
		return string(s.Mark)
	case s.Mark != 0:
		swatch[1] = s.Mark
	}
	if compact {
		return string(swatch[1])
	}
	return string(swatch)
}

// fitting returns how many of the entries fit in a row.
func fitting(s *screen.Screen, entries [][]screen.Span, row screen.Rect) int {
	width := 1
	for i, entry := range entries {
		if width += s.SpansWidth(entry...); width > row.W {
			return i
		}
	}
	return len(entries)
}

// writeEntries writes as many entries as fit at the end of a row, and returns the rest.
func writeEntries(s *screen.Screen, entries [][]screen.Span, row screen.Rect) [][]screen.Span {
	count := fitting(s, entries, row)
	roomy := s.SpansWidth(slices.Concat(entries[:count]...)...)+count <= row.W
	var spans []screen.Span
	for i, entry := range entries[:count] {
		if spans = append(spans, entry...); roomy || i == count-1 {
			spans = append(spans, screen.Span{Text: " "})
		}
	}
	s.Right(row, spans...)
	return entries[count:]
}

// drawLegend puts the legend in the box's top border or its bottom one. Failing that it
// puts the backdrop above and the curves below, on rows inside the box if it must. It
// returns what is left inside.
func drawLegend(s *screen.Screen, charts []Chart, top, bottom, inner screen.Rect) screen.Rect {
	var l legend
	for _, compact := range []bool{false, true} {
		l = newLegend(s, charts, compact)
		for _, row := range []screen.Rect{top, bottom} {
			if fitting(s, l.entries, row) == len(l.entries) {
				writeEntries(s, l.entries, row)
				return inner
			}
		}
	}
	rest := slices.Concat(l.entries[:l.curves], writeEntries(s, l.entries[l.curves:], top))
	var rows [][][]screen.Span
	for len(rows) < inner.H/3 && fitting(s, rest, bottom) < len(rest) {
		count := fitting(s, rest, inner)
		rows, rest = append(rows, rest[:count]), rest[count:]
	}
	under, inner := inner.Bottom(len(rows))
	for i, entries := range rows {
		writeEntries(s, entries, under.Row(i))
	}
	writeEntries(s, rest, bottom)
	return inner
}
