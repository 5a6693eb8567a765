package chart

import (
	"image"
	"math"
	"math/bits"
	"slices"

	"github.com/NimbleMarkets/ntcharts/canvas/graph"
	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"boxcar/ui/internal/draw/screen"
)

// A cell is two dots wide and four high.
const dotsAcross, dotsDown = 2, 4

const stripWidth = 16 // cells

var strokes = [...]struct {
	dots                string // which dots along the curve are drawn
	swatch, asciiSwatch string
	asciiGlyph          rune // 0 to follow the curve's shape
}{
	Solid:   {"#", "──", "--", 0},
	Bold:    {"#", "━━", "--", 0},
	Dashed:  {"####  ", "--", "**", '*'},
	DashDot: {"######  #  ", "╍╍", "++", '+'},
	Dotted:  {"#  ", "··", "..", '.'},
	Guide:   {"##  ", "╌╌", "==", '='},
	Points:  {},
}

// field is the part of the screen that holds a chart's data.
type field struct {
	screen *screen.Screen
	area   screen.Rect
	x, y   Axis
	scale  ladder
	curves []uint8 // how many pass through each cell
}

type point struct{ x, y float64 }

// place returns where a datum lies, in dots from the top left.
func (f *field) place(x, y float64) point {
	return point{
		f.x.fraction(x) * float64(dotsAcross*f.area.W-1),
		f.scale.row(f.y.Position(y))*dotsDown + (dotsDown-1)/2.0,
	}
}

func (p point) dot() image.Point { return image.Pt(int(math.Floor(p.x+0.5)), int(math.Floor(p.y+0.5))) }

// clip returns the part of a segment that lies in the field. ntcharts would allocate
// for every dot on the way to a point that is far off or not a number.
func (f *field) clip(a, b point) (from, to point, visible bool) {
	dx, dy := b.x-a.x, b.y-a.y
	if !finite(dx) || !finite(dy) {
		return a, b, false
	}
	right, bottom := float64(dotsAcross*f.area.W)-0.501, float64(dotsDown*f.area.H)-0.501
	inside := func(p point) bool { return p.x >= 0 && p.x <= right && p.y >= 0 && p.y <= bottom }
	if inside(a) && inside(b) {
		return a, b, true
	}
	enter, leave := 0.0, 1.0
	for _, edge := range [...]struct{ speed, room float64 }{
		{-dx, a.x + 0.499}, {dx, right - a.x}, {-dy, a.y + 0.499}, {dy, bottom - a.y},
	} {
		switch {
		case edge.room >= 0 && edge.speed <= edge.room:
		case edge.speed < 0:
			enter = max(enter, edge.room/edge.speed)
		case edge.speed > 0:
			leave = min(leave, edge.room/edge.speed)
		default:
			return a, b, false
		}
	}
	// Rounding can leave a point that came from very far just outside.
	at := func(t float64) point { return point{min(max(a.x+t*dx, 0), right), min(max(a.y+t*dy, 0), bottom)} }
	return at(enter), at(leave), enter <= leave
}

// trace returns the dots along a series, in order.
func (f *field) trace(s Series) []image.Point {
	dots := make([]image.Point, 0, dotsAcross*f.area.W+dotsDown*f.area.H)
	add := func(p image.Point) {
		if len(dots) == 0 || dots[len(dots)-1] != p {
			dots = append(dots, p)
		}
	}
	previous := point{math.NaN(), math.NaN()}
	for i := range s.X {
		here := f.place(s.X[i], s.Y[i])
		if !finite(previous.x + previous.y) {
			previous = here
		}
		from, to, visible := f.clip(previous, here)
		if previous = here; !visible {
			continue
		}
		a, b := from.dot(), to.dot()
		if add(a); max(abs(a.X-b.X), abs(a.Y-b.Y)) > 1 {
			line := graph.GetLinePoints(a, b)
			for j := range line {
				if line[0] != a {
					j = len(line) - 1 - j
				}
				add(line[j])
			}
		}
		add(b)
	}
	return dots
}

func abs(n int) int { return max(n, -n) }

