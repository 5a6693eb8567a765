// Package remedy looks for a remedy when the run on show has failed, and offers it below the charts.
// The search runs beside the view's worker, so no picture waits for it.
package remedy

import (
	"context"
	"reflect"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// key applies the remedy that is on offer.
const key = "y"

// Model searches for the remedy of one run at a time.
type Model struct {
	ctx       context.Context
	cache     *playback.Cache
	timeLimit time.Duration // 0 for none
	search    *search       // the latest
}

// search is the search for the remedy of some settings.
type search struct {
	settings solver.Settings
	cancel   context.CancelFunc
	done     bool
	found    *solver.Remedy
}

// Result is the message that ends a search.
type Result struct {
	search *search
	found  *solver.Remedy // nil if nothing that was tried helps
}

// New returns a model whose searches end with ctx, or after timeLimit if that is not 0.
func New(ctx context.Context, cache *playback.Cache, timeLimit time.Duration) Model {
	return Model{ctx: ctx, cache: cache, timeLimit: timeLimit}
}

// Key returns the lab's key that takes a remedy.
func Key() component.Binding {
	return component.Bind(key, "remedy", "take the remedy on offer", component.On(component.Decide(apply), key))
}

// Searching reports whether a search is under way.
func (m *Model) Searching() bool { return m.search != nil && !m.search.done }

// Seek starts a search if the run on show needs one, and cancels a search for any other run.
func (m *Model) Seek(lab component.Lab) tea.Cmd {
	if m.search != nil && (lab.Following || !m.searches(lab.Scene.Settings)) {
		m.search.cancel()
		m.search = nil
	}
	if m.search != nil || !lacksRemedy(&lab) {
		return nil
	}
	ctx, cancel := context.WithCancel(m.ctx)
	started := &search{settings: lab.Scene.Settings, cancel: cancel}
	m.search = started
	cache, timeLimit := m.cache, m.timeLimit
	s, trouble := lab.Scene, lab.Picture().Trouble()
	return func() tea.Msg {
		defer cancel()
		if timeLimit > 0 {
			defer time.AfterFunc(timeLimit, cancel).Stop()
		}
		return Result{started, cache.Remedy(ctx, &s, trouble)}
	}
}

// Receive takes note of the end of a search.
func (m *Model) Receive(r Result) {
	r.search.done = true
	r.search.found = r.found
}

// Offer returns the lab's latest picture, with the remedy in it if one has been found.
// A remedy travels in the picture so that a teacher's students see it too.
func (m *Model) Offer(lab component.Lab) *view.Picture {
	if !m.searches(lab.Scene.Settings) || m.search.found == nil || !lacksRemedy(&lab) {
		return lab.Result.Picture
	}
	offering := *lab.Picture()
	offering.Remedy = m.search.found
	return &offering
}

func (m *Model) searches(settings solver.Settings) bool {
	return m.search != nil && reflect.DeepEqual(m.search.settings, settings)
}

// lacksRemedy reports whether the picture on show is up to date, and needs a remedy that it does not have.
func lacksRemedy(lab *component.Lab) bool {
	p := lab.Picture()
	return !lab.Following && p != nil && p.Remedy == nil && p.Trouble().NeedsRemedy() && lab.Current() != nil
}

// DrawOffer fills two rows with a picture's sentence and its remedy, which can be clicked.
func DrawOffer(f *component.Frame, area screen.Rect, p *view.Picture) {
	offer := "Press " + key + " for " + scene.DescribeRemedy(p.Remedy, "") + "."
	lines := f.Wrap(p.Sentence, area.W)
	first, second := area.Row(0), area.Row(1)
	if len(lines) == 2 && f.Width(lines[1]+" "+offer) <= area.W {
		f.Text(first, lines[0], p.Tone)
		second = f.Text(second, lines[1]+" ", p.Tone)
	} else {
		f.Text(first, p.Sentence, p.Tone)
	}
	f.Button(second, component.Decide(apply), screen.Span{Text: offer, Role: theme.Accent})
}

func apply(lab component.Lab) action.Action {
	p := lab.Current()
	if p == nil || p.Remedy == nil {
		return action.Say("No remedy is on offer. When a run fails, boxcar tries some, and names the first that converges.")
	}
	values := map[string]string{}
	for _, flag := range p.Remedy.Flags {
		values[flag.Name] = flag.Value
	}
	return action.Edit(func(s *scene.Scene, _ *view.Picture) (string, error) { return "", s.Apply(values) })
}
