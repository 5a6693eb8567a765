package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/views"
)

func TestASlideHasItsTextAndOneChart(t *testing.T) {
	l := openLesson(t, `[[step]]
text = "One."
at = "end"
[[step]]
text = "Two."
at = "end"
enlarge = 0
panel = "brief"`)
	charts := func() int { return len(l.frame.Placed) }
	l.shows("One.", "t next pgup back g steps esc leave").lacks("Problem").lacks("Converged")
	if charts() != 1 || strings.Count(l.text(), "next") != 1 {
		t.Fatalf("%d charts in\n%s", charts(), l.text())
	}
	l.keys("m").shows("Converged").lacks("Problem").keys("u").lacks("Converged")
	l.keys("i").shows("Problem", "Converged").keys("i").lacks("Problem")
	if l.keys("esc").shows("Problem").lacks("One."); charts() != 3 {
		t.Errorf("after the lesson there are %d charts", charts())
	}
	if l.resize(100, 30).keys("t t").shows("Two.", "Problem", "Converged"); charts() != 3 {
		t.Errorf("the step that asks for all charts has %d", charts())
	}
}

func TestAStepChoosesItsScreen(t *testing.T) {
	l := openLesson(t, `[[step]]
text = "Words."
screen = "none"
[[step]]
text = "A run."
at = 7
[[step]]
text = "The same run."
screen = "before"
[[step]]
text = "Over nothing?"
screen = "none"
choices = ["a", "b"]
at = 9
[[step]]
text = "Over its own?"
screen = "own"
choices = ["a", "b"]
at = 11`)
	l.shows("Words.").lacks("k =").lacks("Control").lacks("paused").lacks("play").keys("2").shows("Words.", "k = 0")
	l.keys("t n t").shows("The same run.", "k = 8").keys("t").lacks("k =").lacks("Control")
	l.keys("t").shows("Over nothing?", "k = 9").keys("t").shows("Over its own?", "k = 11")
	l.keys("g 3 enter").shows("The same run.", "k = 7")
}

func TestAnOpenQuestionGivesNothingAway(t *testing.T) {
	l := openLesson(t, `[[step]]
text = "How many iterations, and why?"
screen = "own"
choices = ["few", "many"]
answer = 2
explanation = "The wedge is **thin**."
view = "geometry"
method = "dykstra"
panel = "full"
at = "end"`).resize(160, 48)
	secrets := []string{"530", "converged", "sin²θ", "The wedge is thin.", "(right)"}
	for _, secret := range secrets {
		l.lacks(secret)
	}
	l.keys("1").shows(secrets...).resize(80, 24).shows("How many iterations, and why?", "The wedge is thin.", "▸ 1 few")
	if !strings.Contains(l.View(), "1mthin") && !strings.Contains(l.View(), "1;"+"39mthin") {
		t.Errorf("thin is not bold in %q", l.View())
	}
}

func TestTheCommandNamesTheStepAndGivesOneToPaste(t *testing.T) {
	l := open(t, "paused").keys("t t c").shows("boxcar --lesson tour --step 2 # As a step", "[[step]]", `system = "plane"`)
	l.keys("esc n c").shows("--step 2 --at 2 #", "at = 2").keys("esc esc c").lacks("--step")
}

func TestASavedLessonKeepsItsPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lecture.toml")
	write := func(steps ...string) {
		if err := os.WriteFile(path, []byte("[[step]]\n"+strings.Join(steps, "\n[[step]]\n")), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("text = 'One.'", "text = 'Two.'\nat = 2\npaused = true")
	file, err := lesson.Open(path, views.Default())
	if err != nil {
		t.Fatal(err)
	}
	l := openWith(t, Config{Lesson: file}).keys("t n").shows("Lesson 2/2", "k = 3")
	file.Watch(t.Context())
	save := func(steps ...string) *lab {
		write(steps...)
		saved := l.player.AwaitSave(t.Context())().(player.Saved)
		saved.Again = nil // the test's driver would wait for it
		return l.send(saved)
	}
	save("text = 'New.'", "text = 'One.'", "text = 'Two.'\nat = 2\npaused = true").shows("Lesson 3/3", "k = 3")
	save("text = 'New.'\nlamda = 1", "text = 'One.'\nview = 'chart'").shows("Two.", "line 3: ", "line 6: ")
	save("text = 'Only.'\nat = 5\npaused = true").shows("Lesson 1/1", "Only.", "k = 5").lacks("line 3")
	l.input(player.GoTo(3)) // as the list of steps does, if it was open during the save
	l.shows("Lesson 1/1")
}
