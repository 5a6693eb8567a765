package solver

import (
	"fmt"

	"boxcar/solver/internal/linear"
)

// validateReach refuses the problems that no bounds would make solvable.
func (p Problem) validateReach() error {
	system := p.system()
	if !system.Driven() {
		return require(false, "B", "is all zero, so the inputs move nothing: give it an entry that is not")
	}
	if !system.Representable() {
		return require(false, "B", "and A have entries so small beside the ends that the control would overflow: "+
			"choose units that bring them nearer to 1")
	}
	if !(system.Growth() < 1e100) {
		return require(false, "horizon", "is so long that the system grows more than 1e100-fold: shorten it")
	}
	if state, found := system.Unreachable(); found {
		return require(false, "to", fmt.Sprintf(
			"cannot be reached at any bound, as the inputs do not steer state %d freely: change the target, A or B",
			state+1))
	}
	return nil
}

func (p Problem) system() *linear.System {
	return linear.NewSystem(linear.Steering{
		A: p.A, B: p.B, Drift: p.Drift, Horizon: p.Horizon, From: p.From, To: p.To, Free: p.Free,
	})
}
