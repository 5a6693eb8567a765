package solver

import "boxcar/solver/internal/space"

// direct is the paper's baseline: discretise, then solve the quadratic programme
// by an interior-point method. It projects onto nothing.
func direct() *declaration {
	return &declaration{
		method: Direct, title: "Direct (interior point)", short: "direct", aliases: []string{"interior-point", "ipm"},
		needsSamples: true, neverProjects: true,
		refusal: func(s Settings) string {
			if s.convex() {
				return ""
			}
			return "needs bounds, not levels: choose a projection method"
		},
		start: func(r *Run) iterator { return directIterator{r.instance.newInteriorPoint(r.space), r.space} },
	}
}

type directIterator struct {
	interiorPoint
	space space.Space
}

func (d directIterator) iterate() float64 {
	d.space.Advance()
	d.Step()
	return d.space.Distance(next, u)
}

func (d directIterator) agrees(within float64) bool { return d.Residual() <= within }

func (d directIterator) control() space.Register { return next }

func (d directIterator) projections() int { return 0 }

func (d directIterator) moves(curve curveOf) []Move {
	return []Move{{
		Formula: "new u = u + Δu", Purpose: "a Newton step inside the bounds",
		Inputs: []Curve{curve("u", u)}, Output: curve("new u", next),
	}}
}
