// Package number reads numbers as people type them, and writes them as people read them.
package number

import "boxcar/solver/internal/notation"

// Parse reads a finite number. It may have a decimal comma, and be an expression such as 2*pi.
func Parse(text string) (float64, error) { return notation.Constants{}.Number(text) }

// Whole reads a whole number.
func Whole(text string) (int, error) { return notation.Whole(text) }

// List reads finite numbers that are separated by commas or spaces. If semicolons separate them
// instead, commas are decimal marks.
func List(text string) ([]float64, error) { return notation.Constants{}.List(text) }

// PerInput reads one bound for all the inputs, or a list with one for each. A bound may be infinite,
// and one beyond ±1e12 becomes so.
func PerInput(text string, inputs int) ([]float64, error) {
	return notation.Constants{}.Bounds(text, inputs, "inputs")
}

// PerState is [PerInput] for the bounds of the states.
func PerState(text string, states int) ([]float64, error) {
	return notation.Constants{}.Bounds(text, states, "states")
}

// Target reads a list whose entries may be "free", and marks those. The marks are nil if none is.
func Target(text string, states int) (to []float64, free []bool, err error) {
	list, err := notation.Constants{}.WithFree().List(text)
	to, free = notation.Target(list, states)
	return to, free, err
}

// Weight reads a square matrix with a row for each of count things, such as "states". The text is the
// whole matrix, a list for its diagonal, or one number for the whole diagonal.
func Weight(text string, count int, things string) ([][]float64, error) {
	return notation.Constants{}.Weight(text, count, things)
}

// Notes says how this package reads a text, wherever that may surprise: where Matlab, NumPy and Julia differ,
// and, if the text is for bounds, where one is so large that it counts as none.
func Notes(text string, isBound bool) (notes []string) {
	c := notation.Constants{}.WithInfinity().WithFree().WithNotes(&notes)
	one, err := c.Number(text)
	values := []float64{one}
	if err != nil {
		values, _ = c.List(text)
		_, _ = c.Matrix(text)
	}
	if isBound {
		c.DropHuge(values)
	}
	return notes
}
