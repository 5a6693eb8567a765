// Package space names the few operations that a projection method needs, so
// that a method is written once and runs on any representation of a control.
package space

// Register names one of the controls that a Space holds.
type Register int

// Every space has these registers. U and Best keep their values from one pass to the next.
const (
	Next Register = iota // the governing sequence after the pass
	U                    // the governing sequence before it
	Best                 // the best iterate so far, on a nonconvex set

	// Own is the first of the registers that a method reserves.
	Own
)

// Term is one summand of a linear combination.
type Term struct {
	Weight float64
	// Costless is the weight for the parts of a trajectory that have no cost. It equals Weight at λ = 1, because
	// shrinking those parts would not lower the cost.
	Costless float64
	Of       Register
}

// Times returns a term that weighs all parts alike.
func Times(weight float64, of Register) Term { return Term{Weight: weight, Costless: weight, Of: of} }

// SetName names one of the two sets, as formulas do.
type SetName byte

// The sets.
const (
	A SetName = 'A' // the controls that reach the target
	B SetName = 'B' // those whose values are allowed
)

// Step is a projection of its only term if Onto is set, and otherwise the sum of its terms. No term may read Result.
type Step struct {
	Result Register
	Onto   SetName
	Terms  []Term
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

// Run carries out the steps in order.
func Run(in Operations, steps []Step) {
	for i := range steps {
		switch step := &steps[i]; step.Onto {
		case A:
			in.ProjectA(step.Result, step.Terms[0].Of)
		case B:
			in.ProjectB(step.Result, step.Terms[0].Of)
		default:
			in.Combine(step.Result, step.Terms)
		}
	}
}

// Space is a representation of controls. It starts with Next set to the
// starting control and every other register zero.
type Space interface {
	Operations

	// Reserve adds a method's registers. It is called once, before the first pass. The registers are numbered from
	// Own. The lasting ones come first, and then the working ones, which Advance may overwrite.
	Reserve(lasting, working int)
	// Advance starts a pass: Next becomes U.
	Advance()
	// Run gives the same result as the function [Run], but may compute it another way. The terms' weights may change
	// between calls. No step may write a register that an earlier step read or wrote.
	Run(steps []Step)
	// Swap exchanges two registers, without copying.
	Swap(a, b Register)
	// Dot is the inner product in which the projections are orthogonal: ∫x·y for controls.
	Dot(x, y Register) float64
	// Distance is the L∞ distance, or NaN if either control holds a NaN.
	Distance(x, y Register) float64
	// Size is the number of pieces or samples in a control.
	Size() int

	// Energy is ½∫|u|².
	Energy(r Register) float64
	// Overshoot is how far the control goes outside its bounds.
	Overshoot(r Register) float64
	// End sets dst to the final state that the control leads to.
	End(dst []float64, r Register)
	// Control returns each input's values at the nodes that are nearest to the given times. The times are ascending
	// fractions of the horizon.
	Control(r Register, at []float64) [][]float64
	// States is like Control, for the states.
	States(r Register, at []float64) [][]float64
	// Switches lists the fractions of the horizon at which a piecewise constant control changes its value.
	Switches(r Register) []float64
}

// Segment is a straight part of a control, between two fractions of the horizon.
type Segment struct {
	From, To      float64
	Offset, Slope float64 // the value at t is Offset + Slope·t
}

// At returns the value at t.
func (s Segment) At(t float64) float64 { return s.Offset + s.Slope*t }
