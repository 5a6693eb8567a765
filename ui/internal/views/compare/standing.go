package compare

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/views/view"
)

// errorOf returns what a run is judged by at an iteration, and its name.
func (c comparison) errorOf(s snapshot) (name string, value float64) {
	switch {
	case !s.facts.Measured():
		return "miss", s.facts.Miss
	case c.Charts == states:
		return "error", s.facts.StateError
	}
	return "error", s.facts.ControlError
}

// arrived reports whether every run's iterate at k is known.
func (c comparison) arrived(k int) bool {
	return !slices.ContainsFunc(c.runners, func(r *runner) bool { return r.snapshots[k].trace.Times == nil })
}

// nearGridError reports whether a run at k has converged, or has at most so many times its grid's own error.
func (r *runner) nearGridError(k int, times float64) bool {
	f := r.snapshots[k].facts
	converged := f.Status == solver.Converged && f.Doubt != solver.NotLeast
	return f.Measured() && (converged || f.ControlError <= times*r.preview.GridError.Control)
}

// tied returns the runs that are too near the grid's error at k to be ranked, or nil if the runs can be ranked.
//
// An error e is measured against the exact solution. But the runs converge to the grid's solution, and the two
// are the grid's error g apart. So a run's distance from its limit is anywhere from e − g to e + g, and a run with
// e ≤ g is surely ahead only of those with e > 3g.
func (c comparison) tied(k int) []*runner {
	const within, near = 1.1, 3
	if !c.arrived(k) {
		return nil
	}
	tied := slices.DeleteFunc(slices.Clone(c.runners), func(r *runner) bool { return !r.nearGridError(k, near) })
	if len(tied) < 2 || !slices.ContainsFunc(tied, func(r *runner) bool { return r.nearGridError(k, within) }) {
		return nil
	}
	return tied
}

// closest returns the runs that are nearest their solutions at k, if they have rivals and can be ranked.
// Misses count only if no run has a solution.
func (c comparison) closest(k int) []*runner {
	if !c.arrived(k) || c.tied(k) != nil {
		return nil
	}
	rivals := slices.Clone(c.runners)
	if c.anyMeasured() {
		rivals = slices.DeleteFunc(rivals, func(r *runner) bool { return !r.measured() })
	}
	return leaders(rivals, func(r *runner) float64 {
		_, value := c.errorOf(r.snapshots[k])
		return value
	})
}

// winners returns the runs that converge first, if they have done so by k.
func (c comparison) winners(k int) []*runner {
	if !c.arrived(k) {
		return nil
	}
	return leaders(c.runners, func(r *runner) float64 { return iterations(new(r.snapshots[k].facts)) })
}

// badge returns the words that mark a run at k: how it ended if it has, or else whether it is closest.
func (c comparison) badge(r *runner, k int) string {
	f := r.snapshots[k].facts
	switch {
	case slices.Contains(c.winners(k), r):
		return "converged first"
	case notLeast(&f):
		return "not least"
	case f.Done && f.Status != solver.Infeasible:
		return f.Status.String() + " at " + strconv.Itoa(f.K)
	case slices.Contains(c.closest(k), r):
		return "closest"
	}
	return ""
}

// ending returns how a run ends, or nil if that is not known. In a race it is not known before it happens.
func (c comparison) ending(r *runner) *playback.Facts {
	if c.racing() && r.final != nil && r.final.K > c.ks[0] && r.final.Status != solver.Infeasible {
		return nil
	}
	return r.final
}

func (c comparison) sentence() (string, theme.Role) {
	for _, r := range c.runners {
		if end := c.ending(r); end != nil && view.Tone(end.Verdict) == theme.Bad {
			return r.name + ": " + end.Message, theme.Bad
		}
	}
	for _, r := range c.runners {
		if end := c.ending(r); notLeast(end) {
			return r.name + ": " + end.Message, theme.Warning
		}
	}
	if c.leftOut != "" {
		return c.leftOut, theme.Warning
	}
	var sentences []string
	if slices.ContainsFunc(c.runners, func(r *runner) bool { return len(r.settings.Levels) > 0 }) {
		sentences = append(sentences, "Levels are nonconvex, so theory gives no guarantee.")
	}
	return strings.Join(slices.Concat(sentences, c.closestSentences(), c.winnerSentences()), " "), theme.Text
}

// closestSentences names the closest run at each k. Neighbouring ks with the same run share a sentence.
// It ends at the first k where the grid's error hides which run is closest.
func (c comparison) closestSentences() []string {
	var sentences, ks []string
	opening := "Closest at k = "
	if c.Charts == states {
		opening = "Closest states at k = "
	}
	for i, k := range c.ks {
		if tied := c.tied(k); tied != nil && tied[0].preview.GridError.Control > 0 {
			return append(sentences, fmt.Sprintf("At %s, %s are down to the grid's own error, so none is closest.",
				view.Count(c.reached(k)), names(tied)))
		}
		closest := c.closest(k)
		ks = append(ks, strconv.Itoa(c.reached(k)))
		if i+1 < len(c.ks) && slices.Equal(closest, c.closest(c.ks[i+1])) {
			continue
		}
		if len(closest) > 0 {
			sentences = append(sentences, opening+plain.And(ks)+": "+names(closest)+".")
			opening = "At k = "
		}
		ks = nil
	}
	return sentences
}

// winnerSentences names the first run to converge, and the one with the fewest projections if that is another.
func (c comparison) winnerSentences() []string {
	allEnded := !slices.ContainsFunc(c.runners, func(r *runner) bool { return c.ending(r) == nil })
	var first []*runner
	switch {
	case c.racing():
		first = c.winners(c.ks[0])
	case allEnded:
		first = leaders(c.runners, func(r *runner) float64 { return iterations(r.final) })
	}
	if len(first) == 0 {
		return nil
	}
	k := first[0].snapshots[c.ks[0]].facts.K
	if allEnded {
		k = first[0].final.K
	}
	sentences := []string{fmt.Sprintf("First to converge: %s, at k = %d.", names(first), k)}
	fewest := leaders(c.runners, func(r *runner) float64 { return projections(r.final) })
	if allEnded && c.allProject() && len(fewest) > 0 && !slices.Equal(first, fewest) {
		return append(sentences, fmt.Sprintf("Fewest projections: %s, with %d.", names(fewest), fewest[0].final.Projections))
	}
	return sentences
}

// allProject reports whether the runs can be ranked by their projections. ADMM and the direct method count none.
func (c comparison) allProject() bool {
	return !slices.ContainsFunc(c.runners, func(r *runner) bool { return !r.settings.Projects() })
}

// leaders returns the runs with the least of a figure, if they have rivals. NaN never leads.
func leaders(runners []*runner, figure func(*runner) float64) []*runner {
	if len(runners) < 2 {
		return nil
	}
	least := math.Inf(1)
	for _, r := range runners {
		if figure(r) < least {
			least = figure(r)
		}
	}
	return slices.DeleteFunc(slices.Clone(runners), func(r *runner) bool { return !(figure(r) <= least*(1+1e-9)) })
}

func names(runners []*runner) string {
	var list []string
	for _, r := range runners {
		list = append(list, r.name)
	}
	return plain.And(list)
}
