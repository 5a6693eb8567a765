package solver

import "boxcar/solver/internal/space"

// The registers, by the names that the methods' formulas use.
const (
	u        = space.U
	q        = space.Q
	firstIn  = space.FirstIn
	tilde    = space.Tilde
	secondIn = space.SecondIn
	hat      = space.Hat
	next     = space.Next
)

var symbols = [space.Registers]string{
	u: "u", q: "q", firstIn: "v", tilde: "ũ", secondIn: "w", hat: "û", next: "new u",
}

// set is one of the two sets, by the name that formulas give it.
type set string

const (
	setA set = "A" // the controls that reach the target
	setB set = "B" // those whose values are allowed
)

// pass is one turn of a method's loop. It is data rather than code so that the
// same few lines are run, shown step by step, and linearised to predict the rate.
type pass []step

// step is a projection if it has a set, and otherwise a linear combination.
type step struct {
	result           space.Register
	onto             set
	terms            []space.Term
	formula, purpose string
}

func times(weight float64, r space.Register) space.Term { return space.Term{Weight: weight, Of: r} }

func combine(result space.Register, formula, purpose string, terms ...space.Term) step {
	return step{result: result, terms: terms, formula: formula, purpose: purpose}
}

func project(result space.Register, onto set, source space.Register) step {
	return step{result: result, onto: onto, terms: []space.Term{times(1, source)}}
}

func (p pass) run(in space.Operations) {
	for i := range p {
		switch s := &p[i]; s.onto {
		case "":
			in.Combine(s.result, s.terms)
		case setA:
			in.ProjectA(s.result, s.terms[0].Of)
		default:
			in.ProjectB(s.result, s.terms[0].Of)
		}
	}
}

// Move is one step of the latest pass, with the controls that it read and wrote.
type Move struct {
	Formula string // such as "ũ = P_B(v)"
	Purpose string // a few words on why
	Onto    string // "A" or "B" for a projection
	Inputs  []Curve
	Output  Curve
}

// Curve is a control that a formula names.
type Curve struct {
	Symbol string
	Iterate
}

func (s step) move(iterate func(space.Register) Iterate) Move {
	curve := func(r space.Register) Curve { return Curve{Symbol: symbols[r], Iterate: iterate(r)} }
	move := Move{Formula: s.formula, Purpose: s.purpose, Onto: string(s.onto), Output: curve(s.result)}
	for _, term := range s.terms {
		move.Inputs = append(move.Inputs, curve(term.Of))
	}
	if s.onto != "" {
		move.Formula, move.Purpose = "P_"+move.Onto+"("+move.Inputs[0].Symbol+")", "take the nearest allowed value"
	}
	if s.onto == setA {
		move.Purpose = "correct it to hit the target"
	}
	move.Formula = move.Output.Symbol + " = " + move.Formula
	return move
}
