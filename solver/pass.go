package solver

import "boxcar/solver/internal/space"

// The registers, by the names that the methods' formulas use.
const (
	u    = space.U
	next = space.Next
)

const (
	q = space.Own + iota
	firstIn
	tilde
	secondIn
	hat
	registers
)

var symbols = [registers]string{
	u: "u", q: "q", firstIn: "v", tilde: "ũ", secondIn: "w", hat: "û", next: "new u",
}

type set = space.SetName

const (
	setA = space.A
	setB = space.B
)

// pass is one turn of a method's loop. It is data rather than code so that the
// same few lines are run, shown step by step, and linearised to predict the rate.
type pass []step

type step struct {
	space.Step
	formula, purpose string
}

func times(weight float64, r space.Register) space.Term { return space.Times(weight, r) }

func combine(result space.Register, formula, purpose string, terms ...space.Term) step {
	return step{Step: space.Step{Result: result, Terms: terms}, formula: formula, purpose: purpose}
}

func project(result space.Register, onto set, source space.Register) step {
	return step{Step: space.Step{Result: result, Onto: onto, Terms: []space.Term{times(1, source)}}}
}

func (p pass) steps() []space.Step {
	steps := make([]space.Step, len(p))
	for i, s := range p {
		steps[i] = s.Step
	}
	return steps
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
	move := Move{Formula: s.formula, Purpose: s.purpose, Output: curve(s.Result)}
	for _, term := range s.Terms {
		move.Inputs = append(move.Inputs, curve(term.Of))
	}
	if s.Onto != 0 {
		move.Onto = string(s.Onto)
		move.Formula, move.Purpose = "P_"+move.Onto+"("+move.Inputs[0].Symbol+")", "take the nearest allowed value"
	}
	if s.Onto == setA {
		move.Purpose = "correct it to hit the target"
	}
	move.Formula = move.Output.Symbol + " = " + move.Formula
	return move
}
