package solver

import (
	"cmp"
	"fmt"
	"strconv"
)

const (
	mostInputs     = 4
	mostLevels     = 16
	mostGrid       = 1_000_000_000
	mostSampled    = 1_000_000 // steps
	mostEntries    = 8_000_000 // steps × states × inputs
	mostPathValues = 600_000   // steps × (states + inputs), on trajectories
	mostIterations = 1_000_000_000
	largest        = 1e12
	smallest       = 1e-100 // below this, squares lose their digits to underflow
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

// require returns nil if ok, and otherwise the setting's error.
func require(ok bool, setting, reason string) error {
	if ok {
		return nil
	}
	return &SettingError{Setting: setting, Reason: reason}
}

func inRange(ok bool, setting, allowed string, value float64) error {
	if ok {
		return nil
	}
	return &SettingError{Setting: setting, Reason: fmt.Sprintf("must be %s, not %.10g", allowed, value)}
}

// Validate returns a [*SettingError] for the first setting that makes no sense.
// An infeasible problem makes sense.
func (s Settings) Validate() error { return s.validate(s.declaration()) }

func (s Settings) validate(d *declaration) error {
	err := cmp.Or(
		s.validateProblem(),
		s.validateMethod(d),
		s.validateStart(),
		require(s.Scheme == Euler || s.Scheme == Hold, "scheme", "must be euler or zoh"),
		inRange(s.Grid >= 2 && s.Grid <= mostGrid || s.Grid == Continuous,
			"grid", "from 2 to 1e9, or inf", float64(s.Grid)),
		inRange(s.Tol >= 1e-15 && s.Tol <= 0.1, "tol", "from 1e-15 to 0.1", s.Tol),
		inRange(s.MaxIter >= 1 && s.MaxIter <= mostIterations, "max-iter", "from 1 to 1e9", float64(s.MaxIter)),
		require(s.Scheme != Euler || s.IsCar(), "scheme",
			"euler is only for the car over a horizon of 1, with fixed ends and no weights, drift or state bounds: use zoh"),
	)
	if err == nil {
		err = s.validateFit(d)
	}
	if err != nil || s.Piecewise() {
		return err
	}
	return cmp.Or(s.validateTrajectories(), s.validateSampledGrid())
}

func (s Settings) validateSampledGrid() error {
	most, why := min(mostSampled, mostEntries/(len(s.A)*len(s.Lower))), "this system"
	switch {
	case s.onTrajectories():
		most = mostPathValues / (len(s.A) + len(s.Lower))
		why = "this system with Q, R, Qf or state bounds"
	case s.Method.declaration().needsSamples:
		why = "the direct method"
	case s.IsCar():
		why = "sampled controls"
	}
	if s.Grid == Continuous {
		if !s.IsCar() {
			why = "another system or horizon, a free end, a drift, weights or state bounds"
		}
		return require(false, "grid", fmt.Sprintf("inf is only for the paper's car, not for %s: give 2 to %d", why, most))
	}
	return inRange(s.Grid <= most, "grid", "at most "+strconv.Itoa(most)+" for "+why, float64(s.Grid))
}
