// Package chart describes charts, and draws them in braille or ASCII. The same
// descriptions are saved as figures.
//
// ntcharts only turns segments into dots here, because its line chart has no log axis, legend or round ticks.
package chart

import (
	"slices"

	"boxcar/theme"
)

// Chart is curves, or a heat map, on a pair of axes. It never changes once it is shown.
type Chart struct {
	Title  string
	Detail string // follows the title, but only in a saved figure
	Badge  string // a word that makes a small multiple stand out
	// Row and Column head the chart's place in a grid of small multiples.
	Row, Column Head

	X, Y   Axis
	Aspect Aspect

	Heat    *Heat
	Regions []Region // beneath the curves
	Series  []Series // drawn in order, so the last is on top
	Labels  []Label
	Bars    *Bars

	Handle string // tells the caller what a click on the chart means

	// Brief is an optional version with fewer curves, which is drawn in a small area.
	Brief *Chart
}

// Unnamed returns the chart without the names of its curves. Use it if the chart beside it shows those names.
func (c Chart) Unnamed() Chart {
	c.Series = slices.Clone(c.Series)
	for i := range c.Series {
		c.Series[i].Name = ""
	}
	return c
}

// Head names a row or a column of small multiples.
type Head struct {
	Text string
	Role theme.Role
}

// Aspect is how the scales of two linear axes are related. If they are, the chart shows a plane, and both of its
// axes are named on the screen.
type Aspect int

// The aspects.
const (
	Unrelated Aspect = iota
	OneScale         // an axis is widened until a unit is as long up as across
	Stretched        // each axis fills its side, so angles are distorted, and the chart says so
)

// Stroke is the kind of line. Dashed, DashDot and Dotted are drawn solid on a screen with colour.
type Stroke int

// The strokes.
const (
	Solid Stroke = iota
	Bold
	Dashed
	DashDot
	Dotted
	Guide  // a bound, a tolerance or a cursor: always dashed, and beneath the curves
	Points // only the mark, at each point
)

// Series is a curve. It breaks at values that the axes cannot show.
type Series struct {
	Name   string // written beside it, or failing that in a legend
	X, Y   []float64
	Role   theme.Role
	Stroke Stroke
	Mark   rune   // stamped on its points, or along a curve that needs it to be told apart
	Arrow  bool   // whether it ends in an arrowhead
	Handle string // tells the caller what dragging it means
}

// Region is the inside of a polygon, which may reach beyond the axes.
type Region struct {
	Name  string
	X, Y  []float64
	Role  theme.Role
	Dense bool // filled with every dot, so that a thin region shows; otherwise it is shaded lightly
}

// Label is text beside a point. It is left out if the point is off the chart.
type Label struct {
	Text string
	X, Y float64
	Role theme.Role
}

// Nth returns the style of the i-th of n curves. The curves differ by their strokes if there are enough strokes, and
// otherwise by marks.
func Nth(i, n int) Series {
	if n <= 3 {
		return Series{Role: theme.Series(i), Stroke: [...]Stroke{Solid, Dashed, DashDot}[i]}
	}
	return Series{Role: theme.Series(i), Mark: nthMark(i)}
}

// nthMark returns the i-th curve's mark. It is never a digit, which could be read as part of a name such as k=3.
func nthMark(i int) rune {
	const marks = "ox+#%&=$cesz"
	return rune(marks[i%len(marks)])
}

// Faded returns the style of an earlier iterate.
func Faded() Series { return Series{Role: theme.Ghost, Stroke: Dotted} }

// Through returns the series with a name and points.
func (s Series) Through(name string, x, y []float64) Series {
	s.Name, s.X, s.Y = name, x, y
	return s
}

// Backdrop reports whether the series is only there for reference: a guide, the solution or an earlier iterate.
func (s Series) Backdrop() bool {
	return s.Stroke == Guide || s.Role == theme.Exact || s.Role == theme.Muted || s.Role == theme.Ghost
}

// Level returns a guide across the chart at the height y.
func Level(name string, across Axis, y float64) Series {
	return Series{Role: theme.Muted, Stroke: Guide}.Through(name, []float64{across.Min, across.Max}, []float64{y, y})
}

// Upright returns a guide up the chart at x.
func Upright(name string, along Axis, x float64) Series {
	return Series{Role: theme.Muted, Stroke: Guide}.Through(name, []float64{x, x}, []float64{along.Min, along.Max})
}

// Between returns the area between two curves that have the same times. It has the first curve's colour.
func Between(a, b Series) Region {
	gap := Region{X: slices.Concat(a.X, b.X), Y: slices.Concat(a.Y, b.Y), Role: a.Role, Dense: true}
	slices.Reverse(gap.X[len(a.X):])
	slices.Reverse(gap.Y[len(a.Y):])
	return gap
}
