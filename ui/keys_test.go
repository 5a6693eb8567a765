package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func TestPlaysToConvergenceAndThenRests(t *testing.T) {
	l := open(t, "").shows("k = 0 ", "10/s")
	for range 91 {
		l.tock()
	}
	l.shows("k = 91 converged").tock()
	if len(l.ticks) != 0 {
		t.Errorf("%d ticks are on their way after the end", len(l.ticks))
	}
	l.keys("space").shows("k = 0 ").tock().shows("k = 1 ")
}

func TestPausingDoesNotDoubleTheTicks(t *testing.T) {
	l := open(t, "").keys("space space space space + -").tock().shows("k = 1 ")
	if len(l.ticks) != 1 {
		t.Errorf("%d ticks are on their way, want 1", len(l.ticks))
	}
	l.keys("space").tock().shows("k = 1 paused")
}

func TestAFrameIsDrawnOnlyWhenSomethingChanges(t *testing.T) {
	l := open(t, "paused")
	l.View()
	if allocations := testing.AllocsPerRun(5, func() { l.View() }); allocations != 0 {
		t.Errorf("a second View allocates %g times", allocations)
	}
	for _, msg := range []tea.Msg{tick{of: l.Model.ticks.clock, tag: -1}, tea.FocusMsg{}} {
		l.send(msg)
		if !l.frame.fresh {
			t.Errorf("%T made the frame stale", msg)
		}
	}
}

func TestFastTypingIsReplayedSingly(t *testing.T) {
	open(t, "paused").keys("nnnnnbb").shows("k = 3 ", "energy 1.401924").keys("ebb").shows("k = 89 ")
}

func TestAPasteIsNotKeys(t *testing.T) {
	paste := func(text string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true} }
	l := open(t, "paused").send(paste("nnnq")).shows("k = 0 ", "A paste is not taken as keys")
	l.keys("down enter").send(paste("0,5\n")).keys("enter").shows("λ 0.5 ")
}

func TestTheScreenDoesNotDependOnTheWayThere(t *testing.T) {
	for _, view := range []string{"live", "steps"} {
		flags := "paused overlay=earlier method=aac view=" + view
		want := open(t, flags+" at=7").View()
		l := open(t, flags).keys("e b r nnnnnnnnnnnnnnnnnn")
		for l.picture().K > 7 {
			l.keys("b")
		}
		if l.View() != want {
			t.Errorf("%s by another way:\n%s", view, l.text())
		}
	}
}

func TestAChangeReplaysToTheSameIteration(t *testing.T) {
	l := open(t, "paused at=5").keys("m").shows("k = 5 ", "energy 2.594189", "before")
	l.keys("u").shows("k = 5 ", "energy 1.857874").keys("u").shows("nothing to undo")
	l.keys("e M").shows("k = 530 converged")
	open(t, "paused at=91").keys("M").shows("k = 530 converged")
	// Passing a setting at which the run ends early does not lose the place.
	open(t, "paused at=80").keys("m").shows("k = 64 converged").keys("M").shows("k = 80 paused")
}

func TestAdjusting(t *testing.T) {
	l := open(t, "paused").keys("down right").shows("λ 0.7566 ").keys("H").shows("λ 0.7556 ")
	l.keys("a").shows("λ auto 0.7555").keys("left").shows("λ 0.7455 ")
	l.choose("s0").keys("right right left left").shows("s0 0 ")
	open(t, "paused grid=5e8").choose("grid").keys("right").shows("N 1e9").keys("right").shows("N inf").
		keys("left").shows("N 1e9")
	open(t, "paused panel=full").resize(100, 50).choose("system").keys("right").shows("system oscillator", "reference").
		keys("left").shows("scheme euler")
	open(t, "paused grid=inf method=map").keys("m").shows("method newton").keys("m").shows("method dykstra")
}

func TestAHeldKeyShowsEveryValueThatItCan(t *testing.T) {
	l := open(t, "paused at=5").keys("down")
	l.post(keyNamed("right"))
	l.post(keyNamed("right"))
	first := l.picture()
	l.pump(func() bool { return l.picture() != first })
	if got := l.picture().Automatic["lambda"]; got != 0.7566 {
		t.Errorf("the first picture is at λ = %v, want the first press's", got)
	}
	l.keys("j")
	if l.picture().Automatic["lambda"] != 0.7666 {
		t.Errorf("the last picture is at λ = %v", l.picture().Automatic["lambda"])
	}
}

