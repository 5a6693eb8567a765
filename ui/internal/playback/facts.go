package playback

import (
	"math"
	"slices"

	"boxcar/solver"
)

// Facts are a run's figures at one iteration. They stay valid when the run moves on.
type Facts struct {
	Record
	solver.Verdict
	Settings  solver.Settings
	Done      bool
	Tolerance float64
	Overshoot float64

	Projections int

	Reference *Reference // nil where no solution is known
	Best      *Best      // only with levels
}

// Reference describes what errors are measured against.
type Reference struct {
	Kind              ReferenceKind
	Grid              int
	Energy, Cost, Gap float64
	Junctions         []float64
}

// ReferenceKind says in a word what errors are measured against.
type ReferenceKind string

// The kinds of reference.
const (
	Exact     ReferenceKind = "exact"
	Numerical ReferenceKind = "reference"
	Closest   ReferenceKind = "closest" // of an infeasible problem
)

// KindOf returns the kind of a reference.
func KindOf(r *solver.Reference) ReferenceKind {
	switch {
	case !r.Feasible:
		return Closest
	case r.Grid == solver.Continuous:
		return Exact
	}
	return Numerical
}

// Best is the allowed control that has come closest to the target.
type Best struct {
	K        int
	Energy   float64
	Misses   []float64
	Switches []float64
}

// EarlyFactsOf returns the facts that need no reference solution. They have no verdict, which might need one.
func EarlyFactsOf(run *solver.Run) Facts {
	control, unknown := run.Control(), math.NaN()
	return Facts{
		Record: Record{
			K: run.K(), Step: run.LastStep(), ControlError: unknown, StateError: unknown,
			Energy: control.Energy(), Cost: control.Cost(), Miss: slices.Max(control.Miss()),
		},
		Settings: run.Settings(), Tolerance: run.Tolerance(), Overshoot: control.Overshoot(),
		Projections: run.Projections(),
	}
}

// FactsOf returns the facts of a run as it stands.
func FactsOf(run *solver.Run) Facts {
	control := run.Control()
	f := Facts{
		Record: RecordOf(run), Verdict: run.Verdict(), Settings: run.Settings(), Done: run.Done(),
		Tolerance: run.Tolerance(), Overshoot: control.Overshoot(), Projections: run.Projections(),
	}
	f.Miss = slices.Max(control.Miss())
	if r := run.Reference(); r != nil {
		f.Reference = &Reference{
			Kind: KindOf(r), Grid: r.Grid, Energy: r.Energy(), Cost: r.Cost(), Gap: r.Gap, Junctions: r.Junctions,
		}
	}
	if best, k := run.Best(); k > 0 {
		f.Best = &Best{K: k, Energy: best.Energy(), Misses: best.Miss(), Switches: best.Switches()}
	}
	return f
}
