// Package contest judges a lesson's challenges: it says which methods are admitted, scores them, and ranks the entries.
package contest

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
)

// LongestNickname is the most characters that a nickname may have.
const LongestNickname = 16

var (
	nicknameForm = regexp.MustCompile(`^[\pL\pN][\pL\pM\pN ._'-]*$`)
	comment      = regexp.MustCompile(`[#%].*`)
	continuation = regexp.MustCompile(`(?:\.\.\.|…)[ \t\r]*(?:\n|$)`)
)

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

// isFixed picks the settings that a student must leave as the step has them. The other two cannot lower a score.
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

// keyOf is the same for two steps exactly if they give every method the same score.
func keyOf(step *lesson.Step) string {
	if step.Challenge == lesson.ProfileChallenge {
		return string(step.Challenge)
	}
	return fmt.Sprint(onProblem(step, solver.Base()))
}

// command returns the command that prints a method's score.
func command(step *lesson.Step, method solver.Settings) string {
	s := step.Scene
	s.Settings = method
	s.Formula = OneLine(s.Formula)
	s.KeepParams(scene.UsedParameters(method))
	if step.Challenge == lesson.ProblemChallenge {
		return format.Command(append([]string{"boxcar", "solve"}, s.Flags(s.Default(), scene.OfEveryCommand)...)...)
	}
	s.Settings = profile.MethodOf(s.Settings)
	flags := s.Flags(s.Default(), func(t scene.Setting) bool { return t.Group == scene.MethodGroup && t.Name != "method" })
	return format.Command(slices.Concat([]string{"boxcar", "profile", "--methods", string(s.Method)}, flags)...)
}

// OneLine returns a formula without its comments, and with semicolons between its statements.
func OneLine(formula string) string {
	formula = continuation.ReplaceAllString(comment.ReplaceAllString(formula, ""), " ")
	joined := ""
	for line := range strings.Lines(formula) {
		line = strings.Trim(line, "; \t\r\n")
		switch inBrackets := strings.Count(joined, "(") > strings.Count(joined, ")"); {
		case joined == "" || line == "":
			joined += line
		case inBrackets:
			joined += " " + line
		default:
			joined += "; " + line
		}
	}
	return joined
}