func TestBadTypedValuesLeaveTheOldOne(t *testing.T) {
	l := open(t, "paused").keys("down enter 1.5 enter").shows("lambda must be above 0 and at most 1, not 1.5", "λ 0.7466")
	l.keys("0.2 esc").shows("λ 0.7466").keys("enter q ctrl+v enter").shows(`"q" is not a number`)
	l.keys("esc").choose("grid").keys("enter 2,000 enter").shows("ambiguous", "N 2000")
	l.keys("10^5 enter").shows("N 100000")
	if l.quitted {
		t.Error("a typed q quit")
	}
}

func TestVerdictsOnScreen(t *testing.T) {
	for flags, phrases := range map[string][]string{
		"bound=1":                               {"k = 0 infeasible", "problem itself", "2.414214", "closest"},
		"grid=10":                               {"this grid only", "2.592593", "Press y for grid"},
		"grid=20 at=end":                        {"ends 0.31 from the target", "too coarse"},
		"lower=0 upper=3":                       {"the bounds fall short by", "Press y for lower -"},
		"lambda=1":                              {"Theory does not cover λ = 1"},
		"method=aac":                            {"Theory does not cover α = 1"},
		"method=dykstra start=ramp":             {"need not have the least energy"},
		"max-iter=5 at=end":                     {"k = 5 limit", "Press y for max-iter 100: DR then converges at k = 91."},
		"method=dykstra at=end":                 {"rate seen 0.973", "in theory 0.973", "angle 9.4"},
		"method=direct at=end":                  {"Adjoints", "λ1", "converged"},
		"method=aac beta=0.999 grid=inf at=end": {"limit of 10000 pieces"},
		"levels=-3,0,3 scheme=zoh lambda=0.5 at=60": {"no guarantee", "energy 2.378250", "switch 1 0.431", "switch 2 0.902"},
	} {
		open(t, "paused panel=full "+flags).shows(phrases...).lacks("optimal")
	}
	open(t, "paused bound=1").keys("n n n").shows("k = 3 infeasible")
}

func TestLongWorkShowsProgressAndCanBeStopped(t *testing.T) {
	l := open(t, "paused bound=1 max-iter=1e9")
	l.post(keyNamed("e"))
	l.pump(func() bool { return l.picture().Progress < 1 }).shows("% ")
	reached := l.picture().K
	l.keys("esc")
	if l.picture().K != reached || l.worker.Busy() {
		t.Errorf("stopped at k = %d, want %d", l.picture().K, reached)
	}
	// Another view does not wait for it either.
	l.post(keyNamed("e"))
	l.keys("r").shows("k = 0 ")
}

func TestStepsMoveByOneProjection(t *testing.T) {
	l := open(t, "at=4").keys("2").shows("k = 4 paused", "▸û = P_A(w)", "added")
	l.keys("n").shows("k = 5 ", "▸ũ = P_B(v)", "w = 2ũ − u", "energy 1.857874", "ends at 0.084, speed 0.1")
	l.keys("n").shows("k = 5 ", "▸û").keys("b b").shows("k = 4 ", "▸û")
	l.keys("e").shows("k = 91 converged").keys("b").shows("k = 91 paused", "▸ũ")
}

func TestComparePinsAndRaces(t *testing.T) {
	l := open(t, "paused").keys("p down enter 0.5 enter 3").
		resize(140, 40).shows("k = 3, 5, 15", "DR λ=0.5", "DR λ=0.7466")
	l.keys("P").lacks("DR λ=").keys("m m m").shows("DR-b is not in the comparison").
		keys("x").shows("DR-b is added", "DR-b 0┤")
	l.keys("x").shows("DR-b is dropped").keys("down").lacks("DR-b")
	l.keys("o o o o space").tock().tock().tock().shows("k = 3 ", "1.6326", "2.4535").keys("e").shows("finished")
	l.keys("esc").shows("k = 3, 5, 15").choose("iterates").keys("enter 5 enter").shows("Closest at k = 5: AAC")
}

