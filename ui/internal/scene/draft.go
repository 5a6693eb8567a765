package scene

import (
	"errors"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
)

// Draft returns the method as the editor shows it: a line such as "rho = 1.5" for each of the formula's parameters,
// and then the formula. It is empty if the method has no formula.
func (s *Scene) Draft() string {
	if s.Source() == "" {
		return ""
	}
	var draft strings.Builder
	for _, p := range OwnParameters(s.Settings) {
		if Uses(s.Settings, p) {
			draft.WriteString(string(p) + " = " + ValueText(s.Settings, p, number.Exact) + "\n")
		}
	}
	if s.ASCII {
		return draft.String() + Typeable(s.Source())
	}
	return draft.String() + s.Source()
}

// Typed reports whether the method is a formula of the user's own.
func (s *Scene) Typed() bool { return s.Method.Typed() }

// DraftError is a mistake in a draft. Its line and column count from 1, and are 0 if the mistake has no place.
type DraftError struct {
	Line, Column int
	Reason       string
}

func (e *DraftError) Error() string { return e.Reason }

// UseDraft makes a draft the scene's method, or returns a [*DraftError].
func (s *Scene) UseDraft(draft string) error {
	s.KeepParams(nil)
	var formula []string
	var numbers []int // of the formula's lines in the draft
	for i, line := range strings.Split(draft, "\n") {
		name, value, isParam := paramLine(line)
		if !isParam {
			formula = append(formula, line)
			numbers = append(numbers, i+1)
			continue
		}
		if err := s.SetParam(name, value); err != nil {
			return &DraftError{Line: i + 1, Column: 1, Reason: err.Error()}
		}
	}
	// Only the end is trimmed here, so that a mistake keeps its line.
	s.UseFormula(strings.TrimRight(strings.Join(formula, "\n"), " \n"))
	err := s.Validate()
	if err == nil {
		s.Formula = strings.TrimSpace(s.Formula)
		return nil
	}
	mistake, _ := errors.AsType[*solver.SettingError](err)
	if mistake == nil || mistake.Line == 0 || s.Formula == "" {
		return &DraftError{Reason: err.Error()}
	}
	return &DraftError{Line: numbers[mistake.Line-1], Column: mistake.Column, Reason: mistake.Cause}
}

// paramLine recognises a line that gives a name a number.
func paramLine(line string) (name, value string, found bool) {
	line, _, _ = strings.Cut(line, "#")
	name, value, _ = strings.Cut(line, "=")
	name = strings.TrimSpace(name)
	value = strings.TrimRight(strings.TrimSpace(value), ";")
	if _, err := solver.ParameterNamed(name); err != nil {
		return "", "", false
	}
	_, err := number.Parse(value)
	return name, value, err == nil || value == Auto
}
