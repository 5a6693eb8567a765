package formula

import (
	"math"
	"slices"

	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/space"
)

// Space is the part of a [space.Space] that a pass needs.
type Space interface {
	space.Operations
	Run(steps []space.Step)
	Dot(x, y space.Register) float64
}

// Pass is a program with its registers placed and its numbers worked out. One run uses it for all its passes.
type Pass struct {
	// Steps are as the latest pass took them. A step that was skipped is a sum with the weight 0.
	Steps []space.Step
	// Carried lists u first.
	Carried []Carried
	// Control is what the method returns.
	Control space.Register
	// Projections counts those that all the passes so far have made.
	Projections int
	// Fault is the first number of the latest pass that was not finite, or nil. The pass took 0 in its place.
	Fault *Fault

	program *Program
	first   space.Register
	numbers []scalar  // by slot
	values  []float64 // of each line that computes a number, as it was when that line ran
}

// NewPass places the program's own registers from first on. It works out the first pass's
// coefficients, unless they may depend on the iterate.
func (p *Program) NewPass(first space.Register, parameter func(name string) float64) *Pass {
	pass := &Pass{Steps: make([]space.Step, 0, p.steps), program: p, first: first, numbers: make([]scalar, p.slotCount)}
	pass.Control = pass.place(p.control)
	terms := make([]space.Term, 0, 2*p.steps)
	for i := range p.lines {
		if l := &p.lines[i]; l.number == nil {
			from := len(terms)
			for _, t := range l.terms {
				terms = append(terms, space.Times(1, pass.place(t.of)))
			}
			pass.Steps = append(pass.Steps, space.Step{Result: pass.place(l.result), Onto: l.onto, Terms: terms[from:]})
		}
	}
	for _, c := range p.carried {
		pass.Carried = append(pass.Carried, Carried{pass.place(c.Before), pass.place(c.After), c.FollowsU})
	}
	pass.numbers[slotOfPi] = same(math.Pi)
	for _, name := range p.Parameters {
		v := same(parameter(name))
		if name == "lambda" {
			v.costless = 1
		}
		pass.numbers[p.named[name]] = v
	}
	if p.ComputesNumbers() {
		pass.values = make([]float64, len(p.lines))
	}
	if !p.Varies || !p.ComputesNumbers() {
		pass.follow(nil, 1)
	}
	return pass
}

func (p *Pass) place(r space.Register) space.Register {
	if r < space.Own {
		return r
	}
	return r - space.Own + p.first
}

// Run makes pass k, which counts from 1.
func (p *Pass) Run(in Space, k int) {
	if p.program.ComputesNumbers() {
		p.follow(in, k)
		return
	}
	if p.program.Varies {
		p.follow(nil, k)
	}
	// A space can be much quicker if it is given all the steps at once.
	in.Run(p.Steps)
	p.Projections += p.program.projections
}

// follow goes through the lines of pass k. Without a space it only works out the numbers and the weights.
func (p *Pass) follow(in Space, k int) {
	p.numbers[slotOfK] = same(float64(k))
	p.Fault = nil
	steps := p.Steps
	for i := range p.program.lines {
		l := &p.program.lines[i]
		if l.number != nil {
			p.values[i] = p.compute(in, l)
			continue
		}
		p.weigh(&steps[0], l)
		if in != nil {
			space.Run(in, steps[:1])
			if steps[0].Onto != 0 {
				p.Projections++
			}
		}
		steps = steps[1:]
	}
}

func (p *Pass) skips(l *line) bool {
	return slices.ContainsFunc(l.guards, func(g guard) bool { return p.holds(g.slot) != g.holds })
}

// compute sets a line's slot. It returns the value to show, which is NaN if there is none.
func (p *Pass) compute(in Space, l *line) float64 {
	if p.skips(l) {
		return math.NaN()
	}
	if l.terms != nil {
		x, y := p.place(l.terms[0].of), p.place(l.terms[len(l.terms)-1].of)
		product := in.Dot(x, y)
		if x == y {
			product = max(product, 0) // rounding error can make a square negative
		}
		if l.number.Name == expr.Norm {
			product = math.Sqrt(product)
		}
		p.numbers[l.slot] = same(product)
	}
	v, fault := p.finite(l.number)
	p.numbers[l.slot] = v
	if fault != nil {
		fault.Variable = l.output
		p.note(fault)
		return math.NaN()
	}
	return v.value
}

// weigh gives a step its weights for this pass.
func (p *Pass) weigh(step *space.Step, l *line) {
	skipped := p.skips(l)
	step.Onto = l.onto
	if skipped {
		step.Onto = 0
	}
	for j, t := range l.terms {
		weight := same(1)
		switch {
		case skipped:
			weight = same(0)
		case t.coefficient != nil:
			var fault *Fault
			weight, fault = p.finite(t.coefficient)
			p.note(fault)
		}
		step.Terms[j].Weight, step.Terms[j].Costless = weight.value, weight.costless
	}
}

func (p *Pass) note(fault *Fault) {
	if p.Fault == nil {
		p.Fault = fault
	}
}

// State returns combinations of the carried controls, as they are before a pass, that decide all of that pass.
// If only one step reads them, the state is that step's sum, such as Dykstra's u + q.
func (p *Pass) State() [][]space.Term {
	var readers, each [][]space.Term
	for _, c := range p.Carried {
		each = append(each, []space.Term{space.Times(1, c.Before)})
	}
	for _, step := range p.Steps {
		if p.readsCarried(step) {
			readers = append(readers, step.Terms)
		}
	}
	if len(readers) == 1 && len(each) > 1 && !p.program.Varies {
		return readers
	}
	return each
}

func (p *Pass) readsCarried(step space.Step) bool {
	for _, t := range step.Terms {
		for _, c := range p.Carried {
			if t.Of == c.Before {
				return true
			}
		}
	}
	return false
}

// Moves describes the steps of the latest pass that are shown. Every pass has the same ones.
func (p *Pass) Moves() (moves []space.Move) {
	for i := range p.program.lines {
		l := &p.program.lines[i]
		if l.number != nil || l.text == "" {
			continue
		}
		move := space.Move{Formula: l.text, Purpose: l.purpose, Output: p.place(l.result).Named(l.output)}
		if !p.skips(l) {
			move.Onto = l.onto
		}
		for _, t := range l.terms {
			move.Inputs = append(move.Inputs, p.place(t.of).Named(Symbol(t.name)))
		}
		moves = append(moves, move)
	}
	return moves
}

// Line is a line of the latest pass, as it is shown. solver.Line explains the fields.
type Line struct {
	Formula, Purpose string
	Move             int
	Skipped          bool
	Value            float64
}

// Lines describes the moves of the latest pass, and the numbers that it assigned to variables.
// The index of the first move is given.
func (p *Pass) Lines(move int) (lines []Line) {
	for i := range p.program.lines {
		switch l := &p.program.lines[i]; {
		case l.text == "":
		case l.number != nil:
			lines = append(lines, Line{Formula: l.text, Purpose: l.purpose, Move: -1, Value: p.values[i]})
		default:
			lines = append(lines, Line{Formula: l.text, Purpose: l.purpose, Move: move, Skipped: p.skips(l)})
			move++
		}
	}
	return lines
}