func TestCompareSaysThatThereAreOtherInputs(t *testing.T) {
	open(t, "view=compare system=thrusters").resize(80, 24).shows("(1 of 4)", "v input").keys("v").shows("(2 of 4)")
	open(t, "view=compare system=masses charts=differences").resize(80, 24).shows("u − u* (1 of 2)")
	open(t, "view=compare").resize(160, 48).lacks("(1 of").lacks("v input")
}

func TestPinsGoWithTheirSystemAndComeBack(t *testing.T) {
	open(t, "paused").keys("p").choose("system").keys("right").shows("The pins belonged to car").keys("u 3").shows("(pin)")
}

func TestPageKeysScrollTheHelp(t *testing.T) {
	open(t, "paused").resize(80, 24).keys("? pgdown pgdown pgdown").shows("bang-bang").lacks("Tour").
		keys("pgup pgup pgup").shows("play, pause")
}

func TestSweepCursor(t *testing.T) {
	open(t, "view=sweep").shows("takes 91 iterations, the fewest").keys("enter 1 e").shows("k = 91 converged")
	open(t, "view=sweep method=newton").resize(80, 24).shows("so this is DR", "the fewest found.")
	open(t, "view=sweep cursor=0.7466").shows("k = 91 ")
	open(t, "view=sweep bound=2").shows("infeasible").keys("enter").shows("no value to adopt", "λ 0.7466")
	open(t, "bound=3").keys("4").shows("k = 38 ").keys("enter").shows("Adopted").keys("1 e").shows("k = 38 converged")
	l := open(t, "view=sweep cursor=0.75").keys("right").shows("λ = 0.76,").keys(">").shows("range 0.66,0.86").
		keys("L").shows("λ = 0.761,")
	l.keys("<").shows("range 0,1 ").choose("curve").keys("left enter 1").shows("bound a 4 ")
	open(t, "view=sweep method=dr-b bounds=2.5 limit=500").keys("x").shows("k = 38 ").
		keys("enter 1 e").shows("λ 0.5982766", "k = 38 converged")
	open(t, "view=sweep method=dykstra bounds=3").shows("Dykstra has no parameter")
}

func TestTheCommandRecreatesTheScreen(t *testing.T) {
	for _, keys := range []string{
		"n n n m down right o o z", "a e", "2 n n n T G", "p down left p 3 n n", "down down right right 4 right > j j right",
	} {
		l := open(t, "paused limit=50").resize(300, 40).keys(keys + " c")
		line := strings.Fields(strings.Split(l.text(), "\n")[3])
		var flags string
		for _, word := range line[1:] {
			if name, isFlag := strings.CutPrefix(word, "--"); isFlag {
				flags += " " + name
			} else {
				flags += "=" + word
			}
		}
		again := open(t, strings.Replace(strings.ReplaceAll(flags, " pin=", ";"), ";", " pin=", 1))
		got, want := again.lab().Still(), l.lab().Still()
		if line[0] != "boxcar" || got.Key() != want.Key() || got.Look != want.Look || got.Enlarged != want.Enlarged {
			t.Errorf("after %q, %v gives\n%s\nwant\n%s", keys, line, got.Key(), want.Key())
		}
	}
}

func TestSavingNeverOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("boxcar-live-1.csv", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	l := open(t, "paused at=5 figure=svg").keys("s").shows("Saved boxcar-live-2.svg, boxcar-live-2.csv")
	for _, view := range []string{"2", "3"} {
		l.keys(view)
		l.post(keyNamed("s"))
	}
	l.keys("q")
	found, _ := filepath.Glob("*")
	mine, _ := os.ReadFile("boxcar-live-1.csv")
	want := []string{
		"boxcar-compare-1.csv", "boxcar-compare-1.svg", "boxcar-live-1.csv", "boxcar-live-2-history.csv",
		"boxcar-live-2.csv", "boxcar-live-2.svg", "boxcar-steps-1.csv", "boxcar-steps-1.svg",
	}
	if !slices.Equal(found, want) || string(mine) != "mine" || !l.quitted {
		t.Errorf("files %v, the first holds %q", found, mine)
	}
}
