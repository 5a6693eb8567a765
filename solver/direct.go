package solver

import (
	"boxcar/solver/internal/model"
	"boxcar/solver/internal/space"
)

// direct is the paper's baseline: discretise, then solve the quadratic programme
// by an interior-point method. It projects onto nothing.
func direct() *declaration {
	return &declaration{
		method: Direct, title: "Direct (interior point)", short: "direct", aliases: []string{"interior-point", "ipm"},
		needsSamples: true, neverProjects: true,
		refusal: refuseLevels,
		start: func(r *Run) (iterator, error) {
			d := &directIterator{InteriorPoint: r.work.NewInteriorPoint(), space: r.space}
			r.adjoints, r.stalled = d.Adjoints, func() bool { return d.stalled }
			return d, nil
		},
	}
}

// refuseLevels is the refusal of a method that takes every convex problem.
func refuseLevels(s Settings) string {
	if s.convex() {
		return ""
	}
	return "needs bounds, not levels: choose a projection method"
}

type directIterator struct {
	model.InteriorPoint
	space    space.Space
	residual float64 // after the latest step of zero
	stalled  bool
}

func (d *directIterator) Iterate() float64 {
	d.space.Advance()
	d.Step()
	moved := d.space.Distance(space.Next, space.U)
	if moved == 0 {
		// The multipliers may improve while the control stays where it is.
		residual := d.Residual()
		d.stalled, d.residual = residual == d.residual, residual
	}
	return moved
}

func (d *directIterator) Agrees(within float64) bool { return d.Residual() <= within }

func (d *directIterator) Control() space.Register { return space.Next }

func (d *directIterator) Projections() int { return 0 }

func (d *directIterator) Moves() []space.Move {
	return []space.Move{{
		Formula: "new u = u + Δu", Purpose: "a Newton step inside the bounds",
		Inputs: []space.Curve{space.U.Named("u")}, Output: space.Next.Named("new u"),
	}}
}
