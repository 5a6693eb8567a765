package contest

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/results"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

// The counts are the paper's: Douglas–Rachford takes 91 iterations and Aragón Artacho–Campoy 64,
// of two projections each.

func stepOf(kind lesson.Challenge) *lesson.Step {
	return &lesson.Step{Scene: views.Default(), Challenge: kind}
}

// changed returns a step's screen after some changes, given as names and values in turn.
func changed(t *testing.T, step *lesson.Step, changes ...string) scene.Scene {
	t.Helper()
	s := step.Scene
	for i := 0; i < len(changes); i += 2 {
		if err := s.Apply(map[string]string{changes[i]: changes[i+1]}); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func TestOnlyAMethodAndItsParametersMayChange(t *testing.T) {
	step := stepOf(lesson.ProblemChallenge)
	for setting, want := range map[string]string{
		"method=aac": "", "lambda=0.5": "", "view=sweep": "", "max-iter=7": "", "formula=u = P_A(P_B(u))": "",
		"method=direct": "not admitted", "method=newton": "not admitted", "accelerate=anderson": "acceleration is not",
		"bound=3": "changed bound", "tol=1e-3": "changed tol", "grid=100": "changed grid", "scheme=zoh": "changed scheme",
		"system=crane": "changed system", "levels=-3,3": "changed levels", "to=0,free": "changed",
	} {
		name, value, _ := strings.Cut(setting, "=")
		method, err := Admit(step, changed(t, step, name, value))
		if (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v, want %q", setting, err, want)
		}
		if err == nil && method.MaxIter != step.Scene.MaxIter {
			t.Errorf("%s is scored with max-iter %d", setting, method.MaxIter)
		}
	}
}

// class is a judge, and the rows that it has recorded.
type class struct {
	*Judge
	t    *testing.T
	lock sync.Mutex
	rows []results.Row
}

func newClass(t *testing.T) *class {
	c := &class{t: t}
	c.Judge = NewJudge(solver.NewPool(1), func(row results.Row) error {
		c.lock.Lock()
		defer c.lock.Unlock()
		c.rows = append(c.rows, row)
		return nil
	})
	t.Cleanup(c.Close)
	return c
}

// handIn returns an entry's score, as if its nickname had waited long enough.
func (c *class) handIn(step *lesson.Step, nickname string, changes ...string) Score {
	c.t.Helper()
	c.entrant(nickname).handedIn = time.Time{}
	outcome, err := c.HandIn(step, 1, nickname, changed(c.t, step, changes...).Settings)
	if err != nil {
		c.t.Fatal(err)
	}
	return (<-outcome).Score
}

func (c *class) standings(step *lesson.Step) (text string) {
	shown, hidden := c.Standings(step)
	for _, entry := range shown {
		text += fmt.Sprintf("%s %v, ", entry.Nickname, entry.Score)
	}
	return fmt.Sprintf("%s%d hidden", text, hidden)
}

func TestTheBestEntryCountsAndTheEarlierLeadsATie(t *testing.T) {
	c, step := newClass(t), stepOf(lesson.ProblemChallenge)
	c.handIn(step, "Fox")
	c.handIn(step, "Owl", "method", "aac")
	c.handIn(step, "fox", "method", "aac")
	c.handIn(step, "Owl")
	c.handIn(step, "Elk")
	c.handIn(step, "Ant", "lambda", "1") // feasible, but not of least energy
	reloaded := stepOf(lesson.ProblemChallenge)
	if got, want := c.standings(reloaded), "Owl 128, Fox 128, Elk 182, 0 hidden"; got != want {
		t.Errorf("%s, want %s", got, want)
	}
	c.Hide("elk")
	c.handIn(step, "Elk", "method", "aac")
	if got, want := c.standings(step), "Owl 128, Fox 128, 1 hidden"; got != want {
		t.Errorf("%s, want %s", got, want)
	}
	reloaded.Scene.Tol = 1e-3
	if got := c.standings(reloaded); got != "0 hidden" {
		t.Errorf("an easier problem has the entries %s", got)
	}
	if own := c.ScoreToBeat(step)(); own.Projections != 182 || len(c.rows) != 7 {
		t.Errorf("the step's method scores %v, and there are %d rows", own, len(c.rows))
	}
}

func TestAWrongAnswerHasAVerdictAndNoScore(t *testing.T) {
	for _, kind := range []lesson.Challenge{lesson.ProblemChallenge, lesson.ProfileChallenge} {
		c, step := newClass(t), stepOf(kind)
		for _, formula := range []string{
			"y = P_B(u); u = u + P_A(2*y - u) - y", "u = P_B(u)", "u = u + 1e-12*P_A(u)", "u = 3*u + P_A(u)",
		} {
			if score := c.handIn(step, "Fox", "formula", formula); score.Verdict == "" || score.Projections != 0 {
				t.Errorf("%s, %s: %+v", kind, formula, score)
			}
		}
		if got := c.standings(step); got != "0 hidden" {
			t.Errorf("%s: %s", kind, got)
		}
	}
}

func TestTheQueueHasLimitsAndLosesNothingAtTheEnd(t *testing.T) {
	c, step := newClass(t), stepOf(lesson.ProblemChallenge)
	refuses := func(nickname, want string) {
		t.Helper()
		if _, err := c.HandIn(step, 1, nickname, step.Scene.Settings); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v, want %q", nickname, err, want)
		}
	}
	c.handIn(step, "Fox")
	refuses("FOX", "once in 5 seconds")
	for range mostAtOnce {
		c.slots <- struct{}{}
	}
	for i := range mostWaiting {
		refuses(fmt.Sprint(i), "<nil>")
	}
	refuses("7", "still being scored")
	refuses("Owl", "500 entries are waiting")
	c.cancel()
	<-c.slots
	c.Close()
	last := c.rows[len(c.rows)-1]
	if len(c.rows) != 1+mostWaiting || !strings.Contains(last.Verdict, "stopped") || last.Command != "boxcar solve" {
		t.Errorf("there are %d rows, and the last is %+v", len(c.rows), last)
	}
}

func TestNickname(t *testing.T) {
	for typed, want := range map[string]string{
		"Red   Fox": "Red Fox", "狐-2": "狐-2", "sixteen_letters.": "sixteen_letters.",
		"seventeen_letters": "", "": "", "=1+1": "", "-1": "", "a;=b": "", "a\x1b[2J": "", "a\u202eb": "",
	} {
		if got, err := Nickname(typed); got != want || (err == nil) != (want != "") {
			t.Errorf("%q: %q, %v", typed, got, err)
		}
	}
}

func TestOneLineLeavesOutCommentsOfSeveralLines(t *testing.T) {
	for _, formula := range []string{
		"y = P_B(u)\n%{\ny = 2*y\n%}\nu = P_A(y)",
		"y = P_B(u) #= then\ny = 2*y =# u = P_A(y)",
		"y = P_B(#= clip =#u)\nu = P_A(y)",
	} {
		if err := solver.Base().WithFormula(formula).Validate(); err != nil {
			t.Error(err)
		}
		if got := strings.ReplaceAll(OneLine(formula), " ", ""); got != "y=P_B(u);u=P_A(y)" {
			t.Errorf("%q becomes %q", formula, got)
		}
	}
}

func TestOneLineIsTheSameFormula(t *testing.T) {
	const formula = "# clip; first\ny = P_B(u); % then\n\nu = u + ...\n P_A(y) - (y\n)\nreturn y\n"
	got := OneLine(formula)
	if want := "y = P_B(u); u = u +   P_A(y) - (y ); return y"; got != want {
		t.Errorf("%q, want %q", got, want)
	}
	for _, text := range []string{formula, got} {
		if err := solver.Base().WithFormula(text).Validate(); err != nil {
			t.Error(err)
		}
	}
}
