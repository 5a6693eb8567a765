package ui

import (
	"context"
	"reflect"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// remedyKey applies the remedy that is on offer.
const remedyKey = "y"

// remedies looks for the remedy of one run at a time. It works beside the worker, so no picture waits for it.
type remedies struct {
	ctx       context.Context
	timeLimit time.Duration // 0 for none
	search    *remedySearch // the latest
}

// remedySearch is the search for the remedy of some settings.
type remedySearch struct {
	settings solver.Settings
	cancel   context.CancelFunc
	done     bool
	found    *solver.Remedy
}

// remedyFound ends a search. The remedy may be nil.
type remedyFound struct {
	search *remedySearch
	remedy *solver.Remedy
}

func (m *Model) noteRemedy(r remedyFound) {
	r.search.done = true
	r.search.found = r.remedy
	m.offerRemedy()
}

func (r *remedies) searching() bool { return r.search != nil && !r.search.done }

// lacksRemedy reports whether the picture on show is up to date, and calls for a remedy that it does not have.
func (m *Model) lacksRemedy() bool {
	p := m.picture()
	return !m.following() && p != nil && p.Remedy == nil && p.Trouble().NeedsRemedy() && m.current() != nil
}

func (m *Model) searchesThisRun() bool {
	return m.remedies.search != nil && reflect.DeepEqual(m.remedies.search.settings, m.scene.Settings)
}

// offerRemedy puts what has been found into the picture, where followers get it too.
func (m *Model) offerRemedy() {
	if m.searchesThisRun() && m.remedies.search.found != nil && m.lacksRemedy() {
		offering := *m.picture()
		offering.Remedy = m.remedies.search.found
		m.result.Picture = &offering
	}
}

// seekRemedy keeps a search going for the run on show while that needs a remedy.
func (m *Model) seekRemedy() tea.Cmd {
	r := &m.remedies
	if r.search != nil && (m.following() || !m.searchesThisRun()) {
		r.search.cancel()
		r.search = nil
	}
	if r.search == nil && m.lacksRemedy() {
		return m.startSearch(m.picture().Trouble())
	}
	return nil
}

func (m *Model) startSearch(trouble solver.Verdict) tea.Cmd {
	r := &m.remedies
	search := &remedySearch{settings: m.scene.Settings}
	ctx, cancel := context.WithCancel(r.ctx)
	search.cancel = cancel
	r.search = search
	cache, s, timeLimit := m.cache, m.scene, r.timeLimit
	return func() tea.Msg {
		defer cancel()
		if timeLimit > 0 {
			defer time.AfterFunc(timeLimit, cancel).Stop()
		}
		return remedyFound{search, cache.Remedy(ctx, &s, trouble)}
	}
}

// drawOffer fills two rows with a picture's sentence and its remedy, which can be clicked.
func (f *frame) drawOffer(area screen.Rect, p *view.Picture) {
	offer := "Press " + remedyKey + " for " + scene.DescribeRemedy(p.Remedy, "") + "."
	lines := f.Wrap(p.Sentence, area.W)
	first, second := area.Row(0), area.Row(1)
	if len(lines) == 2 && f.Width(lines[1]+" "+offer) <= area.W {
		f.Text(first, lines[0], p.Tone)
		second = f.Text(second, lines[1]+" ", p.Tone)
	} else {
		f.Text(first, p.Sentence, p.Tone)
	}
	f.button(second, call((*Model).applyRemedy), screen.Span{Text: offer, Role: theme.Accent})
}

func (m *Model) applyRemedy() {
	p := m.current()
	if p == nil || p.Remedy == nil {
		m.say("No remedy is on offer. When a run fails, boxcar tries some, and names the first that converges.")
		return
	}
	values := map[string]string{}
	for _, flag := range p.Remedy.Flags {
		values[flag.Name] = flag.Value
	}
	m.edit(func(s *scene.Scene) error { return s.Apply(values) })
}
