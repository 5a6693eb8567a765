package classroom

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/testterm"
)

func TestRecallKeepsEachStudentsOwnWork(t *testing.T) {
	c := startClass(t)
	teacher, student := testterm.Dial(t, c.address, c.teacher).Lab(""), c.student().Lab("")
	student.Await("following")
	student.Press("F")
	student.Await("only the teacher")
	student.Press("mnn2?")
	teacher.Await("1 connected, 0 following", "F recall")
	teacher.Press("nnnnnF")
	student.Await("called everyone back", "[1 Live]", "method dr", "k = 5 ")
	teacher.Await("1 connected, 1 following")

	// A slip of the finger, and following again, must not bury the work.
	student.Press("n")
	student.Await("exploring", "k = 6 ")
	student.Press("f")
	student.Await("following", "k = 5 ")
	student.Press("uu")
	student.Await("exploring", "[2 Steps]", "method aac", "k = 2 ")
	student.Press("u")
	student.Await("[2 Steps]", "method dr")
	teacher.Await("1 connected, 0 following")
}

func withQuestion(s *Server) {
	var err error
	s.config.Lesson, err = lesson.Parse([]byte(`
		[[step]]
		text = "Look."
		at = 2
		panel = "auto"
		enlarge = 0
		[[step]]
		text = "Which is first?"
		choices = ["Tortoise", "Hare", "Neither"]
		answer = "Hare"
		method = "aac"
		at = 7
		[[step]]
		text = "That is why."`), s.config.Scene)
	if err != nil {
		panic(err)
	}
}

// awaitTally waits for the count at the end of each choice's bar.
func awaitTally(t *testing.T, lab testterm.Lab, votes [3]int) {
	t.Helper()
	bars := regexp.MustCompile(fmt.Sprintf(`Tortoise.*[▆·] +%d .*\n.*Hare.*[▆·] +%d .*\n.*Neither.*[▆·] +%d `,
		votes[0], votes[1], votes[2]))
	testterm.Eventually(t, func() bool { return bars.MatchString(lab.Screen()) }, lab.Screen)
}

func TestAskVoteReveal(t *testing.T) {
	c := startClass(t, withQuestion)
	teacher := testterm.Dial(t, c.address, c.teacher).Lab("")
	teacher.Press("t")
	students := []testterm.Lab{c.student().Lab(""), c.student().Lab(""), c.student().Lab("")}
	for i, keys := range []string{"9t12", "1", "3"} {
		students[i].Await("following", "Which is first?", "Vote with a number")
		students[i].Press(keys)
		students[i].Await("following", "Your vote is in")
	}
	teacher.Press("2")
	teacher.Await("3 of 3 have voted", "The students vote")
	teacher.AwaitGone("33%")
	teacher.Press("v")
	awaitTally(t, teacher, [3]int{1, 1, 1})
	students[2].Press("q") // or leaving and joining would vote twice
	awaitTally(t, teacher, [3]int{1, 1, 0})
	for _, lab := range []testterm.Lab{teacher, students[0]} {
		lab.Await("method dr", "k = 2 ")
		if screen := lab.Screen(); strings.Contains(screen, "(right)") {
			t.Errorf("the answer is given away:\n%s", screen)
		}
	}
	teacher.Press("v")
	students[0].AwaitGone("50%")

	students[1].Press("9")
	students[1].Await("Choose with a number")
	teacher.Press("t")
	teacher.Await("1 of 2 were right", "AAC", "k = 7 ")
	students[0].Await("You were right", "k = 7 ")
	students[1].Await("the answer is 2", "k = 7 ")
	students[1].AwaitGone("Choose with a number")
	awaitTally(t, students[1], [3]int{1, 1, 0})

	teacher.Press("t")
	students[0].Await("That is why.")
	teacher.Press("\x7f")
	teacher.Await("1 of 2 were right", "k = 7 ")
	students[0].Await("You were right")
}

func TestWithoutATeacherAQuestionIsASelfCheck(t *testing.T) {
	lab := startClass(t, withQuestion).student().Lab("")
	lab.Press("t")
	lab.Await("Answer with a number", "k = 2 ")
	lab.Press("3")
	lab.Await("Not this time: the answer is 2", "k = 7 ")
	lab.Press("t")
	lab.Await("That is why.")
}

// mouse sends a button's press and release just after a phrase, or some rows below that.
func mouse(t *testing.T, lab testterm.Lab, button int, phrase string, rowsBelow int) {
	t.Helper()
	lab.Await(phrase)
	before, _, _ := strings.Cut(lab.Screen(), phrase)
	lines := strings.Split(before+phrase, "\n")
	report := fmt.Sprintf("\x1b[<%d;%d;%d", button, len([]rune(lines[len(lines)-1]))+1, len(lines)+rowsBelow)
	lab.Press(report + "M" + report + "m")
}

func TestAFollowersMouseVotesAndReadsButDoesNotWanderOff(t *testing.T) {
	const left, wheel = 0, 64
	c := startClass(t, withQuestion)
	teacher, student := testterm.Dial(t, c.address, c.teacher).Lab(""), c.student().Lab("")
	student.Await("following", "k = 2 ")
	mouse(t, student, wheel, "method", 0)
	mouse(t, student, left, "Error ──────", 3)
	student.Await("At k = ", "following", "method dr", "k = 2 ")
	teacher.Press("t")
	mouse(t, student, left, "Har", 0)
	teacher.Press("v")
	awaitTally(t, teacher, [3]int{0, 1, 0})
	mouse(t, student, left, "Step", 0)
	student.Await("exploring", "[2 Steps]")
}
