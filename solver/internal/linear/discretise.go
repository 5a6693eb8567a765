package linear

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boxcar/solver/internal/space"
)

// ErrRank means that the grid's controls move the state in too few directions.
var ErrRank = errors.New("the inputs cannot steer every state to working precision")

// Discretise returns the system on a grid, with Euler's dynamics or the exact ones.
// Its error is ErrRank or the context's.
func (s *System) Discretise(ctx context.Context, steps int, euler bool) (*Plant, error) {
	_, m := s.b.Dims()
	p := &Plant{Steps: steps, Inputs: m, Step: s.horizon / float64(steps), system: s}
	steered := s.steered()
	if steps*m < len(steered) || !euler && len(steered) > 0 && s.aliased(p.Step) {
		return nil, ErrRank
	}
	if euler {
		p.forward = s.euler(p.Step)
	} else {
		p.forward = s.hold(p.Step)
	}
	c := newCondition(steered, s.to, steps*m)
	if err := c.carryToStart(ctx, p.forward); err != nil {
		return nil, err
	}
	p.Rows, p.first, p.final = c.filled(0), c.weights, c.final
	for r, weights := range c.weights {
		p.Target = append(p.Target, c.value[r][0]-floats.Dot(weights, s.from))
	}
	if s.coasts() {
		clear(p.Target)
	}
	p.growing = newGrowing(p)
	return p, nil
}

// Refine returns the same system on a grid with factor steps in each of this one's.
func (p *Plant) Refine(ctx context.Context, factor int) (*Plant, error) {
	fine, err := p.system.Discretise(ctx, p.Steps*factor, false)
	if err != nil {
		return nil, err
	}
	fine.coarse = p
	return fine, nil
}

// condition is what must hold at a node for the target to be reached: row by row,
// weights·x + gains·u = value, where u is the control from there on.
type condition struct {
	weights, value [][]float64
	final          [][]float64 // the combinations of the final state that the rows constrain
	// gains is filled from its end. It starts with spare room for a copy of the weights.
	gains [][]float64
	left  int // the number of control values before the node
}

func newCondition(steered [][]float64, to []float64, values int) *condition {
	rank, n := len(steered), len(to)
	c := &condition{
		weights: space.Table(rank, n), value: space.Table(rank, 1), final: steered,
		gains: space.Table(rank, MostStates+values), left: values,
	}
	for r, direction := range steered {
		copy(c.weights[r], direction)
		c.value[r][0] = floats.Dot(direction, to)
	}
	return c
}

// filled returns the gains from the node on, after so many spare entries.
func (c *condition) filled(spare int) [][]float64 {
	rows := make([][]float64, len(c.gains))
	for r, row := range c.gains {
		rows[r] = row[MostStates+c.left-spare:]
	}
	return rows
}

// carryToStart moves the condition back to the first node. An unstable mode would swamp the
// rest of the weights, so the rows are made orthonormal again whenever those have grown.
func (c *condition) carryToStart(ctx context.Context, step affine) error {
	// Growth is at most 1e100-fold. Weights that keep on passing the limit are only swinging, and
	// following them would take quadratic time, so the limit then gives way.
	limit, allowance := 1e3, 40
	for _, stride := range []affine{longStride(step), step} {
		for _, width := stride.b.Dims(); c.left >= width; {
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
				return ErrRank
			}
		}
	}
	if space.Orthonormalise(c.filled(0), c.weights, c.final, c.value) < independent {
		return ErrRank
	}
	return nil
}

// independent is the least share of a row that must lie outside the span of the others.
const independent = 1e-12

// longStride returns many steps as one, so that the gains are filled in by long vectors. Over that many
// the system neither grows much nor gathers much rounding.
func longStride(step affine) affine {
	const mostDoublings, mostGrowth = 6, 4
	for range mostDoublings {
		longer := step.twice()
		if !(mat.Norm(longer.a, math.Inf(1)) <= mostGrowth) {
			break
		}
		step = longer
	}
	return step
}

// carryBack moves the condition to one step earlier, and returns its greatest weight.
func (c *condition) carryBack(step affine) (greatest float64) {
	_, width := step.b.Dims()
	c.left -= width
	var later State
	for r, weights := range c.weights {
		n := copy(later[:], weights)
		c.value[r][0] -= floats.Dot(weights, step.drift)
		leftMultiply(c.gains[r][MostStates+c.left:][:width], later[:n], step.b)
		leftMultiply(weights, later[:n], step.a)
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
