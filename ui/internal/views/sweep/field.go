package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// field is a sweep as it stands, on its way into a picture.
type field struct {
	scene.Scene
	curves []*line
	heat   []*line // by α; none unless the method is AAC
}

func (f field) chosen() *line { return f.curves[min(f.Scan.Curve, len(f.curves)-1)] }

func (f field) symbol() string { return scene.Symbol(f.Tuned().Parameter()) }

// setValue is λ or β as the settings have it.
func (f field) setValue() float64 {
	settings := f.Settings
	settings.Method = f.Tuned()
	return scene.Parameter(settings)
}

// name says which bounds a line has.
func (l *line) name() string {
	switch p := l.settings.Problem; {
	case len(p.Levels) > 0:
		return "levels"
	case scene.Symmetric(p):
		return "a=" + number.Short(p.Upper[0], 6)
	default:
		return number.Short(p.Lower[0], 4) + "≤u≤" + number.Short(p.Upper[0], 4)
	}
}

// points returns a line's runs so far, with its spikes if they are wanted, in ascending order.
func (f field) points(l *line) []solver.Count {
	points := slices.DeleteFunc(slices.Clone(l.counts), func(c solver.Count) bool { return c.Status == solver.Running })
	if f.Scan.Spikes {
		points = append(points, l.spikes...)
		slices.SortStableFunc(points, func(a, b solver.Count) int { return cmp.Compare(a.Value, b.Value) })
	}
	return points
}

// height is the number of iterations, and infinite for a run that did not converge.
func height(c solver.Count) float64 {
	if c.Status != solver.Converged {
		return math.Inf(1)
	}
	return float64(c.Iterations)
}

// least returns the quickest of the points, or the zero Count if there are none. λ = 1
// does not count: it is quick because it settles for any feasible control.
func least(points []solver.Count) solver.Count {
	return lowestBy(slices.DeleteFunc(slices.Clone(points), func(c solver.Count) bool { return c.Value == 1 }), height)
}

func nearest(points []solver.Count, value float64) solver.Count {
	return lowestBy(points, func(c solver.Count) float64 { return math.Abs(c.Value - value) })
}

func lowestBy(points []solver.Count, of func(solver.Count) float64) solver.Count {
	if len(points) == 0 {
		return solver.Count{}
	}
	return slices.MinFunc(points, func(a, b solver.Count) int { return cmp.Compare(of(a), of(b)) })
}

// cursor returns the run under the cursor, and the line that it is on.
func (f field) cursor() (solver.Count, *line) {
	l := f.chosen()
	if f.heat != nil && f.Scan.Alpha != 0 && f.Scan.Alpha != f.Alpha {
		l = f.heat[max(0, int(math.Round(f.Scan.Alpha*heatRows))-1)]
	}
	if best := least(f.points(l)); f.Scan.Cursor == 0 && best.Status == solver.Converged {
		return best, l
	}
	points := f.points(l)
	if l.extra.Status != solver.Running {
		points = append(points, l.extra)
	}
	return nearest(points, cmp.Or(f.Scan.Cursor, f.setValue())), l
}

// outcome writes a run's number of iterations, or why it has none.
func outcome(c solver.Count) string {
	switch c.Status {
	case solver.Converged:
		return strconv.Itoa(c.Iterations)
	case solver.Running:
		return format.None
	}
	return c.Status.String()
}

// iterations writes a run's number of iterations, if it has one.
func iterations(c solver.Count) string {
	if c.Status != solver.Converged {
		return format.None
	}
	return outcome(c)
}

func (f field) picture() *view.Picture {
	at, on := f.cursor()
	charts, tables := f.charts(at, on), f.frozen().tables
	p := &view.Picture{
		Method: f.Tuned(), Count: "k = " + iterations(at), Progress: f.progress(), Automatic: at.Value,
		Readouts: f.readouts(at, on), Charts: [][]chart.Chart{charts}, Tables: tables,
	}
	if at.Status != solver.Converged && at.Status != solver.Running {
		p.Status = outcome(at)
	}
	// Some runs of a sweep always meet the limit, so it is judged by its best.
	p.Note(least(f.points(f.chosen())).Status)
	p.Guide = "Each curve is for one bound a. A spike is a minimum too narrow for the scan to show: x searches for them."
	p.Sentence, p.Tone = f.sentence(at, on)
	p.Draw = func(s *screen.Screen, area screen.Rect) {
		if len(charts) == 1 {
			charts[0].Draw(s, area)
			return
		}
		top, bottom := area.Top((area.H + 1) * 6 / 11)
		charts[0].Draw(s, top)
		charts[1].Draw(s, bottom)
	}
	adopted := on.settings
	p.Adopt = func(s *scene.Scene) error {
		switch at.Status {
		case solver.Running:
			return errors.New("the sweep has not reached the cursor yet: wait a moment")
		case solver.Infeasible:
			return errors.New("this curve is infeasible, so it has no value to adopt: raise the bound, or choose another curve")
		}
		s.Method, s.Problem, s.Alpha = adopted.Method, adopted.Problem, adopted.Alpha
		s.Settings, s.Scan.Cursor, s.Scan.Alpha = s.WithParameter(at.Value), at.Value, 0
		if len(s.Scan.Bounds) == 0 {
			s.Scan.Curve = 0 // the curves now start from this bound
		}
		return nil
	}
	return p
}

