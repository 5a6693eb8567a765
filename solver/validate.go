package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"boxcar/solver/internal/linear"
)

const (
	mostInputs     = 4
	mostLevels     = 16
	mostGrid       = 1_000_000_000
	mostSampled    = 1_000_000 // steps
	mostEntries    = 8_000_000 // steps × states × inputs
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
func (s Settings) Validate() error {
	_, known := s.Method.entry()
	err := cmp.Or(
		s.validateProblem(),
		require(known, "method", "must be one of those that Methods lists"),
		inRange(s.Lambda > 0 && s.Lambda <= 1, "lambda", "above 0 and at most 1", s.Lambda),
		inRange(s.Alpha > 0 && s.Alpha <= 1, "alpha", "above 0 and at most 1", s.Alpha),
		inRange(s.Beta > 0 && s.Beta < 1, "beta", "above 0 and below 1", s.Beta),
		require(slices.Contains(Starts(), s.Start), "start", "must be one of those that Starts lists"),
		require(s.Scheme == Euler || s.Scheme == Hold, "scheme", "must be euler or zoh"),
		inRange(s.Grid >= 2 && s.Grid <= mostGrid || s.Grid == Continuous, "grid", "from 2 to 1e9, or inf", float64(s.Grid)),
		inRange(s.Tol >= 1e-15 && s.Tol <= 0.1, "tol", "from 1e-15 to 0.1", s.Tol),
		inRange(s.MaxIter >= 1 && s.MaxIter <= mostIterations, "max-iter", "from 1 to 1e9", float64(s.MaxIter)),
		require(s.Scheme != Euler || s.IsCar(), "scheme", "euler is only for the car over a horizon of 1: use zoh"),
		require(s.Method != Direct || s.convex(), "method", "direct needs bounds, not levels: choose a projection method"),
	)
	if err != nil || s.Piecewise() {
		return err
	}
	return s.validateSampledGrid()
}

func (s Settings) validateSampledGrid() error {
	most, why := min(mostSampled, mostEntries/(len(s.A)*len(s.Lower))), "this system"
	switch {
	case s.Method == Direct:
		why = "the direct method"
	case s.IsCar():
		why = "sampled controls"
	}
	if s.Grid == Continuous {
		return require(false, "grid", fmt.Sprintf("inf is only for projection methods on the car's piecewise controls: give 2 to %d", most))
	}
	return inRange(s.Grid <= most, "grid", "at most "+strconv.Itoa(most)+" for "+why, float64(s.Grid))
}

func (p Problem) validateProblem() error {
	if err := p.validateShapes(); err != nil {
		return err
	}
	err := cmp.Or(
		inRange(p.Horizon >= 1e-6 && p.Horizon <= 1e6, "horizon", "from 1e-6 to 1e6", p.Horizon),
		validateNumbers("A", p.A...), validateNumbers("B", p.B...),
		validateNumbers("from", p.From), validateNumbers("to", p.To),
		validateNumbers("lower", p.Lower), validateNumbers("upper", p.Upper), validateNumbers("levels", p.Levels),
		inRange(len(p.Levels) != 1 && len(p.Levels) <= mostLevels, "levels", "2 to 16 values", float64(len(p.Levels))),
	)
	for i := 1; i < len(p.Levels); i++ {
		err = cmp.Or(err, require(p.Levels[i-1] < p.Levels[i], "levels", "must be different values, in ascending order"))
	}
	for i, lower := range p.Lower {
		if err == nil && lower > p.Upper[i] {
			err = inRange(false, "lower", fmt.Sprintf("at most upper (%.10g)", p.Upper[i]), lower)
		}
	}
	if err != nil || p.IsCar() {
		return err
	}
	return p.validateReach()
}

func (p Problem) validateShapes() error {
	n := len(p.A)
	if n < 1 || n > linear.MostStates {
		return inRange(false, "A", "1 to 12 rows, one for each state", float64(n))
	}
	count := func(setting string, got, want int, of string) error {
		if got == want {
			return nil
		}
		return require(false, setting, fmt.Sprintf("needs as many %s (%d), but has %d", of, want, got))
	}
	if err := count("B", len(p.B), n, "rows as there are states"); err != nil {
		return err
	}
	m := len(p.B[0])
	err := inRange(m >= 1 && m <= mostInputs, "B", "1 to 4 columns, one for each input", float64(m))
	for i := range n {
		err = cmp.Or(err,
			count("A", len(p.A[i]), n, "numbers in each row as it has rows"),
			count("B", len(p.B[i]), m, "numbers in each row as in its first"))
	}
	return cmp.Or(err,
		count("from", len(p.From), n, "numbers as there are states"), count("to", len(p.To), n, "numbers as there are states"),
		count("lower", len(p.Lower), m, "numbers as there are inputs"), count("upper", len(p.Upper), m, "numbers as there are inputs"))
}

func validateNumbers(setting string, rows ...[]float64) error {
	for _, row := range rows {
		for _, v := range row {
			if !(math.Abs(v) <= largest) {
				return inRange(false, setting, "from -1e12 to 1e12", v)
			}
			if v != 0 && math.Abs(v) < smallest {
				return inRange(false, setting, "0, or at least 1e-100 in size", v)
			}
		}
	}
	return nil
}

func (p Problem) validateReach() error {
	system := p.system()
	if system.Steerable() == 0 {
		return require(false, "B", "is all zero, so the inputs move nothing: give it an entry that is not")
	}
	if !(system.Growth() < 1e100) {
		return require(false, "horizon", "is so long that the system grows more than 1e100-fold: shorten it")
	}
	if state, found := system.Unreachable(); found {
		return require(false, "to", fmt.Sprintf(
			"cannot be reached at any bound, as the inputs do not steer state %d freely: change the target, A or B", state+1))
	}
	return nil
}

func (p Problem) system() *linear.System {
	return linear.NewSystem(p.A, p.B, p.Horizon, p.From, p.To)
}
