package expr

import (
	"math"
	"slices"
	"strings"
)

// called applies a function. The result of one of NumPy's is an array.
func (e *evaluator) called(n *Node, args []Matrix) (Matrix, error) {
	m, err := e.result(n, args)
	switch name := strings.TrimPrefix(n.Name, "np."); {
	case len(args) == 1 && args[0].isNumber() && !slices.Contains([]string{"zeros", "ones", "eye", "identity"}, name):
	case name == "matrix" || len(args) == 1 && args[0].class == matrixClass && name != "array" && name != "asarray":
		m.class = matrixClass
		m.flat = false
	case isNumPy(n.Name) || len(args) == 1 && args[0].class == arrayClass:
		m.class = arrayClass
	}
	return m, err
}

func isNumPy(name string) bool { return strings.HasPrefix(name, "np.") || name == "array" }

func (e *evaluator) result(n *Node, args []Matrix) (Matrix, error) {
	if function := matrixFunction(n.Name); function != nil {
		m, err := function(n, args)
		if (n.Name == "zeros" || n.Name == "ones") && len(args) == 1 && args[0].isSingle() && m.Rows > 1 &&
			n.language != matlab {
			e.note(n, "was read as %s, as in Matlab. For Julia's column, write %s(%d,1).", m.size(), n.Name, m.Rows)
		}
		return m, err
	}
	switch {
	case scalarFunction(n.Name) == nil:
		return Matrix{}, n.fail(Refused, "%s is only for the formula of a method", n.Name)
	case len(args) != 1:
		return Matrix{}, n.fail(Refused, "%s takes one number", n.Name)
	}
	m, err := n.entrywise(args[0], Single(0))
	if err == nil && m.Rows == m.Columns && m.Rows > 1 && !isNumPy(n.Name) && n.Name != "abs" {
		err = e.differs(n, julia, n.Name+" of each entry", "In Julia it is a function of the whole matrix: paste its result.")
	}
	return m, err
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
	case "inv", "linalg.inv":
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
	flat := len(sizes) == 1 && (n.Name == "np.zeros" || n.Name == "np.ones")
	switch {
	case flat:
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
	m := filled(int(sizes[0]), int(sizes[1]), v)
	m.flat = flat
	return m, nil
}

func (n *Node) identity(args []Matrix) (Matrix, error) {
	m, err := n.sized(args, 0)
	for i := range min(m.Rows, m.Columns) {
		m.Entries[i*m.Columns+i] = 1
	}
	return m, err
}

func (n *Node) diagonal(args []Matrix) (Matrix, error) {
	if len(args) != 1 || !args[0].isVector() || n.language == python && args[0].class != plainClass && !args[0].flat {
		return Matrix{}, n.fail(Refused, "%s takes one list, as in %[1]s([1, 2]): write out its entries", n.Name)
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
