package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boxcar/ui/internal/draw/chart"
)

const (
	legendLine = 19
	thumbnail  = 28
)

// legend runs along under its charts, where gonum's own would cover the curves.
type legend struct {
	under   draw.Canvas
	entries []entry
	widths  []vg.Length // of each line
}

type entry struct {
	name   string
	sample plot.Thumbnailer
	line   int
	x      vg.Length
}

func newLegend(under draw.Canvas, charts ...chart.Chart) legend {
	l := legend{under: under, widths: []vg.Length{0}}
	add := func(name string, sample plot.Thumbnailer) {
		name = typeset(name)
		width := thumbnail + lettering(13).Width(name) + 20
		if used := l.widths[len(l.widths)-1]; used > 0 && used+width > under.Size().X {
			l.widths = append(l.widths, 0)
		}
		line := len(l.widths) - 1
		l.entries = append(l.entries, entry{name, sample, line, l.widths[line]})
		l.widths[line] += width
	}
	for _, c := range charts {
		if c.Heat != nil {
			for level, label := range c.Heat.Labels() {
				add(label, patch(level))
			}
		}
	}
	for _, series := range chart.Named(charts...) {
		add(series.Name, curve{Series: series})
	}
	return l
}

func (l legend) height() vg.Length { return legendLine * vg.Length(len(l.widths)) }

func (l legend) draw(top vg.Length) {
	style := lettering(13)
	style.YAlign = text.YCenter
	for _, e := range l.entries {
		left := l.under.Center().X - l.widths[e.line]/2 + e.x + 10
		middle := top - legendLine*(vg.Length(e.line)+0.5)
		e.sample.Thumbnail(&draw.Canvas{Canvas: l.under.Canvas, Rectangle: vg.Rectangle{
			Min: vg.Point{X: left, Y: middle - 6}, Max: vg.Point{X: left + thumbnail, Y: middle + 6},
		}})
		l.under.FillText(style, vg.Point{X: left + thumbnail + 5, Y: middle + 1}, e.name)
	}
}
