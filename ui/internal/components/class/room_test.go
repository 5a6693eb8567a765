package class

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/results"
)

// asking returns a lesson whose steps ask these questions, all with the same choices.
func asking(texts ...string) *lesson.Lesson {
	l := &lesson.Lesson{}
	for _, text := range texts {
		l.Steps = append(l.Steps, lesson.Step{Text: text, Choices: []string{"yes", "no"}})
	}
	return l
}

func TestVotesStayWithTheirQuestionWhenTheLessonIsEdited(t *testing.T) {
	r := NewRoom(solver.NewPool(1), &results.Log{}, func(error) {})
	voted := r.ballot(asking("Fastr?", "Slower?"), 1, results.Row{})
	reworded := asking("Faster?")
	reworded.Steps[0].Choices = []string{"no", "yes"}
	for name, c := range map[string]struct {
		lesson *lesson.Lesson
		step   int
		keeps  bool
	}{
		"a step is put before it": {asking("New?", "Fastr?"), 2, true},
		"the step before it":      {asking("New?", "Fastr?"), 1, false},
		"its text is corrected":   {asking("Faster?", "Slower?"), 1, true},
		"it is asked again later": {asking("Fastr?", "Fastr?"), 2, false},
		"its choices change":      {reworded, 1, false},
		"the step after it":       {asking("Faster?", "Slower?"), 2, false},
		"both texts are edited":   {asking("Faster?", "Slow?"), 2, false},
		"it is removed":           {asking("Slower?"), 1, false},
	} {
		if keeps := r.find(c.lesson, c.step) == voted; keeps != c.keeps {
			t.Errorf("%s: it has the votes: %v", name, keeps)
		}
	}
}

func TestAnOpenRoundReachesTheResultsByItself(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		log := &results.Log{}
		r := NewRoom(solver.NewPool(1), log, func(error) {})
		b := r.ballot(asking("Faster?"), 1, results.Row{})
		r.cast(b, vote{}, vote{choice: 2})
		r.cast(b, vote{}, vote{choice: 2})
		time.Sleep(3*time.Second + time.Millisecond)
		if rows := string(log.CSV()); strings.Count(rows, "vote so far") != 1 || !strings.Contains(rows, ",1,,0,2,") {
			t.Errorf("the results are\n%s", rows)
		}
		r.secondRound(b)
		if r.cast(b, vote{}, vote{choice: 1}) {
			t.Error("a late vote for the first round was counted")
		}
	})
}