// frozen returns a copy that the runs under way do not change.
func (f field) frozen() field {
	freeze := func(lines []*line) (copies []*line) {
		for _, l := range lines {
			copies = append(copies, &line{settings: l.settings, counts: slices.Clone(l.counts), predicted: l.predicted, spikes: l.spikes})
		}
		return copies
	}
	f.curves, f.heat = freeze(f.curves), freeze(f.heat)
	return f
}

func (f field) progress() float64 {
	done, all := 0, 0
	for _, l := range slices.Concat(f.curves, f.heat) {
		for _, count := range l.counts {
			if all++; count.Status != solver.Running {
				done++
			}
		}
	}
	if f.Scan.Spikes && !f.chosen().searched {
		all += 500 // about as many runs as the search makes
	}
	return float64(done) / float64(all)
}

func (f field) readouts(at solver.Count, on *line) (list view.Readouts) {
	list.Heading("Cursor, " + on.name())
	list.Add("iterations", iterations(at))
	if f.heat != nil {
		list.Add("α", number.Short(on.settings.Alpha, 6))
	}
	list.Add(f.symbol(), number.Short(at.Value, 10))
	list.Add("predicted", number.Exact(on.predicted))
	if spikes := f.chosen().spikes; f.Scan.Spikes && len(spikes) > 0 {
		list.Heading("Narrow minima")
		for _, spike := range spikes {
			list.Add(number.Short(spike.Value, 10), outcome(spike))
		}
	}
	list.Heading("Least k, " + f.symbol())
	for _, l := range f.curves {
		if best := least(f.points(l)); best.Status == solver.Converged {
			list.Add(l.name(), outcome(best)+", "+number.Short(best.Value, 4))
		} else {
			list.Add(l.name(), outcome(best))
		}
	}
	return list
}

func (f field) sentence(at solver.Count, on *line) (string, theme.Role) {
	method := scene.Short(f.Tuned())
	reading := fmt.Sprintf("With %s and %s = %s, %s", on.name(), f.symbol(), number.Short(at.Value, 10), method)
	if f.Tuned() != f.Method {
		reading = scene.Short(f.Method) + " has no parameter, so this is " + method + ". " + reading
	}
	takes := reading + " takes " + format.Counted(at.Iterations, "iteration")
	switch {
	case at.Status == solver.Running:
		return "Sweeping " + f.symbol() + "…", theme.Text
	case at.Status == solver.Infeasible:
		return "With " + on.name() + " the problem is infeasible on this grid, so its curve is empty. Raise the bound, or choose another curve.", theme.Bad
	case at.Status != solver.Converged:
		return fmt.Sprintf("%s does not converge within the limit of %d iterations.", reading, on.settings.MaxIter), theme.Warning
	case f.Scan.Spikes && f.progress() < 1:
		return takes + ". Closing in on the sharpest dips…", theme.Text
	case f.Scan.Spikes && len(f.chosen().spikes) == 0:
		return takes + ". The search found no spike on this curve.", theme.Text
	case f.Tuned().Parameter() == solver.Lambda && at.Value == 1:
		return takes + ", but its limit need not have the least energy.", theme.Warning
	case f.Scan.Cursor == 0 && height(on.extra) < height(at):
		return fmt.Sprintf("%s, the fewest of this scan. The present %s = %s, between its points, takes %d.",
			takes, f.symbol(), number.Short(on.extra.Value, 10), on.extra.Iterations), theme.Text
	case at == least(f.points(on)) && f.progress() == 1:
		return takes + ", the fewest of this scan.", theme.Text
	}
	return takes + ".", theme.Text
}
