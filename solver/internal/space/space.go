// Package space names the few operations that a projection method needs, so
// that a method is written once and runs on any representation of a control.
package space

// Register names one of the controls that a Space holds.
type Register uint8

// U, Q and Best last from one pass to the next. The rest hold the work of the
// latest pass, so that it can be shown.
const (
	U        Register = iota // the governing sequence before the pass
	Q                        // Dykstra's correction
	Best                     // the best iterate so far, on a nonconvex set
	FirstIn                  // what the first projection is given
	Tilde                    // what it returns, the paper's ũ
	SecondIn                 // what the second projection is given
	Hat                      // what it returns, the paper's û
	Next                     // the governing sequence after the pass

	// Registers is their number.
	Registers
)

// Term is one summand of a linear combination.
type Term struct {
	Weight float64
	Of     Register
}

// Operations is all that a method's pass may use.
type Operations interface {
	// Combine sets dst to the sum of terms, none of which may be dst.
	Combine(dst Register, terms []Term)
	// ProjectA sets dst to the nearest control to src that reaches the target.
	ProjectA(dst, src Register)
	// ProjectB sets dst to the nearest control to src whose values are allowed.
	ProjectB(dst, src Register)
}

// Space is a representation of controls. It starts with Next set to the
// starting control and every other register zero.
type Space interface {
	Operations

	// Advance starts a pass: Next becomes U.
	Advance()
	// Distance is the L∞ distance, or NaN if either control holds a NaN.
	Distance(x, y Register) float64
	// Size is the number of pieces or samples in a control.
	Size() int

	// Energy is ½∫|u|².
	Energy(r Register) float64
	// Overshoot is how far the control goes outside its bounds.
	Overshoot(r Register) float64
	// End sets dst to the state at which the control leaves the system.
	End(dst []float64, r Register)
	// Control gives each input's values at the grid's nodes nearest to the
	// ascending fractions of the horizon.
	Control(r Register, at []float64) [][]float64
	// States gives each state's values there.
	States(r Register, at []float64) [][]float64
	// Switches lists the fractions of the horizon at which a control that is
	// constant in pieces changes its value.
	Switches(r Register) []float64
}

// Segment is a straight part of a control, between two fractions of the horizon.
type Segment struct {
	From, To      float64
	Offset, Slope float64 // the value at t is Offset + Slope·t
}

// At returns the value at t.
func (s Segment) At(t float64) float64 { return s.Offset + s.Slope*t }
