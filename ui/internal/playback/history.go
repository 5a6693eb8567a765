package playback

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"boxcar/solver"
)

// Record is a run's figures at one iteration.
type Record struct {
	K                        int
	Step                     float64
	ControlError, StateError float64
	Energy, Cost             float64
	Miss                     float64 // the greatest among the states
}

// RecordOf returns the figures of a run as it stands.
func RecordOf(run *solver.Run) Record {
	r := Record{K: run.K(), Step: run.LastStep(), Energy: run.Control().Energy(), Miss: math.NaN()}
	r.Cost = r.Energy
	if !run.Settings().CostIsEnergy() {
		r.Cost = run.Control().Cost()
	}
	r.ControlError, r.StateError = run.Errors()
	if !r.Measured() {
		r.Miss = slices.Max(run.Control().Miss())
	}
	return r
}

// Measured reports whether there is a solution to measure errors against. If there is none, the views show the
// miss instead.
func (r Record) Measured() bool { return !math.IsNaN(r.ControlError) }

// Figure picks one figure from a record.
type Figure func(Record) float64

// ControlError is the figure σ_u.
func ControlError(r Record) float64 { return r.ControlError }

// StateError is the figure σ_x.
func StateError(r Record) float64 { return r.StateError }

// Miss is the figure of a run that is not measured.
func Miss(r Record) float64 { return r.Miss }

// Step is how far an iteration moved.
func Step(r Record) float64 { return r.Step }

// History is records in ascending order of K.
type History []Record

// Last returns the latest iteration, or 0 if there is none.
func (h History) Last() int {
	if len(h) == 0 {
		return 0
	}
	return h[len(h)-1].K
}

// Curve returns one figure against k.
func (h History) Curve(of Figure) (k, values []float64) {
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

// recorder keeps the record of every iteration. When it has too many it keeps every second one, then every fourth,
// and so on. The records up to any k are the same, wherever the run paused on the way.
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
	return RecordOf(run)
}

func (r *recorder) observe(run *solver.Run) {
	if run.K() != r.due() {
		return
	}
	r.kept = append(r.kept, r.record(run))
	if len(r.kept) > r.most {
		r.stride *= 2
		r.kept = slices.DeleteFunc(r.kept, func(kept Record) bool { return kept.K%r.stride != 0 })
	}
}
