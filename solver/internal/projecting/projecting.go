// Package projecting runs a projection method that is written as a formula, built in or typed.
//
// The problem is to find the point of A ∩ B that is nearest to zero. A formula defines a map T from projections
// onto A and B and linear combinations, and the package makes the fixed-point iteration
//
//	s[k+1] = T(s[k]),
//
// where s holds u and any other variable that lasts from one pass to the next. See Bauschke, Burachik and Kaya,
// "Constraint Splitting and Projection Methods for Optimal Control of Double Integrator".
package projecting

import (
	"math"

	"boxcar/solver/internal/anderson"
	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
)

// Two controls agree if they differ by at most agreement times the tolerance.
const agreement = 1000

// Iterator makes the passes of a formula.
type Iterator struct {
	program *formula.Program
	pass    *formula.Pass
	space   space.Space
	k       int

	mixer *anderson.Mixer // nil without acceleration
	watch *Watch          // nil for a built-in method
}

// Options say how a formula is run.
type Options struct {
	// Coefficient returns the value of a parameter.
	Coefficient func(name string) float64
	// Watched asks for a [Watch]. To the watch, a variable is still if it moves by at most Tol.
	Watched bool
	Tol     float64
	// Anderson is nil without acceleration. New sets its first register.
	Anderson *anderson.Options
}

// New reserves registers for a program that has been validated, and returns it before its first pass.
func New(in space.Space, program *formula.Program, options Options) *Iterator {
	p := &Iterator{program: program, space: in}
	// The formula's registers follow those of the watch and the mixer, which must last from pass to pass.
	first := space.Own
	if options.Watched {
		first += watchRegisters
	}
	if options.Anderson != nil {
		options.Anderson.First = first
		first += space.Register(anderson.Registers(program.Carried(), options.Anderson.Memory))
	}
	lasting, working := program.Registers()
	in.Reserve(int(first-space.Own)+lasting, working)

	p.pass = program.NewPass(first, options.Coefficient)
	if options.Watched {
		p.watch = newWatch(in, p.pass, options.Tol)
	}
	if options.Anderson != nil {
		p.mixer = anderson.New(in, p.pass, *options.Anderson)
	}
	return p
}

// Watch returns nil unless one was asked for.
func (p *Iterator) Watch() *Watch { return p.watch }

// Fault returns the number of the latest pass that was not finite, or nil.
func (p *Iterator) Fault() *formula.Fault { return p.pass.Fault }

// Length estimates the work of a pass. A pass of a built-in method without acceleration counts as 1.
func (p *Iterator) Length() int {
	length := max(1, p.program.Work/5)
	if p.mixer != nil {
		length += 3 * len(p.pass.Carried)
	}
	return length
}

// Iterate makes a pass, and returns how far it moved u. It returns NaN if a number was not finite,
// unless that was 0/0 and the control is in both sets: that is a fixed point, and it returns 0.
func (p *Iterator) Iterate() (moved float64) {
	p.k++
	if p.k > 1 && p.mixer != nil {
		p.mixer.Mix()
	}
	for _, c := range p.pass.Carried[1:] {
		p.space.Swap(c.Before, c.After)
	}
	p.space.Advance()
	p.pass.Run(p.space, p.k)
	if p.mixer != nil {
		moved = p.mixer.Measure()
	} else {
		moved = p.space.Distance(space.Next, space.U)
	}
	switch fault := p.pass.Fault; {
	case p.watch == nil:
		return moved
	case fault == nil:
		return p.watch.note(moved, p.mixer != nil)
	case fault.MayBeFixedPoint() && p.Agrees(agreement*p.watch.tol):
		return 0
	}
	return math.NaN()
}

// Agrees reports whether the control is near both sets. It compares the control with the pass's projections.
// A typed formula may have projected something else, so its control is projected too if that test fails.
func (p *Iterator) Agrees(within float64) bool {
	near := func(set space.SetName) bool {
		for _, step := range p.pass.Steps {
			if step.Onto == set && (step.Result == p.Control() || p.space.Distance(step.Result, p.Control()) <= within) {
				return true
			}
		}
		return p.watch != nil && p.watch.distanceFrom(set) <= within
	}
	return near(space.B) && near(space.A)
}

// Control is what the formula returns.
func (p *Iterator) Control() space.Register { return p.pass.Control }

// Allowed returns the result of one of the pass's projections onto B. It prefers the control.
func (p *Iterator) Allowed() (r space.Register, found bool) {
	for _, step := range p.pass.Steps {
		if step.Onto == space.B && (!found || step.Result == p.Control()) {
			r, found = step.Result, true
		}
	}
	return r, found
}

// Projections is the number of projections made so far.
func (p *Iterator) Projections() int { return p.pass.Projections }

// Moves describes the steps of the latest pass.
func (p *Iterator) Moves() []space.Move {
	var moves []space.Move
	if p.mixer != nil {
		unmixed := p.mixer.Unmixed().Named("last u")
		if p.k == 1 {
			unmixed = space.U.Named("last u")
		}
		moves = append(moves, space.Move{
			Formula: "u = mix(last u, ...)", Purpose: "extrapolate from the latest few",
			Inputs: []space.Curve{unmixed}, Output: space.U.Named("u"),
		})
	}
	return append(moves, p.pass.Moves()...)
}

// Lines describes the lines of the latest pass.
func (p *Iterator) Lines() []formula.Line {
	if p.mixer == nil {
		return p.pass.Lines(0)
	}
	mix := p.Moves()[0]
	return append([]formula.Line{{Formula: mix.Formula, Purpose: mix.Purpose}}, p.pass.Lines(1)...)
}
