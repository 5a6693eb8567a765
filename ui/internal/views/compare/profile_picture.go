package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// judging holds the results of a profile as they stand, and makes their picture.
type judging struct {
	scene.Scene
	problems []*profile.Problem
	entrants []entrant
	results  []profile.Results // by entrant, and then by problem
	leftOut  string            // why a method is left out
}

// finished returns a copy that has only the problems on which every entrant has been judged.
func (j judging) finished() judging {
	done := j
	done.problems = nil
	done.results = make([]profile.Results, len(j.results))
	for i, problem := range j.problems {
		if slices.ContainsFunc(j.results, func(r profile.Results) bool { return r[i].Outcome == "" }) {
			continue
		}
		done.problems = append(done.problems, problem)
		for entrant, results := range j.results {
			done.results[entrant] = append(done.results[entrant], results[i])
		}
	}
	return done
}

func (j judging) picture() *view.Picture {
	done := j.finished()
	count := format.Counted(len(j.problems), "problem")
	p := &view.Picture{
		Count: count, Tone: theme.Text, Outcome: solver.Converged, Ended: true, Tables: done.tables,
		Progress: float64(len(done.problems)) / float64(len(j.problems)),
		Charts:   [][]chart.Chart{{done.chart(len(j.problems))}},
	}
	p.Guide = fmt.Sprintf("Work is the number of projections until the control stays within %s of the solution. "+
		"A curve starts at the share of problems that its method wins. Higher is better.",
		format.Scientific(profile.Accuracy, 1))
	p.Caption = func() string {
		return fmt.Sprintf("Performance profile:  %s,  work in projections to a relative error of %s",
			count, format.Scientific(profile.Accuracy, 1))
	}
	focus := focusOf(j.entrants, &j.Scene)
	summary := done.summary()
	summary.Columns[summary.Index("geometric_mean")].Title = "geometric mean"
	p.Draw = func(canvas *view.Canvas, area screen.Rect) {
		below, above := area.Bottom(min(len(j.entrants)+2, area.H/2))
		summary.Draw(canvas.Screen, below, focus, summary.Key())
		canvas.Place(p.Charts[0][0].Draw(canvas.Screen, above))
	}
	if p.Progress < 1 {
		p.Sentence = fmt.Sprintf("Judged on %d of %s so far.", len(done.problems), count)
		return p
	}
	p.Sentence, p.Tone = done.sentence()
	p.Adopt = func(s *scene.Scene) error { return open(s, done.results[focus].Worst().Problem) }
	return p
}

// chart returns Dolan and Moré's profile: for each entrant, the share of all the problems
// that it solves with at most τ times the least work of any entrant.
func (j judging) chart(problems int) chart.Chart {
	c := chart.Chart{
		Title: "% of problems solved within τ times the least work",
		X:     chart.Axis{Label: "τ", Min: 1, Max: 4, Log: true, Doubling: true},
		Y:     chart.Axis{Label: "% of problems", Max: 100},
	}
	ratios := profile.Ratios(j.results)
	for i := range ratios {
		ratios[i] = slices.DeleteFunc(ratios[i], func(ratio float64) bool { return math.IsInf(ratio, 1) })
		slices.Sort(ratios[i])
		for len(ratios[i]) > 0 && slices.Max(ratios[i]) >= c.X.Max {
			c.X.Max *= 2
		}
	}
	for i, e := range j.entrants {
		share := func(solved int) float64 { return 100 * float64(solved) / float64(problems) }
		wins := winsIn(ratios[i])
		x, y := []float64{1}, []float64{share(wins)}
		for solved := wins; solved < len(ratios[i]); solved++ {
			x = append(x, ratios[i][solved], ratios[i][solved])
			y = append(y, share(solved), share(solved+1))
		}
		x = append(x, c.X.Max)
		y = append(y, share(len(ratios[i])))
		c.Series = append(c.Series, chart.Nth(i, len(j.entrants)).Through(e.name, x, y))
	}
	return c
}

func winsIn(ratios []float64) int {
	return floats.Count(func(ratio float64) bool { return ratio == 1 }, ratios)
}

// best returns the entrants that have solved something, and have the least geometric mean.
func (j judging) best() []int {
	least := float64(profile.MostProjections)
	for _, results := range j.results {
		least = min(least, results.GeometricMean())
	}
	var best []int
	for i, results := range j.results {
		if results.GeometricMean() == least && results.Count(profile.Solved) > 0 {
			best = append(best, i)
		}
	}
	return best
}

// sentence names the best entrant, and then says what went wrong. If nothing did, it states the cut-off.
func (j judging) sentence() (string, theme.Role) {
	var opening string
	best := j.best()
	if len(best) == 1 && len(j.entrants) > 1 {
		opening = fmt.Sprintf("%s is best, with a geometric mean of %.0f projections. ",
			j.entrants[best[0]].name, j.results[best[0]].GeometricMean())
	}
	for i, results := range j.results {
		if fault := results.Fault(); fault != "" {
			subject := j.entrants[i].name
			if opening != "" && best[0] == i {
				subject = "But it"
			}
			return strings.TrimSpace(opening + subject + strings.TrimPrefix(fault, "It") + " " + j.leftOut), theme.Warning
		}
	}
	if j.leftOut != "" {
		return opening + j.leftOut, theme.Warning
	}
	for i, results := range j.results {
		if refused := results.Count(profile.Refused); refused > 0 {
			return opening + fmt.Sprintf("%s cannot run on %s. An unsolved problem counts as %d.",
				j.entrants[i].name, format.Counted(refused, "problem"), profile.MostProjections), theme.Text
		}
	}
	return opening + fmt.Sprintf("A run is cut off at %d projections, and an unsolved problem counts as that many.",
		profile.MostProjections), theme.Text
}

// open turns a scene to one of the standard set's problems, and to the errors of its methods and pins there.
func open(s *scene.Scene, problem *profile.Problem) error {
	before := s.Study
	if err := s.Apply(map[string]string{"system": problem.System.Name, "charts": convergence}); err != nil {
		return err
	}
	s.Settings = problem.Settings(before.Settings)
	s.Methods = before.Methods
	for _, pin := range before.Pins {
		s.Pins = append(s.Pins, problem.Settings(pin))
	}
	return nil
}
