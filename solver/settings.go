package solver

import (
	"math"

	"boxcar/solver/internal/model"
)

// Scheme is a way to discretise the dynamics.
type Scheme string

const (
	// Euler is the paper's scheme: Euler's end states, corrected with the Jacobian
	// of continuous time. It is not a true projection, and only the car has it.
	Euler Scheme = "euler"
	// Hold keeps the control constant on each step and follows the dynamics exactly.
	Hold Scheme = "zoh"
)

// Continuous is the Grid that stands for continuous time, which only the car has.
const Continuous = math.MaxInt

// Settings decide a run completely.
type Settings struct {
	Problem

	Method Method
	// Formula holds the lines of the method [Formula], such as
	// "y = P_B(lambda*u); u = u + rho*(P_A(2*y - u) - y)". Other methods ignore it.
	Formula string
	// Accelerate is ignored by the methods that have no [Settings.Source].
	Accelerate Acceleration

	// Lambda is Douglas–Rachford's parameter, in (0, 1]. At 1 the limit is
	// feasible but need not be of least energy.
	Lambda float64
	// Alpha, in (0, 1], and Beta, in (0, 1), are Aragón Artacho–Campoy's.
	Alpha, Beta float64
	// AutoLambda and AutoBeta replace the parameter by [Prediction.Best], if there is one.
	AutoLambda, AutoBeta bool
	// Params holds the parameters that have no field, and AutoParams lists those of them that
	// are automatic. Copies of the settings share both: change them by [Settings.WithValue].
	Params     map[Parameter]float64
	AutoParams []Parameter
	// Tuned is the parameter that sweeps vary, in place of the method's own choice.
	// It is ignored unless the method uses it.
	Tuned Parameter

	Start Start

	// Grid is the number of steps, or Continuous.
	Grid   int
	Scheme Scheme
	// Sampled stores the car's controls value by value, as other systems' are,
	// instead of as a few lines.
	Sampled bool

	// Tol ends the run when a pass moves the iterate by no more. It is absolute for
	// controls of a size between 1 and 1000, and scales with the size beyond those.
	Tol     float64
	MaxIter int
}

// Base returns the paper's instance: a car that passes the origin at unit speed
// must be back there, at rest, one unit of time later, with |u| ≤ 2.5.
func Base() Settings {
	s := Settings{
		Problem: Problem{
			A: [][]float64{{0, 1}, {0, 0}}, B: [][]float64{{0}, {1}}, Horizon: 1,
			From: []float64{0, 1}, To: []float64{0, 0},
			Lower: []float64{-2.5}, Upper: []float64{2.5},
		},
		Method: DouglasRachford, Start: Zero,
		Grid: 2000, Scheme: Euler, Tol: 1e-8, MaxIter: 10000,
	}
	for _, t := range Tunables() {
		s = s.WithValue(t.Name, t.Default)
	}
	return s
}

// Piecewise reports whether the run keeps its controls as a few lines, so that
// its cost does not depend on the grid.
func (s Settings) Piecewise() bool {
	return s.traits().ClosedForm && !s.Sampled && !s.Method.declaration().needsSamples
}

func (s Settings) grid() model.Grid { return model.Grid{Steps: s.Grid, Euler: s.Scheme == Euler} }

// layout says how the method needs its iterates to be held.
func (s Settings) layout(d *declaration) model.Layout {
	return model.Layout{
		Piecewise:  s.Piecewise(),
		FewPieces:  d.fewPieces && !s.accelerated(),
		Orthogonal: d.neverProjects,
		Shrinks:    s.BoundsStates() && s.shrinks(),
		Start:      s.Start.segments,
	}
}
