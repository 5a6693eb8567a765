package space

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Sum sets dst to the linear combination of the vectors that values returns.
func Sum(dst []float64, terms []Term, values func(Register) []float64) {
	sum := values(terms[0].Of)
	if weight := terms[0].Weight; weight != 1 || len(terms) == 1 {
		sum = floats.ScaleTo(dst, weight, sum)
	}
	for _, term := range terms[1:] {
		sum = floats.AddScaledTo(dst, sum, term.Weight, values(term.Of))
	}
}

// Largest is a running maximum of magnitudes, held as the bits of a float64. Those bits order as the magnitudes do,
// with NaN above all. So an integer maximum is quick, and does not lose a NaN.
type Largest uint64

// Or returns the larger of l and |v|.
func (l Largest) Or(v float64) Largest { return max(l, Largest(math.Float64bits(v)&^(1<<63))) }

// Value returns the magnitude.
func (l Largest) Value() float64 { return math.Float64frombits(uint64(l)) }

// IsFinite reports whether v is neither infinite nor NaN.
func IsFinite(v float64) bool { return math.Abs(v) < math.Inf(1) }

// Table returns a table of zeros.
func Table(rows, columns int) [][]float64 {
	values := make([]float64, rows*columns)
	table := make([][]float64, rows)
	for i := range table {
		table[i] = values[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return table
}
