package ui

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/components/class"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/results"
	"boxcar/ui/internal/scene"
)

const lecture = `
[[step]]
text = "Look."
at = 2
paused = true
[[step]]
text = "Which is first?"
choices = ["Tortoise", "Hare"]
answer = "Hare"
explanation = "Long legs."
[[step]]
text = "Your turn."
challenge = "problem"
paused = true`

// testClass passes bulletins between labs as a server does, but only when it is asked to.
type testClass struct {
	t        *testing.T
	config   Config
	room     *class.Room
	log      *results.Log
	teacher  *lab
	students []*lab
	board    *Board
	recalls  int
}

func parseLecture(t *testing.T, flags string) Config {
	t.Helper()
	return parseLesson(t, flags, lecture)
}

func parseLesson(t *testing.T, flags, source string) Config {
	t.Helper()
	s := sceneOf(t, flags)
	l, err := lesson.Parse([]byte(source), s)
	if err != nil {
		t.Fatal(err)
	}
	return Config{Scene: s, Lesson: l}
}

func openClass(t *testing.T, flags string, log *results.Log) *testClass {
	return openClassWith(t, parseLecture(t, flags), log)
}

func openClassWith(t *testing.T, config Config, log *results.Log) *testClass {
	c := &testClass{t: t, config: config, log: log}
	c.room = class.NewRoom(solver.NewPool(1), log, func(error) {})
	t.Cleanup(func() { _ = c.room.Close() })
	c.teacher = c.seat(Seat{Teacher: true, Share: func(b *Board) { c.board = b }, Recall: func() { c.recalls++ }})
	return c
}

func (c *testClass) seat(seat Seat) *lab {
	config := c.config
	seat.Room = c.room
	seat.Base = config.Scene
	config.Seat = &seat
	return openWith(c.t, config).resize(80, 24)
}

func (c *testClass) join() *lab {
	student := c.seat(Seat{Follows: true, Follow: func(bool) {}, Login: []string{"ssh", "host"}})
	c.students = append(c.students, student)
	c.tell()
	return student
}

func (c *testClass) drop(student *lab) {
	student.class.Leave()
	c.students = slices.DeleteFunc(c.students, func(l *lab) bool { return l == student })
}

// tell brings every lab up to date, and returns the teacher's.
func (c *testClass) tell() *lab {
	c.teacher.send(Bulletin{Leading: true, Connected: len(c.students)})
	for _, student := range c.students {
		student.send(Bulletin{Board: c.board, Recalls: c.recalls})
	}
	return c.teacher
}

// teach presses the teacher's keys, and lets the class see each.
func (c *testClass) teach(keys string) *lab {
	for key := range strings.FieldsSeq(keys) {
		c.tell().keys(key)
	}
	return c.tell()
}

func TestACallWaitsWhileAStudentTypes(t *testing.T) {
	t.Parallel()
	c := openClass(t, "grid=100", &results.Log{})
	editing, setting := c.join().keys("E +0*s"), c.join().keys("i down enter 0.")
	c.teach("F")
	editing.shows("called everyone back. You go there when you finish typing").keys("qrt(2)*u").shows("+0*sqrt(2)*u")
	c.teach("t")
	setting.shows("A question is open. You go there").lacks("Which is first?")
	for _, student := range []*lab{editing.keys("esc"), setting.keys("21 enter")} {
		student.shows("following", "Which is first?", "u back to your work").keys("2").shows("Your vote is in").keys("u")
	}
	editing.keys("E").shows("+0*sqrt(2)*u")
	setting.shows("λ 0.21", "Look.").keys("f enter")
	c.tell().shows("2 of 2 have voted")
	editing.lacks("You go there")
	c.teach("t t")
	setting.lacks("Your turn").keys("esc").shows("Your turn")
}

func TestSteppingARunKeepsAStudentInTheLecture(t *testing.T) {
	t.Parallel()
	c := openClass(t, "grid=100", &results.Log{})
	student := c.join().keys("n n")
	c.teach("n").shows("k = 3 ")
	student.shows("own pace", "k = 4 ")
	c.teach("t")
	student.shows("Which is first?").keys("n 1").shows("Your vote is in", "[1 Live]")
	c.teach("t t")
	student.shows("following", "Your turn")
}

