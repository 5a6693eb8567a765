package solver

import (
	"fmt"
	"math"
	"slices"

	"boxcar/solver/internal/space"
	"boxcar/solver/internal/verdict"
	"boxcar/solver/text/number"
)

// Verdict is what there is to say of a run as it stands.
type Verdict struct {
	Status Status
	// Doubt is why the control of a run that has converged should not be trusted.
	Doubt Doubt
	// Message says what is happening, or what is wrong. [Pool.Remedy] finds how to mend it.
	Message string
	// Notes are what theory has to say against the settings.
	Notes []string
}

// Doubt is a fault of a run that has converged.
type Doubt int

const (
	// NoDoubt means that none was found.
	NoDoubt Doubt = Doubt(verdict.NoDoubt)
	// OffTarget means that the control plainly misses the target, or breaks the bounds.
	OffTarget Doubt = Doubt(verdict.OffTarget)
	// NotLeast means that the control has more than the least energy.
	NotLeast Doubt = Doubt(verdict.NotLeast)
	// RoughGrid means that the system is too quick for the grid.
	RoughGrid Doubt = Doubt(verdict.RoughGrid)
)

// String returns a few words, and none for NoDoubt.
func (d Doubt) String() string {
	return [...]string{OffTarget: "off target", NotLeast: "not the least energy", RoughGrid: "rough grid"}[d]
}

// Status is a run's verdict.
type Status int

const (
	// Running means that there is no verdict yet.
	Running Status = Status(verdict.Running)
	// Converged means that the iterate has stopped moving and the two projections agree.
	Converged Status = Status(verdict.Converged)
	// Infeasible means that a checked certificate proves that no allowed control reaches the target.
	// It is known from the start, and the run can be stepped all the same.
	Infeasible Status = Status(verdict.Infeasible)
	// IterationLimit means that MaxIter passes were not enough, or that the method stalled before that.
	IterationLimit Status = Status(verdict.IterationLimit)
	// PieceLimit means that the iterate grew to more than [MostPieces] lines.
	PieceLimit Status = Status(verdict.PieceLimit)
	// Diverged means that the iterate grew beyond all measure, or stopped being a number.
	Diverged Status = Status(verdict.Diverged)
)

// MostPieces is the most lines that a piecewise control may have.
const MostPieces = 10000

var statusWords = [...]string{
	Running:        "running",
	Converged:      "converged",
	Infeasible:     "infeasible",
	IterationLimit: "limit",
	PieceLimit:     "limit",
	Diverged:       "diverged",
}

// String returns one word. Both limits are "limit".
func (s Status) String() string { return statusWords[s] }

// Verdict judges the run as it stands. It waits for the reference only once the run has converged.
func (r *Run) Verdict() Verdict {
	facts := r.facts()
	doubt := facts.Doubt()
	notes := slices.Concat([]string{r.settings.Caveat()}, facts.Notes(doubt), r.methodNotes())
	return Verdict{
		Status: r.Status(), Doubt: Doubt(doubt), Message: facts.Message(doubt),
		Notes: slices.DeleteFunc(notes, func(note string) bool { return note == "" }),
	}
}

// methodNotes lists what the user should know about the method's settings.
func (r *Run) methodNotes() []string {
	s := r.settings
	var notes []string
	if r.method.remark != nil {
		notes = append(notes, r.method.remark(s))
	}
	if s.Accelerate != NoAcceleration && !s.accelerated() {
		notes = append(notes, "Acceleration is only for projection methods, so it is off here.")
	}
	for _, t := range r.method.tunables {
		if value, automatic := s.Value(t.Name); automatic {
			notes = append(notes, fmt.Sprintf("Theory predicts no best %s here, so it is %s.", t.Symbol, number.Exact(value)))
		}
	}
	return notes
}

// facts returns what a verdict needs to know of the run.
func (r *Run) facts() verdict.Run {
	s := r.settings
	facts := verdict.Run{
		Instance: r.instance, Status: verdict.Status(r.Status()), K: r.k, Control: r.Control().inner, Step: r.step,
		Tol: s.Tol, ScaledTol: r.tol, MaxIter: s.MaxIter, MostPieces: MostPieces,
		Best: r.work.At(space.Best), BestK: r.bestK,
		Projects: s.Projects(), Unproven: r.method.typed || s.Caveat() != "", LeastOnGrid: r.leastOnGrid,
	}
	if tuned := builtInTunable(s.Method.Parameter()); tuned.Max == 1 {
		facts.Damping, _ = s.Value(tuned.Name)
		facts.DampingSymbol = tuned.Symbol
	}
	if r.method.typed {
		facts.Formula = r.formula
	}
	return facts
}

// leastOnGrid solves the run's problem by Newton's method, or by the direct method where Newton's does
// not apply. It returns the cost, or NaN if that method does not converge.
func (r *Run) leastOnGrid() float64 {
	if r.least != 0 {
		return r.least
	}
	s := r.settings
	s.Method, s.Start, s.Sampled = Newton, Zero, false
	if s.Method.declaration().refusal(s) != "" {
		s.Method = Direct
	}
	s.Tol, s.MaxIter = 1e-9, 100
	r.least = math.NaN()
	if exact, err := r.With(s); err == nil && exact.Finish() == Converged {
		r.least = exact.Control().Cost()
	}
	return r.least
}
