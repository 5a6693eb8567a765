package solver

import (
	"math"

	"boxcar/solver/internal/model"
	"boxcar/solver/internal/space"
)

// Iterate is a control that a run or a reference holds. One that a run gave is
// valid until the run's next step.
type Iterate struct {
	inner model.Iterate
}

// Energy is ½∫|u|².
func (it Iterate) Energy() float64 { return it.inner.Energy() }

// Cost is what the problem minimises, ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T). Without those
// weights it is the energy.
func (it Iterate) Cost() float64 { return it.inner.Cost() }

// Overshoot is how far the control goes outside its bounds.
func (it Iterate) Overshoot() float64 { return it.inner.Overshoot() }

// StateOvershoot is how far each state goes outside its bounds, when the control is played.
func (it Iterate) StateOvershoot() []float64 { return it.inner.StateOvershoot() }

// Miss is how far from the target each state ends, under the scheme's dynamics.
func (it Iterate) Miss() []float64 { return it.inner.Miss() }

// Switches lists the times at which a control made of levels changes its value.
func (it Iterate) Switches() []float64 {
	return it.inner.Times(it.inner.Space.Switches(it.inner.Register))
}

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
	at := model.Nodes(it.inner.Steps(), count)
	return Trace{
		Times:   it.inner.Times(at),
		Control: it.inner.Space.Control(it.inner.Register, at),
		States:  it.inner.Space.States(it.inner.Register, at),
	}
}

// Values returns only the control of a trace, which costs less.
func (it Iterate) Values(count int) [][]float64 {
	return it.inner.Space.Control(it.inner.Register, model.Nodes(it.inner.Steps(), count))
}

func (r *Run) iterate(register space.Register) Iterate { return Iterate{r.work.At(register)} }

// Control returns what the method would return now: before the first pass, the start.
func (r *Run) Control() Iterate {
	if r.k == 0 {
		return r.Governing()
	}
	return r.iterate(r.iterator.Control())
}

// Governing returns the sequence that the method carries from pass to pass, the
// paper's u^k. For Douglas–Rachford and Aragón Artacho–Campoy its limit is not the solution.
func (r *Run) Governing() Iterate { return r.iterate(space.Next) }

// Best returns, for a problem with levels, the allowed control that has come
// closest to the target so far, and its pass. That is 0 if there is none.
func (r *Run) Best() (best Iterate, k int) { return r.iterate(space.Best), r.bestK }

// LastStep is how far the latest pass moved the governing sequence, in L∞.
func (r *Run) LastStep() float64 { return r.step }

// Errors returns the paper's σ_u and σ_x: the greatest differences between the
// control and its states, and the reference's. With [Hold], σ_u is taken at the
// middles of the steps.
func (r *Run) Errors() (control, state float64) {
	reference := r.instance.Reference.Wait()
	if reference == nil {
		return math.NaN(), math.NaN()
	}
	return r.Control().inner.Errors(reference)
}

// Adjoints returns the direct method's multipliers of the dynamics, state by state
// at the times of a trace of the same count. The other methods have none.
func (r *Run) Adjoints(count int) [][]float64 {
	if r.adjoints == nil {
		return nil
	}
	return r.adjoints(model.Nodes(r.settings.Grid, count))
}

// Weights returns how many times each of ADMM's weights has grown beyond its least value. There is a row for each
// input and then for each state, which is nil without a bound. A value is the greatest near that time of a trace of
// the same count. The other methods have no weights.
func (r *Run) Weights(count int) [][]float64 {
	if r.weights == nil {
		return nil
	}
	return r.weights(model.Nodes(r.settings.Grid, count))
}

// Move is one step of the latest pass, with the controls that it read and wrote.
type Move struct {
	Formula string // such as "ũ = P_B(v)"
	Purpose string // a few words on why
	Onto    string // "A" or "B" for a projection
	Inputs  []Curve
	Output  Curve
}

// Curve is a control that a formula names.
type Curve struct {
	Symbol string
	Iterate
}

// Moves returns the steps of the latest pass. Every pass of a run has the same.
func (r *Run) Moves() []Move {
	if r.k == 0 {
		return nil
	}
	curve := func(c space.Curve) Curve { return Curve{Symbol: c.Symbol, Iterate: r.iterate(c.Of)} }
	var moves []Move
	for _, step := range r.iterator.Moves() {
		move := Move{Formula: step.Formula, Purpose: step.Purpose, Output: curve(step.Output)}
		if step.Onto != 0 {
			move.Onto = string(step.Onto)
		}
		for _, input := range step.Inputs {
			move.Inputs = append(move.Inputs, curve(input))
		}
		moves = append(moves, move)
	}
	return moves
}

// Projections is the number of times that P_A and P_B have been applied, which is
// what the work of most methods consists of.
func (r *Run) Projections() int { return r.iterator.Projections() }
