package view

import (
	"slices"
	"strconv"
	"strings"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
)

// Picture is a view's result. It never changes, so a whole class can share one.
type Picture struct {
	// Method, Count and Status make the header.
	Method Named // nil if there are several
	Count  string
	Status string
	Tone   theme.Role

	// Outcome is the worst status of the picture's runs. It sets a command's exit status.
	Outcome solver.Status

	// Verdict is set if the picture has just one run. Remedy is the remedy that the lab has found for that run.
	Verdict solver.Verdict
	Remedy  *solver.Remedy

	Sentence string
	// Ending is an optional sentence on how the run will end, for someone who is editing its method.
	Ending screen.Span
	// Readouts are the figures beside the charts, those that matter most first.
	Readouts Readouts
	// Guide explains the picture's terms, where there is room.
	Guide string

	// K is where the view's clock stands, and Ended whether it can go no further.
	K     int
	Ended bool
	// Automatic is what the view found for the settings that are left open.
	Automatic scene.Automatic
	// Progress is below 1 while the picture is partial.
	Progress float64
	// Moves means that the picture is drawn in motion for a moment: see [Canvas.Moment].
	Moves bool

	// Draw lays the picture out in an area.
	Draw func(c *Canvas, area screen.Rect)
	// Charts holds the rows of charts in the saved figure. These are also the charts that can be enlarged.
	Charts [][]chart.Chart
	// Beside holds charts that its figure shows beside the small multiples.
	Beside []chart.Chart
	// Joined means that each row is one chart in several parts. The part Focus must stay in sight.
	Joined bool
	Focus  int
	// Details, if set, replaces Charts as what can be enlarged. Each item is one chart in several parts.
	Details [][]chart.Chart
	// Caption heads its figure.
	Caption func() string
	// Tables returns its numbers, the main table first.
	Tables func() []table.Table
	// Adopt, if there is one, sets a scene to the values under the cursor.
	Adopt func(*scene.Scene) error
}

// Named is a method, with or without the settings that can add to its name.
type Named interface {
	Short() string
	Title() string
}

// Canvas is a screen that a picture is being drawn on.
type Canvas struct {
	*screen.Screen
	// Moment runs from 0 to 1 when a picture that moves is new, and then stays at 1.
	Moment float64
	// Placed is where the charts went, for the mouse.
	Placed []chart.Placement
}

// Place notes where charts were drawn.
func (c *Canvas) Place(placed []chart.Placement) { c.Placed = append(c.Placed, placed...) }

// Readout is a labelled figure, or a heading if it has no value.
type Readout struct {
	Label, Value string
}

// Readouts is the figures beside the charts.
type Readouts []Readout

// Heading starts a group.
func (r *Readouts) Heading(title string) { r.Add(title, "") }

// Add adds a figure.
func (r *Readouts) Add(label, value string) { *r = append(*r, Readout{label, value}) }

// OfRun returns a picture with the header, sentence and caption of a single run.
func OfRun(s scene.Scene, f playback.Facts) *Picture {
	p := &Picture{
		Method: f.Settings, Count: Count(f.K), Tone: Tone(f.Verdict), Sentence: sentence(f),
		Verdict: f.Verdict, Outcome: f.Status, K: f.K, Ended: f.Done, Progress: 1, Automatic: scene.Automatic{},
	}
	for i, name := range s.System.States { // the solver knows the states only by their numbers
		p.Sentence = strings.ReplaceAll(p.Sentence, "state "+strconv.Itoa(i+1)+" ", name+" ")
	}
	if f.Status != solver.Running {
		p.Status = f.Status.String()
	}
	for _, t := range f.Settings.Tunables() {
		p.Automatic[string(t.Name)], _ = f.Settings.Value(t.Name)
	}
	p.Caption = func() string {
		subject := p.Method.Title() + " at " + p.Count
		if p.Status != "" {
			subject += " (" + p.Status + ")"
		}
		return Caption(s, subject)
	}
	return p
}

// Tone returns the role in which to show a verdict.
func Tone(v solver.Verdict) theme.Role {
	switch {
	case v.Status == solver.Infeasible, v.Status == solver.Diverged:
		return theme.Bad
	case v.Status == solver.Running:
		return theme.Text
	case v.Status == solver.Converged && v.Doubt == 0:
		return theme.Good
	}
	return theme.Warning
}

// Foresee sets Ending from the verdict of a copy of the run that went ahead to iteration k.
func (p *Picture) Foresee(v solver.Verdict, k int) {
	if k == 0 {
		return
	}
	p.Ending = screen.Span{Text: "Run to its end: " + v.Message, Role: Tone(v)}
	if v.Status == solver.Running {
		p.Ending.Text = "It has not converged by " + Count(k) + ". " + v.Message
		p.Ending.Role = theme.Warning
	}
}

// sentence returns the verdict's message. The notes follow it, unless the verdict is a warning or a failure, or names
// a best iterate.
func sentence(f playback.Facts) string {
	if tone := Tone(f.Verdict); tone == theme.Bad || tone == theme.Warning || f.Best != nil {
		return f.Message
	}
	return strings.Join(append([]string{f.Message}, f.Notes...), " ")
}

// Note updates Outcome with the status of one more run. Infeasible counts as the worst.
func (p *Picture) Note(status solver.Status) {
	if p.Outcome != solver.Infeasible && (status == solver.Infeasible || status > p.Outcome) {
		p.Outcome = status
	}
}

// Trouble returns the verdict that needs a remedy. A picture of several runs has one only if they are infeasible.
func (p *Picture) Trouble() solver.Verdict {
	if p.Outcome == solver.Infeasible {
		return solver.Verdict{Status: solver.Infeasible}
	}
	return p.Verdict
}

// Count writes an iteration as the header does.
func Count(k int) string { return "k = " + strconv.Itoa(k) }

// Towards marks the picture as partial, because its run has not yet reached the scene's clock.
func (p *Picture) Towards(s scene.Scene) *Picture {
	p.Progress = min(float64(p.K)/float64(max(1, min(s.Clock().Furthest(), s.MaxIter))), 0.99)
	return p
}

// Found returns the values that the view chose for the automatic settings. The picture may be nil.
func (p *Picture) Found() scene.Automatic {
	if p == nil {
		return nil
	}
	return p.Automatic
}

// Enlarged returns the parts of the n-th chart, counting from 1, or nil if there is none.
func (p *Picture) Enlarged(n int) []chart.Chart {
	all := p.Charts
	if !p.Joined {
		all = slices.Collect(slices.Chunk(slices.Concat(p.Charts...), 1))
	}
	if p.Details != nil {
		all = p.Details
	}
	if n < 1 || n > len(all) {
		return nil
	}
	return all[n-1]
}
