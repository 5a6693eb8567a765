package expr

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"boxcar/solver/text/plain"
)

// combined does the arithmetic of a node with two operands.
func (n *Node) combined(a, b Matrix) (Matrix, error) {
	sameSize := a.Rows == b.Rows && a.Columns == b.Columns
	isEmpty := len(a.Entries) == 0 || len(b.Entries) == 0
	switch {
	case isEmpty:
	case n.implicit && !a.isSingle() && n.Args[1].grouped:
		return Matrix{}, n.fail(Refused, "%s looks like an index, which is not read: write the entry itself",
			plain.Quote(n.Text))
	case a.isSingle() && b.isSingle(),
		(n.Kind == Add || n.Kind == Subtract) && (sameSize || a.isSingle() || b.isSingle()),
		(n.Kind == Multiply || n.Kind == Solve) && a.isSingle(),
		(n.Kind == Multiply || n.Kind == Divide) && b.isSingle():
		return n.entrywise(a, b)
	case n.Kind == Multiply && a.Columns == b.Rows:
		return n.product(a, b)
	case n.Kind == Solve && a.Rows == a.Columns && a.Rows == b.Rows:
		return n.solution(a, b)
	}
	return Matrix{}, n.fail(Refused, "the sizes in %s do not fit: %s and %s", plain.Quote(n.Text), a.Size(), b.Size())
}

// entrywise does the node's arithmetic on each entry. The operands are of one size, or one is a number.
func (n *Node) entrywise(a, b Matrix) (Matrix, error) {
	result := a
	if a.isSingle() {
		result = b
	}
	result.Entries = make([]float64, len(result.Entries))
	for i := range result.Entries {
		v, err := n.apply(a.Entries[i%len(a.Entries)], b.Entries[i%len(b.Entries)])
		if err != nil {
			return Matrix{}, err
		}
		result.Entries[i] = v
	}
	return result, nil
}

func (m Matrix) dense() *mat.Dense { return mat.NewDense(m.Rows, m.Columns, m.Entries) }

func filled(rows, columns int, v float64) Matrix {
	return Matrix{rows, columns, slices.Repeat([]float64{v}, rows*columns)}
}

func (n *Node) product(a, b Matrix) (Matrix, error) {
	if a.Rows*b.Columns > mostEntries {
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

func (n *Node) called(args []Matrix) (Matrix, error) {
	if function := matrixFunction(n.Name); function != nil {
		return function(n, args)
	}
	switch {
	case scalarFunction(n.Name) == nil:
		return Matrix{}, n.fail(Refused, "%s is only for the formula of a method", n.Name)
	case len(args) != 1:
		return Matrix{}, n.fail(Refused, "%s takes one number", n.Name)
	}
	return n.entrywise(args[0], Single(0))
}

// matrixFunction returns the function that makes a matrix and has the name, or nil.
func matrixFunction(name string) func(*Node, []Matrix) (Matrix, error) {
	switch strings.TrimPrefix(name, "np.") {
	case "zeros":
		return func(n *Node, args []Matrix) (Matrix, error) { return n.sized(args, 0) }
	case "ones":
		return func(n *Node, args []Matrix) (Matrix, error) { return n.sized(args, 1) }
	case "eye", "identity":
		return (*Node).identity
	case "diag", "diagm", "diagonal":
		return (*Node).diagonal
	case "inv":
		return (*Node).inverse
	case "array", "asarray", "matrix", "block":
		return (*Node).array
	}
	return nil
}

// sized fills a matrix. One size is a square's, as in Matlab, but for NumPy's zeros and ones.
func (n *Node) sized(args []Matrix, v float64) (Matrix, error) {
	var sizes []float64
	for _, arg := range args {
		sizes = append(sizes, arg.Entries...)
	}
	switch {
	case len(sizes) == 1 && (n.Name == "np.zeros" || n.Name == "np.ones"):
		sizes = []float64{1, sizes[0]}
	case len(sizes) == 1:
		sizes = []float64{sizes[0], sizes[0]}
	}
	isBad := func(size float64) bool { return size < 0 || size != math.Round(size) }
	if len(sizes) != 2 || slices.ContainsFunc(sizes, isBad) {
		return Matrix{}, n.fail(Refused, "%s takes one or two whole numbers, as in %[1]s(4, 1)", n.Name)
	}
	if max(sizes[0], 1)*max(sizes[1], 1) > mostEntries {
		return Matrix{}, n.tooBig()
	}
	return filled(int(sizes[0]), int(sizes[1]), v), nil
}

func (n *Node) identity(args []Matrix) (Matrix, error) {
	m, err := n.sized(args, 0)
	for i := range min(m.Rows, m.Columns) {
		m.Entries[i*m.Columns+i] = 1
	}
	return m, err
}

func (n *Node) diagonal(args []Matrix) (Matrix, error) {
	if len(args) != 1 || !args[0].IsVector() {
		return Matrix{}, n.fail(Refused, "%s takes one list, as in %[1]s([1 2])", n.Name)
	}
	size := len(args[0].Entries)
	if size*size > mostEntries {
		return Matrix{}, n.tooBig()
	}
	m := filled(size, size, 0)
	for i, v := range args[0].Entries {
		m.Entries[i*size+i] = v
	}
	return m, nil
}

func (n *Node) inverse(args []Matrix) (Matrix, error) {
	if len(args) != 1 || args[0].Rows != args[0].Columns || args[0].Rows == 0 {
		return Matrix{}, n.fail(Refused, "%s takes one square matrix", n.Name)
	}
	identity, err := n.identity([]Matrix{Single(float64(args[0].Rows))})
	if err != nil {
		return Matrix{}, err
	}
	return n.solution(args[0], identity)
}

func (n *Node) array(args []Matrix) (Matrix, error) {
	if len(args) != 1 {
		return Matrix{}, n.fail(Refused, "%s takes one list of rows, as in %[1]s([[0, 1], [2, 3]])", n.Name)
	}
	return args[0], nil
}