func TestAFollowerOpensThePanelForThemselves(t *testing.T) {
	t.Parallel()
	c := openClass(t, "grid=100", &results.Log{})
	curious, other := c.join(), c.join()
	other.lacks("bound a")
	curious.keys("i").shows("bound a")
	c.teach("n")
	curious.shows("following", "k = 3 ", "bound a")
	other.shows("k = 3 ").lacks("bound a")
	c.teach("i")
	other.shows("bound a").keys("z").shows("own pace")
	curious.keys("m").shows("exploring").lacks("t next")
}

func TestLeavingPrintsAFormulaFromBeforeAnEarlierCall(t *testing.T) {
	t.Parallel()
	c := openClass(t, "grid=100", &results.Log{})
	student := c.join()
	opened := student.lab()
	for _, keys := range []string{"m", "E +0*u esc", "m m"} {
		student.keys(keys)
		c.teach("F")
	}
	if text := student.farewell(opened); !strings.Contains(text, "+0*u") || strings.Count(text, "your own work") != 2 {
		t.Errorf("leaving prints\n%s", text)
	}
}

func TestAVoteInTwoRounds(t *testing.T) {
	t.Parallel()
	c := openClass(t, "grid=100", &results.Log{})
	first, second, dropping := c.join(), c.join().keys("m"), c.join()
	c.teach("t R").shows("Nobody has voted")
	first.keys("2 1")
	second.shows("A question is open").keys("1 u").shows("exploring", "Look.")
	second.keys("t t").shows("The teacher reveals").lacks("Long legs")
	dropping.keys("2")
	c.teach("pgup t").shows("3 of 3 have voted").lacks("%")
	c.teach("R").shows("Round 2: 0 of 3").lacks("%")
	dropping.keys("1")
	c.drop(dropping)
	for _, student := range []*lab{first, c.join()} {
		student.shows("Round 2: Vote").keys("2")
	}
	c.teach("t").shows("1 of 3 were right in round 1, and 2 of 2 in round 2", "Long legs.", "2 67% then", "1 33% then")
	first.shows("You were right", "Long legs.")
	for _, row := range []string{",vote,2,Which is first?,,,,1,2,2,1,", ",vote,2,Which is first?,,,,2,2,0,2,"} {
		if !strings.Contains(string(c.log.CSV()), row) {
			t.Errorf("the results lack %q:\n%s", row, c.log.CSV())
		}
	}
}

// Douglas–Rachford takes 91 iterations and Aragón Artacho–Campoy 64, of two projections each.
func TestAChallengeFromHandInToRace(t *testing.T) {
	t.Chdir(t.TempDir())
	c := openClass(t, "", &results.Log{})
	fox, owl := c.join(), c.join()
	c.teach("t t t").shows("the step's method 182", "No entries yet")
	fox.shows("beat 182").keys("A H").shows("acceleration is not admitted")
	fox.keys("A m H =1 enter").shows("begin with a letter")
	fox.keys("ctrl+u Fox enter").shows("scores 128. You are number 1 of 1")
	owl.keys("H fox enter").shows("That one is in use").keys("ctrl+u Owl enter").shows("Your best: 182")
	c.tell().shows("1 Fox 128", "2 Owl 182")

	c.drop(fox)
	fox = c.join().keys("B FOX enter enter").shows("Your best: 128", "AAC").keys("H").shows("once in 5 seconds")
	c.teach("enter")
	for _, l := range []*lab{c.teacher, fox, owl} {
		l.shows("[3 Compare]", "Fox scores 128", "alpha = 1", "P_B(")
	}
	owl.keys("H").shows("this is Fox's entry")
	c.teach("H x").shows("1 Owl 182", "1 hidden").lacks("Fox")
	owl.lacks("Fox scores")
	c.teach("X s").shows("1 Fox 128", "Saved boxcar-results-1.csv")
	saved, _ := os.ReadFile("boxcar-results-1.csv")
	if !strings.Contains(string(saved), ",Fox,128,,,,,,,,,boxcar solve --method aac\n") {
		t.Errorf("the saved results are\n%s", saved)
	}
}

func TestAloneAChallengeShowsOnesOwnBest(t *testing.T) {
	t.Parallel()
	l := openWith(t, parseLecture(t, "")).keys("t t t m H").shows("Your best: 128")
	l.keys("M H").shows("Your best, 128, still counts", "Your latest: 182").lacks("nickname")
}

func TestTheBestEntryComesBackOnAnyScreen(t *testing.T) {
	t.Parallel()
	l := openWith(t, parseLecture(t, "grid=100 scheme=zoh")).keys("t t t m H M")
	l.set("system", "crane")
	l.set("formula", "u = P_A(P_B(u))")
	l.keys("B").shows("AAC")
	if s := l.scene; len(s.A) != len(s.System.States) || s.Formula != "u = P_A(P_B(u))" {
		t.Errorf("%s has %d states, and the formula is %q", s.System.Name, len(s.A), s.Formula)
	}
}

