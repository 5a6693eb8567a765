package solver

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"boxcar/solver/internal/anderson"
	"boxcar/solver/internal/model"
	"boxcar/solver/internal/validate"
)

const (
	mostGrid       = 1_000_000_000
	mostIterations = 1_000_000_000
)

// SettingError reports a setting that is out of range, or at odds with another.
type SettingError struct {
	// Setting is the field's name as the command line spells it, such as "max-iter".
	Setting string
	// Reason continues the sentence that Setting begins.
	Reason string
	// Line and Column, from 1, place a mistake in a formula, and Cause is its Reason without them.
	Line, Column int
	Cause        string
}

func (e *SettingError) Error() string { return e.Setting + " " + e.Reason }

// settingError turns an internal package's complaint about a setting into a [*SettingError].
// It returns any other error unchanged.
func settingError(err error) error {
	if mistake, found := errors.AsType[*validate.Error](err); found {
		return &SettingError{Setting: mistake.Setting, Reason: mistake.Reason}
	}
	return err
}

// require returns nil if ok, and otherwise the setting's error.
func require(ok bool, setting, reason string) error {
	return settingError(validate.Require(ok, setting, reason))
}

func inRange(ok bool, setting, allowed string, value float64) error {
	return settingError(validate.InRange(ok, setting, allowed, value))
}

// Validate returns a [*SettingError] for the first setting that makes no sense.
// An infeasible problem makes sense.
func (s Settings) Validate() error { return s.validate(s.declaration()) }

func (s Settings) validate(d *declaration) error {
	traits := s.traits()
	err := cmp.Or(
		settingError(validate.Problem(s.inner())),
		s.validateMethod(d),
		s.validateStart(),
		require(s.Scheme == Euler || s.Scheme == Hold, "scheme", "must be euler or zoh"),
		inRange(s.Grid >= 2 && s.Grid <= mostGrid || s.Grid == Continuous,
			"grid", "from 2 to 1e9, or inf", float64(s.Grid)),
		inRange(s.Tol >= 1e-15 && s.Tol <= 0.1, "tol", "from 1e-15 to 0.1", s.Tol),
		inRange(s.MaxIter >= 1 && s.MaxIter <= mostIterations, "max-iter", "from 1 to 1e9", float64(s.MaxIter)),
		require(s.Supports(s.Scheme), "scheme",
			"euler is only for the car over a horizon of 1, with fixed ends and no weights, drift or state bounds: use zoh"),
	)
	if err != nil {
		return err
	}
	if err := s.validateFit(d); err != nil || s.Piecewise() {
		return err
	}
	return cmp.Or(
		s.validateMemory(d, traits),
		require(s.convex() || traits.TakesLevels, "levels",
			"cannot go with Q, R, Qf or state bounds: give lower and upper instead"),
		s.validateCostlessStates(),
		s.validateSampledGrid(d, traits),
	)
}

// validateSampledGrid refuses a grid whose samples would not fit in memory.
func (s Settings) validateSampledGrid(d *declaration, traits model.Traits) error {
	most, why := traits.MostSteps, traits.Subject
	if d.needsSamples && !traits.CarriesStates {
		why = "the " + d.short + " method"
	}
	if d.needsPaths {
		most = min(most, traits.MostPathSteps)
	}
	if s.Grid == Continuous {
		if !traits.ClosedForm {
			why = "another system or horizon, a free end, a drift, weights or state bounds"
		}
		return require(false, "grid", fmt.Sprintf("inf is only for the paper's car, not for %s: give 2 to %d", why, most))
	}
	return inRange(s.Grid <= most, "grid", "at most "+strconv.Itoa(most)+" for "+why, float64(s.Grid))
}

func (s Settings) validateMethod(d *declaration) error {
	err := cmp.Or(
		require(d.method != "", "method", "must be one of those that Methods lists"),
		s.validateTunables(),
		s.validateParams(),
		require(s.Accelerate == NoAcceleration || s.Accelerate == Anderson, "accelerate", "must be anderson, or none"),
	)
	if err == nil && d.typed {
		return s.validateFormula(d)
	}
	return err
}

// validateFit checks that a valid method can solve a valid problem.
func (s Settings) validateFit(d *declaration) error {
	if d.refusal != nil {
		if reason := d.refusal(s); reason != "" {
			return require(false, "method", string(s.Method)+" "+reason)
		}
	}
	return nil
}

// validateMemory keeps the controls that a formula and its acceleration hold to about a gigabyte.
func (s Settings) validateMemory(d *declaration, traits model.Traits) error {
	const mostValues = 128_000_000
	if s.Grid == Continuous || !d.typed && !s.accelerated() {
		return nil
	}
	program, _ := d.source.program()
	lasting, working := program.Registers()
	controls := lasting + working
	if s.accelerated() {
		controls += anderson.Registers(program.Carried(), s.andersonMemory())
	}
	most := mostValues / (max(1, controls) * traits.Width)
	return inRange(s.Grid <= most, "grid", "at most "+strconv.Itoa(most)+" for a method that keeps so many controls",
		float64(s.Grid))
}

// validateCostlessStates refuses a method that finds the point of least norm, when a state must
// have a weight in the norm that it has not in the cost.
func (s Settings) validateCostlessStates() error {
	fromZero := s
	fromZero.Start = Zero
	if !s.BoundsStates() || !s.Projects() || s.shrinks() || fromZero.Caveat() != "" || s.inner().BoundedStatesCost() {
		return nil
	}
	if s.Method.Typed() {
		return s.lambdaMissing()
	}
	return require(false, "method", fmt.Sprintf(
		"%s needs every bounded state to have a cost of its own in Q: use admm, dr or direct", s.Method))
}
