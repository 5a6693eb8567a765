package expr

import (
	"fmt"
	"math"
	"slices"

	"boxcar/solver/text/plain"
)

// These limit the size of each intermediate matrix and of all of them together, and so the time that a text takes.
const mostEntries, mostEntriesInAll = 1024, 50_000

// Matrix is a value. A number has one row and one column.
type Matrix struct {
	Rows, Columns int
	Entries       []float64 // row by row

	class class
	flat  bool // a vector such as [1, 2]: a row in Matlab, a column in Julia, and neither in Python
}

// Single returns a number as a matrix.
func Single(v float64) Matrix { return filled(1, 1, v) }

func filled(rows, columns int, v float64) Matrix {
	return Matrix{Rows: rows, Columns: columns, Entries: slices.Repeat([]float64{v}, rows*columns)}
}

func (m Matrix) isVector() bool { return m.Rows <= 1 || m.Columns <= 1 }

func (m Matrix) isSingle() bool { return len(m.Entries) == 1 }

// isNumber is false for a list or an array, even if it has one entry.
func (m Matrix) isNumber() bool { return m.isSingle() && m.class == plainClass }

func (m Matrix) isWhole() bool { return m.isNumber() && m.Entries[0] == math.Round(m.Entries[0]) }

func (m Matrix) size() string { return fmt.Sprintf("%d×%d", m.Rows, m.Columns) }

func (m Matrix) transposed() Matrix {
	t := m
	t.Rows, t.Columns = m.Columns, m.Rows
	t.Entries = make([]float64, len(m.Entries))
	for i, v := range m.Entries {
		t.Entries[i%m.Columns*m.Rows+i/m.Columns] = v
	}
	return t
}

// evaluator evaluates one reading of a pasted value.
type evaluator struct {
	value      Lookup
	infinities int // how many names have had an infinite value
	entries    int // in all the operands so far
	usesNumPy  bool
	usesMatlab bool // a name has had a matrix that Python cannot write
	notes      []string
}

// entry evaluates a whole entry of a matrix, and checks that it is finite.
func (e *evaluator) entry(n *Node) (Matrix, error) {
	before := e.infinities
	m, err := e.evaluate(n)
	overflows := e.infinities == before && slices.ContainsFunc(m.Entries, isInfinite)
	if err == nil && (overflows || slices.ContainsFunc(m.Entries, math.IsNaN)) {
		return Matrix{}, n.notFinite()
	}
	for i := range m.Entries {
		m.Entries[i] += 0 // turns −0 into 0
	}
	return m, err
}

func isInfinite(v float64) bool { return math.IsInf(v, 0) }

// each evaluates the entries of a row, the rows of a matrix, or the operands of a node.
func (e *evaluator) each(nodes []*Node) ([]Matrix, error) {
	values := make([]Matrix, len(nodes))
	for i, n := range nodes {
		m, err := e.entry(n)
		if err != nil {
			return nil, err
		}
		e.entries += len(m.Entries)
		if e.entries > mostEntriesInAll {
			return nil, n.fail(Refused, "this takes too much arithmetic: give the result")
		}
		values[i] = m
	}
	return values, nil
}

func (e *evaluator) evaluate(n *Node) (Matrix, error) {
	if n.note != "" {
		e.note(n, "%s", n.note)
	}
	switch {
	case n.Kind == Number:
		return Single(n.Value), nil
	case n.Kind == Name:
		return e.named(n)
	case n.Kind == Row && n.language == python:
		return e.list(n)
	}
	args, err := e.each(n.Args)
	switch {
	case err != nil:
		return Matrix{}, err
	case n.Kind == Row:
		return e.row(n, args)
	case n.Kind == Stack && len(args) == 1:
		return args[0], nil
	case n.Kind == Stack:
		return e.stack(n, args)
	case n.Kind == Transpose && n.language == python && args[0].flat:
		return args[0], nil
	case n.Kind == Transpose:
		return args[0].transposed(), nil
	case n.Kind == Negate:
		return n.entrywise(args[0], Single(0))
	case n.Kind == Call:
		return e.called(n, args)
	case n.language == python:
		return e.inPython(n, args[0], args[1])
	}
	return e.combined(n, args[0], args[1])
}

