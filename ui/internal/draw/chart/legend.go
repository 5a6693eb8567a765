package chart

import (
	"slices"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// Named returns one series for each name in the charts: the curves in order, then the backdrop.
func Named(charts ...Chart) []Series {
	var curves, backdrop []Series
	seen := map[string]bool{"": true}
	for _, c := range charts {
		for _, series := range c.Series {
			switch {
			case seen[series.Name]:
			case series.Backdrop():
				backdrop = append(backdrop, series)
			default:
				curves = append(curves, series)
			}
			seen[series.Name] = true
		}
	}
	return append(curves, backdrop...)
}

// entry is a swatch and a name.
type entry []screen.Span

// legend lists the curves and regions whose names did not fit beside them.
type legend []entry

func (l *legend) add(swatch string, role theme.Role, name string) {
	*l = append(*l, entry{{Text: " " + swatch, Role: role}, {Text: " " + name}})
}

// nameAll writes the names of the curves and regions on the canvases. It returns a legend of the names that did not
// fit.
func nameAll(s *screen.Screen, canvases []*canvas) legend {
	var l legend
	var charts []Chart
	for _, c := range canvases {
		charts = append(charts, c.Chart)
	}
	if heat := charts[0].Heat; heat != nil {
		for level, label := range heat.Labels() {
			glyph, role := heatGlyph(s, level)
			l.add(string(glyph), role, label)
		}
	}
	var left []Series
	for _, series := range Named(charts...) {
		if !nameOnAll(canvases, series) {
			left = append(left, series)
		}
	}
	// If several curves are in the legend, each gets a mark, so that colour is not the only way to tell them apart.
	several := len(left) > 1 && !left[1].Backdrop()
	for i, series := range left {
		if series.Mark == 0 && several && s.Coloured && !series.Backdrop() && series.Stroke != Points {
			series.Mark = nthMark(i)
		}
		markOnAll(canvases, series)
		l.add(series.swatch(s), series.Role, series.Name)
	}
	for _, region := range charts[0].Regions {
		if region.Name != "" && !canvases[0].nameRegion(region) {
			l.add(string(region.swatch(s)), region.Role, region.Name)
		}
	}
	return l
}

// nameOnAll names a curve on every canvas that has it. Backdrop is named only once, on the first canvas with room.
// It returns false if the name must go in the legend.
func nameOnAll(canvases []*canvas, named Series) bool {
	everywhere := true
	for _, c := range canvases {
		has, done := false, false
		for i, series := range c.Chart.Series {
			if series.Name == named.Name && !done {
				has = true
				done = c.nameCurve(i)
			}
		}
		if done && named.Backdrop() {
			return true
		}
		everywhere = everywhere && done == has
	}
	return everywhere || named.Stroke == Guide && !drawnOnAny(canvases, named.Name)
}

func drawnOnAny(canvases []*canvas, name string) bool {
	for _, c := range canvases {
		for i, series := range c.Chart.Series {
			if series.Name == name && len(c.paths[i]) > 0 {
				return true
			}
		}
	}
	return false
}

func markOnAll(canvases []*canvas, named Series) {
	if named.Mark == 0 || named.Stroke == Points {
		return
	}
	for _, c := range canvases {
		for i, series := range c.Chart.Series {
			if series.Name == named.Name && !c.says(named.Name) {
				c.markCurve(i, named.Mark)
			}
		}
	}
}

// says reports whether the words are written on the canvas.
func (c *canvas) says(words string) bool {
	return slices.ContainsFunc(c.texts, func(t text) bool { return t.Text == words })
}

func (s Series) swatch(sc *screen.Screen) string {
	switch {
	case s.Mark != 0:
		return string(s.Mark)
	case sc.ASCII:
		return s.pen(sc).asciiSwatch
	}
	return s.pen(sc).swatch
}

// fitting returns how many of the entries fit in a row.
func (l legend) fitting(s *screen.Screen, row screen.Rect) int {
	width := 1
	for i, entry := range l {
		width += s.SpansWidth(entry...)
		if width > row.W {
			return i
		}
	}
	return len(l)
}

// rowsBeyond returns how many more rows the legend needs after it has filled the given ones. Each extra row is as wide
// as the area like.
func (l legend) rowsBeyond(s *screen.Screen, given []screen.Rect, like screen.Rect) int {
	for _, row := range given {
		l = l[l.fitting(s, row):]
	}
	rows := 0
	for ; len(l) > 0; rows++ {
		l = l[max(1, l.fitting(s, like)):]
	}
	return rows
}

// draw writes the legend at the end of the first row that can hold all of it. If no row can, it uses several.
func (l legend) draw(s *screen.Screen, rows ...screen.Rect) {
	if i := slices.IndexFunc(rows, func(row screen.Rect) bool { return l.fitting(s, row) == len(l) }); i >= 0 {
		rows = rows[i:]
	}
	for _, row := range rows {
		count := l.fitting(s, row)
		roomy := s.SpansWidth(slices.Concat(l[:count]...)...)+count <= row.W
		var spans []screen.Span
		for i, entry := range l[:count] {
			spans = append(spans, entry...)
			if roomy || i == count-1 {
				spans = append(spans, screen.Span{Text: " "})
			}
		}
		s.Right(row, spans...)
		l = l[count:]
	}
}
