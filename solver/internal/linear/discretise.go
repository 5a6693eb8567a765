package linear

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/space"
)

// Discretise returns the system on a grid, with Euler's dynamics or the exact ones.
// Its error is [discrete.ErrRank] or the context's.
func Discretise(ctx context.Context, s *discrete.System, steps int, euler bool) (*Plant, error) {
	grid, err := s.Discretise(steps, euler)
	if err != nil {
		return nil, err
	}
	p := &Plant{Grid: grid}
	c := newCondition(grid.Steered, s.To, p.Size())
	if err := c.carryToStart(ctx, p.Forward); err != nil {
		return nil, err
	}
	p.Rows, p.first, p.final = c.filled(0), c.weights, c.final
	for r, weights := range c.weights {
		p.Target = append(p.Target, c.value[r][0]-floats.Dot(weights, s.From))
	}
	if s.ArrivesUncontrolled() {
		clear(p.Target)
	}
	p.dichotomy = newDichotomy(p)
	return p, nil
}

// Refine returns the same system on the grid of its reference solution.
func (p *Plant) Refine(ctx context.Context) (*Plant, error) {
	const mostValues = 20_000_000 // in all the rows together
	factor := p.Refinement(mostValues / (p.Inputs * max(1, len(p.Rows))))
	fine, err := Discretise(ctx, p.System, p.Steps*factor, false)
	if err != nil {
		return nil, err
	}
	fine.coarse = p
	return fine, nil
}

// condition is the end condition as seen from a node k. Row by row it is weights·x[k] + gains·u = value,
// where u is the control from that node on.
type condition struct {
	weights, value [][]float64
	final          [][]float64 // the combinations of the final state that the rows constrain
	// gains is filled from its end. Each row begins with spare room for a copy of the weights.
	gains [][]float64
	left  int // the number of control values before this node
}

func newCondition(steered [][]float64, to []float64, values int) *condition {
	rank, n := len(steered), len(to)
	c := &condition{
		weights: space.Table(rank, n), value: space.Table(rank, 1), final: steered,
		gains: space.Table(rank, discrete.MostStates+values), left: values,
	}
	for r, direction := range steered {
		copy(c.weights[r], direction)
		c.value[r][0] = floats.Dot(direction, to)
	}
	return c
}

// filled returns the gains from this node on, preceded by the given number of spare entries.
func (c *condition) filled(spare int) [][]float64 {
	rows := make([][]float64, len(c.gains))
	for r, row := range c.gains {
		rows[r] = row[discrete.MostStates+c.left-spare:]
	}
	return rows
}

// carryToStart moves the condition back to the first node, and makes its gains orthonormal. An unstable mode
// would come to dominate every row, so the rows are also orthonormalised whenever the weights pass a limit.
func (c *condition) carryToStart(ctx context.Context, step discrete.Affine) error {
	// A valid system grows at most 1e100-fold, so growth passes the limit fewer than 40 times. Weights that pass it
	// more often are oscillating. The limit then rises, or the work would be quadratic in the grid.
	limit, allowance := 1e3, 40
	for _, stride := range []discrete.Affine{longStride(step), step} {
		for _, width := stride.B.Dims(); c.left >= width; {
			if err := ctx.Err(); err != nil {
				return err
			}
			if c.carryBack(stride) <= limit {
				continue
			}
			allowance--
			if allowance < 0 {
				limit *= 4
			}
			if !c.orthonormaliseWithWeights() {
				return discrete.ErrRank
			}
		}
	}
	if space.Orthonormalise(c.filled(0), c.weights, c.final, c.value) < independent {
		return discrete.ErrRank
	}
	return nil
}

// independent is the least share of a row that must lie outside the span of the others.
const independent = 1e-12

// longStride joins up to 64 steps into one, so that the gains are filled by long vector operations. It joins no
// more than keeps the growth, and so the rounding error, small.
func longStride(step discrete.Affine) discrete.Affine {
	const mostDoublings, mostGrowth = 6, 4
	for range mostDoublings {
		longer := step.Twice()
		if !(mat.Norm(longer.A, math.Inf(1)) <= mostGrowth) {
			break
		}
		step = longer
	}
	return step
}

// carryBack substitutes x[k] = Φ·x[k−1] + Γ·u[k−1] + c into the condition, and returns its greatest weight.
func (c *condition) carryBack(step discrete.Affine) (greatest float64) {
	_, width := step.B.Dims()
	c.left -= width
	var later discrete.State
	for r, weights := range c.weights {
		n := copy(later[:], weights)
		c.value[r][0] -= floats.Dot(weights, step.Drift)
		leftMultiply(c.gains[r][discrete.MostStates+c.left:][:width], later[:n], step.B)
		leftMultiply(weights, later[:n], step.A)
		greatest = max(greatest, floats.Norm(weights, math.Inf(1)))
	}
	return greatest
}

func (c *condition) orthonormaliseWithWeights() bool {
	rows := c.filled(len(c.weights[0]))
	for r, weights := range c.weights {
		copy(rows[r], weights)
	}
	return space.Orthonormalise(rows, c.weights, c.final, c.value) >= independent
}
