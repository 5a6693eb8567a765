package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"boxcar/solver/internal/linear"
)

func (p Problem) validateProblem() error {
	if err := p.validateShapes(); err != nil {
		return err
	}
	err := cmp.Or(
		inRange(p.Horizon >= 1e-6 && p.Horizon <= 1e6, "horizon", "from 1e-6 to 1e6", p.Horizon),
		validateNumbers("A", p.A...),
		validateNumbers("B", p.B...),
		validateNumbers("from", p.From),
		validateNumbers("to", p.fixedEnds()),
		validateNumbers("drift", p.Drift),
		validateBounds("lower", "upper", p.Lower, p.Upper),
		validateBounds("state-lower", "state-upper", p.StateLower, p.StateUpper),
		validateLevels(p.Levels),
		validateWeight("Q", p.Q, semidefinite()),
		validateWeight("R", p.R, definite()),
		validateWeight("Qf", p.Qf, semidefinite()),
	)
	if err != nil || p.IsCar() {
		return err
	}
	return p.validateReach()
}

func (p Problem) fixedEnds() []float64 {
	var fixed []float64
	for i, v := range p.To {
		if !p.IsFree(i) {
			fixed = append(fixed, v)
		}
	}
	return fixed
}

func validateCount(setting string, got, want int, of string) error {
	if got == want {
		return nil
	}
	return require(false, setting, fmt.Sprintf("needs as many %s (%d), but has %d", of, want, got))
}

func (p Problem) validateShapes() error {
	const perState, perInput = "numbers as there are states", "numbers as there are inputs"
	n := len(p.A)
	if n < 1 || n > linear.MostStates {
		return inRange(false, "A", "1 to 12 rows, one for each state", float64(n))
	}
	if err := validateCount("B", len(p.B), n, "rows as there are states"); err != nil {
		return err
	}
	m := len(p.B[0])
	err := inRange(m >= 1 && m <= mostInputs, "B", "1 to 4 columns, one for each input", float64(m))
	for i := range n {
		err = cmp.Or(err,
			validateCount("A", len(p.A[i]), n, "numbers in each row as it has rows"),
			validateCount("B", len(p.B[i]), m, "numbers in each row as in its first"))
	}
	optional := func(setting string, got int, of string) error {
		if got == 0 {
			return nil
		}
		return validateCount(setting, got, n, of)
	}
	return cmp.Or(err,
		validateCount("from", len(p.From), n, perState),
		validateCount("to", len(p.To), n, perState),
		validateCount("lower", len(p.Lower), m, perInput),
		validateCount("upper", len(p.Upper), m, perInput),
		optional("to", len(p.Free), "marks of free or fixed as there are states"),
		optional("drift", len(p.Drift), perState),
		optional("state-lower", len(p.StateLower), perState),
		optional("state-upper", len(p.StateUpper), perState),
		validateSquare("Q", p.Q, n, "states"),
		validateSquare("R", p.R, m, "inputs"),
		validateSquare("Qf", p.Qf, n, "states"),
	)
}

func validateSquare(setting string, rows [][]float64, size int, of string) error {
	if len(rows) == 0 {
		return nil
	}
	err := validateCount(setting, len(rows), size, "rows as there are "+of)
	for _, row := range rows {
		err = cmp.Or(err, validateCount(setting, len(row), size, "numbers in each row as there are "+of))
	}
	return err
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

// validateBounds allows a bound to be infinite on its own side, and either list to be absent.
func validateBounds(lowerName, upperName string, lower, upper []float64) error {
	without := func(none float64, bounds []float64) []float64 {
		return slices.DeleteFunc(slices.Clone(bounds), func(v float64) bool { return v == none })
	}
	err := cmp.Or(
		require(!slices.Contains(lower, math.Inf(1)), lowerName, "of inf allows no value: give -inf for no bound"),
		require(!slices.Contains(upper, math.Inf(-1)), upperName, "of -inf allows no value: give inf for no bound"),
		validateNumbers(lowerName, without(math.Inf(-1), lower)),
		validateNumbers(upperName, without(math.Inf(1), upper)),
	)
	for i := range min(len(lower), len(upper)) {
		if err == nil && lower[i] > upper[i] {
			err = inRange(false, lowerName, fmt.Sprintf("at most %s (%.10g)", upperName, upper[i]), lower[i])
		}
	}
	return err
}

func validateLevels(levels []float64) error {
	err := cmp.Or(
		validateNumbers("levels", levels),
		inRange(len(levels) != 1 && len(levels) <= mostLevels, "levels", "2 to 16 values", float64(len(levels))),
	)
	for i := 1; i < len(levels); i++ {
		err = cmp.Or(err, require(levels[i-1] < levels[i], "levels", "must be different values, in ascending order"))
	}
	return err
}
