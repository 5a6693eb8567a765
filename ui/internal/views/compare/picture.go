package compare

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// comparison is the runs as they stand, on their way into a picture.
type comparison struct {
	scene.Scene
	runners []*runner
	ks      []int
	leftOut string // why a method is left out
}

func (c comparison) racing() bool { return c.Clock().Started() }

// longest returns the most iterations that any run has made.
func (c comparison) longest() int {
	longest := 0
	for _, r := range c.runners {
		longest = max(longest, r.history.Last())
	}
	return longest
}

// reached returns the iteration that stands for k: a race stops when its last run does.
func (c comparison) reached(k int) int {
	if c.racing() {
		return min(k, c.longest())
	}
	return k
}

// measured returns how many of the runs have a solution to measure their errors against.
func (c comparison) measured() int {
	count := 0
	for _, r := range c.runners {
		if r.measured() {
			count++
		}
	}
	return count
}

func (c comparison) picture() *view.Picture {
	p := &view.Picture{Tone: theme.Text, Progress: c.progress()}
	p.Count = "k = " + joinCounts(c.ks, ", ")
	if c.racing() {
		p.K = c.reached(c.ks[0])
		p.Count = view.Count(p.K)
		p.Ended = p.Progress == 1 && p.K == c.longest()
		if p.Ended {
			p.Status = "finished"
		}
	}
	for _, r := range c.runners {
		if r.final != nil {
			p.Note(r.final.Status)
		}
	}
	p.Guide = "σ_u and σ_x are the greatest errors of the control and of the states. " +
		"Miss is how far from the target the states end, and overshoot how far the control breaks its bounds. " +
		"Iters and proj. are the iterations and the projections that a run takes to converge."
	p.Caption = func() string { return view.Caption(c.Scene, c.subject()+" at "+p.Count) }

	// The chosen method's latest run is kept in view. If it has none, the last of all is.
	l := layout{
		errors: c.errorCharts(), all: c.table(c.ks), last: c.table(c.ks[len(c.ks)-1:]),
		focus: placeFor(c.runners, c.Method) - 1,
	}
	switch c.Charts {
	case overlaid:
		l.overlaid = c.overlaidCharts()
	case controls, differences, states:
		l.multiples = c.multiples()
		p.Details = append(columnsOf(l.multiples), l.errors)
	}
	p.Charts, p.Draw = l.figure(), l.draw
	p.Joined, p.Focus = true, l.focus
	p.Tables = func() []table.Table { return []table.Table{l.all} }
	p.Sentence, p.Tone = c.sentence()
	return p
}

func (c comparison) subject() string {
	switch c.Charts {
	case differences:
		return "Iterates less the solution"
	case states:
		return "States of the iterates"
	case convergence:
		return "Errors, marked"
	}
	return "Iterates"
}

func (c comparison) progress() float64 {
	done := 0
	for _, r := range c.runners {
		for _, k := range c.ks {
			if _, known := r.stills[k]; known {
				done++
			}
		}
		if r.final != nil {
			done++
		}
	}
	return float64(done) / float64(len(c.runners)*(len(c.ks)+1))
}

func (c comparison) sentence() (string, theme.Role) {
	for _, r := range c.runners {
		if r.final != nil && view.Tone(r.final.Verdict) == theme.Bad {
			return r.name + ": " + r.final.Message, theme.Bad
		}
	}
	if i := slices.IndexFunc(c.runners, (*runner).astray); i >= 0 {
		return c.runners[i].name + ": " + c.runners[i].final.Message, theme.Warning
	}
	if c.leftOut != "" {
		return c.leftOut, theme.Warning
	}
	var sentences []string
	if slices.ContainsFunc(c.runners, func(r *runner) bool { return len(r.settings.Levels) > 0 }) {
		sentences = append(sentences, "Levels are nonconvex, so theory gives no guarantee.")
	}
	sentences = append(sentences, c.closestSentences()...)
	first, thriftiest := leaders(c.runners, iterations), leaders(c.runners, projections)
	if len(first) > 0 {
		sentences = append(sentences, "First to converge: "+names(first)+".")
	}
	if len(thriftiest) > 0 && !slices.Equal(first, thriftiest) {
		sentences = append(sentences, "Fewest projections: "+names(thriftiest)+".")
	}
	return strings.Join(sentences, " "), theme.Text
}

// closestSentences names the closest run at each k, once for those in a row that have the same.
func (c comparison) closestSentences() []string {
	var sentences, ks []string
	opening := "Closest at k = "
	if c.Charts == states {
		opening = "Closest states at k = "
	}
	for i, k := range c.ks {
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
