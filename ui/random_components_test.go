package ui

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func (m monkey) isSound() {
	m.t.Helper()
	m.fits(m.width, m.height)
	if m.quitted || strings.ContainsAny(m.text(), "\x1b\a") {
		m.t.Fatalf("the lab has quit, or an escape reached the frame: %q", m.text())
	}
}

// The letters are those of commands, so any that escaped the editor would quit or change the view.
func TestRandomInputStaysInTheEditor(t *testing.T) {
	t.Parallel()
	m := monkey{open(t, "paused grid=60 max-iter=25"), rand.New(rand.NewPCG(*randomSeed, 0))}
	view := m.scene.View
	m.keys("E")
	for range 30 * *randomPresses {
		switch m.IntN(10) {
		case 0:
			m.resize(40+m.IntN(160), 12+m.IntN(48))
		case 1:
			m.paste()
		case 2:
			m.point()
		case 3:
			m.keys("tab" + strings.Repeat(" down", m.IntN(7)) + " enter")
		default:
			m.keys(pickFrom(m, "q", "3", "sqrt(2)", "t", ";", "enter", "backspace", "delete", "home", "end", "up",
				"ctrl+left", "ctrl+right", "ctrl+w", "ctrl+k", "ctrl+u", "ctrl+z", "ctrl+y"))
		}
		m.isSound()
		if !m.Model.lab().Typing || m.scene.View != view {
			t.Fatalf("input escaped the editor:\n%s", m.text())
		}
	}
}

const lessonOfEveryKind = `
[[step]]
text = 'Only text, with $\frac12 \|u\|^2$ and **bold**.'
screen = "none"

[[step]]
text = "A question."
choices = ["one", "two"]
answer = 2
explanation = "A secret."
view = "geometry"

[[step]]
text = "A challenge."
challenge = "problem"
grid = 60
max-iter = 200
`

func TestRandomInputToALesson(t *testing.T) {
	t.Parallel()
	m := monkey{openLesson(t, lessonOfEveryKind), rand.New(rand.NewPCG(*randomSeed, 0))}
	for range 20 * *randomPresses {
		switch m.IntN(8) {
		case 0:
			m.resize(m.IntN(200), m.IntN(60))
		case 1:
			m.point()
		default:
			m.keys(pickFrom(m, "t", "t", "pgup", "g", "1", "2", "enter", "esc", "H", "c", "?", "i", "z", "n", "u"))
		}
		m.isSound()
		if !m.player.Revealed && strings.Contains(m.text(), "A secret") {
			t.Fatalf("the explanation shows before the answer:\n%s", m.text())
		}
	}
}
