package chart

import (
	"image"
	"slices"
	"sync"

	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// A cell is two dots wide and four high.
const dotsAcross, dotsDown = 2, 4

// layer is the kind of thing that a cell shows. A higher layer hides a lower one.
type layer uint8

const (
	emptyLayer layer = iota
	shadeLayer
	guideLayer
	gapLayer
	curveLayer
	markLayer
	textLayer
)

type cell struct {
	glyph  rune  // shown instead of the dots, if not 0
	dots   uint8 // as in a braille pattern
	role   theme.Role
	layer  layer
	shared bool   // whether several curves cross the cell, not counting backdrop
	owner  uint16 // the index of the series on top
}

// canvas gathers a chart's data, cell by cell, before it goes to the screen.
type canvas struct {
	Placement
	*buffers
	screen *screen.Screen
	texts  []text
}

// buffers is a canvas's memory.
type buffers struct {
	cells []cell
	paths [][]image.Point // the cells along each series
	dots  []image.Point   // along the series that is being drawn
}

// spareBuffers lets frames reuse memory, which removes a third of a class's garbage. A buffer is always written
// before it is read.
var spareBuffers = sync.Pool{New: func() any { return new(buffers) }}

func emptyBuffers(cells, series int) *buffers {
	b := spareBuffers.Get().(*buffers)
	b.cells = append(b.cells[:0], make([]cell, cells)...)
	b.paths = slices.Grow(b.paths[:0], series)[:series]
	for i := range b.paths {
		b.paths[i] = b.paths[i][:0]
	}
	return b
}

// text is words on the canvas.
type text struct {
	at image.Point
	screen.Span
}

// newCanvas draws a chart's data. The names of its curves are added later.
func newCanvas(s *screen.Screen, p Placement) *canvas {
	c := &canvas{Placement: p, screen: s, buffers: emptyBuffers(p.Area.W*p.Area.H, len(p.Chart.Series))}
	if p.Chart.Heat != nil {
		c.drawHeat(p.Chart.Heat)
	}
	for i, series := range p.Chart.Series {
		if series.Stroke == Points {
			c.drawPoints(i)
			continue
		}
		c.dots = c.trace(c.dots[:0], series)
		c.drawCurve(i, c.dots)
	}
	for _, region := range p.Chart.Regions {
		c.drawRegion(region)
	}
	if p.Chart.Aspect != Unrelated {
		c.write(image.Point{}, screen.Span{Text: p.Chart.Y.Label, Role: theme.Muted})
	}
	for _, label := range p.Chart.Labels {
		c.drawLabel(label)
	}
	return c
}

func (c *canvas) bounds() image.Rectangle { return image.Rect(0, 0, c.Area.W, c.Area.H) }

func (c *canvas) at(p image.Point) *cell { return &c.cells[p.Y*c.Area.W+p.X] }

func cellOf(dot image.Point) image.Point { return image.Pt(dot.X/dotsAcross, dot.Y/dotsDown) }

// bit returns a dot's place in its cell's braille pattern.
func bit(dot image.Point) uint8 {
	const byRow = "\x01\x08\x02\x10\x04\x20\x40\x80"
	return byRow[dot.Y%dotsDown*dotsAcross+dot.X%dotsAcross]
}

// paint puts something in a cell, unless a higher layer is there. Within a layer the
// dots add up, and the last colour wins.
func (c *canvas) paint(p image.Point, with cell) {
	old := c.at(p)
	if old.layer > with.layer {
		// The shading between two curves may share a cell with a curve of its own colour. It would blur any other.
		if with.layer == gapLayer && old.role == with.role {
			old.dots |= with.dots
		}
		return
	}
	if old.layer == with.layer {
		with.dots |= old.dots
	}
	if old.layer == curveLayer && with.layer == curveLayer {
		with.shared = old.shared || old.owner != with.owner && !c.Chart.Series[old.owner].Backdrop()
	}
	*old = with
}

// write puts words on the canvas, starting at a cell.
func (c *canvas) write(at image.Point, words screen.Span) {
	c.texts = append(c.texts, text{at, words})
	for x := at.X; x < min(at.X+c.screen.Width(words.Text), c.Area.W); x++ {
		*c.at(image.Pt(x, at.Y)) = cell{layer: textLayer}
	}
}

// show copies the canvas to the screen, and returns its buffers to the pool.
func (c *canvas) show() {
	for y := range c.Area.H {
		for x, cell := range c.cells[y*c.Area.W:][:c.Area.W] {
			switch {
			case cell.glyph != 0:
				c.screen.Set(c.Area.X+x, c.Area.Y+y, cell.glyph, cell.role)
			case cell.dots != 0:
				c.screen.Set(c.Area.X+x, c.Area.Y+y, runes.BrailleBlockOffset+rune(cell.dots), cell.role)
			}
		}
	}
	for _, t := range c.texts {
		_, from := c.Area.Row(t.at.Y).Left(t.at.X)
		c.screen.Text(from, t.Text, t.Role)
	}
	spareBuffers.Put(c.buffers)
	c.buffers = nil
}
