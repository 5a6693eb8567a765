package expr

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
)

// These bound each matrix on the way to a result, and all of them together, and so the time that a text can take.
const mostEntries, mostEntriesInAll = 1024, 50_000

// Matrix is a value. A number has one row and one column.
type Matrix struct {
	Rows, Columns int
	Entries       []float64 // row by row
}

// Single returns a number as a matrix.
func Single(v float64) Matrix { return Matrix{1, 1, []float64{v}} }

// IsVector reports whether the matrix is one row, one column or empty.
func (m Matrix) IsVector() bool { return m.Rows <= 1 || m.Columns <= 1 }

// Size returns the size as a message gives it.
func (m Matrix) Size() string { return fmt.Sprintf("%d×%d", m.Rows, m.Columns) }

func (m Matrix) isSingle() bool { return len(m.Entries) == 1 }

func (m Matrix) transposed() Matrix {
	t := Matrix{m.Columns, m.Rows, make([]float64, len(m.Entries))}
	for i, v := range m.Entries {
		t.Entries[i%m.Columns*m.Rows+i/m.Columns] = v
	}
	return t
}

// Matrix evaluates an expression in numbers, matrices and the names that value knows.
// An entry may be infinite only if value gave a name an infinity.
func (n *Node) Matrix(value func(name string) (Matrix, bool)) (Matrix, error) {
	e := evaluator{value: value}
	m, err := e.entry(n)
	for i := range m.Entries {
		m.Entries[i] += 0 // turns −0 into 0
	}
	return m, err
}

type evaluator struct {
	value      func(name string) (Matrix, bool)
	infinities int // how many names have had an infinite value
	entries    int // in all the operands so far
	isNumPy    bool
}

// entry evaluates a whole entry of a matrix, and checks that it is finite.
func (e *evaluator) entry(n *Node) (Matrix, error) {
	before := e.infinities
	m, err := e.evaluate(n)
	overflows := e.infinities == before && slices.ContainsFunc(m.Entries, isInfinite)
	if err == nil && (overflows || slices.ContainsFunc(m.Entries, math.IsNaN)) {
		return Matrix{}, n.notFinite()
	}
	return m, err
}

func isInfinite(v float64) bool { return math.IsInf(v, 0) }

func (e *evaluator) evaluate(n *Node) (Matrix, error) {
	switch n.Kind {
	case Number:
		return Single(n.Value), nil
	case Name:
		return e.named(n)
	case Row, Stack:
		return e.joined(n)
	}
	args := make([]Matrix, len(n.Args))
	for i, arg := range n.Args {
		m, err := e.evaluate(arg)
		if err != nil {
			return Matrix{}, err
		}
		args[i] = m
		e.entries += len(m.Entries)
	}
	switch {
	case e.entries > mostEntriesInAll:
		return Matrix{}, n.fail(Refused, "this takes too much arithmetic: give the result")
	case n.Kind == Transpose:
		return args[0].transposed(), nil
	case n.Kind == Negate:
		return n.entrywise(args[0], Single(0))
	case n.Kind == Call:
		e.isNumPy = e.isNumPy || strings.HasPrefix(n.Name, "np.")
		return n.called(args)
	case n.Kind == Multiply && e.isNumPy && !n.at && !args[0].isSingle() && !args[1].isSingle():
		return Matrix{}, n.fail(Refused, "NumPy's * is not the product of matrices: write @ for that")
	}
	return n.combined(args[0], args[1])
}

func (e *evaluator) named(n *Node) (Matrix, error) {
	m, known := e.value(n.Name)
	if !known {
		v, err := n.constant()
		return Single(v), err
	}
	if slices.ContainsFunc(m.Entries, isInfinite) {
		e.infinities++
	}
	m.Entries = slices.Clone(m.Entries)
	return m, nil
}

// joined sets blocks one above another. A row is the transpose of its blocks' transposes, so set.
func (e *evaluator) joined(n *Node) (Matrix, error) {
	var whole Matrix
	for _, arg := range n.Args {
		block, err := e.entry(arg)
		if err != nil {
			return Matrix{}, err
		}
		if n.Kind == Row {
			block = block.transposed()
		}
		switch {
		case len(block.Entries) == 0:
			continue
		case whole.Rows > 0 && block.Columns != whole.Columns:
			return Matrix{}, arg.misfit(n.Kind, block.Columns, whole.Columns)
		case len(whole.Entries)+len(block.Entries) > mostEntries:
			return Matrix{}, n.tooBig()
		}
		whole = Matrix{whole.Rows + block.Rows, block.Columns, append(whole.Entries, block.Entries...)}
	}
	if n.Kind == Row {
		return whole.transposed(), nil
	}
	return whole, nil
}

func (n *Node) misfit(within Kind, has, needs int) error {
	if within == Row {
		return n.fail(Refused, "%s needs as many rows as what stands before it (%d), but has %d",
			plain.Quote(n.Text), needs, has)
	}
	return n.fail(Refused, "the row %s needs as many numbers as those above it (%d), but has %d",
		plain.Quote(n.Text), needs, has)
}

func (n *Node) tooBig() error {
	return n.fail(Refused, "%s is too big: the limit is %d numbers", plain.Quote(n.Text), mostEntries)
}
