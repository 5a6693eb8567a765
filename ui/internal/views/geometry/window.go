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

// withNear widens the window to hold an outline, unless that would shrink everything else to a dot.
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

// framing chooses the main chart's window. It uses the passes ahead of the clock too, so that the axes hold still.
type framing struct {
	geometry *solver.Geometry
	shadow   *solver.Shadow
	passes   []pass
	governed bool
	pins     []framing
}

func newFraming(g *solver.Geometry, passes []pass) framing {
	f := framing{geometry: g, shadow: mainShadow(g), passes: passes, governed: governed(passes)}
	// The window does not follow a diverging run beyond this distance.
	far := 30 * (f.reach(passes[0]) + distance(f.shadow.Zero, f.shadow.Target))
	if gone := slices.IndexFunc(passes, func(p pass) bool { return !(f.reach(p) <= far) }); gone > 0 {
		f.passes = passes[:gone]
	}
	return f
}

// reach is how far a pass's control is from the solution.
func (f framing) reach(p pass) float64 { return distance(p.control, f.shadow.Solution) }

// carried returns the points of a pass that the path goes through.
func (f framing) carried(p pass) []solver.Point {
	if f.governed {
		return governingOf(p)
	}
	return p.stops()
}

// settled returns the passes from the second on. The first comes from zero, and would dwarf the wedge.
func (f framing) settled() []pass { return f.passes[min(2, len(f.passes)-1):] }

func (f framing) furthest(passes []pass) float64 {
	var furthest float64
	for _, p := range passes {
		furthest = max(furthest, f.reach(p))
	}
	return furthest
}

// around returns the least window that holds the solution and the path of the passes.
func (f framing) around(passes []pass) window {
	w := window{}.with(f.shadow.Solution, f.shadow.Target)
	// If the sets do not meet, a governing sequence drifts away without end, so only its beginning counts.
	const beginning = 4
	if f.governed && distance(f.shadow.Solution, f.shadow.Target) > 1e-6*distance(f.shadow.Zero, f.shadow.Target) {
		passes = passes[:min(beginning, len(passes))]
	}
	for _, p := range passes {
		w = w.with(f.carried(p)...)
	}
	return w
}

// whole returns the window that holds zero and all the run. If there is no wedge to look at, it holds B too.
func (f framing) whole() window {
	w := f.around(f.passes).with(f.shadow.Zero)
	for _, p := range f.passes {
		w = w.with(p.control)
	}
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
		first = f.overview().height() / 2
	case first < 1e-6*f.whole().size():
		first = f.whole().size() / 2
	case f.governed:
		first *= 2 // level 1 leaves out only the first step, from zero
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
	case level > 1 && f.governed:
		return f.closeUpOfGoverning(f.radius(level))
	case level > 0 && !f.governed:
		w = f.closeUp(f.radius(level))
	case level == 0 && (k < 2 || f.governed || math.IsNaN(f.geometry.Angle)):
		w = f.withPins(f.whole())
	default:
		w = f.withPins(f.around(f.settled()).with(solver.Point{Across: f.shadow.Zero.Across}))
	}
	// A run that goes straight up must not be stretched to fill the width.
	w = w.with(solver.Point{Across: -w.size() / 16})
	// The margins leave room for the labels, and for some of B.
	left := solver.Point{Across: w.across.Min - w.width()/14, Up: -w.height() / 7}
	topRight := solver.Point{Across: max(w.across.Max+w.width()/20, w.width()/5), Up: w.up.Max + w.height()/9}
	return w.with(left, topRight).padded(0)
}

func (f framing) withPins(w window) window {
	for _, pin := range f.pins {
		other := pin.around(pin.settled())
		w = window{w.across.Join(other.across), w.up.Join(other.up)}
	}
	return w
}

// tail returns the last passes, whose controls all stay within a radius of the solution.
func (f framing) tail(radius float64) []pass {
	from := len(f.passes)
	for from > 1 && f.reach(f.passes[from-1]) <= radius {
		from--
	}
	return f.passes[from:]
}

// closeUpOfGoverning returns a window on the end of a governing sequence, which is not near the solution.
func (f framing) closeUpOfGoverning(radius float64) window {
	tail := f.tail(radius)
	if len(tail) == 0 {
		tail = f.passes[len(f.passes)-1:]
	}
	w := squareAbout(tail[0].governing, radius/2)
	for _, p := range tail {
		w = w.with(p.governing)
	}
	return w.padded(0.1)
}

// closeUp returns the window on the wedge, and on the end of the run, within a radius of the solution.
func (f framing) closeUp(radius float64) window {
	slope := 0.5
	if angle := f.geometry.Angle; !math.IsNaN(angle) {
		slope = min(1, 3*math.Tan(angle))
	}
	corner := solver.Point{Across: -0.8 * radius, Up: f.shadow.Solution.Up - 0.8*radius*slope}
	return f.around(f.tail(radius)).with(corner)
}

// overview returns the window on a problem of two numbers. It holds still while the start is dragged within it.
func (f framing) overview() window {
	w := window{}.with(f.shadow.Zero, f.shadow.Solution, f.shadow.Target).withNear(f.shadow.Allowed)
	// There is room beyond the solution, where the iterates go.
	beyond := solver.Point{Across: f.shadow.Target.Across + math.Copysign(0.6*w.size(), f.shadow.Target.Across)}
	if f.geometry.Reason == "" {
		w = w.with(f.passes[len(f.passes)-1].governing) // where a governing sequence comes to rest
	}
	w = w.with(beyond).padded(0.04)
	for !w.holds(f.passes[0].control) {
		w = w.scaled(f.shadow.Zero, 1.5).padded(0.01)
	}
	return w
}

// square returns the window on the sets themselves.
func (f framing) square(level int) window {
	if level <= 0 {
		return f.overview().scaled(f.shadow.Solution, math.Ldexp(1, -level))
	}
	return squareAbout(f.shadow.Solution, f.radius(level))
}

func squareAbout(centre solver.Point, radius float64) window {
	return window{}.with(
		solver.Point{Across: centre.Across - radius, Up: centre.Up - radius},
		solver.Point{Across: centre.Across + radius, Up: centre.Up + radius})
}

// following returns the closest level of zoom that holds the rest of the run, from a little before pass k.
func (f framing) following(k int) int {
	const behind = 2
	furthest := f.furthest(f.passes[max(min(k, len(f.passes)-1)-behind, 0):])
	level := math.Floor(math.Log2(f.radius(0) / furthest))
	if math.IsNaN(level) {
		return 0
	}
	return int(min(max(level, 0), closestZoom))
}
