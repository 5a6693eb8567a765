package contest

import (
	"regexp"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/ui/internal/examples"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
)

// These match what the parser of formulas skips. A block comment is Matlab's %{ %} or Julia's #= =#.
var (
	blockComment = regexp.MustCompile(`(?ms)^[ \t]*[%#]\{[ \t]*$.*?^[ \t]*[%#]\}[ \t]*$|#=[^=].*?=#`)
	comment      = regexp.MustCompile(`[#%].*`)
	continuation = regexp.MustCompile(`(?:\.\.\.|…)[ \t\r]*(?:\n|$)`)
)

// command returns the command that prints a method's score.
func command(step *lesson.Step, method solver.Settings) string {
	s := step.Scene
	s.Settings = method
	if examples.NameOf(s.Formula) == "" {
		s.Formula = OneLine(s.Formula)
	}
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
	formula = blockComment.ReplaceAllStringFunc(formula, func(block string) string {
		return " " + strings.Repeat("\n", strings.Count(block, "\n"))
	})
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
