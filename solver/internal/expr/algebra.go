package expr

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"boxcar/solver/text/plain"
)

// combined does the arithmetic of a node with two operands.
func (e *evaluator) combined(n *Node, a, b Matrix) (Matrix, error) {
	if err := e.checkMeaning(n, a, b); err != nil {
		return Matrix{}, err
	}
	switch {
	case a.isSingle() && b.isSingle(),
		n.Kind == Add || n.Kind == Subtract || strings.HasPrefix(n.operator, "."),
		(n.Kind == Multiply || n.Kind == Solve) && a.isSingle(),
		(n.Kind == Multiply || n.Kind == Divide) && b.isSingle():
		return n.entrywise(a, b)
	case n.Kind == Multiply:
		m, err := n.product(a, b)
		if a.class == matrixClass || b.class == matrixClass {
			m.class = matrixClass
		}
		return m, err
	case n.Kind == Solve && a.Rows == a.Columns && a.Rows == b.Rows && len(b.Entries) > 0:
		return n.solution(a, b)
	case n.Kind == Solve:
		return Matrix{}, n.misfit(a, b)
	}
	return Matrix{}, n.fail(Refused, "the sizes in %s do not fit: write .%s to work entry by entry, or use * and inv",
		plain.Quote(n.Text), map[Kind]string{Divide: "/", Power: "^"}[n.Kind])
}

// checkMeaning refuses or notes an operation that Matlab, NumPy and Julia do not agree on.
func (e *evaluator) checkMeaning(n *Node, a, b Matrix) error {
	text, right := plain.Quote(n.Text), n.Args[1]
	isNumeral := right.Kind == Number && b.isWhole()
	isIndex := n.operator == "(" && (isNumeral || right.Kind == Row || strings.Contains(right.Text, ","))
	ofMatrices := n.Kind == Multiply && !a.isSingle() && !b.isSingle()
	ofArrays := ofMatrices && n.operator == "*" && max(a.class, b.class) == arrayClass
	_, joinsLists := n.listsToJoin(a, b)
	switch {
	case n.implicit && !a.isSingle() && (right.grouped || right.Kind == Row),
		isIndex && !slices.Equal(b.Entries, []float64{1}):
		return n.fail(Refused, "%s looks like an index, which is not read: write the entry itself, or * for a product", text)
	case n.operator == "÷" && a.isSingle() && b.isSingle() && math.Mod(a.Entries[0], b.Entries[0]) != 0:
		return n.fail(Refused, "in Julia, %s drops the remainder: write / to keep it, or write the result", text)
	case n.operator == "⋅" && ofMatrices:
		return n.fail(Refused, "in Julia, %s is a dot product: write * for the product of matrices", text)
	case ofArrays && strings.Contains(n.Text, "np."):
		return n.fail(Refused, "NumPy's * is not the product of matrices: write @ for that, or .* to work entry by entry")
	case ofArrays:
		e.note(n, "was read as a product of matrices. NumPy multiplies entry by entry: for that, write .* instead.")
	case joinsLists && e.usesNumPy:
		e.note(n, "was read as arithmetic on the entries, because the text around it is not valid Python.")
	case ofMatrices && a.flat && b.flat && a.Columns == b.Rows:
		return e.differs(n, julia, Matrix{Rows: a.Rows, Columns: b.Columns}.size()+", as in Matlab",
			"In Julia a list with commas is a column: for that, write [1; 2].")
	case n.operator == "^" && right.Kind == Power && !right.grouped:
		return e.differs(n, matlab, "a^(b^c), as in Julia", "Matlab means (a^b)^c: add parentheses.")
	}
	return nil
}

func (n *Node) misfit(a, b Matrix) error {
	return n.fail(Refused, "the sizes in %s do not fit: %s and %s", plain.Quote(n.Text), a.size(), b.size())
}

// entrywise does the node's arithmetic on each entry. A number is repeated to fit the other operand.
// In Python, so is a row or a column.
func (n *Node) entrywise(a, b Matrix) (Matrix, error) {
	fits := func(i, j int) bool { return min(i, j) == 1 || i == j && i > 0 }
	rows, columns := max(a.Rows, b.Rows), max(a.Columns, b.Columns)
	broadcasts := !a.isSingle() && !b.isSingle() && (a.Rows != b.Rows || a.Columns != b.Columns)
	switch {
	case !fits(a.Rows, b.Rows) || !fits(a.Columns, b.Columns), broadcasts && n.language != python:
		return Matrix{}, n.misfit(a, b)
	case rows*columns > mostEntries:
		return Matrix{}, n.tooBig()
	}
	result := filled(rows, columns, 0)
	result.flat = (a.flat || b.flat) && (a.flat || a.isNumber()) && (b.flat || b.isNumber())
	if class := max(a.class, b.class); class != listClass {
		result.class = class
	}
	for i := range result.Entries {
		v, err := n.apply(a.repeatedAt(i/columns, i%columns), b.repeatedAt(i/columns, i%columns))
		if err != nil {
			return Matrix{}, err
		}
		result.Entries[i] = v
	}
	return result, nil
}

// repeatedAt returns an entry of the matrix, repeated without end in both directions.
func (m Matrix) repeatedAt(row, column int) float64 {
	return m.Entries[row%m.Rows*m.Columns+column%m.Columns]
}

func (m Matrix) dense() *mat.Dense { return mat.NewDense(m.Rows, m.Columns, m.Entries) }

func (n *Node) product(a, b Matrix) (Matrix, error) {
	switch {
	case a.Columns != b.Rows || len(a.Entries) == 0 || len(b.Entries) == 0:
		return Matrix{}, n.misfit(a, b)
	case a.Rows*b.Columns > mostEntries:
		return Matrix{}, n.tooBig()
	}
	result := filled(a.Rows, b.Columns, 0)
	result.dense().Mul(a.dense(), b.dense())
	return result, nil
}

func (n *Node) solution(a, b Matrix) (Matrix, error) {
	result := filled(a.Columns, b.Columns, 0)
	if result.dense().Solve(a.dense(), b.dense()) != nil {
		return Matrix{}, n.fail(Refused, "the matrix to invert in %s is singular", plain.Quote(n.Text))
	}
	return result, nil
}
