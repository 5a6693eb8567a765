package compare

import (
	"slices"

	"boxcar/theme"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// comparison holds the runs as they stand, and makes their picture.
type comparison struct {
	scene.Scene
	runners []*runner
	ks      []int
	focus   int    // the run that must stay in sight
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

// reached returns k, or the iteration at which the last run ended if a race has gone beyond that.
func (c comparison) reached(k int) int {
	if c.racing() {
		return min(k, c.longest())
	}
	return k
}

// anyMeasured reports whether any run has a solution to measure its errors against.
func (c comparison) anyMeasured() bool { return slices.ContainsFunc(c.runners, (*runner).measured) }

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

	l := layout{
		errors: c.errorCharts(), all: c.table(c.ks, c.ending), last: c.table(c.ks[len(c.ks)-1:], c.ending),
		focus: c.focus,
	}
	switch c.Charts {
	case overlaid:
		l.overlaid = c.overlaidCharts()
	case controls, differences, states:
		l.multiples = c.multiples()
		p.Details = append(columnsOf(l.multiples), l.errors)
		if len(c.ks) == 1 {
			p.Beside = l.errors[:min(1, len(l.errors))]
		}
	}
	p.Charts, p.Draw = l.figure(), l.draw
	p.Joined, p.Focus = true, l.focus
	// A saved table says how the runs end, even if the race has not got there.
	whole := c.table(c.ks, func(r *runner) *playback.Facts { return r.final })
	p.Tables = func() []table.Table { return []table.Table{whole} }
	p.Sentence, p.Tone = c.sentence()
	return p
}

func (c comparison) subject() string {
	switch c.Charts {
	case differences:
		return "Iterates minus the solution"
	case states:
		return "States of the iterates"
	case convergence:
		return "Errors"
	}
	return "Iterates"
}

func (c comparison) progress() float64 {
	done := 0
	for _, r := range c.runners {
		for _, k := range c.ks {
			if _, known := r.snapshots[k]; known {
				done++
			}
		}
		if r.final != nil {
			done++
		}
	}
	return float64(done) / float64(len(c.runners)*(len(c.ks)+1))
}
