package solver

import (
	"strconv"

	"boxcar/solver/internal/anderson"
)

// Acceleration is a way to hurry any projection method. The zero value is none.
type Acceleration string

// The accelerations.
const (
	NoAcceleration Acceleration = ""
	// Anderson starts each pass from a mix of the latest results. It needs no parameter and no
	// further projection, and goes back to the plain method whenever a mix does not help.
	Anderson Acceleration = "anderson"
)

// accelerated reports whether acceleration is asked for, and the method can have it.
func (s Settings) accelerated() bool {
	return s.Accelerate == Anderson && (s.Method == Formula || s.Method.declaration().source != nil)
}

// andersonMemory is the number of passes that are mixed. Bounds on the states slow many directions at once.
func (s Settings) andersonMemory() int {
	if s.onTrajectories() {
		return 10
	}
	return 5
}

// andersonStallLimit is long with bounds on the states. The residual then lies flat for hundreds of
// passes, while a multiplier gathers at the node where a bound is touched.
func (s Settings) andersonStallLimit() int {
	if s.BoundsStates() {
		return 1000
	}
	return 60
}

// validateMemory keeps the controls that a formula and its acceleration hold to about a gigabyte.
func (s Settings) validateMemory(d *declaration) error {
	const mostValues = 128_000_000
	if s.Piecewise() || s.Grid == Continuous || !d.typed && !s.accelerated() {
		return nil
	}
	program, _ := d.source.program()
	lasting, working := program.Registers()
	controls := lasting + working
	if s.accelerated() {
		controls += anderson.Registers(program.Carried(), s.andersonMemory())
	}
	width := len(s.Lower)
	if s.onTrajectories() {
		width += len(s.A)
	}
	most := mostValues / (max(1, controls) * max(1, width))
	return inRange(s.Grid <= most, "grid", "at most "+strconv.Itoa(most)+" for a method that keeps so many controls",
		float64(s.Grid))
}
