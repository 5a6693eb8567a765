// Package chart describes charts, and draws them in braille or ASCII. The same
// descriptions are saved as figures.
package chart

import (
	"math"

	"boxcar/theme"
)

// Chart is curves, or a heat map, on a pair of axes. It never changes once it is shown.
type Chart struct {
	Title  string
	Detail string // follows the title in a figure, which has the room
	X, Y   Axis
	Series []Series // drawn in order, so the last is on top
	Heat   *Heat
}

// Axis is a range of values.
type Axis struct {
	Label    string
	Min, Max float64
	Log      bool
	Whole    bool // only whole numbers are ticked
}

// Stroke tells a series from the others without colour.
type Stroke int

// The strokes.
const (
	Solid Stroke = iota
	Bold
	Dashed
	DashDot
	Dotted
	Guide  // a bound, a tolerance or a cursor
	Points // only the mark, at each point
)

// Series is a curve. It breaks at values that the axes cannot show.
type Series struct {
	Name   string // its legend entry, if it is to have one
	X, Y   []float64
	Role   theme.Role
	Stroke Stroke
	Mark   rune // stamped along the curve, if not 0
}

// Nth returns the look of the i-th of n curves that must be told apart: by their
// strokes if those are enough, and otherwise by marks.
func Nth(i, n int) Series {
	if n <= 3 {
		return Series{Role: theme.Series(i), Stroke: [...]Stroke{Solid, Dashed, DashDot}[i]}
	}
	return Series{Role: theme.Series(i), Mark: rune("123456789abcdefg"[i%16])}
}

// Through returns the series with a name and points.
func (s Series) Through(name string, x, y []float64) Series {
	s.Name, s.X, s.Y = name, x, y
	return s
}

// Level returns a guide across the chart at the height y.
func Level(name string, across Axis, y float64) Series {
	return Series{Name: name, X: []float64{across.Min, across.Max}, Y: []float64{y, y}, Role: theme.Muted, Stroke: Guide}
}

// Upright returns a guide up the chart at x.
func Upright(name string, along Axis, x float64) Series {
	return Series{Name: name, X: []float64{x, x}, Y: []float64{along.Min, along.Max}, Role: theme.Muted, Stroke: Guide}
}

// Range is the least and greatest of some values.
type Range struct {
	Min, Max float64
	filled   bool
}

// With returns the range widened to hold the finite values.
func (r Range) With(rows ...[]float64) Range {
	for _, row := range rows {
		for _, v := range row {
			switch {
			case !finite(v):
			case !r.filled:
				r = Range{v, v, true}
			case v < r.Min:
				r.Min = v
			case v > r.Max:
				r.Max = v
			}
		}
	}
	return r
}

// WithPositive is With for a log axis.
func (r Range) WithPositive(values ...float64) Range {
	for _, v := range values {
		if v > 0 {
			r = r.With([]float64{v})
		}
	}
	return r
}

// Join returns the range that holds both.
func (r Range) Join(other Range) Range {
	if !other.filled {
		return r
	}
	return r.With([]float64{other.Min, other.Max})
}

// Axis returns an axis over the range, which it widens if that is a single value.
func (r Range) Axis(label string) Axis {
	if size := max(math.Abs(r.Min), math.Abs(r.Max)); r.Max-r.Min <= 1e-9*size {
		if size == 0 {
			size = 1
		}
		r.Min, r.Max = r.Min-size/2, r.Max+size/2
	}
	return Axis{Label: label, Min: r.Min, Max: r.Max}
}

// LogAxis returns a log axis over a range of positive values, with a little room at
// each end, and at least two powers of ten.
func (r Range) LogAxis(label string) Axis {
	const mostDecades, room = 18, 0.1
	if !r.filled {
		r.Min, r.Max = 1, 1
	}
	top := math.Log10(r.Max) + room
	bottom := max(math.Log10(r.Min)-room, top-mostDecades)
	for math.Floor(top)-math.Ceil(bottom) < 1 {
		if above, below := math.Floor(top)+1, math.Ceil(bottom)-1; above-top < bottom-below {
			top = above
		} else {
			bottom = below
		}
	}
	return Axis{Label: label, Min: math.Pow(10, bottom), Max: math.Pow(10, top), Log: true}
}

// Position returns v in the axis's own scale: itself, or its decades.
func (a Axis) Position(v float64) float64 {
	if a.Log {
		return math.Log10(v)
	}
	return v
}

// fraction returns how far along the axis v lies, from 0 to 1.
func (a Axis) fraction(v float64) float64 {
	low := a.Position(a.Min)
	return (a.Position(v) - low) / (a.Position(a.Max) - low)
}

func finite(v float64) bool { return v-v == 0 }
