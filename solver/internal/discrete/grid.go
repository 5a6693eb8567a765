package discrete

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"boxcar/solver/internal/space"
)

// ErrRank means that the grid's controls move the final state in too few directions.
var ErrRank = errors.New("the inputs cannot steer every state to working precision")

// Grid is a system on a grid of equal steps. A Grid never changes.
type Grid struct {
	System        *System
	Steps, Inputs int
	Step          float64 // the length of a step
	Forward       Affine  // x[k+1] from x[k] and u[k], in the scaled states
	// Steered is an orthonormal basis of the directions in which the inputs move the fixed final states.
	// The end conditions are w·x[Steps] = w·To for each w in it.
	Steered [][]float64
}

// Discretise returns the system on a grid, with Euler's dynamics or the exact ones. Its error is [ErrRank].
func (s *System) Discretise(steps int, euler bool) (*Grid, error) {
	_, m := s.B.Dims()
	g := &Grid{System: s, Steps: steps, Inputs: m, Step: s.Horizon / float64(steps), Steered: s.steered()}
	if steps*m < len(g.Steered) || !euler && len(g.Steered) > 0 && s.aliased(g.Step) {
		return nil, ErrRank
	}
	if euler {
		g.Forward = s.euler(g.Step)
	} else {
		g.Forward = s.Hold(g.Step)
	}
	return g, nil
}

// Node returns the index of the node nearest to a fraction of the horizon.
func (g *Grid) Node(at float64) int { return int(math.Round(at * float64(g.Steps))) }

// Refinement is the number of a reference's steps in one step of this grid. The reference should have 50,000
// steps and be 9 times finer. If that is more steps than are affordable, it is still 3 times finer. The
// factor is odd, so that the middle of a step is the middle of a fine step too.
func (g *Grid) Refinement(affordableSteps int) int {
	const wantedSteps = 50_000
	return min(max(9, wantedSteps/g.Steps), max(3, affordableSteps/g.Steps)) | 1
}

// Rough reports whether even a reference's fine grid is too coarse for the system. That takes an eigenvalue
// with |λ|·h > 0.1, and least costs without bounds that differ by 1% between the two grids. A fast mode that
// merely settles within a step, like a motor's current, leaves the two costs in agreement.
func Rough(coarse, fine *Grid, coarseCost, fineCost float64) bool {
	unresolved := func(mode complex128) bool { return cmplx.Abs(mode)*fine.Step > 0.1 }
	confirmed := coarse != fine && math.Abs(coarseCost-fineCost) <= fineCost/100
	return !confirmed && slices.ContainsFunc(fine.System.modes(), unresolved)
}

// Junctions lists the times at which an input meets or leaves a bound. Input i on step k is
// values[k·stride + i]. A switch from one bound to the other may spend a step between them, and counts once.
func (g *Grid) Junctions(values []float64, stride int, bounds []space.Set) []float64 {
	var times []float64
	latest := math.MinInt
	for step := 1; step < g.Steps; step++ {
		for input := range bounds {
			lower, upper := bounds[input].Lower, bounds[input].Upper
			before, after := values[(step-1)*stride+input], values[step*stride+input]
			if (before <= lower) == (after <= lower) && (before >= upper) == (after >= upper) {
				continue
			}
			if step > latest+1 {
				times = append(times, float64(step)*g.Step)
			}
			latest = step
		}
	}
	return times
}
