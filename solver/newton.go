package solver

import (
	"boxcar/solver/internal/dual"
	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
)

// newton is the semismooth Newton method on the dual. Dykstra climbs that function by its
// gradient, û − ũ; this divides the gradient by the curvature H, and needs no parameter.
func newton() *declaration {
	return &declaration{
		method: Newton, title: "Semismooth Newton", short: "Newton", aliases: []string{"ssn"},
		refusal: func(s Settings) string {
			switch {
			case !s.convex():
				return "needs bounds, not levels: choose a projection method, such as dr"
			case s.traits().CarriesStates:
				return "is only for the energy, with no bounds on the states: choose admm or direct"
			}
			return ""
		},
		start: func(r *Run) (iterator, error) {
			n := dual.New(r.work.Dual, r.instance.Feasible)
			r.stalled = func() bool { return n.Stalled }
			return newtonIterator{n, r.space}, nil
		},
	}
}

type newtonIterator struct {
	newton *dual.Newton
	space  space.Space
}

func (n newtonIterator) Iterate() float64 {
	n.newton.Step()
	return n.space.Distance(space.Next, space.U)
}

func (n newtonIterator) Agrees(within float64) bool {
	return n.space.Distance(dual.Clipped, dual.Corrected) <= within
}

func (n newtonIterator) Control() space.Register { return dual.Clipped }

func (n newtonIterator) Projections() int { return n.newton.Projections }

func (n newtonIterator) Moves() []space.Move {
	from, clipped, corrected := space.U.Named("u"), dual.Clipped.Named("ũ"), dual.Corrected.Named("û")
	return []space.Move{
		{
			Formula: "ũ = P_B(u)", Purpose: formula.Purpose(space.B), Onto: space.B,
			Inputs: []space.Curve{from}, Output: clipped,
		},
		{
			Formula: "û = P_A(ũ)", Purpose: formula.Purpose(space.A), Onto: space.A,
			Inputs: []space.Curve{clipped}, Output: corrected,
		},
		{
			Formula: "new u = u + H\\(û − ũ)", Purpose: "stretch the step by the curvature",
			Inputs: []space.Curve{from, corrected, clipped}, Output: space.Next.Named("new u"),
		},
	}
}
