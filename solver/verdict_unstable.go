package solver

import (
	"fmt"

	"boxcar/solver/internal/linear"
	"boxcar/solver/text/number"
)

// sensitivityNote warns of a system so unstable that its states are drawn as if a regulator held them.
func (in *instance) sensitivityNote() string {
	growth := in.instability()
	if growth <= linear.MostForwardGrowth {
		return ""
	}
	return fmt.Sprintf("Played open-loop, errors grow %s-fold: the states are drawn as if feedback held them.",
		number.Short(growth, 1))
}
