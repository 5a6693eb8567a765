package ui

import (
	"os/exec"
	"reflect"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

// The counts in this file are those of an independent implementation in NumPy.

const relaxedDR = "y = P_B(lambda*u); u = u + rho*(P_A(2*y - u) - y)"

func (l *lab) types(text string) *lab {
	return l.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)})
}

func withFormula(t *testing.T, flags string, values map[string]string) *lab {
	s := sceneOf(t, flags)
	if err := s.Apply(values); err != nil {
		t.Fatal(err)
	}
	return openWith(t, Config{Scene: s})
}

func TestEditingAMethod(t *testing.T) {
	l := open(t, "view=steps paused").resize(80, 24).keys("E").shows("from Douglas–Rachford", "Converged at k = 91")
	// The letters are the editor's, so q does not quit.
	l.keys("home").keys(strings.Repeat("right ", 8)).types("q1*(").shows("Line 5, column 12: a ( is never closed")
	l.keys(strings.Repeat("right ", 15)).types(")").shows(`column 9: unknown name "q1"`)
	l.keys("esc").shows("An iteration of DR").keys("E").shows("q1*(u_hat - u_tilde)", "unknown name")
	l.keys("end enter").types("q1 = 1.5").shows("Converged at k = 95")
	l.keys("backspace").types("8").shows("Converged at k = 89")
	l.keys("esc").shows("method formula", "q1 1.8", "new u = u + q1·(û − ũ)")
	l.keys("E").shows("6 q1 = 1.8").keys("esc 3").shows("AAC", "formula")
	l.keys("2 u")
	if l.scene.Method != solver.DouglasRachford || l.scene.Formula != "" || l.quitted {
		t.Errorf("one undo leaves %s %q", l.scene.Method, l.scene.Formula)
	}
	open(t, "paused method=newton").keys("E").shows("not made of lines").keys("A").shows("cannot be accelerated")
}

func TestTheEditorTakesAnyKeyInAnyWindow(t *testing.T) {
	l := open(t, "paused ascii").keys("E").keys(strings.Repeat("end ctrl+u backspace ", 6)).shows("formula is empty")
	l.send(tea.KeyMsg{Type: tea.KeyLeft, Alt: true}).keys("ctrl+v ctrl+w ctrl+t delete up down tab")
	paste := "y = P_B(u) # \x1b[2J界\r\nu = P_A(y)" + strings.Repeat(" + 0u", 40)
	l.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(paste), Paste: true}).shows("Converged at k = 530")
	if strings.Contains(l.View(), "\x1b[2J") {
		t.Error("an escape reaches the terminal")
	}
	for _, size := range [][2]int{{40, 12}, {80, 24}, {200, 60}} {
		l.resize(size[0], size[1]).fits(size[0], size[1])
	}
}

func TestAnASCIIScreenSpellsAFormulaAsItCanBeTyped(t *testing.T) {
	values := map[string]string{"formula": "ũ ← PB(λu); u ← u + ρ1·(PA(2ũ − u) − ũ)", "param": "ρ1=1.5"}
	l := withFormula(t, "paused ascii", values).keys("c").shows("u_tilde = PB( lambda u)").keys("esc E")
	l.types(" ").shows("rho1 = 1.5", "Converged at k = 95").lacks("u~ ")
}

func TestAFormulasParametersAreInThePanelAndInSweep(t *testing.T) {
	l := withFormula(t, "at=end", map[string]string{"formula": relaxedDR, "param": "ρ=1.5"}).shows("k = 95", "λ 0.7466")
	l.choose("rho").keys(strings.Repeat("right ", 6)).keys("e").shows("ρ 1.8", "k = 89")
	l.keys("a").shows("ρ auto").keys("u")
	l.set("bounds", "2.5")
	l.set("limit", "30")
	l.keys("4").shows("Iterations against ρ", "by λ (up)")
	l.choose("along").keys("right").shows("Iterations against λ", "by ρ (up)")
}

func TestEveryViewShowsEveryKindOfMethod(t *testing.T) {
	for _, values := range []map[string]string{
		{"method": "newton"},
		{"method": "dykstra", "accelerate": "anderson"},
		{"formula": "u = P_A(u)"},
		{"formula": "a = PB(u); b = PA(a); c = PB(b); u = (a + b + c + u + PA(c) + d)/6; d = u", "accelerate": "anderson"},
		{"formula": "u = 1e9*k*(P_A(P_B(u)) - u)"},
	} {
		l := withFormula(t, "paused grid=inf max-iter=12 at=end bounds=3", values)
		for _, v := range l.scene.Views() {
			if v.Name == "refine" {
				continue // its direct runs are dear
			}
			l.input(action.ShowView{View: v})
			l.keys("b").fits(100, 30)
			if l.picture() == nil {
				t.Errorf("%v has no picture in %s: %v", values, v.Name, l.result.Err)
			}
		}
	}
}

// A real shell must read the command on the screen back into the same scene.
func TestTheCommandForAFormula(t *testing.T) {
	shell, err := exec.LookPath("sh")
	if err != nil {
		t.Skip("there is no shell")
	}
	long := solver.Base().Source() + " (it's \"DR\")\nreturn u_tilde; " + strings.Repeat(";", 90)
	l := withFormula(t, "view=compare", map[string]string{"formula": relaxedDR, "param": "rho=1.5, m=0.25"})
	l.keys("p A p")
	l.set("formula", long)
	l.resize(80, 60).keys("c")
	lines := strings.Split(l.text(), "\n")
	var command string
	for _, line := range lines[2:] {
		if strings.HasPrefix(line, "# As a step") {
			break
		}
		command += strings.TrimRight(line, " ") + "\n"
	}
	out, err := exec.Command(shell, "-c", `boxcar() { printf '%s\0' "$@"; }; `+command).Output()
	if err != nil {
		t.Fatalf("%v in:\n%s", err, command)
	}
	values, name := map[string]string{}, ""
	for word := range strings.SplitSeq(strings.TrimSuffix(string(out), "\x00"), "\x00") {
		switch flag, isFlag := strings.CutPrefix(word, "--"); {
		case isFlag:
			name = flag
		case values[name] == "":
			values[name] = word
		default:
			values[name] += scene.Again + word
		}
	}
	again := views.Default()
	if err := again.Apply(values); err != nil || !reflect.DeepEqual(again.Study, l.scene.Study) {
		t.Errorf("%v:\n%s\ngives\n%+v\nwant\n%+v", err, command, again.Study, l.scene.Study)
	}
}
