package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Iterate is a control that a run or a reference holds. One that a run gave is
// valid until the run's next step.
type Iterate struct {
	space    space.Space
	register space.Register
	problem  Problem
	grid     int
}

// Energy is ½∫|u|².
func (it Iterate) Energy() float64 { return it.space.Energy(it.register) }

// Overshoot is how far the control goes outside its bounds.
func (it Iterate) Overshoot() float64 { return it.space.Overshoot(it.register) }

// Miss is how far from the target each state ends, under the scheme's dynamics.
func (it Iterate) Miss() []float64 {
	end := make([]float64, len(it.problem.To))
	it.space.End(end, it.register)
	return it.problem.miss(end)
}

// Switches lists the times at which a control made of levels changes its value.
func (it Iterate) Switches() []float64 { return it.times(it.space.Switches(it.register)) }

// Trace is a control and the states that it drives, at some of the grid's nodes.
// A node has the control of the step that begins there; the last repeats it.
type Trace struct {
	Times   []float64
	Control [][]float64 // by input, then by time
	States  [][]float64 // by state, then by time
}

// Trace samples the iterate at the nodes nearest to count evenly spaced times, or
// at every node if there are no more than that.
func (it Iterate) Trace(count int) Trace {
	at := nodes(it.grid, count)
	return Trace{Control: it.space.Control(it.register, at), States: it.space.States(it.register, at), Times: it.times(at)}
}

// Values returns only the control of a trace, which costs less.
func (it Iterate) Values(count int) [][]float64 {
	return it.space.Control(it.register, nodes(it.grid, count))
}

func (it Iterate) times(fractions []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(fractions)), it.problem.Horizon, fractions)
}

func (r *Run) iterate(register space.Register) Iterate {
	return Iterate{space: r.space, register: register, problem: r.settings.Problem, grid: r.settings.Grid}
}

// Control returns what the method would return now: before the first pass, the start.
func (r *Run) Control() Iterate {
	if r.k == 0 {
		return r.Governing()
	}
	return r.iterate(r.iterator.control())
}

// Governing returns the sequence that the method carries from pass to pass, the
// paper's u^k. For Douglas–Rachford and Aragón Artacho–Campoy its limit is not the solution.
func (r *Run) Governing() Iterate { return r.iterate(next) }

// Best returns, for a problem with levels, the allowed control that has come
// closest to the target so far, and its pass. That is 0 if there is none.
func (r *Run) Best() (best Iterate, k int) { return r.iterate(space.Best), r.bestK }

// LastStep is how far the latest pass moved the governing sequence, in L∞.
func (r *Run) LastStep() float64 { return r.step }

// Errors returns the paper's σ_u and σ_x: the greatest differences between the
// control and its states, and the reference's. With [Hold], σ_u is taken at the
// middles of the steps.
func (r *Run) Errors() (control, state float64) {
	reference := r.Reference()
	if reference == nil {
		return math.NaN(), math.NaN()
	}
	return reference.errors(r.Control())
}

// Adjoints returns the direct method's multipliers of the dynamics, state by state
// at the times of a trace of the same count. The other methods have none.
func (r *Run) Adjoints(count int) [][]float64 {
	d, ok := r.iterator.(directIterator)
	if !ok {
		return nil
	}
	return d.Adjoints(nodes(r.settings.Grid, count))
}
