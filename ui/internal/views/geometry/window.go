package geometry

import (
	"math"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
)

// The zoom's levels. Each doubles the scale, and 0 fits the run.
const widestZoom, closestZoom = -6, 30

// window is the part of a plane that a chart shows.
type window struct{ across, up chart.Range }

func (w window) with(points ...solver.Point) window {
	for _, p := range points {
		w.across = w.across.With([]float64{p.Across})
		w.up = w.up.With([]float64{p.Up})
	}
	return w
}

func (w window) holds(p solver.Point) bool {
	return p.Across >= w.across.Min && p.Across <= w.across.Max && p.Up >= w.up.Min && p.Up <= w.up.Max
}

func (w window) width() float64  { return w.across.Max - w.across.Min }
func (w window) height() float64 { return w.up.Max - w.up.Min }
func (w window) size() float64   { return max(w.width(), w.height()) }

// apart is the distance between two points, as a share of the window's sides.
func (w window) apart(a, b solver.Point) float64 {
	return max(math.Abs(a.Across-b.Across)/w.width(), math.Abs(a.Up-b.Up)/w.height())
}

// scaled returns the window grown by a factor about a point.
func (w window) scaled(about solver.Point, factor float64) window {
	return window{}.with(
		between(about, solver.Point{Across: w.across.Min, Up: w.up.Min}, factor),
		between(about, solver.Point{Across: w.across.Max, Up: w.up.Max}, factor))
}

// withNear takes in an outline, unless it is so large that the rest would shrink to a dot.
func (w window) withNear(outline []solver.Point) window {
	if wider := w.with(outline...); wider.size() <= 16*w.size() || w.size() == 0 {
		return wider
	}
	return w
}

// padded leaves room for names beside the points, and moves the sides out to round values.
func (w window) padded(share float64) window {
	pad := func(r chart.Range) chart.Range {
		axis := r.Axis("")
		length := axis.Max - axis.Min
		step := math.Pow10(int(math.Floor(math.Log10(length/2)))) / 5
		return chart.Range{}.With([]float64{
			step * math.Floor((axis.Min-share*length)/step), step * math.Ceil((axis.Max+share*length)/step),
		})
	}
	return window{pad(w.across), pad(w.up)}
}

// framing chooses the main chart's window from the passes that are known, so that it holds still as they are shown.
type framing struct {
	geometry *solver.Geometry
	shadow   *solver.Shadow
	passes   []pass
	governed bool
	pins     []framing
}

func newFraming(g *solver.Geometry, passes []pass) framing {
	f := framing{geometry: g, shadow: mainShadow(g), passes: passes, governed: governed(passes)}
	// A run that diverges is followed only so far.
	far := 30 * (f.reach(passes[0]) + distance(f.shadow.Zero, f.shadow.Target))
	if gone := slices.IndexFunc(passes, func(p pass) bool { return !(f.reach(p) <= far) }); gone > 0 {
		f.passes = passes[:gone]
	}
	return f
}

// reach is how far a pass's control is from the solution.
func (f framing) reach(p pass) float64 { return distance(p.control, f.shadow.Solution) }

// settled returns the passes from the second on. The first, from zero, would dwarf the wedge.
func (f framing) settled() []pass { return f.passes[min(2, len(f.passes)-1):] }

func (f framing) furthest(passes []pass) float64 {
	var furthest float64
	for _, p := range passes {
		furthest = max(furthest, f.reach(p))
	}
	return furthest
}

// around returns the least window that holds the solution and the passes.
func (f framing) around(passes []pass, withGoverning bool) window {
	// Where the sets do not meet, a governing sequence drifts away without end.
	const drifting = 4
	meet := distance(f.shadow.Solution, f.shadow.Target) <= 1e-6*distance(f.shadow.Zero, f.shadow.Target)
	w := window{}.with(f.shadow.Solution, f.shadow.Target)
	for i, p := range passes {
		w = w.with(p.stops()...)
		if withGoverning && (meet || i < drifting) {
			w = w.with(p.governing)
		}
	}
	return w
}

// governingFits reports whether there is a governing sequence that can be shown without flattening the wedge.
func (f framing) governingFits() bool {
	return f.governed && f.around(f.settled(), true).height() <= 2.5*f.around(f.settled(), false).size()
}

