package expr

import (
	"math"
	"regexp"
	"slices"

	"boxcar/solver/text/plain"
)

// class is the type that a value has in Python.
type class int

const (
	plainClass  class = iota // a number, or a matrix of Matlab's or Julia's
	listClass                // * repeats a list, and + joins two
	arrayClass               // arithmetic is entry by entry
	matrixClass              // NumPy's matrix, whose * is the product of matrices
)

// isFloat matches the text of a number that Python does not hold as an integer.
var isFloat = regexp.MustCompile(`\.|\d[eE]|[^/]/[^/]`)

// list makes a Python list, of numbers or of rows.
func (e *evaluator) list(n *Node) (Matrix, error) {
	items, err := e.each(n.Args)
	switch {
	case err != nil:
		return Matrix{}, err
	case !slices.ContainsFunc(items, func(item Matrix) bool { return !item.isNumber() }):
		m, err := n.sideBySide(items)
		m.class = listClass
		m.flat = true
		return m, err
	case len(items) == 1 && !items[0].flat: // a matrix in needless brackets
		return items[0], nil
	case slices.ContainsFunc(items, func(item Matrix) bool { return !item.flat }):
		return Matrix{}, n.fail(Refused, "%s is not a list of numbers or of rows: to join matrices, use np.block",
			plain.Quote(n.Text))
	}
	m, err := n.stacked(items)
	m.class = listClass
	return m, err
}

// listsToJoin returns the lists that Python would join for a + b or a * b, if that is what it would do.
func (n *Node) listsToJoin(a, b Matrix) (lists []Matrix, joins bool) {
	if n.Kind == Add {
		return []Matrix{a, b}, a.class == listClass && b.class == listClass
	}
	list, count, countText := a, b, n.Args[1].Text
	if b.class == listClass {
		list, count, countText = b, a, n.Args[0].Text
	}
	if n.operator != "*" || list.class != listClass || !count.isWhole() || count.Entries[0] < 0 ||
		isFloat.MatchString(countText) {
		return nil, false
	}
	return slices.Repeat([]Matrix{list}, int(min(count.Entries[0], mostEntries+1))), true
}

// inPython does the arithmetic of a node with two operands as Python does.
func (e *evaluator) inPython(n *Node, a, b Matrix) (Matrix, error) {
	lists, joins := n.listsToJoin(a, b)
	isArray := func(m Matrix) bool { return m.class == arrayClass || m.class == listClass || m.isNumber() }
	switch {
	case joins:
		return n.joinedLists(lists)
	case n.operator == "^" && a.isWhole() && b.isWhole():
		return Matrix{}, n.fail(Refused, "in Python, %s is not a power: write ** for one", plain.Quote(n.Text))
	case n.operator == "@":
		return n.matmul(a, b)
	case isArray(a) && isArray(b) && (a.class == arrayClass || b.class == arrayClass):
		return n.entrywise(a, b)
	}
	return e.combined(n, a, b)
}

func (n *Node) joinedLists(lists []Matrix) (Matrix, error) {
	join, flat := n.stacked, len(lists) == 0 || lists[0].flat
	if flat {
		join = n.sideBySide
	}
	m, err := join(lists)
	m.class = listClass
	m.flat = flat
	return m, err
}

// matmul is NumPy's @. A flat operand is a row on the left and a column on the right.
func (n *Node) matmul(a, b Matrix) (Matrix, error) {
	if b.flat {
		b = b.transposed()
	}
	m, err := n.product(a, b)
	switch {
	case a.flat && b.flat:
		return m, err
	case b.flat:
		m = m.transposed()
	}
	m.class = max(a.class, b.class, arrayClass)
	m.flat = (a.flat || b.flat) && m.class == arrayClass
	return m, err
}

// floored is Python's a // b or a % b. The remainder has the sign of b.
func (n *Node) floored(a, b float64) float64 {
	remainder := math.Mod(a, b)
	if remainder*b < 0 {
		remainder += b
	}
	if n.operator == "%" {
		return remainder
	}
	return math.Round((a - remainder) / b)
}

// asBlocks makes the lists that np.block is given join their items as Matlab's brackets do.
func (n *Node) asBlocks() {
	if n.Kind != Row || n.language != python {
		return
	}
	n.language = anyLanguage
	n.ofBlocks = true
	for _, row := range n.Args {
		if row.Kind == Row {
			n.Kind = Stack
			row.language = anyLanguage
			row.spaced = true
		}
	}
}