// drawCurve draws a series in narrow strips. ntcharts' braille grid costs by its area,
// and a curve covers little of the box around the whole of it.
func (f *field) drawCurve(s Series) {
	if s.Stroke == Points {
		return
	}
	dots := f.trace(s)
	for first := 0; first < len(dots); {
		strip, end := dots[first].X/(stripWidth*dotsAcross), first
		for end < len(dots) && dots[end].X/(stripWidth*dotsAcross) == strip {
			end++
		}
		f.drawStrip(s, dots[first:end], first, strip*stripWidth)
		first = end
	}
}

// drawStrip draws the dots of one strip, of which so many came before along the curve.
func (f *field) drawStrip(s Series, dots []image.Point, before, left int) {
	dashes := strokes[s.Stroke].dots
	thick := !f.screen.ASCII && (s.Stroke == Bold || f.screen.Thick && s.Stroke != Guide)
	top, bottom := f.area.H, 0
	for _, dot := range dots {
		top, bottom = min(top, dot.Y/dotsDown), max(bottom, dot.Y/dotsDown)
	}
	grid := graph.NewBrailleGrid(stripWidth, bottom-top+1, 0, 1, 0, 1)
	for i, dot := range dots {
		if f.screen.ASCII || dashes[(before+i)%len(dashes)] == '#' {
			dot = dot.Sub(image.Pt(left*dotsAcross, top*dotsDown))
			if grid.Set(dot); thick {
				// The second dot stays in the cell, where it has the curve's colour to itself.
				grid.Set(image.Pt(dot.X, dot.Y+1-2*(dot.Y%dotsDown/3)))
			}
		}
	}
	for row, patterns := range grid.BraillePatterns() {
		for column, glyph := range patterns {
			if glyph != runes.BrailleBlockOffset && f.screen.ASCII {
				glyph = asciiGlyph(uint8(glyph), s.Stroke, left+column)
			}
			if glyph != runes.BrailleBlockOffset && glyph != 0 {
				f.screen.Set(f.area.X+left+column, f.area.Y+top+row, glyph, s.Role)
				f.curves[(top+row)*f.area.W+left+column]++
			}
		}
	}
}

// asciiGlyph returns the character that looks most like a cell's braille dots, or 0 for none.
func asciiGlyph(pattern uint8, stroke Stroke, column int) rune {
	// Each side's dots from the top down, as bits from the lowest up.
	left, right := pattern&7|pattern>>3&8, pattern>>3&7|pattern>>4&8
	rows := left | right
	top, bottom := bits.TrailingZeros8(rows), bits.Len8(rows)-1
	switch glyph := strokes[stroke].asciiGlyph; {
	case stroke == Guide && top < bottom:
		return ':'
	case stroke == Guide && column%2 == 1:
		return 0
	case glyph != 0 && right == 0 && bottom-top < 2 && column > 0:
		return 0 // a curve that only grazes the cell would look twice as thick
	case glyph != 0:
		return glyph
	case bottom-top < 2:
		return rune(`"'--._`[min(5, max(0, top+bottom-(top+bottom)/4))])
	case left == 0 || right == 0 || left == right:
		return '|'
	case bits.TrailingZeros8(left) > bits.TrailingZeros8(right):
		return '/'
	}
	return '\\'
}

// drawMarks stamps a series' mark on each of its points, or at a few places along
// its curve: where it runs alone, if it does anywhere.
func (f *field) drawMarks(s Series, index int) {
	stamp := func(dot image.Point) {
		f.screen.Set(f.area.X+dot.X/dotsAcross, f.area.Y+dot.Y/dotsDown, s.Mark, s.Role)
	}
	switch {
	case s.Stroke == Points:
		for i := range s.X {
			at := f.place(s.X[i], s.Y[i])
			if _, to, visible := f.clip(at, at); visible {
				stamp(to.dot())
			}
		}
	case s.Mark != 0:
		dots := f.trace(s)
		alone := slices.DeleteFunc(slices.Clone(dots), func(dot image.Point) bool {
			return f.curves[dot.Y/dotsDown*f.area.W+dot.X/dotsAcross] > 1
		})
		if len(alone) > 0 {
			dots = alone
		}
		stamps := 1 + len(dots)/90
		for i := 0; i < stamps && len(dots) > 0; i++ {
			_, share := math.Modf(0.3 + 0.382*float64(index))
			stamp(dots[int((float64(i)+0.25+0.5*share)/float64(stamps)*float64(len(dots)))])
		}
	}
}
