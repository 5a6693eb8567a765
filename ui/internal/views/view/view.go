// Package view says what the lab's views have in common: each turns a scene into a
// picture, in the background, and a picture can be drawn at any size in any theme.
package view

import (
	"context"
	"strconv"
	"sync"
	"time"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
)

// View computes pictures, one at a time. It may keep what it can use again.
type View interface {
	// Picture returns the scene's picture. If that takes long, it shows partial ones on the way.
	Picture(ctx context.Context, s scene.Scene, show func(*Picture)) (*Picture, error)
}

// Picture is a view's result. It never changes, so a whole class can share one.
type Picture struct {
	// Method, Count and Status make the header.
	Method solver.Method
	Count  string
	Status string
	Tone   theme.Role

	// Outcome is the worst of its runs' statuses, by which a command exits.
	Outcome solver.Status

	Sentence string
	Readouts Readouts
	// Guide explains the picture's terms, where there is room.
	Guide string

	// K is where the view's clock stands, and Ended whether it can go no further.
	K     int
	Ended bool
	// Automatic is the value for [scene.Scene.Automatic].
	Automatic float64
	// Progress is below 1 while the picture is partial.
	Progress float64

	// Draw lays the picture out in an area.
	Draw func(s *screen.Screen, area screen.Rect)
	// Charts holds the rows of its figure, which are also what can be enlarged.
	Charts [][]chart.Chart
	// Joined means that each row is one chart in parts, of which Focus must stay in sight.
	Joined bool
	Focus  int
	// Tables returns its numbers, the main table first.
	Tables func() []table.Table
	// Adopt, if there is one, sets a scene to the values under the cursor.
	Adopt func(*scene.Scene) error
}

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

// OfRun returns a picture with the header and sentence of a single run.
func OfRun(f playback.Facts) *Picture {
	p := &Picture{
		Method: f.Settings.Method, Count: Count(f.K), Tone: f.Tone(), Sentence: f.Sentence(),
		K: f.K, Ended: f.Done, Progress: 1,
	}
	if f.Status != solver.Running {
		p.Status = f.Status.String()
	}
	if f.Settings.Method.Parameter() != solver.NoParameter {
		p.Automatic = scene.Parameter(f.Settings)
	}
	return p
}

// Note takes a run's status into the outcome. Infeasibility outweighs the rest.
func (p *Picture) Note(status solver.Status) {
	if p.Outcome != solver.Infeasible && (status == solver.Infeasible || status > p.Outcome) {
		p.Outcome = status
	}
}

// Count writes an iteration as the header does.
func Count(k int) string { return "k = " + strconv.Itoa(k) }

// Towards marks a run's picture as partial, on its way to iteration k.
func (p *Picture) Towards(k, most int) *Picture {
	p.Progress = min(float64(p.K)/float64(min(k, most)), 0.99)
	return p
}

// Pacer guards a view's partial results, and shows them no more often than the eye can use.
type Pacer struct {
	lock sync.Mutex
	due  time.Time
	show func()
}

// NewPacer returns a pacer that lets quick work finish without showing anything.
func NewPacer(show func()) *Pacer {
	return &Pacer{due: time.Now().Add(40 * time.Millisecond), show: show}
}

// Update makes a change to the results, and shows them if it is time.
func (p *Pacer) Update(change func()) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if change(); time.Now().After(p.due) {
		p.show()
		p.due = time.Now().Add(100 * time.Millisecond)
	}
}

// Tick is Update without a change.
func (p *Pacer) Tick() { p.Update(func() {}) }
