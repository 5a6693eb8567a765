package profile

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"boxcar/solver/text/number"
)

// Results is how one method did on each of some problems.
type Results []Result

// Count returns the number of problems that had an outcome.
func (r Results) Count(outcome Outcome) int {
	count := 0
	for _, result := range r {
		if result.Outcome == outcome {
			count++
		}
	}
	return count
}

// GeometricMean returns that of the work, in which an unsolved problem counts as MostProjections.
// It is NaN if there are no results.
func (r Results) GeometricMean() float64 {
	work := make([]float64, len(r))
	for i, result := range r {
		work[i] = float64(result.Projections)
	}
	return number.Round(stat.GeometricMean(work, nil), 12) // so that equal works give their own value
}

// Worst returns the result that says most against the method: a divergence, a wrong control, a run
// that was cut off, or else the most work. There must be at least one result.
func (r Results) Worst() Result {
	severity := []Outcome{Refused, Solved, Limit, Wrong, Diverged}
	return slices.MaxFunc(r, func(a, b Result) int {
		return cmp.Or(
			cmp.Compare(slices.Index(severity, a.Outcome), slices.Index(severity, b.Outcome)),
			cmp.Compare(a.Projections, b.Projections),
			cmp.Compare(a.Error, b.Error))
	})
}

// Fault returns the verdict on a method that diverges, stops on a wrong control, or solves nothing.
// It is empty for any other method, even one that is cut off on some problems.
func (r Results) Fault() string {
	if r.Count(Diverged)+r.Count(Wrong) > 0 || r.Count(Solved) == 0 {
		return r.Worst().Verdict
	}
	return ""
}

// Ratios returns, by method and then by problem, the method's work over the least work of any method.
// A ratio of 1 is a win, which several methods may share. An unsolved problem has the ratio +Inf.
func Ratios(methods []Results) [][]float64 {
	ratios := make([][]float64, len(methods))
	for m, results := range methods {
		for p, result := range results {
			least := result.Projections
			for _, rival := range methods {
				least = min(least, rival[p].Projections)
			}
			ratio := math.Inf(1)
			if result.Outcome == Solved {
				ratio = float64(result.Projections) / float64(least)
			}
			ratios[m] = append(ratios[m], ratio)
		}
	}
	return ratios
}
