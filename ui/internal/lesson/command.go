package lesson

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/scene"
)

// Start is the place in a lesson at which a lab opens. The zero value means the first step, as it was written.
type Start struct {
	Step  int         // from 1
	Scene scene.Scene // the step's opening scene, with any changes that flags have made
}

// StepNumber reads the value of the flag --step.
func (l *Lesson) StepNumber(text string) (int, error) {
	step, err := number.Whole(text)
	if err != nil || step < 1 || step > len(l.Steps) {
		return 0, fmt.Errorf("step: the lesson has no step %s; give a number from 1 to %d", plain.Quote(text), len(l.Steps))
	}
	return step, nil
}

// Flags returns the flags that open the lesson at a step, with s on the screen. The flags before --step hold for
// every step, and those after it change that step only. A remote command needs none before, as the class has them.
func (l *Lesson) Flags(step int, s scene.Scene, remote bool) []string {
	var before []string
	if !remote {
		ofLesson := func(t scene.Setting) bool { return t.Scope != scene.OfLook }
		before = append(l.base.Flags(l.base.Default(), ofLesson), "--lesson", l.Name)
	}
	opening := l.Steps[min(step, len(l.Steps))-1].Opening
	opening.Look = s.Default().Look
	return slices.Concat(before, []string{"--step", strconv.Itoa(step)}, s.Flags(opening, scene.Every))
}

// Concealed returns a copy of the lesson that lacks the answers and explanations of the steps that have not been
// revealed, also in its Source. It counts steps from 1.
func (l *Lesson) Concealed(revealed func(step int) bool) *Lesson {
	concealed := *l
	concealed.watcher = nil
	concealed.Steps = slices.Clone(l.Steps)
	lines := strings.SplitAfter(l.Source, "\n")
	for i, step := range l.Steps {
		if revealed(i + 1) {
			continue
		}
		concealed.Steps[i].Answer = 0
		concealed.Steps[i].Explanation = ""
		for _, secret := range step.answerLines {
			clear(lines[secret.first-1 : min(secret.end-1, len(lines))])
		}
	}
	concealed.Source = strings.Join(lines, "")
	return &concealed
}
