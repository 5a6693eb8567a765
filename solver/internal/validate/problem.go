package validate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/problem"
)

// Problem returns an [*Error] for the first field that makes no sense. An infeasible problem makes sense.
func Problem(p problem.Problem) error {
	if err := checkShapes(p); err != nil {
		return err
	}
	err := cmp.Or(
		InRange(p.Horizon >= 1e-6 && p.Horizon <= 1e6, "horizon", "from 1e-6 to 1e6", p.Horizon),
		Numbers("A", p.A...),
		Numbers("B", p.B...),
		Numbers("from", p.From),
		Numbers("to", p.FixedEnds()),
		Numbers("drift", p.Drift),
		checkBounds("lower", "upper", p.Lower, p.Upper),
		checkBounds("state-lower", "state-upper", p.StateLower, p.StateUpper),
		checkLevels(p.Levels),
		checkWeight("Q", p.Q, semidefinite()),
		checkWeight("R", p.R, definite()),
		checkWeight("Qf", p.Qf, semidefinite()),
	)
	if err != nil || p.IsCar() {
		return err
	}
	return checkReach(p)
}

func checkCount(setting string, got, want int, of string) error {
	if got == want {
		return nil
	}
	return Require(false, setting, fmt.Sprintf("needs as many %s (%d), but has %d", of, want, got))
}

func checkShapes(p problem.Problem) error {
	const perState, perInput = "numbers as there are states", "numbers as there are inputs"
	n := len(p.A)
	if n < 1 || n > discrete.MostStates {
		return InRange(false, "A", "1 to 12 rows, one for each state", float64(n))
	}
	if err := checkCount("B", len(p.B), n, "rows as there are states"); err != nil {
		return err
	}
	m := len(p.B[0])
	err := InRange(m >= 1 && m <= mostInputs, "B", "1 to 4 columns, one for each input", float64(m))
	for i := range n {
		err = cmp.Or(err,
			checkCount("A", len(p.A[i]), n, "numbers in each row as it has rows"),
			checkCount("B", len(p.B[i]), m, "numbers in each row as in its first"))
	}
	optional := func(setting string, got int, of string) error {
		if got == 0 {
			return nil
		}
		return checkCount(setting, got, n, of)
	}
	return cmp.Or(err,
		checkCount("from", len(p.From), n, perState),
		checkCount("to", len(p.To), n, perState),
		checkCount("lower", len(p.Lower), m, perInput),
		checkCount("upper", len(p.Upper), m, perInput),
		optional("to", len(p.Free), "marks of free or fixed as there are states"),
		optional("drift", len(p.Drift), perState),
		optional("state-lower", len(p.StateLower), perState),
		optional("state-upper", len(p.StateUpper), perState),
		checkSquare("Q", p.Q, n, "states"),
		checkSquare("R", p.R, m, "inputs"),
		checkSquare("Qf", p.Qf, n, "states"),
	)
}

func checkSquare(setting string, rows [][]float64, size int, of string) error {
	if len(rows) == 0 {
		return nil
	}
	err := checkCount(setting, len(rows), size, "rows as there are "+of)
	for _, row := range rows {
		err = cmp.Or(err, checkCount(setting, len(row), size, "numbers in each row as there are "+of))
	}
	return err
}

// Numbers refuses NaN, and values that are too large or too small to compute with.
func Numbers(setting string, rows ...[]float64) error {
	for _, row := range rows {
		for _, v := range row {
			if !(math.Abs(v) <= Largest) {
				return InRange(false, setting, "from -1e12 to 1e12", v)
			}
			if v != 0 && math.Abs(v) < smallest {
				return InRange(false, setting, "0, or at least 1e-100 in size", v)
			}
		}
	}
	return nil
}

// checkBounds allows a bound to be infinite on its own side, and either list to be absent.
func checkBounds(lowerName, upperName string, lower, upper []float64) error {
	without := func(none float64, bounds []float64) []float64 {
		return slices.DeleteFunc(slices.Clone(bounds), func(v float64) bool { return v == none })
	}
	err := cmp.Or(
		Require(!slices.Contains(lower, math.Inf(1)), lowerName, "of inf allows no value: give -inf for no bound"),
		Require(!slices.Contains(upper, math.Inf(-1)), upperName, "of -inf allows no value: give inf for no bound"),
		Numbers(lowerName, without(math.Inf(-1), lower)),
		Numbers(upperName, without(math.Inf(1), upper)),
	)
	for i := range min(len(lower), len(upper)) {
		if err == nil && lower[i] > upper[i] {
			err = InRange(false, lowerName, fmt.Sprintf("at most %s (%.10g)", upperName, upper[i]), lower[i])
		}
	}
	return err
}

func checkLevels(levels []float64) error {
	err := cmp.Or(
		Numbers("levels", levels),
		InRange(len(levels) != 1 && len(levels) <= mostLevels, "levels", "2 to 16 values", float64(len(levels))),
	)
	for i := 1; i < len(levels); i++ {
		err = cmp.Or(err, Require(levels[i-1] < levels[i], "levels", "must be different values, in ascending order"))
	}
	return err
}

// checkReach refuses the problems that no bounds would make solvable.
func checkReach(p problem.Problem) error {
	system := p.System()
	if !system.Driven() {
		return Require(false, "B", "is all zero, so the inputs move nothing: give it an entry that is not zero")
	}
	if !system.Representable() {
		return Require(false, "B", "and A have entries so small beside the ends that the control would overflow: "+
			"choose units that bring them nearer to 1")
	}
	if !(system.Growth() < 1e100) {
		return Require(false, "horizon", "is so long that the system grows more than 1e100-fold: shorten it")
	}
	if state, found := system.Unreachable(); found {
		return Require(false, "to", fmt.Sprintf(
			"cannot be reached at any bound, as the inputs do not steer state %d freely: change the target, A or B",
			state+1))
	}
	return nil
}
