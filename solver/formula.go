package solver

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/validate"
	"boxcar/solver/text/plain"
)

// mostParams is the number of parameters that a formula may be given.
const mostParams = 8

// source is the text of a projection method, and its compiled form.
type source struct {
	text    string
	program func() (*formula.Program, error)
}

// written returns the source of a built-in method. It is compiled when it is first run.
func written(text string, parameters ...Parameter) *source {
	return &source{text, sync.OnceValues(func() (*formula.Program, error) {
		names := make([]string, len(parameters))
		for i, p := range parameters {
			names[i] = string(p)
		}
		return formula.Compile(text, names)
	})}
}

func swapSets(text string) string {
	return strings.NewReplacer("P_A", "P_B", "P_B", "P_A").Replace(text)
}

// WithFormula returns the settings with a formula as their method.
func (s Settings) WithFormula(text string) Settings {
	s.Method, s.Formula = Formula, text
	return s
}

// Source returns the method's lines as a formula, or nothing if it is not a projection method.
func (s Settings) Source() string {
	if s.Method.Typed() {
		return s.Formula
	}
	if source := s.Method.declaration().source; source != nil {
		return source.text
	}
	return ""
}

// Line is a line of a pass: one of its moves, or a number that a formula assigns to a variable.
type Line struct {
	Formula, Purpose string
	// Move is the line's index in [Run.Moves], or −1 for a number.
	Move int
	// Skipped means that the move is in a branch that the pass did not take. It then projects nothing, and gives zero.
	Skipped bool
	// Value is the number. It is NaN if the number is not finite.
	Value float64
}

// Lines returns the lines of the latest pass, in order.
func (r *Run) Lines() (lines []Line) {
	if r.k > 0 && r.formula != nil {
		for _, line := range r.formula.Lines() {
			lines = append(lines, Line(line))
		}
		return lines
	}
	for i, move := range r.Moves() {
		lines = append(lines, Line{Formula: move.Formula, Purpose: move.Purpose, Move: i})
	}
	return lines
}

// typedDeclaration is the part of a typed formula's declaration that does not depend on its text.
func typedDeclaration() *declaration {
	return &declaration{method: Formula, title: "Your formula", short: "formula", typed: true}
}

// formulaDeclaration declares a typed formula. Its own parameters come before the built-in ones.
func (s Settings) formulaDeclaration() *declaration {
	var offered []Tunable
	for _, p := range slices.Sorted(maps.Keys(s.Params)) {
		if builtInTunable(p).Name == NoParameter {
			offered = append(offered, p.Tunable())
		}
	}
	offered = append(offered, Tunables()...)
	names := make([]Parameter, len(offered))
	for i, t := range offered {
		names[i] = t.Name
	}
	d := typedDeclaration()
	d.source = written(s.Formula, names...)
	program, err := d.source.program()
	if err != nil {
		return d
	}
	// A formula that only uses k gets no remark, since scripts rely on its JSON coming with nothing on standard error.
	if program.Varies && program.ComputesNumbers() {
		d.remark = func(Settings) string { return "This formula has no predicted rate: its steps change as it runs." }
	}
	d.tunables = slices.DeleteFunc(offered, func(t Tunable) bool {
		return !slices.Contains(program.Parameters, string(t.Name))
	})
	if len(d.tunables) > 0 {
		first := max(0, slices.IndexFunc(d.tunables, func(t Tunable) bool { return t.Automatic }))
		d.tuned = d.tunables[first].Name
	}
	return d
}

// ParameterNamed returns the parameter that has a name in a formula. For example, ρ and rho are the same.
// The error is a [*SettingError].
func ParameterNamed(name string) (Parameter, error) {
	spelt := expr.Spell(name)
	switch {
	case !expr.IsName(name) || len(spelt) > 16:
		return "", require(false, "param", "needs a name of up to 16 letters and digits, such as rho, not "+plain.Quote(name))
	case formula.IsReserved(spelt):
		return "", require(false, "param", "cannot be named "+spelt+", which has its own meaning: choose another name")
	}
	return Parameter(spelt), nil
}

func (s Settings) coefficient(name string) float64 {
	v, _ := s.Value(Parameter(name))
	return v
}

func (s Settings) validateParams() error {
	if len(s.Params) > mostParams {
		return require(false, "param", fmt.Sprintf("may be given for at most %d names", mostParams))
	}
	for p, v := range s.Params {
		spelt, err := ParameterNamed(string(p))
		switch {
		case err != nil:
			return err
		case spelt != p:
			return require(false, "param", fmt.Sprintf("%s must be spelt %s, as ParameterNamed gives it", p, spelt))
		case p == Lambda || p == Alpha || p == Beta:
			return require(false, "param", fmt.Sprintf("%s has a field of its own: set it by WithValue", p))
		case !(math.Abs(v) <= validate.Largest):
			return inRange(false, "param", "from -1e12 to 1e12", v)
		}
	}
	return nil
}

// lambdaMissing is the error for a formula without lambda, on a problem with a bounded state that has no cost.
func (s Settings) lambdaMissing() error {
	remedy := "Shrink by lambda, as dr does"
	if tunables := s.Tunables(); len(tunables) > 0 {
		remedy = fmt.Sprintf("If %s is the factor that shrinks u, rename it lambda", tunables[0].Name)
	}
	return require(false, "formula", "needs the name lambda here. A bounded state that has no cost must not be shrunk, "+
		"and boxcar takes only lambda as 1 for that state. "+remedy+", or give the state a cost in Q")
}

// validateFormula checks a typed formula, and its coefficients in the first pass.
func (s Settings) validateFormula(d *declaration) error {
	if s.Formula == "" {
		const reason = "is empty: give its lines, such as u = P_A(P_B(u))"
		return &SettingError{Setting: "formula", Reason: reason, Line: 1, Column: 1, Cause: "it " + reason}
	}
	program, err := d.source.program()
	if err == nil {
		err = program.Check(s.coefficient)
	}
	if mistake, found := errors.AsType[*expr.Error](err); found {
		return &SettingError{
			Setting: "formula", Reason: "has a mistake at " + mistake.Error(),
			Line: mistake.Pos.Line, Column: mistake.Pos.Column, Cause: mistake.Reason,
		}
	}
	return err
}
