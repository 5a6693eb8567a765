package solver

import (
	"cmp"
	"context"
	"math"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/shadow"
	"boxcar/solver/internal/space"
)

// Point is a place in a [Shadow].
type Point struct{ Across, Up float64 }

// Shadow is a linear picture, in two dimensions, of the space of controls. It never changes.
type Shadow struct {
	// Allowed is the outline of B's shadow, anticlockwise. A bound that is missing is drawn far away.
	Allowed []Point
	// Zero is the zero control. Solution is the solution on the run's grid or, if there is none, the control in
	// B that is nearest to A. Target is the point of A that is nearest to that.
	Zero, Solution, Target Point

	cast *shadow.Shadow
}

// Of returns the shadow of an iterate, which may be of any run with as many inputs.
func (s *Shadow) Of(it Iterate) Point { return point(s.cast.Of(it.control())) }

// Geometry is the two sets of a problem, in planes that can be drawn. It never changes.
type Geometry struct {
	// Plane is an orthogonal projection in L², with Target at its origin and A as the line Up = 0. If there is an
	// Angle, this is the plane in which the sets meet at it, where the slow part of every run takes place.
	Plane *Shadow
	// Angle is the smallest principal angle between the sets, in radians. If it is NaN, Reason says why.
	Angle  float64
	Reason string

	// Ends shows the state in which a control ends, so its Allowed holds the end states that the bounds
	// allow. It is nil if every end is free, and then every control is in A.
	Ends *Shadow
	// EndStates are the states on its axes. The second is NoState if only one can be steered, and MixedStates
	// if two would hide too much: Up is then a mixture of them that shows any shortfall, with the target at 0.
	// Bounds on the states are left out.
	EndStates [2]int

	// Inputs shows the means of the two inputs. It is nil unless the system is x' = b1·u1 + b2·u2, where those two
	// numbers are all that there is to choose.
	Inputs *Shadow
}

// What [Geometry.EndStates] may hold instead of a state.
const (
	NoState     = shadow.Nothing
	MixedStates = shadow.Mixture
)

// Geometry returns the two sets of the run's problem on the run's grid, or the context's error. They do not
// depend on the method. With levels, B is taken as the box from the least level to the greatest.
func (r *Run) Geometry(ctx context.Context) (*Geometry, error) {
	sets, err := r.twoSets(ctx)
	if err != nil {
		return nil, err
	}
	p := r.settings.Problem
	g := &Geometry{Angle: math.NaN(), Reason: r.whyNoAngle(sets)}
	if g.Reason == "" {
		g.findWedge(sets)
	}
	if g.Plane == nil {
		g.Plane = newShadow(sets.Side())
	}
	var fixed []int
	for i := range p.To {
		if !p.IsFree(i) {
			fixed = append(fixed, i)
		}
	}
	ends, states := sets.Ends(fixed, p.To)
	g.Ends, g.EndStates = newShadow(ends), states
	if len(p.Lower) == 2 && len(p.A) == 1 && p.A[0][0] == 0 && sets.Rank() == 1 && !r.instance.Traits.CarriesStates {
		g.Inputs = newShadow(sets.Means())
	}
	return g, nil
}

func (r *Run) whyNoAngle(sets *shadow.Sets) string {
	switch p := r.settings.Problem; {
	case sets.Rank() == 0:
		return "every end is free, so every control is in A"
	case p.BoundsStates():
		return "the bounds on the states act on whole trajectories"
	case r.instance.Traits.CarriesStates:
		return "with this cost the methods move whole trajectories"
	case !r.instance.Feasible:
		return "the sets do not meet"
	case !p.convex():
		return "levels make B a scatter of points between its bounds"
	}
	return ""
}

func (g *Geometry) findWedge(sets *shadow.Sets) {
	plane, angle := sets.Wedge()
	switch {
	case plane != nil:
		g.Plane, g.Angle = newShadow(plane), angle
	case angle == 0:
		g.Reason = "the sets only touch"
	default:
		g.Reason = "no bound holds the solution back"
	}
}

func (r *Run) twoSets(ctx context.Context) (*shadow.Sets, error) {
	size := r.instance.Size
	bounds := r.instance.Problem.Sets()
	for i, set := range bounds {
		bounds[i] = space.Box(set.Lower, set.Upper)
	}
	if r.instance.Traits.ClosedForm {
		return shadow.OfCar(r.instance.Problem.Ends(), r.instance.Grid.ForCar(), bounds[0], size), nil
	}
	plant, err := r.instance.EndMap()
	if err != nil {
		return nil, settingError(err)
	}
	var solution linear.Solution
	switch {
	case r.instance.Traits.CarriesStates:
		solution.Control, err = r.referenceOnGrid(ctx)
	case r.instance.Feasible:
		solution = plant.Solve(ctx, bounds)
	default:
		solution = plant.Closest(ctx, bounds)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return shadow.OfPlant(plant, bounds, solution, size), nil
}

// referenceOnGrid returns the reference's control on the run's steps, or zero if none was found.
func (r *Run) referenceOnGrid(ctx context.Context) ([]float64, error) {
	reference, err := r.instance.Reference.Get(ctx)
	if reference == nil {
		return make([]float64, r.settings.Grid*len(r.settings.Lower)), err
	}
	return shadow.Samples(Iterate{reference.Iterate}.control(), r.settings.Grid), nil
}

func (it Iterate) control() shadow.Control {
	return shadow.Control{Space: it.inner.Space, Register: it.inner.Register, Steps: it.inner.Steps()}
}

func newShadow(cast *shadow.Shadow) *Shadow {
	if cast == nil {
		return nil
	}
	s := &Shadow{Zero: point(cast.Zero), Solution: point(cast.Solution), Target: point(cast.Target), cast: cast}
	for _, corner := range cast.Box {
		s.Allowed = append(s.Allowed, point(corner))
	}
	return s
}

func point(p shadow.Point) Point { return Point{Across: p.X, Up: p.Y} }
