package challenge

import (
	"fmt"
	"path/filepath"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/contest"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/files"
)

const (
	places     = 10
	boardWidth = len("| > 10 ") + contest.LongestNickname + len(" 20000.0 |")
)

// leaders returns the entries on the board, and the index of the selected one.
func (m *Model) leaders() (entries []contest.Entry, selected int) {
	entries, _ = m.judge.Standings(m.step)
	entries = entries[:min(len(entries), places)]
	return entries, max(0, slices.IndexFunc(entries, func(e contest.Entry) bool { return e.By(m.cursor) }))
}

// boardKey returns what a key means to the teacher. While the board is away, only H has a meaning here.
func (m *Model) boardKey(key tea.KeyMsg, lab component.Lab) action.Action {
	entries, selected := m.leaders()
	switch name := key.String(); {
	case name == "H":
		m.boardAway = !m.boardAway
	case m.boardAway:
		return nil
	case name == "s":
		return action.Background(m.save)
	case name == "X":
		m.judge.ShowAll()
	case len(entries) == 0:
		return nil
	case name == "up" || name == "k":
		m.cursor = entries[max(selected-1, 0)].Nickname
	case name == "down" || name == "j":
		m.cursor = entries[min(selected+1, len(entries)-1)].Nickname
	case name == "x":
		m.judge.Hide(entries[selected].Nickname)
		if m.Raced != nil && m.Raced.By(entries[selected].Nickname) {
			m.Raced = nil
		}
		m.cursor = entries[min(selected+1, len(entries)-1)].Nickname
		return action.Say("That nickname is hidden, with its later entries. X shows everybody again.")
	case name == "enter" || name == "ctrl+j":
		return m.race(entries[selected], lab)
	default:
		return nil
	}
	return action.Nothing
}

func (m *Model) boardHints() []component.Hint {
	if entries, _ := m.leaders(); len(entries) == 0 {
		return []component.Hint{hint("s", "save results"), hint("H", "put away")}
	}
	move := hint("j", "choose")
	move.Keys = append(move.Keys, "k")
	move.Separator = "/"
	move.Actions = append(move.Actions, action.Press{Type: tea.KeyUp})
	race := component.HintFor("enter", "race", action.Press{Type: tea.KeyEnter})
	return []component.Hint{move, race, hint("x", "hide"), hint("s", "save"), hint("H", "put away")}
}

// save writes the results to a new file in the server's folder.
func (m *Model) save() action.Action {
	paths, err := files.SaveNew(".", "boxcar-results", []files.File{{Suffix: ".csv", Contents: m.log.CSV()}})
	if err != nil {
		return action.Complain(err.Error())
	}
	folder, name := filepath.Split(paths[0])
	return action.Notice{Text: "Saved " + name + " on the server, in " + folder, Role: theme.Good}
}

// drawBoard lists the best entries at the right of an area, with the step's own method where it would rank.
func (m *Model) drawBoard(f *component.Frame, area screen.Rect) screen.Rect {
	const narrowestChart = 30
	rest, box := area.Left(area.W - boardWidth)
	if rest.W < narrowestChart {
		rest, box = screen.Rect{}, area
	}
	inner := f.Box(box, "Fewest projections").Inset(1, 0)
	entries, selected := m.leaders()
	own := len(entries)
	if m.toBeat != nil && m.toBeat.Verdict == "" {
		beaten := slices.IndexFunc(entries, func(e contest.Entry) bool { return e.Score.Projections >= m.toBeat.Projections })
		if beaten >= 0 {
			own = beaten
		}
	}
	first := screen.Window(len(entries)+1, inner.H, selected+1)
	for i, entry := range entries {
		row := i - first
		if i >= own {
			row++
		}
		if row >= 0 {
			m.drawEntry(f, inner.Row(row), i+1, entry, i == selected)
		}
	}
	if own >= first {
		m.drawToBeat(f, inner.Row(own-first))
	}
	if len(entries) == 0 {
		_, below := inner.Top(2)
		f.Paragraph(below, "No entries yet. Students press H to hand in.", theme.Muted)
	}
	m.drawCount(f, box.Row(box.H-1).Inset(1, 0))
	return rest
}

// drawEntry draws a row of the board. A click selects the entry, and a second click races it.
func (m *Model) drawEntry(f *component.Frame, row screen.Rect, place int, entry contest.Entry, selected bool) {
	mark, role := " ", theme.Title
	var click action.Action = component.Decide(func(component.Lab) action.Action {
		m.cursor = entry.Nickname
		return nil
	})
	if selected {
		mark, role = "▸", theme.Selected
		click = action.Press{Type: tea.KeyEnter}
	}
	score := screen.Span{Text: " " + entry.Score.String(), Role: theme.Title}
	name, _ := row.Left(row.W - f.SpansWidth(score))
	number := screen.Span{Text: fmt.Sprintf("%s%2d ", mark, place), Role: theme.Accent}
	f.Button(name, click, number, screen.Span{Text: entry.Nickname, Role: role})
	f.Right(row, score)
}

func (m *Model) drawToBeat(f *component.Frame, row screen.Rect) {
	score := "…"
	if m.toBeat != nil {
		score = m.toBeat.String()
	}
	f.Text(row, "    the step's method", theme.Warning)
	f.Right(row, screen.Span{Text: " " + score, Role: theme.Warning})
}

func (m *Model) drawCount(f *component.Frame, border screen.Rect) {
	shown, hidden := m.judge.Standings(m.step)
	count := fmt.Sprintf(" %d with a score ", len(shown)+hidden)
	if hidden > 0 {
		count = fmt.Sprintf(" %d with a score, %d hidden ", len(shown)+hidden, hidden)
	}
	f.Text(border, count, theme.Muted)
}
