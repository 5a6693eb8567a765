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

// sweep holds the runs that have been made so far, and everything else that a picture needs.
type sweep struct {
	scene.Scene
	interval
	along, across solver.Tunable
	curves        []*line
	heat          []*line // one for each value of the second parameter, if the method has one
}

func (w sweep) chosen() *line { return w.curves[min(w.Scan.Curve, len(w.curves)-1)] }

// chosenFirst returns the curves in the order in which a small chart and a short panel take them.
func (w sweep) chosenFirst() []*line {
	i := slices.Index(w.curves, w.chosen())
	return slices.Concat(w.curves[i:i+1], w.curves[:i], w.curves[i+1:])
}

// rowOf returns a line's value of the heat map's parameter.
func (w sweep) rowOf(l *line) float64 {
	value, _ := l.settings.Value(w.across.Name)
	return value
}

// notOptimal reports whether a run may be quick only because it ends on any feasible
// control, as it does at λ = 1.
func (w sweep) notOptimal(c solver.Count) bool {
	if c.NotLeast || c.Value != w.along.Max {
		return c.NotLeast
	}
	inside := w.chosen().settings
	inside.Levels = nil
	return inside.WithValue(w.along.Name, c.Value).Caveat() != inside.Caveat()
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

// points returns the runs of a line's scan so far, and its spikes if they are wanted.
func (w sweep) points(l *line) []solver.Count {
	points := slices.DeleteFunc(slices.Clone(l.counts), func(c solver.Count) bool { return c.Status == solver.Running })
	if w.Scan.Spikes {
		points = append(points, l.spikes...)
	}
	return points
}

// known returns a line's points and its extra runs, in ascending order.
func (w sweep) known(l *line) []solver.Count {
	known := append(w.points(l), l.extras...)
	slices.SortStableFunc(known, func(a, b solver.Count) int { return cmp.Compare(a.Value, b.Value) })
	return known
}

// height is the number of iterations, and infinite for a run that did not converge.
func height(c solver.Count) float64 {
	if c.Status != solver.Converged {
		return math.Inf(1)
	}
	return float64(c.Iterations)
}

// least returns the quickest of the runs that reach the solution, or the zero Count if there are none.
func (w sweep) least(points []solver.Count) solver.Count {
	optimal := slices.DeleteFunc(slices.Clone(points), w.notOptimal)
	return lowestBy(optimal, height)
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
func (w sweep) cursor() (solver.Count, *line) {
	l := w.chosen()
	if w.heat != nil && w.Scan.Row != 0 && w.Scan.Row != w.rowOf(l) {
		l = w.heat[min(rowOf(w.across, w.Scan.Row), len(w.heat))-1]
	}
	if best := w.least(w.known(l)); w.Scan.Cursor == 0 && best.Status == solver.Converged {
		return best, l
	}
	present, _ := w.Value(w.along.Name)
	return nearest(w.known(l), cmp.Or(w.Scan.Cursor, present)), l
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

func (w sweep) picture() *view.Picture {
	at, on := w.cursor()
	charts := w.charts(at, on)
	p := &view.Picture{
		Method: on.settings, Count: "k = " + iterations(at), Progress: w.progress(),
		Automatic: scene.Automatic{"cursor": at.Value},
		Readouts:  w.readouts(at, on), Charts: [][]chart.Chart{charts}, Tables: w.frozen().tables,
	}
	if at.Status != solver.Converged && at.Status != solver.Running {
		p.Status = outcome(at)
	}
	// Some runs of a sweep always reach the limit, so the sweep's outcome is that of its best run.
	p.Note(w.least(w.points(w.chosen())).Status)
	p.Guide = "Each curve is for one bound a. A spike is a minimum too narrow for the scan to show: x searches for them."
	p.Sentence, p.Tone = w.sentence(at, on)
	p.Draw = func(canvas *view.Canvas, area screen.Rect) {
		if len(charts) == 1 {
			canvas.Place(charts[0].Draw(canvas.Screen, area))
			return
		}
		top, bottom := area.Top((area.H + 1) * 6 / 11)
		canvas.Place(charts[0].Draw(canvas.Screen, top))
		canvas.Place(charts[1].Draw(canvas.Screen, bottom))
	}
	adopted := on.settings
	p.Caption = func() string {
		subject := fmt.Sprintf("%s, %s at the cursor's %s = %s",
			p.Method.Title(), p.Count, w.along.Symbol, number.Short(at.Value, 10))
		return view.Caption(w.Scene, subject, string(w.along.Name), "bound", "lower", "upper", "levels")
	}
	p.Adopt = func(s *scene.Scene) error {
		switch at.Status {
		case solver.Running:
			return errors.New("the sweep has not reached the cursor yet: wait a moment")
		case solver.Infeasible:
			return errors.New("this curve is infeasible, so it has no value to adopt: raise the bound, or choose another curve")
		}
		s.Method = adopted.Method
		s.Problem = adopted.Problem
		s.Settings = s.WithValue(w.along.Name, at.Value)
		if w.heat != nil {
			row, _ := adopted.Value(w.across.Name)
			s.Settings = s.WithValue(w.across.Name, row)
		}
		s.Scan.Row = 0
		if len(s.Scan.Bounds) == 0 {
			s.Scan.Curve = 0 // the curves now start from this bound
		}
		return nil
	}
	return p
}

// frozen returns a copy that the runs under way do not change.
func (w sweep) frozen() sweep {
	freeze := func(lines []*line) (copies []*line) {
		for _, l := range lines {
			frozen := line{settings: l.settings, counts: slices.Clone(l.counts), predicted: l.predicted, spikes: l.spikes}
			copies = append(copies, &frozen)
		}
		return copies
	}
	w.curves, w.heat = freeze(w.curves), freeze(w.heat)
	return w
}

func (w sweep) progress() float64 {
	done, all := 0, 0
	for _, l := range slices.Concat(w.curves, w.heat) {
		for _, count := range l.counts {
			all++
			if count.Status != solver.Running {
				done++
			}
		}
	}
	if w.Scan.Spikes && !w.chosen().searched {
		all += 500 // about as many runs as the search makes
	}
	return float64(done) / float64(all)
}

func (w sweep) readouts(at solver.Count, on *line) (list view.Readouts) {
	list.Heading("Cursor, " + on.name())
	list.Add("iterations", iterations(at))
	if w.heat != nil {
		list.Add(w.across.Symbol, number.Short(w.rowOf(on), 6))
	}
	list.Add(w.along.Symbol, number.Short(at.Value, 10))
	list.Add("predicted", number.Exact(on.predicted))
	if spikes := w.chosen().spikes; w.Scan.Spikes && len(spikes) > 0 {
		list.Heading("Narrow minima")
		for _, spike := range spikes {
			list.Add(number.Short(spike.Value, 10), outcome(spike))
		}
	}
	list.Heading("Least k, " + w.along.Symbol)
	for _, l := range w.chosenFirst() {
		if best := w.least(w.known(l)); best.Status == solver.Converged {
			list.Add(l.name(), outcome(best)+", "+number.Short(best.Value, 4))
		} else {
			list.Add(l.name(), outcome(best))
		}
	}
	return list
}

func (w sweep) sentence(at solver.Count, on *line) (string, theme.Role) {
	method := on.settings.Short()
	reading := fmt.Sprintf("With %s and %s = %s, %s", on.name(), w.along.Symbol, number.Short(at.Value, 10), method)
	if on.settings.Method != w.Method {
		reading = w.Method.Title() + " has no parameter, so this is " + method + ". " + reading
	}
	takes := reading + " takes " + format.Counted(at.Iterations, "iteration")
	switch {
	case at.Status == solver.Running:
		return "Sweeping " + w.along.Symbol + "…", theme.Text
	case at.Status == solver.Infeasible:
		return "With " + on.name() + " the problem is infeasible on this grid, so its curve is empty. " +
			"Raise the bound, or choose another curve.", theme.Bad
	case at.Status != solver.Converged && w.MaxIter < w.Scan.Limit:
		return fmt.Sprintf("%s does not converge within max-iter, %d, which is under the limit: raise it.",
			reading, w.MaxIter), theme.Warning
	case at.Status != solver.Converged:
		return fmt.Sprintf("%s does not converge within the limit of %d iterations.",
			reading, on.settings.MaxIter), theme.Warning
	case w.Scan.Spikes && w.progress() < 1:
		return takes + ". Closing in on the sharpest dips…", theme.Text
	case w.Scan.Spikes && len(w.chosen().spikes) == 0:
		return takes + ". The search found no spike on this curve.", theme.Text
	case w.notOptimal(at):
		return takes + ", but its limit need not have the least energy.", theme.Warning
	case at == w.least(w.known(on)) && w.progress() == 1 && slices.Contains(on.extras, at):
		return takes + ", the fewest found. That value lies between the points of the scan.", theme.Text
	case at == w.least(w.known(on)) && w.progress() == 1:
		return takes + ", the fewest found.", theme.Text
	}
	return takes + ".", theme.Text
}
