package solver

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
	return s.Accelerate == Anderson && s.Method.declaration().isFormula()
}

// andersonMemory is the number of passes that are mixed. Bounds on the states slow many directions at once.
func (s Settings) andersonMemory() int {
	if s.traits().CarriesStates {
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
