package figure

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	legendLine = 19
	thumbnail  = 28
)

// legend is drawn below its chart, because gonum's own legend would cover the curves.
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

func newLegend(under draw.Canvas, p *panel) legend {
	l := legend{under: under, widths: []vg.Length{0}}
	if p.Heat != nil {
		for level, label := range p.Heat.Labels() {
			l.add(entry{name: label, sample: patch{heatColour(level)}})
		}
	}
	for _, e := range p.unnamed {
		l.add(e)
	}
	return l
}

func (l *legend) add(e entry) {
	width := thumbnail + lettering(13).Width(e.name) + 20
	used := l.widths[len(l.widths)-1]
	if used > 0 && used+width > l.under.Size().X {
		l.widths = append(l.widths, 0)
	}
	e.line = len(l.widths) - 1
	e.x = l.widths[e.line]
	l.entries = append(l.entries, e)
	l.widths[e.line] += width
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

// patch is a level of a heat map, or a region, in a legend.
type patch struct{ colour color.Color }

// Thumbnail implements plot.Thumbnailer.
func (p patch) Thumbnail(canvas *draw.Canvas) {
	canvas.SetColor(p.colour)
	canvas.Fill(canvas.Path())
}
