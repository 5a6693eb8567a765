package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// clickOn clicks the first cell of a phrase, where it last appears on the screen.
func (l *lab) clickOn(phrase string) *lab {
	l.t.Helper()
	at := strings.LastIndex(l.text(), phrase)
	if at < 0 {
		l.t.Fatalf("the screen lacks %q:\n%s", phrase, l.text())
	}
	above := strings.Split(l.text()[:at], "\n")
	y := len(above) - 1
	return l.send(tea.MouseMsg{X: ansi.StringWidth(above[y]), Y: y, Button: tea.MouseButtonLeft})
}

func TestAClickPlacesTheEditorsCursor(t *testing.T) {
	l := withFormula(t, "paused", map[string]string{"formula": relaxedDR, "param": "rho=1"}).keys("E")
	l.clickOn("rho*(").types("sqrt(2.25)*").shows("u + sqrt(2.25)*rho*(", "Converged at k = 95")
	l.clickOn("undo").shows("u + sqrt(2.25)rho*(")
	l.clickOn("redo").clickOn("Steps").shows("[2 Steps]", "Your formula is the method now").lacks("ctrl+z")
}

func TestTheMouseLeavesAFieldOnlyOnATabOrAHint(t *testing.T) {
	for _, opening := range []string{"E", "enter"} {
		l := open(t, "paused").resize(80, 24).keys(opening + " home").types("q7(")
		before := l.scene.Key()
		for y := 1; y < 23; y++ {
			for _, x := range []int{5, 50} {
				for button := tea.MouseButtonLeft; button <= tea.MouseButtonWheelDown; button++ {
					l.post(tea.MouseMsg{X: x, Y: y, Button: button, Action: tea.MouseActionPress})
					l.post(tea.MouseMsg{X: x + 1, Y: y - 1, Button: button, Action: tea.MouseActionMotion})
					l.post(tea.MouseMsg{X: x + 1, Y: y - 1, Button: button, Action: tea.MouseActionRelease})
				}
			}
		}
		l.clickOn("q7(").types("q").shows("qq7(")
		if l.quitted || l.scene.Key() != before {
			t.Errorf("after %s, the mouse or the q acted on the lab:\n%s", opening, l.text())
		}
		l.clickOn("esc").lacks("qq7(")
	}
}

func TestARefusedValueStaysInItsPrompt(t *testing.T) {
	l := open(t, "paused").choose("bound").keys("enter 3.5q enter").shows("bound a = 3.5q", "not a number")
	l.keys("backspace enter").shows("bound a 3.5").lacks("cancel")
	l.keys("enter q enter 4 enter").shows("bound a 4", "[1 Live]").lacks("cancel")
}

func TestTheEditorKeepsAnUnfinishedTextBehindAnotherMethod(t *testing.T) {
	l := open(t, "paused").keys("E").types(" + sqrt(").keys("esc m E").lacks("sqrt(")
	l.keys("ctrl+z").shows("+ sqrt(")
}

// Barzilai–Borwein's count is that of an independent implementation in NumPy.
func TestTakingAnExampleCanBeUndone(t *testing.T) {
	l := open(t, "paused scheme=zoh").resize(80, 24).keys("E").types(" + sqrt(")
	l.keys("tab down").shows("▸FISTA", "Adaptive Restart").keys("up enter").shows("Converged at k = 20")
	l.keys("ctrl+z").shows("u_tilde + sqrt( ")
	l.keys("tab").types("q").shows("u_tilde + sqrt(q")
	l.keys("tab").clickOn("Relaxed").shows("rho = 1.5").keys("esc").shows("method formula")
	l.keys("c").shows("--formula relaxed-dr").keys("esc u").shows("method dr")
}

func TestAnEmptiedEditorNamesNoMethod(t *testing.T) {
	l := open(t, "paused").resize(80, 24).keys("E end").shows("from Douglas–Rachford", "ctrl+u erase", "ctrl+y redo")
	l.keys(strings.Repeat("ctrl+u ", 9)).shows("Your formula").lacks("Douglas–Rachford")
}