func TestALateScoreIsNotShownAsTheNextChallenges(t *testing.T) {
	t.Parallel()
	l := openWith(t, parseLesson(t, "grid=100", lecture+"\n[[step]]\ntext = 'Again.'\nchallenge = 'problem'\nbound = 3"))
	l.keys("t t t").post(keyNamed("H"))
	l.keys("t").shows("Again.", "Press H to hand in")
}

// Profile challenges share their entries. A built-in lesson's steps have no limits of their own.
func TestARaceHasTheStepsProblemAndTheClasssLimits(t *testing.T) {
	t.Parallel()
	const step = "[[step]]\ntext = 'Go.'\nchallenge = 'profile'\nformula = 'barzilai-borwein'\ngrid = 100\n"
	config := parseLesson(t, "", step+step+"system = 'crane'")
	config.Scene.Limits = scene.Limits{Iterations: 100_000}
	c := openClassWith(t, config, &results.Log{})
	student := c.join().keys("H Fox enter")
	c.teach("t enter")
	s := student.shows("Fox scores").scene
	if len(s.A) != len(s.System.States) || s.Limits != config.Scene.Limits {
		t.Errorf("%s has %d states, and the limits are %+v", s.System.Name, len(s.A), s.Limits)
	}
}

func TestTheHelpListsTheKeysOfVotesAndChallenges(t *testing.T) {
	t.Parallel()
	const vote, challenge = "teacher: open a second round", "bring back your best entry"
	open(t, "paused").resize(160, 60).keys("?").lacks(vote).lacks(challenge)
	openWith(t, parseLecture(t, "grid=100")).resize(160, 60).keys("?").shows(challenge).lacks(vote)
	openClass(t, "grid=100", &results.Log{}).teacher.resize(160, 60).keys("?").shows(vote, challenge, "x X")
}

func TestAFailedWriteIsShownToTheTeacherAndTheStudent(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	log, err := results.Open(filepath.Join(folder, "results.csv"))
	if err := errors.Join(err, os.RemoveAll(folder)); err != nil {
		t.Fatal(err)
	}
	c := openClass(t, "grid=100", log)
	c.teach("t t t")
	c.join().keys("H Fox enter").shows("could not save your entry")
	c.tell().shows("could not write the results")
}

// The labs hear of each other only now and then, so that each often acts on old news.
func TestRandomInputToAClass(t *testing.T) {
	t.Parallel()
	for i := range *randomPresses / 2 {
		c := openClass(t, "grid=60 max-iter=200 limit=10", &results.Log{})
		c.join()
		c.join()
		random := rand.New(rand.NewPCG(*randomSeed, uint64(i)))
		revealed := false
		for range 50 {
			student := monkey{c.students[random.IntN(len(c.students))], random}
			c.actAtRandom(student)
			for _, l := range []*lab{c.teacher, student.lab} {
				l.fits(l.width, l.height)
				if strings.ContainsAny(l.text(), "\x1b\a") {
					t.Fatalf("an escape reached the frame: %q", l.text())
				}
			}
			revealed = revealed || c.teacher.player.Revealed
			if student.player.Revealed && !revealed {
				t.Fatalf("a student has an answer that the teacher has not revealed:\n%s", student.text())
			}
		}
	}
}

func (c *testClass) actAtRandom(student monkey) {
	teacher := monkey{c.teacher, student.Rand}
	switch roll := student.IntN(40); {
	case roll == 0:
		c.drop(student.lab)
		c.join()
	case roll < 3:
		teacher.act()
	case roll < 12:
		teacher.keys(pickFrom(teacher, "v", "R", "F", "H", "x", "X", "j", "enter", "t", "pgup", "g 2 enter", "g 3 enter"))
	case roll < 18:
		student.act()
	case roll < 30:
		student.keys(pickFrom(student, "1", "2", "f", "u", "n", "t", "esc", "B", "H", "H Fox enter enter", "H 界 enter"))
	default:
		before := student.Model.lab()
		c.tell()
		if after := student.Model.lab(); before.Typing && (!after.Typing || after.Scene.Key() != before.Scene.Key()) {
			c.t.Fatalf("the class disturbed a student who was typing:\n%s", student.text())
		}
	}
}