// whole returns the window that holds zero and all the run, and B too where there is no wedge to look at.
func (f framing) whole() window {
	w := f.around(f.passes, f.governed).with(f.shadow.Zero)
	if math.IsNaN(f.geometry.Angle) {
		w = w.withNear(f.shadow.Allowed)
	}
	return w
}

// radius is the distance from the solution that a level from 1 on shows.
func (f framing) radius(level int) float64 {
	first := f.furthest(f.settled())
	switch {
	case f.geometry.Inputs != nil:
		first = f.playground().height() / 2
	case first < 1e-6*f.whole().size():
		first = f.whole().size() / 2
	case f.governingFits():
		first *= 2 // the first level only leaves the governing sequence out
	}
	return math.Ldexp(first, -level)
}

// window returns what a level of zoom shows at pass k.
func (f framing) window(level, k int) window {
	if f.geometry.Inputs != nil {
		return f.square(level)
	}
	var w window
	switch {
	case level < 0:
		w = f.whole().scaled(f.shadow.Solution, math.Ldexp(1, -level-1))
	case level > 0:
		w = f.closeUp(f.radius(level))
	case k < 2 || math.IsNaN(f.geometry.Angle):
		w = f.whole()
	default:
		w = f.around(f.settled(), f.governingFits()).with(solver.Point{Across: f.shadow.Zero.Across})
	}
	if level <= 0 {
		w = f.withPins(w)
	}
	// A run that goes straight up must not be stretched to fill the width.
	least := w.size() / 8
	w = w.with(solver.Point{Across: -least})
	// The margins are for the wedge's mouth, and for the names above A.
	mouth := solver.Point{Across: w.across.Min - w.width()/14}
	return w.with(mouth, solver.Point{Across: w.width() / 12, Up: w.height() / 9}).padded(0)
}

func (f framing) withPins(w window) window {
	for _, pin := range f.pins {
		for _, p := range pin.settled() {
			w = w.with(p.control)
		}
	}
	return w
}

// closeUp returns the window on the wedge, and on the end of the run, within a radius of the solution.
func (f framing) closeUp(radius float64) window {
	from := len(f.passes)
	for from > 1 && f.reach(f.passes[from-1]) <= radius {
		from--
	}
	slope := 0.5
	if angle := f.geometry.Angle; !math.IsNaN(angle) {
		slope = min(1, 3*math.Tan(angle))
	}
	solution := f.shadow.Solution
	return f.around(f.passes[from:], false).with(solver.Point{Across: -0.8 * radius, Up: solution.Up - 0.8*radius*slope})
}

// playground returns a window on the sets themselves that holds still while the start is dragged about in it.
func (f framing) playground() window {
	w := window{}.with(f.shadow.Zero, f.shadow.Solution, f.shadow.Target).withNear(f.shadow.Allowed)
	// There is room beyond the solution, where the iterates go.
	beyond := solver.Point{Across: f.shadow.Target.Across + math.Copysign(0.6*w.size(), f.shadow.Target.Across)}
	w = w.with(beyond).padded(0.04)
	for !w.holds(f.passes[0].control) {
		w = w.scaled(f.shadow.Zero, 1.5).padded(0.01)
	}
	return w
}

// square returns the window on the sets themselves.
func (f framing) square(level int) window {
	if level <= 0 {
		return f.playground().scaled(f.shadow.Solution, math.Ldexp(1, -level))
	}
	radius := f.radius(level)
	centre := f.shadow.Solution
	return window{}.with(
		solver.Point{Across: centre.Across - radius, Up: centre.Up - radius},
		solver.Point{Across: centre.Across + radius, Up: centre.Up + radius})
}

// following returns the closest level that the run never leaves from a little before pass k.
func (f framing) following(k int) int {
	const behind = 2
	furthest := f.furthest(f.passes[max(min(k, len(f.passes)-1)-behind, 0):])
	level := math.Floor(math.Log2(f.radius(0) / furthest))
	if math.IsNaN(level) {
		return 0
	}
	return int(min(max(level, 0), closestZoom))
}
