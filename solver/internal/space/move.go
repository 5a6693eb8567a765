package space

// Move describes one step of a method's pass, so that it can be shown.
type Move struct {
	Formula string  // such as "ũ = P_B(v)"
	Purpose string  // a few words on why
	Onto    SetName // zero unless the step is a projection
	Inputs  []Curve
	Output  Curve
}

// Curve is a register, with the symbol that a formula gives it.
type Curve struct {
	Symbol string
	Of     Register
}

// Named returns the register under a symbol.
func (r Register) Named(symbol string) Curve { return Curve{Symbol: symbol, Of: r} }
