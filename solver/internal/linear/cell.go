package linear

import (
	"math"

	"boxcar/solver/internal/discrete"
)

// cell is a run of steps on which one input is constant.
type cell struct {
	input    int
	from, to int            // the first step, and the one after the last
	column   discrete.State // what a unit of the input on the cell adds to Rows·u
}

func (p *Plant) newCell(input, from, to int) cell {
	c := cell{input: input, from: from, to: to}
	for r, row := range p.Rows {
		var sum float64
		for at := from*p.Inputs + input; at < to*p.Inputs; at += p.Inputs {
			sum += row[at]
		}
		c.column[r] = sum
	}
	return c
}

// firstCells returns a few cells for each row. They are short where the rows are large. Their lengths are uneven,
// so that an oscillation cannot sum to zero on all of them.
func (p *Plant) firstCells() []cell {
	const share = 1.0 / 8 // of a row's squares, in an average cell
	squares := make([]float64, p.Size())
	for _, row := range p.Rows {
		for at, entry := range row {
			squares[at] += entry * entry
		}
	}
	var cells []cell
	for input := range p.Inputs {
		from, room := 0, share
		for step := range p.Steps {
			room -= squares[step*p.Inputs+input]
			if room > 0 && step < p.Steps-1 {
				continue
			}
			cells = append(cells, p.newCell(input, from, step+1))
			_, uneven := math.Modf(math.Phi * float64(len(cells)))
			from, room = step+1, share*(0.5+uneven)
		}
	}
	return cells
}

// minoritySum adds up the cell's positive values and the sizes of its negative values, and returns the smaller sum.
func (p *Plant) minoritySum(c cell, values []float64) float64 {
	var positive, negative float64
	for at := c.from*p.Inputs + c.input; at < c.to*p.Inputs; at += p.Inputs {
		if v := values[at]; v > 0 {
			positive += v
		} else {
			negative -= v
		}
	}
	return min(positive, negative)
}

// appendParts cuts a cell wherever the values change their sign, and into a few even parts.
func (p *Plant) appendParts(cells []cell, c cell, values []float64) []cell {
	const evenParts = 6
	longest := (c.to - c.from + evenParts - 1) / evenParts
	positive := func(step int) bool { return values[step*p.Inputs+c.input] > 0 }
	from := c.from
	for step := c.from + 1; step <= c.to; step++ {
		if step == c.to || step-from == longest || positive(step) != positive(from) {
			cells = append(cells, p.newCell(c.input, from, step))
			from = step
		}
	}
	return cells
}
