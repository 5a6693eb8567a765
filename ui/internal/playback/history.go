package playback

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"boxcar/solver"
	"boxcar/ui/internal/draw/table"
)

// Record is a run's figures at one iteration.
type Record struct {
	K                        int
	Step                     float64
	ControlError, StateError float64
	Energy                   float64
	Miss                     float64 // the greatest among the states
}

func record(run *solver.Run) Record {
	r := Record{K: run.K(), Step: run.LastStep(), Energy: run.Control().Energy(), Miss: math.NaN()}
	// With no solution to measure against, the miss is what there is to watch.
	if r.ControlError, r.StateError = run.Errors(); math.IsNaN(r.ControlError) {
		r.Miss = slices.Max(run.Control().Miss())
	}
	return r
}

// Error is σ_u where there is a reference, and otherwise the miss.
func (r Record) Error() float64 {
	if math.IsNaN(r.ControlError) {
		return r.Miss
	}
	return r.ControlError
}

// History is records in ascending order of K.
type History []Record

// Curve returns one figure against k.
func (h History) Curve(of func(Record) float64) (k, values []float64) {
	k, values = make([]float64, len(h)), make([]float64, len(h))
	for i, r := range h {
		k[i], values[i] = float64(r.K), of(r)
	}
	return k, values
}

// Rate is the factor by which the step has shrunk in each iteration, fitted by least
// squares to the later half of the run.
func (h History) Rate() float64 {
	later := slices.DeleteFunc(slices.Clone(h[len(h)/2:]), func(r Record) bool { return !(r.Step > 0) })
	if len(later) < 3 {
		return math.NaN()
	}
	k, logs := later.Curve(func(r Record) float64 { return math.Log(r.Step) })
	_, slope := stat.LinearRegression(k, logs, nil, false)
	return math.Exp(slope)
}

// Table returns the history from the first iteration on.
func (h History) Table() table.Table {
	t := table.Table{Name: "history", Columns: []table.Column{
		{Key: "k", Title: "k", Format: table.Whole},
		{Key: "step", Title: "step", Format: table.Small},
		{Key: "control_error", Title: "σ_u", Format: table.Small},
		{Key: "state_error", Title: "σ_x", Format: table.Small},
		{Key: "energy", Title: "energy", Format: table.Ordinary},
	}}
	for _, r := range h {
		if r.K > 0 {
			t.Rows = append(t.Rows, table.Numbers(float64(r.K), r.Step, r.ControlError, r.StateError, r.Energy))
		}
	}
	return t
}

// recorder keeps every record until it has too many, then every second, and so on.
// What it holds at some k does not depend on where the run paused on the way.
type recorder struct {
	most, stride int
	stepsOnly    bool
	kept         History
}

// due returns the next k to be recorded.
func (r *recorder) due() int { return len(r.kept) * r.stride }

func (r *recorder) record(run *solver.Run) Record {
	if r.stepsOnly {
		return Record{K: run.K(), Step: run.LastStep()}
	}
	return record(run)
}

func (r *recorder) observe(run *solver.Run) {
	if run.K() != r.due() {
		return
	}
	if r.kept = append(r.kept, r.record(run)); len(r.kept) > r.most {
		r.stride *= 2
		r.kept = slices.DeleteFunc(r.kept, func(kept Record) bool { return kept.K%r.stride != 0 })
	}
}
