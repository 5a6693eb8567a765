// Package contest judges a lesson's challenges: it says which methods are admitted, scores them, and ranks the entries.
package contest

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
)

// LongestNickname is the most characters that a nickname may have.
const LongestNickname = 16

var nicknameForm = regexp.MustCompile(`^[\pL\pN][\pL\pM\pN ._'-]*$`)

// Nickname returns a typed nickname without needless spaces, or an error that says what is allowed.
func Nickname(typed string) (string, error) {
	name := strings.Join(strings.Fields(plain.Line(typed)), " ")
	switch {
	case utf8.RuneCountInString(name) > LongestNickname:
		return "", fmt.Errorf("a nickname has at most %d characters", LongestNickname)
	case !nicknameForm.MatchString(name):
		return "", errors.New("begin with a letter or a digit, and use only those, spaces and . _ ' -")
	}
	return name, nil
}

// Admit returns the method on a screen, set on the step's problem.
// If the challenge does not admit it, the error says why.
func Admit(step *lesson.Step, s scene.Scene) (solver.Settings, error) {
	switch {
	case s.Source() == "":
		return s.Settings, fmt.Errorf("%s has no formula, and is not admitted: press m for another method", s.Method.Short())
	case s.Accelerate != solver.NoAcceleration:
		return s.Settings, errors.New("acceleration is not admitted: press A to turn it off")
	}
	var changed []string
	for _, change := range s.Changes(step.Scene, isFixed) {
		changed = append(changed, change.Name)
	}
	if len(changed) > 0 {
		return s.Settings, fmt.Errorf(
			"a change to the problem or the tolerance is not admitted, and you changed %s: u undoes it", plain.And(changed))
	}
	method := onProblem(step, s.Settings)
	return method, method.Validate()
}

// isFixed picks the settings that a student must leave as the step has them.
// A student may change max-iter and sampled, because an entry is scored with the step's values of both.
func isFixed(t scene.Setting) bool {
	return t.Scope == scene.OfRun && t.Group != scene.MethodGroup && t.Name != "max-iter" && t.Name != "sampled"
}

// onProblem returns the settings that run a method on the step's problem.
func onProblem(step *lesson.Step, method solver.Settings) solver.Settings {
	method = profile.WithMethod(step.Scene.Settings, method)
	if !method.Method.Typed() {
		method.Formula = ""
	}
	return method
}

// keyOf identifies a challenge. Two steps have the same key if they give every method the same score.
func keyOf(step *lesson.Step) string {
	if step.Challenge == lesson.ProfileChallenge {
		return string(step.Challenge)
	}
	return fmt.Sprint(onProblem(step, solver.Base()))
}
