package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
)

// quadraticSettings returns the settings that a linear-quadratic problem has and the paper's problem lacks. A field
// is nil at its default, so that equal problems compare as equal.
func quadraticSettings() []Setting {
	states := func(s *Scene) int { return len(s.A) }
	inputs := func(s *Scene) int { return len(s.B[0]) }
	return []Setting{
		stateBound("lower", "least", math.Inf(-1), func(s *Scene) *[]float64 { return &s.StateLower }),
		stateBound("upper", "greatest", math.Inf(1), func(s *Scene) *[]float64 { return &s.StateUpper }),
		weight{things: "states", size: states, field: func(s *Scene) *[][]float64 { return &s.Q }}.
			setting("Q", "states Q", "the cost of the states"),
		weight{things: "inputs", size: inputs, usual: 1, field: func(s *Scene) *[][]float64 { return &s.R }}.
			setting("R", "inputs R", "the cost of the control"),
		weight{things: "states", size: states, field: func(s *Scene) *[][]float64 { return &s.Qf }}.
			setting("Qf", "end Qf", "the cost of the final state"),
		driftSetting(),
	}
}

func allAre(values []float64, v float64) bool {
	return !slices.ContainsFunc(values, func(other float64) bool { return other != v })
}

// stateBound returns the setting for the states' lower or upper bounds. absent is the infinity that means no bound.
func stateBound(side, extreme string, absent float64, field func(*Scene) *[]float64) Setting {
	return Setting{
		Name: "state-" + side, Label: "x " + side, Group: "Allowed values", Bound: true,
		Help: "the " + extreme + " value of each state", Range: "a number or " + number.Exact(absent) + " for each state",
		Getter: func(s *Scene, write Writer) string {
			if len(*field(s)) == 0 {
				return write(absent)
			}
			return number.Each(*field(s), write)
		},
		Setter: func(s *Scene, text string) error {
			bounds, err := number.PerState(orNone(text, absent), len(s.A))
			if allAre(bounds, absent) {
				bounds = nil
			}
			before := s.Problem
			*field(s) = bounds
			s.fitScheme()
			s.suit(before)
			return err
		},
		Display: func(s *Scene, fits bool) string {
			if fits {
				return ""
			}
			bounded := slices.DeleteFunc(slices.Clone(*field(s)), func(v float64) bool { return v == absent })
			return fmt.Sprintf("%d of %d", len(bounded), len(s.A))
		},
		Adjuster: func(s *Scene, by Nudge) (err error) {
			given := slices.Concat(s.System.Problem.StateLower, s.System.Problem.StateUpper)
			*field(s), err = nudgedBounds(*field(s), by, slices.Concat(*field(s), given)...)
			return err
		},
	}
}

// weight is a matrix of the cost.
type weight struct {
	things string // what its rows stand for: "states" or "inputs"
	size   func(*Scene) int
	usual  float64 // on the diagonal when the matrix is left out
	field  func(*Scene) *[][]float64
}

func (w weight) setting(name, label, help string) Setting {
	return Setting{
		Name: name, Label: label, Group: "Cost", Help: help,
		Range:  "a number, a list for the diagonal, or a matrix such as [2 1; 1 2]",
		Getter: w.get, Setter: w.set, Adjuster: w.adjust, Display: w.display,
	}
}

// diagonalOf returns a matrix's diagonal, and whether all its other entries are zero.
func diagonalOf(matrix [][]float64) (diagonal []float64, only bool) {
	only = true
	for i, row := range matrix {
		if len(row) != len(matrix) {
			return nil, false
		}
		diagonal = append(diagonal, row[i])
		only = only && allAre(row[:i], 0) && allAre(row[i+1:], 0)
	}
	return diagonal, only
}

// get writes a full matrix without spaces or semicolons, because those separate pins.
func (w weight) get(s *Scene, write Writer) string {
	matrix := *w.field(s)
	if len(matrix) == 0 {
		return write(w.usual)
	}
	if diagonal, only := diagonalOf(matrix); only {
		return number.Each(diagonal, write)
	}
	rows := make([]string, len(matrix))
	for i, row := range matrix {
		rows[i] = format.Join(row, ",", write)
	}
	return "[[" + strings.Join(rows, "],[") + "]]"
}

func (w weight) display(s *Scene, fits bool) string {
	_, only := diagonalOf(*w.field(s))
	switch {
	case fits:
		return ""
	case only:
		return "diagonal"
	}
	return fmt.Sprintf("%d×%[1]d", w.size(s))
}

func (w weight) set(s *Scene, text string) error {
	matrix, err := number.Weight(orNone(text, w.usual), w.size(s), w.things)
	w.store(s, matrix)
	return err
}

func (w weight) store(s *Scene, matrix [][]float64) {
	diagonal, only := diagonalOf(matrix)
	if only && len(matrix) == w.size(s) && allAre(diagonal, w.usual) {
		matrix = nil
	}
	before := s.Problem
	*w.field(s) = matrix
	s.fitScheme()
	s.suit(before)
}

// adjust scales the matrix so that its greatest entry steps through 1, 2, 5, 10 and so on. One step up from the zero
// matrix is the identity.
func (w weight) adjust(s *Scene, by Nudge) error {
	matrix, err := number.Weight(w.get(s, number.Exact), w.size(s), w.things)
	if err != nil {
		return err
	}
	greatest := slices.Max(slices.Concat(matrix...))
	if greatest == 0 {
		return w.set(s, number.Exact(float64(max(0, by.Sign()))))
	}
	next := format.NextRound(greatest, by.Up)
	if by.Fine {
		next = by.Move(greatest, decade(greatest)/2)
	}
	for _, row := range matrix {
		for j := range row {
			row[j] = number.Round(row[j]*next/greatest, 12)
		}
	}
	w.store(s, matrix)
	return nil
}

func driftSetting() Setting {
	return Setting{
		Name: "drift", Label: "drift", Group: "Dynamics",
		Help: "a constant added to x'", Range: "a number for each state, such as 0,-9.81, or none",
		Getter: func(s *Scene, write Writer) string {
			if allAre(s.Drift, 0) {
				return None
			}
			return format.Join(s.Drift, ",", write)
		},
		Setter: func(s *Scene, text string) error {
			drift, err := number.List(orNone(text, 0))
			s.setDrift(drift)
			return err
		},
		// The arrows move the last entry, which is most often an acceleration.
		Adjuster: func(s *Scene, by Nudge) error {
			drift := make([]float64, len(s.A))
			copy(drift, s.Drift)
			last := len(drift) - 1
			drift[last] = by.Move(drift[last], decade(s.System.Problem.Drift...)/20)
			s.setDrift(drift)
			return nil
		},
	}
}

func (s *Scene) setDrift(drift []float64) {
	s.Drift = drift
	if allAre(drift, 0) {
		s.Drift = nil
	}
	s.fitScheme()
}
