package notation

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"boxcar/solver/internal/expr"
)

var (
	// What a prompt prints before a matrix: Matlab's "A =", and Julia's "2×2 Matrix{Float64}:".
	heading = regexp.MustCompile(`^\s*(?:\w+\s*=\s*)?(?:\d+(?:[×x]\d+|-element) [A-Za-z][^\n:]*(?:::[^\n:]*)*:)?`)
	// Matlab displays big or small entries as a factor and four decimals, and a wide matrix in parts.
	commonFactor = regexp.MustCompile(`^\s*1\.0+[eE][+-]\d+ \*(?:[ \t]*\n|\s+-?[\d.]+\s+-?\d)`)
	inParts      = regexp.MustCompile(`(?m)^\s*Columns? \d`)
	// Matlab and SciPy display a sparse matrix as a place and a value on each line.
	sparse = regexp.MustCompile(`^\s*\(\d+, ?\d+\)\s+-?\d`)
	// Julia displays the zeros of a diagonal or sparse matrix as dots.
	zeroDot = regexp.MustCompile(`(^|\s)⋅`)
)

const allDigits = "paste what mat2str(A, 17) prints instead"

// unwrap removes the heading that is pasted along with a matrix. The numbers stay on their lines.
func unwrap(text string) (string, error) {
	head := heading.FindString(text)
	text = strings.Repeat("\n", strings.Count(head, "\n")) + text[len(head):]
	switch {
	case commonFactor.MatchString(text):
		return "", errors.New("this is Matlab's display with a common factor, which has lost digits: " + allDigits)
	case inParts.MatchString(text):
		return "", errors.New("this is Matlab's display in parts, a few columns at a time: " + allDigits)
	case sparse.MatchString(text):
		return "", errors.New("this is the display of a sparse matrix: paste full(A) or A.toarray() instead")
	case strings.HasSuffix(head, ":"):
		return zeroDot.ReplaceAllString(text, "${1}0"), nil
	}
	return bracketed(text), nil
}

// bracketed turns parentheses around the whole text into brackets, so that spaces separate the numbers inside.
func bracketed(text string) string {
	trimmed := strings.TrimSpace(text)
	if !strings.HasPrefix(trimmed, "(") || !strings.HasSuffix(trimmed, ")") {
		return text
	}
	inner := trimmed[1 : len(trimmed)-1]
	depth := 0
	for _, r := range inner {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 {
			return text
		}
	}
	return strings.Replace(text, trimmed, "["+inner+"]", 1)
}

// Matrix reads a matrix as Matlab, NumPy or Julia writes or prints it.
func (c Constants) Matrix(text string) ([][]float64, error) {
	bare, err := unwrap(text)
	if err != nil {
		return nil, err
	}
	tree, err := expr.ParseMatrix(bare, limits())
	if err != nil {
		return nil, explain(err, text, "a matrix")
	}
	value, err := c.evaluate(tree.Matrix)
	if err != nil || len(value.Entries) == 0 {
		return nil, explain(err, text, "a matrix")
	}
	return slices.Collect(slices.Chunk(value.Entries, value.Columns)), nil
}

// Weight reads a square matrix with a row for each of size things, such as "states". The text is the whole matrix,
// a list for its diagonal, or one number for the whole diagonal.
func (c Constants) Weight(text string, size int, things string) ([][]float64, error) {
	rows, err := c.WithNotes(nil).Matrix(text) // only the reading that is used may leave notes
	isFull := len(rows) == size && len(rows[0]) == size
	if isFull {
		return c.Matrix(text)
	}
	diagonal, diagonalErr := c.Each(text, size, things)
	switch {
	case diagonalErr == nil:
		return Diagonal(diagonal, size), nil
	case err != nil:
		return nil, err
	case len(rows) > 1 && len(rows[0]) > 1:
		return c.Matrix(text) // the solver will say what size it needs
	}
	return nil, diagonalErr
}

// Diagonal returns the matrix with the entries on its diagonal. One entry stands for size of them.
func Diagonal(entries []float64, size int) [][]float64 {
	if len(entries) == 1 {
		entries = slices.Repeat(entries, size)
	}
	rows := make([][]float64, len(entries))
	for i, v := range entries {
		rows[i] = make([]float64, len(entries))
		rows[i][i] = v
	}
	return rows
}
