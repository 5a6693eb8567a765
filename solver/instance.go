package solver

import (
	"fmt"
	"math"
	"sync"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/piecewise"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// analysis is what can be known of a system without running a method: in closed
// form for the car, numerically for the rest. It does not depend on the bounds.
type analysis interface {
	// feasible reports whether both the problem and its grid have a solution.
	feasible(sets []space.Set) bool
	feasibility(sets []space.Set) Feasibility
	// size is the greatest value of the unconstrained solution, clipped to the bounds.
	size(sets []space.Set) float64
	reference(p Problem) *Reference
}

// discretisation is a system on a grid.
type discretisation struct {
	settings Settings // of which only the dynamics, grid and scheme count
	plant    func() (*linear.Plant, error)
	analysis analysis
}

// instance is all that runs of different methods on one problem share. What is
// dear is computed when first wanted, and nothing changes afterwards.
type instance struct {
	*discretisation
	problem   Problem
	sets      []space.Set
	feasible  bool
	size      float64
	reference func() *Reference
}

// newInstance reuses what it can of like, which may be nil.
func newInstance(s Settings, like *instance) (*instance, error) {
	var d *discretisation
	if like != nil && like.problem.sameDynamics(s.Problem) && like.settings.Grid == s.Grid && like.settings.Scheme == s.Scheme {
		if like.problem.sameSets(s.Problem) {
			return like, nil
		}
		d = like.discretisation
	} else {
		var err error
		if d, err = discretise(s); err != nil {
			return nil, err
		}
	}
	in := &instance{discretisation: d, problem: s.Problem, sets: s.sets()}
	in.feasible, in.size = d.analysis.feasible(in.sets), d.analysis.size(in.sets)
	if in.size == 0 {
		in.size = 1
	}
	in.reference = sync.OnceValue(func() *Reference { return d.analysis.reference(in.problem) })
	return in, nil
}

func discretise(s Settings) (*discretisation, error) {
	d := &discretisation{settings: s}
	d.plant = sync.OnceValues(func() (*linear.Plant, error) {
		plant, err := d.settings.system().Discretise(d.settings.Grid, d.settings.Scheme == Euler)
		if err != nil {
			return nil, &SettingError{Setting: "grid", Reason: fmt.Sprintf(
				"%d will not do, as on it %v: raise it, or shorten the horizon", d.settings.Grid, err)}
		}
		return plant, nil
	})
	if s.IsCar() {
		d.analysis = carAnalysis{ends: s.ends(), grid: s.carGrid()}
		return d, nil
	}
	plant, err := d.plant()
	if err != nil {
		return nil, err
	}
	d.analysis = newLinearAnalysis(s.Problem, plant)
	return d, nil
}

// newSpace returns the representation that the settings ask for, at their start.
func (in *instance) newSpace(s Settings) (space.Space, error) {
	if s.Piecewise() {
		return piecewise.New(s.ends(), s.carGrid(), in.sets[0], in.size, s.Start.segments(in.sets[0])), nil
	}
	plant, err := in.plant()
	if err != nil {
		return nil, err
	}
	projection := sampled.Orthogonal(plant)
	if s.Scheme == Euler && s.Method != Direct {
		projection = sampled.Paper(s.ends(), s.Grid)
	}
	start := make([][]space.Segment, len(in.sets))
	for i, set := range in.sets {
		start[i] = s.Start.segments(set)
	}
	return sampled.New(plant, projection, in.sets, sampled.Sample(s.Grid, start)), nil
}

// Feasibility says whether a control within the bounds reaches the target, and
// what bound would do. Levels count as the bounds that their ends make.
type Feasibility struct {
	// Problem and Grid say whether the problem has a solution in continuous time,
	// and on the run's grid.
	Problem, Grid bool
	// LeastBound and GridLeastBound are the least a for which |u| ≤ a is feasible.
	LeastBound, GridLeastBound float64
	// Widening is the least amount by which the widest pair of bounds must move
	// outward, and the others in proportion, for the problem and the grid both to be
	// feasible. It is negative if there is room to spare.
	Widening float64
}

// Feasibility returns the facts behind the status [Infeasible].
func (r *Run) Feasibility() Feasibility { return r.instance.analysis.feasibility(r.instance.sets) }

// clippedSize is the greatest magnitude among the values once they are clipped.
func clippedSize(sets []space.Set, values ...float64) float64 {
	var size float64
	for at, v := range values {
		size = max(size, math.Abs(sets[at%len(sets)].Clip(v)))
	}
	return size
}
