package formula

import (
	"math"

	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/space"
	"boxcar/solver/text/plain"
)

// scalar is a number in a pass, and what it would be at λ = 1. A control's parts that have no cost get the second.
type scalar struct {
	value, costless float64
}

func same(v float64) scalar { return scalar{v, v} }

// Fault is a number that is not finite.
type Fault struct {
	// Variable is the name to which the number was to be assigned. It is empty for a coefficient.
	Variable string
	// Place is the part of the formula that gave the number.
	Place *expr.Node

	zeroDividend, zeroDivisor bool
}

// MayBeFixedPoint reports whether the fault is one that a sound method has at its fixed point: 0/0.
// A coefficient need only divide by zero, since the control that it scales may be the zero, as in g/norm(g).
func (f *Fault) MayBeFixedPoint() bool { return f.zeroDivisor && (f.zeroDividend || f.Variable == "") }

// Cause says what is wrong, but not where.
func (f *Fault) Cause() string {
	if f.zeroDividend {
		return plain.Quote(f.Place.Text) + " is 0/0"
	}
	return plain.Quote(f.Place.Text) + " is not a finite number"
}

// finite evaluates an expression whose value must be finite.
func (p *Pass) finite(n *expr.Node) (scalar, *Fault) {
	v, fault := p.evaluate(n)
	switch {
	case fault != nil:
		return scalar{}, fault
	case !space.IsFinite(v.value):
		return scalar{}, &Fault{Place: n}
	case !space.IsFinite(v.costless): // such as 1/(1 − λ)
		v.costless = v.value
	}
	return scalar{v.value + 0, v.costless + 0}, nil // adding zero turns −0 into 0
}

// evaluate may return an infinity, since 1/exp(k) is 0 for a large k.
func (p *Pass) evaluate(n *expr.Node) (scalar, *Fault) {
	switch {
	case n.Kind == expr.Number:
		return same(n.Value), nil
	case n.Kind == expr.Name, calls(n, expr.Dot, expr.Norm):
		return p.numbers[p.program.slots[n]], nil
	case calls(n, expr.If) && p.holds(p.program.slots[n]):
		return p.evaluate(n.Args[1])
	case calls(n, expr.If):
		return p.evaluate(n.Args[2])
	}
	var args [2]scalar
	for i, arg := range n.Args {
		v, fault := p.evaluate(arg)
		if fault != nil {
			return scalar{}, fault
		}
		// A comparison would hide a NaN.
		if math.IsNaN(v.value) {
			return scalar{}, &Fault{Place: arg}
		}
		args[i] = v
	}
	return apply(n, args[0], args[1])
}

func apply(n *expr.Node, a, b scalar) (scalar, *Fault) {
	if n.Kind == expr.Divide && b.value == 0 {
		return scalar{}, &Fault{Place: n, zeroDividend: a.value == 0, zeroDivisor: true}
	}
	value, err := n.Apply(a.value, b.value)
	if err != nil {
		return scalar{}, &Fault{Place: n}
	}
	if a.costless == a.value && b.costless == b.value {
		return same(value), nil
	}
	costless, err := n.Apply(a.costless, b.costless)
	if err != nil {
		costless = math.NaN()
	}
	return scalar{value, costless}, nil
}

// holds reports whether the condition in a slot is true.
func (p *Pass) holds(slot int) bool { return p.numbers[slot].value != 0 }
