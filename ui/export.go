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
	"boxcar/ui/internal/views/view"
)

// saved is the news that a save has ended.
type saved screen.Span

func (m *Model) remote() bool { return m.config.Seat != nil && m.config.Seat.Login != nil }

// still returns the scene, stopped at the iteration on show.
func (m *Model) still() scene.Scene {
	s := m.scene
	if clock := s.Timer(); clock != nil {
		if p := m.current(); p != nil {
			clock.K = p.K
		}
		clock.Playing = false
	}
	return s
}

func (m *Model) showCommand(string) {
	s, all := m.still(), scene.Scopes()
	words := append([]string{"boxcar"}, s.Flags(scene.Default(), all...)...)
	if seat := m.config.Seat; m.remote() {
		words = slices.Concat(seat.Login[:1], []string{"-t"}, seat.Login[1:], []string{"--"}, s.Flags(seat.Base, all...))
	}
	// The teacher's run goes on for a follower, and the command stays as it was asked for.
	if clock := m.scene.Timer(); clock != nil && !m.following() {
		clock.Playing = false
	}
	m.sheet = commandSheet("The command for this screen", words, "")
}

// showFetch shows the ssh line that brings the view's data home.
func (m *Model) showFetch() {
	s, seat := m.still(), m.config.Seat
	name, scopes, more := string(s.View), []scene.Scope{scene.OfRun}, []string{"--format", "csv"}
	switch s.View {
	case scene.Live, scene.Steps:
		if name = "solve"; !m.ended() || s.Clock.K > 0 && m.picture().Tone == theme.Bad {
			more = append(more, "--at", strconv.Itoa(s.Clock.K))
		}
	case scene.Compare:
		if scopes = append(scopes, scene.OfCompare); s.Race.K > 0 {
			s.Iterates = []int{min(s.Race.K, s.MaxIter)}
		}
	case scene.Sweep:
		s.Method, scopes = s.Tuned(), append(scopes, scene.OfSweep)
	}
	m.sheet = commandSheet("Nothing is saved on the server. Run this on your own computer",
		slices.Concat(seat.Login, []string{name}, s.Flags(seat.Base, scopes...), more), " > "+name+".csv")
}

// commandSheet shows a command line, broken only where a shell allows.
func commandSheet(title string, words []string, redirect string) *sheet {
	return &sheet{title: title, bare: true, lines: func(s *screen.Screen, width int) [][]screen.Span {
		lines := []string{"", ""}
		for i, word := range words {
			if word = format.Command(word); i == len(words)-1 {
				word += redirect
			}
			if last := len(lines) - 1; lines[last] != "" && s.Width(lines[last]+word)+2 > width {
				lines[last] += `\`
				lines = append(lines, "")
			}
			lines[len(lines)-1] += word + " "
		}
		var spans [][]screen.Span
		for _, line := range lines {
			for _, part := range s.Wrap(strings.TrimSpace(line), width) {
				spans = append(spans, []screen.Span{{Text: part}})
			}
		}
		return spans
	}}
}

func (m *Model) save(string) tea.Cmd {
	if m.remote() {
		m.showFetch()
		return nil
	}
	p, s := m.picture(), m.scene
	if p == nil || m.slow || p.Progress < 1 {
		m.complain(errors.New("this view is not ready yet: press s again when it is"))
		return nil
	}
	m.saving++
	m.say("Saving…")
	return func() tea.Msg {
		paths, err := saveFiles(p, s)
		if err != nil {
			return saved{Text: err.Error(), Role: theme.Bad}
		}
		var names []string
		for _, path := range paths {
			names = append(names, filepath.Base(path))
		}
		return saved{Text: "Saved " + strings.Join(names, ", ") + " in " + filepath.Dir(paths[0]), Role: theme.Good}
	}
}

func saveFiles(p *view.Picture, s scene.Scene) ([]string, error) {
	image, err := p.Figure(s.Figure, s)
	if err != nil {
		return nil, err
	}
	tables := p.Tables()
	contents := []files.File{{Suffix: "." + s.Figure, Contents: image}, {Suffix: ".csv", Contents: tables[0].CSV()}}
	if s.View == scene.Live {
		contents = append(contents, files.File{Suffix: "-history.csv", Contents: tables[1].CSV()})
	}
	folder, err := filepath.Abs(".")
	if err != nil {
		return nil, fmt.Errorf("could not save (%w): start boxcar in a folder that exists", err)
	}
	return files.SaveNew(folder, "boxcar-"+string(s.View), contents)
}
