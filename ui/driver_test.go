package ui

import (
	"cmp"
	"io"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"boxcar/solver"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/viewtest"
)

// Unless said, a test of this package expects the paper's counts, least bounds in closed form (1 + √2 on the
// base instance), and iterates, errors and energies from an independent computation in NumPy.

// lab drives a model as Bubble Tea would, but on one goroutine and with ticks by hand.
type lab struct {
	*Model
	t       testing.TB
	pending []tea.Cmd
	ticks   []tea.Msg // that are on their way
	quitted bool
}

// sceneOf returns the scene for flags such as "method=aac at=5".
func sceneOf(t testing.TB, flags string) scene.Scene {
	t.Helper()
	return viewtest.Scene(t, views.Default(), flags)
}

func rendererFor(profile termenv.Profile) *lipgloss.Renderer {
	r := lipgloss.NewRenderer(io.Discard)
	r.SetColorProfile(profile)
	return r
}

func open(t testing.TB, flags string) *lab {
	t.Helper()
	return openWith(t, Config{Scene: sceneOf(t, flags)})
}

func openWith(t testing.TB, config Config) *lab {
	config.Renderer, config.Pool = cmp.Or(config.Renderer, rendererFor(termenv.ANSI256)), solver.NewPool(2)
	l := &lab{Model: New(t.Context(), config), t: t}
	l.Model.ticks.after = func(_ time.Duration, message func(time.Time) tea.Msg) tea.Cmd {
		l.ticks = append(l.ticks, message(time.Time{}))
		return nil
	}
	l.pending = []tea.Cmd{l.Init()}
	return l.resize(100, 30)
}

// post delivers a message, and leaves its commands pending.
func (l *lab) post(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.BatchMsg:
		l.pending = append(l.pending, msg...)
	case tea.QuitMsg:
		l.quitted = true
	default:
		_, cmd := l.Update(msg)
		l.pending = append(l.pending, cmd)
	}
}

// pump runs pending commands until there are none, or until done says so.
func (l *lab) pump(done func() bool) *lab {
	for len(l.pending) > 0 && !done() {
		cmd := l.pending[0]
		l.pending = l.pending[1:]
		if cmd != nil {
			l.post(cmd())
		}
	}
	if l.Err() != nil {
		l.t.Fatal(l.Err())
	}
	return l
}

func (l *lab) send(msg tea.Msg) *lab {
	l.post(msg)
	return l.pump(func() bool { return false })
}

func (l *lab) resize(width, height int) *lab {
	return l.send(tea.WindowSizeMsg{Width: width, Height: height})
}

func keyNamed(name string) tea.KeyMsg {
	if name == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// keys presses keys by name, and lets each take its effect. Any other word is typed at once.
func (l *lab) keys(names string) *lab {
	for name := range strings.FieldsSeq(names) {
		l.send(keyNamed(name))
	}
	return l
}

// set gives a setting a value, without the panel.
func (l *lab) set(setting, text string) { l.input(action.Set(setting, text)) }

// tock delivers the ticks that are on their way.
func (l *lab) tock() *lab {
	due := l.ticks
	l.ticks = nil
	for _, msg := range due {
		l.send(msg)
	}
	return l
}

// choose selects a setting in the panel.
func (l *lab) choose(name string) *lab {
	l.t.Helper()
	for range len(l.scene.Table()) {
		if l.panel.Selected(&l.scene).Name == name {
			return l
		}
		l.keys("down")
	}
	l.t.Fatalf("%s is not in the panel:\n%s", name, l.text())
	return l
}

func (l *lab) text() string { return ansi.Strip(l.View()) }

// shows checks for phrases, whatever the spaces and line ends within them.
func (l *lab) shows(phrases ...string) *lab {
	l.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(l.text()), " ")+" ", phrase) {
			l.t.Fatalf("the screen lacks %q:\n%s", phrase, l.text())
		}
	}
	return l
}

func (l *lab) lacks(phrase string) *lab {
	l.t.Helper()
	if strings.Contains(l.text(), phrase) {
		l.t.Fatalf("the screen has %q:\n%s", phrase, l.text())
	}
	return l
}

// fits checks that the frame stays inside the window.
func (l *lab) fits(width, height int) {
	l.t.Helper()
	lines := strings.Split(l.View(), "\n")
	for _, line := range lines {
		if ansi.StringWidth(line) > width || len(lines) > max(1, height) {
			l.t.Fatalf("the frame overflows %d×%d:\n%s", width, height, l.text())
		}
	}
}
