package chart

import (
	"slices"

	"boxcar/theme"
	"boxcar/ui/internal/screen"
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
	backdrop := func(s Series) int {
		if s.Role == theme.Exact || s.Role == theme.Muted || s.Role == theme.Ghost {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(named, func(a, b Series) int { return backdrop(a) - backdrop(b) })
	return named
}

func legend(s *screen.Screen, charts []Chart) [][]screen.Span {
	var entries [][]screen.Span
	add := func(swatch string, role theme.Role, name string) {
		entries = append(entries, []screen.Span{{Text: " " + swatch, Role: role}, {Text: " " + name}})
	}
	if heat := charts[0].Heat; heat != nil {
		for level, label := range heat.Labels() {
			add(string(shade(s, level)), HeatRole(level), label)
		}
	}
	for _, series := range Named(charts...) {
		add(series.swatch(s.ASCII), series.Role, series.Name)
	}
	return entries
}

func (s Series) swatch(ascii bool) string {
	look := strokes[s.Stroke]
	switch {
	case s.Stroke == Points:
		return string(s.Mark)
	case s.Mark != 0:
		return "─" + string(s.Mark)
	case ascii:
		return look.asciiSwatch
	}
	return look.swatch
}

// drawLegend writes the entries in the box's top border if they fit, and otherwise in
// its bottom border, then both, then rows inside it. It returns what is left inside.
func drawLegend(s *screen.Screen, entries [][]screen.Span, top, bottom, inner screen.Rect) screen.Rect {
	// fill writes as many entries as fit in the row, or with all set none unless all do.
	fill := func(row screen.Rect, all bool) {
		count, width := 0, 1
		for count < len(entries) && width+s.SpansWidth(entries[count]...) <= row.W {
			count, width = count+1, width+s.SpansWidth(entries[count]...)
		}
		if count == 0 || all && count < len(entries) {
			return
		}
		gap := screen.Span{Text: " "}
		roomy := width+count-1 <= row.W
		var spans []screen.Span
		for i, entry := range entries[:count] {
			if spans = append(spans, entry...); roomy || i == count-1 {
				spans = append(spans, gap)
			}
		}
		s.Right(row, spans...)
		entries = entries[count:]
	}
	fill(top, true)
	fill(bottom, true)
	fill(top, false)
	for rows := inner.H / 3; rows > 0 && s.SpansWidth(slices.Concat(entries...)...) >= bottom.W; rows-- {
		var row screen.Rect
		row, inner = inner.Top(1)
		fill(row, false)
	}
	fill(bottom, false)
	return inner
}