func (e *evaluator) named(n *Node) (Matrix, error) {
	m, known := e.value(n.Name)
	if !known {
		v, err := n.constant()
		if err != nil && n.operator == "(" {
			err = n.fail(Refused, "%s is not a function that boxcar knows: paste its result", plain.Quote(n.Text))
		}
		return Single(v), err
	}
	if slices.ContainsFunc(m.Entries, isInfinite) {
		e.infinities++
	}
	e.usesNumPy = e.usesNumPy || m.class >= arrayClass
	e.usesMatlab = e.usesMatlab || m.class == plainClass && !m.isSingle()
	m.Entries = slices.Clone(m.Entries)
	return m, nil
}

func (e *evaluator) row(n *Node, blocks []Matrix) (Matrix, error) {
	isVector := func(m Matrix) bool { return m.flat && !m.isSingle() }
	if n.juxtaposed && !slices.ContainsFunc(blocks, func(m Matrix) bool { return !isVector(m) }) {
		e.note(n, "was read as Julia reads it: each list is a column. For rows, put commas between the lists.")
		m, err := n.stacked(blocks)
		return m.transposed(), err
	}
	if n.ofBlocks && len(blocks) > 0 && blocks[0].class == listClass {
		return n.stacked(blocks)
	}
	m, err := n.sideBySide(blocks)
	m.flat = !n.spaced && !slices.ContainsFunc(blocks, func(m Matrix) bool { return !m.flat && !m.isSingle() })
	if m.flat {
		m.class = listClass
	}
	return m, err
}

func (e *evaluator) stack(n *Node, rows []Matrix) (Matrix, error) {
	m, err := n.stacked(rows)
	if n.juxtaposed && m.Rows > len(rows) {
		e.note(n, "was read with each inner [ ] below the one before. To set them side by side, leave those brackets out.")
	}
	return m, err
}

// sideBySide joins blocks into a row of them, which is the transpose of their transposes, stacked.
func (n *Node) sideBySide(blocks []Matrix) (Matrix, error) {
	transposes := make([]Matrix, len(blocks))
	for i, block := range blocks {
		transposes[i] = block.transposed()
	}
	m, err := n.joined(transposes, "%s needs as many rows as what stands before it (%d), but has %d")
	return m.transposed(), err
}

func (n *Node) stacked(blocks []Matrix) (Matrix, error) {
	return n.joined(blocks, "the row %s needs as many numbers as those above it (%d), but has %d")
}

// joined sets blocks one above another. The format misfit describes a block of the wrong width.
func (n *Node) joined(blocks []Matrix, misfit string) (Matrix, error) {
	var whole Matrix
	for i, block := range blocks {
		switch {
		case len(block.Entries) == 0:
			continue
		case whole.Rows > 0 && block.Columns != whole.Columns:
			return Matrix{}, n.Args[i].fail(Refused, misfit, plain.Quote(n.Args[i].Text), whole.Columns, block.Columns)
		case len(whole.Entries)+len(block.Entries) > mostEntries:
			return Matrix{}, n.tooBig()
		}
		whole.Rows += block.Rows
		whole.Columns = block.Columns
		whole.Entries = append(whole.Entries, block.Entries...)
	}
	return whole, nil
}

// flattened strings together the lists in brackets, whether they are rows or columns.
func (e *evaluator) flattened(n *Node) (Matrix, error) {
	if n.Kind != Row && n.Kind != Stack {
		m, err := e.entry(n)
		if err == nil && !m.isVector() {
			err = n.fail(Refused, "%s is %s, and not a list: give one row or one column, such as zeros(%d,1)",
				plain.Quote(n.Text), m.size(), m.Rows)
		}
		return Matrix{Rows: 1, Columns: len(m.Entries), Entries: m.Entries}, err
	}
	parts := make([]Matrix, len(n.Args))
	for i, arg := range n.Args {
		part, err := e.flattened(arg)
		if err != nil {
			return Matrix{}, err
		}
		parts[i] = part
	}
	return n.sideBySide(parts)
}

func (n *Node) tooBig() error {
	return n.fail(Refused, "%s is too big: the limit is %d numbers", plain.Quote(n.Text), mostEntries)
}
