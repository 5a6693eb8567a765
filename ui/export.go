package ui

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/files"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// saved is the news that a save has ended.
type saved screen.Span

func (m *Model) remote() bool { return m.config.Seat != nil && m.config.Seat.Login != nil }

// still returns the scene, stopped at the iteration on show.
func (m *Model) still() scene.Scene {
	s := m.scene
	if clock := s.Clock(); clock != nil {
		*clock = m.place()
		clock.Playing = false
	}
	return s
}

func (m *Model) showCommand() {
	s := m.still()
	words := append([]string{"boxcar"}, s.Flags(s.Default(), scene.Every)...)
	if m.remote() {
		seat := m.config.Seat
		words = slices.Concat(seat.Login[:1], []string{"-t"}, seat.Login[1:], []string{"--"},
			remoteFlags(s, seat.Base, scene.Every))
	}
	// The teacher's run goes on for a follower, and the command stays as it was asked for.
	if clock := m.scene.Clock(); clock != nil && !m.following() {
		clock.Playing = false
	}
	m.sheet = commandSheet("The command for this screen", shellCommand{words: words})
}

// showFetch shows the ssh lines that bring the view's data and its figure home.
func (m *Model) showFetch() {
	const title = "Nothing is saved on the server. Run these on your own computer"
	m.sheet = commandSheet(title, m.fetchData(), m.fetchFigure())
}

func (m *Model) fetchData() shellCommand {
	s, kind := m.still(), m.kind()
	name := kind.Name
	more := []string{"--format", "csv"}
	switch {
	case kind.Command == nil:
		name = "solve"
		if clock := s.Clock(); clock != nil && (!m.ended() || clock.K > 0 && m.picture().Tone == theme.Bad) {
			more = append(more, "--at", strconv.Itoa(clock.K))
		}
	case kind.Command.Freeze != nil:
		kind.Command.Freeze(&s)
	}
	base := m.config.Seat.Base
	base.View = s.View
	words := slices.Concat(m.config.Seat.Login, []string{name}, remoteFlags(s, base, kind.Takes), more)
	return shellCommand{words, " > " + name + ".csv"}
}

func (m *Model) fetchFigure() shellCommand {
	s, seat := m.still(), m.config.Seat
	s.Look = seat.Base.Look // it has no bearing on a figure
	words := slices.Concat(seat.Login, []string{"--"}, remoteFlags(s, seat.Base, scene.Every),
		[]string{"--plot", "-", "--figure", m.scene.Figure})
	return shellCommand{words, " > " + s.View.Name + "." + m.scene.Figure}
}

func remoteFlags(s, base scene.Scene, among scene.Filter) []string {
	return format.Remote(s.Flags(base, among))
}

// shellCommand is words for a shell, and what follows them unquoted.
type shellCommand struct {
	words    []string
	redirect string
}

// lines breaks the command only where a shell allows.
func (c shellCommand) lines(s *screen.Screen, width int) []string {
	words := slices.Clone(c.words)
	for i, word := range words {
		// The screen's own spelling of ũ is no name that a formula could use.
		if s.ASCII && i > 0 && (c.words[i-1] == "--formula" || strings.Contains(word, "formula=")) {
			words[i] = scene.Typeable(word)
		}
	}
	return format.CommandLines(words, strings.TrimSpace(c.redirect), width, s.Width)
}

func commandSheet(title string, commands ...shellCommand) *sheet {
	return &sheet{title: title, bare: true, lines: func(s *screen.Screen, width int) [][]screen.Span {
		var spans [][]screen.Span
		for _, command := range commands {
			spans = append(spans, nil)
			for _, line := range command.lines(s, width) {
				spans = append(spans, []screen.Span{{Text: line}})
			}
		}
		return spans
	}}
}

func (m *Model) save() {
	if m.remote() {
		m.showFetch()
		return
	}
	p, s := m.picture(), m.scene
	if p == nil || m.slow || p.Progress < 1 {
		m.complain(errors.New("this view is not ready yet: press s again when it is"))
		return
	}
	m.saving++
	m.say("Saving…")
	m.tasks = append(m.tasks, func() tea.Msg {
		paths, err := saveFiles(p, s)
		if err != nil {
			return saved{Text: err.Error(), Role: theme.Bad}
		}
		var names []string
		for _, path := range paths {
			names = append(names, filepath.Base(path))
		}
		news := "Saved " + strings.Join(names, ", ") + " in " + filepath.Dir(paths[0])
		if warning := p.Figure(s).Warning(s.Figure); warning != "" {
			return saved{Text: warning + " " + news, Role: theme.Warning}
		}
		return saved{Text: news, Role: theme.Good}
	})
}

func saveFiles(p *view.Picture, s scene.Scene) ([]string, error) {
	image, err := p.Figure(s).Render(s.Figure)
	if err != nil {
		return nil, err
	}
	tables := p.Tables()
	contents := []files.File{{Suffix: "." + s.Figure, Contents: image}, {Suffix: ".csv", Contents: tables[0].CSV()}}
	for _, t := range tables {
		if slices.Contains(views.Of(&s).AlsoSaves, t.Name) {
			contents = append(contents, files.File{Suffix: "-" + t.Name + ".csv", Contents: t.CSV()})
		}
	}
	folder, err := filepath.Abs(".")
	if err != nil {
		return nil, fmt.Errorf("could not save (%w): start boxcar in a folder that exists", err)
	}
	return files.SaveNew(folder, "boxcar-"+s.View.Name, contents)
}
