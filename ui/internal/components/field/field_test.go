package field

import (
	"io"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"pgregory.net/rapid"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/draw/screen"
)

// keyNamed returns the key with a name, or else the name as typed text.
func keyNamed(name string) tea.KeyMsg {
	plain, alt := strings.CutPrefix(name, "alt+")
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == plain {
			return tea.KeyMsg{Type: kind, Alt: alt}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// marked returns the text with a bar at the cursor.
func (m *Model) marked() string { return string(m.text[:m.cursor]) + "|" + string(m.text[m.cursor:]) }

func (m *Model) drawn(width, height int, ascii bool) string {
	s := screen.New(lipgloss.NewRenderer(io.Discard), theme.Mono, ascii)
	m.Draw(s, s.Clear(width, height), nil)
	return s.String()
}

func click(x, y int) tea.MouseMsg {
	return tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress}
}

func TestKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"ctrl+left left backspace up":            "|y = P_B(0.5*u)\nu = y",
		"ctrl+right alt+right ctrl+right":        "y = P_B(0.5|*u)\nu = y",
		"down ctrl+left":                         "y = P_B(0.5*|u)\nu = y",
		"end down":                               "y = P_B(0.5*u)\nu = y|",
		"ctrl+end home":                          "y = P_B(0.5*u)\n|u = y",
		"end left delete":                        "y = P_B(0.5*u|\nu = y",
		"end alt+backspace ctrl+w":               "y = P_B(|\nu = y",
		"alt+delete alt+delete":                  "|(0.5*u)\nu = y",
		"ctrl+k ctrl+k":                          "|u = y",
		"ctrl+end ctrl+u ctrl+u":                 "y = P_B(0.5*u)|",
		"ctrl+end + s q r t ctrl+z":              "y = P_B(0.5*u)\nu = y+|",
		"ctrl+k a ctrl+z ctrl+_ ctrl+z":          "|y = P_B(0.5*u)\nu = y",
		"a enter ctrl+z ctrl+z ctrl+y":           "a|y = P_B(0.5*u)\nu = y",
		"a ctrl+z b ctrl+y":                      "b|y = P_B(0.5*u)\nu = y",
		"down right \u0303 \u200b f1 tab ctrl+v": "y = P_B(0.5*u)\nũ| = y",
	} {
		m := Lines("y = P_B(0.5*u)\nu = y", 100)
		for name := range strings.FieldsSeq(keys) {
			m.Key(keyNamed(name))
		}
		if m.marked() != want {
			t.Errorf("%s gives %q, want %q", keys, m.marked(), want)
		}
	}
}

func TestALineTakesAPasteWholeOrSaysWhyNot(t *testing.T) {
	m := OneLine(8)
	m.Key(keyNamed("1 0\r\n0 1"))
	notice, _ := m.Key(keyNamed("23")).(action.Notice)
	if m.Value() != "1 0 0 1" || !strings.Contains(notice.Text, "8 characters") {
		t.Errorf("the text is %q, and the notice %q", m.Value(), notice.Text)
	}
}

func TestAClickPlacesTheCursorOnWhatIsShown(t *testing.T) {
	for _, c := range []struct {
		x, y  int
		ascii bool
		want  string
	}{
		{0, 0, false, "top\n|界λx\u0303=1\n0123456789"},
		{2, 0, false, "top\n界|λx\u0303=1\n0123456789"},
		{4, 0, false, "top\n界λx|\u0303=1\n0123456789"},
		{7, 0, false, "top\n界λx\u0303=1|\n0123456789"},
		{6, 0, true, "top\n界|λx\u0303=1\n0123456789"}, // ?lambda
		{0, 1, false, "top\n界λx\u0303=1\n012|3456789"},
	} {
		m := Lines("top\n界λx\u0303=1\n0123456789", 100)
		m.Key(keyNamed("ctrl+end"))
		before := m.drawn(8, 2, c.ascii)
		m.Click(click(c.x, c.y))
		if m.marked() != c.want {
			t.Errorf("a click at %d, %d on\n%s\ngives %q, want %q", c.x, c.y, before, m.marked(), c.want)
		}
		if after := m.drawn(8, 2, c.ascii); after[:4] != before[:4] {
			t.Errorf("the click moved the text from\n%s\nto\n%s", before, after)
		}
	}
}

func TestUndoTakesBackAnyInput(t *testing.T) {
	names := strings.Fields("a 界 \u0303 ( enter left right up down home end ctrl+left ctrl+right " +
		"backspace delete ctrl+w alt+delete ctrl+u ctrl+k ctrl+z ctrl+y")
	rapid.Check(t, func(r *rapid.T) {
		const start = "u = P_A(u)\n\n# λ"
		m := Lines(start, 20)
		keys := rapid.SliceOfN(rapid.SampledFrom(names), 1, 30).Draw(r, "keys")
		for _, name := range keys {
			m.Key(keyNamed(name))
			m.drawn(rapid.IntRange(0, 6).Draw(r, "width"), rapid.IntRange(0, 3).Draw(r, "height"), false)
			if rapid.Bool().Draw(r, "clicks") {
				m.Click(click(rapid.IntRange(0, 8).Draw(r, "x"), rapid.IntRange(0, 4).Draw(r, "y")))
			}
		}
		for range keys {
			m.Key(keyNamed("ctrl+z"))
		}
		if m.Value() != start {
			r.Fatalf("undo leaves %q", m.Value())
		}
	})
}
