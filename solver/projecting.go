package solver

import (
	"boxcar/solver/internal/anderson"
	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
)

// projecting is a formula at work, built in or typed.
type projecting struct {
	program *formula.Program
	pass    *formula.Pass
	space   space.Space
	k       int

	mixer *anderson.Mixer // nil without acceleration
	watch *watch          // nil for a method that theory vouches for
	fault error           // a coefficient that stopped being finite
}

func newProjecting(r *Run, program *formula.Program) *projecting {
	s := r.settings
	p := &projecting{program: program, space: r.space}
	// The formula's registers follow those of the watch and the mixer, which all last.
	first := space.Own
	if r.method.typed {
		first += watchRegisters
	}
	mixers := first
	// An infeasible problem has no fixed point to hurry to.
	accelerated := s.accelerated() && r.instance.feasible
	if accelerated {
		first += space.Register(anderson.Registers(program.Carried(), s.andersonMemory()))
	}
	lasting, working := program.Registers()
	r.space.Reserve(int(first-space.Own)+lasting, working)

	p.pass = s.newPass(program, first)
	if r.method.typed {
		p.watch = newWatch(r.space, p.pass, r.tol)
	}
	if accelerated {
		p.mixer = anderson.New(r.space, p.pass, anderson.Options{
			First: mixers, Memory: s.andersonMemory(), StallLimit: s.andersonStallLimit(),
			Size: r.instance.size, MostSize: r.space.Size() + MostPieces/3,
		})
	}
	return p
}

func (p *projecting) iterate() (moved float64) {
	p.k++
	if p.k > 1 && p.mixer != nil {
		p.mixer.Mix()
	}
	if p.program.Varies {
		p.fault = p.pass.Weigh(p.k)
	}
	for _, c := range p.pass.Carried[1:] {
		p.space.Swap(c.Before, c.After)
	}
	p.space.Advance()
	p.space.Run(p.pass.Steps)
	if p.mixer != nil {
		moved = p.mixer.Measure()
	} else {
		moved = p.space.Distance(next, u)
	}
	if p.watch != nil {
		return p.watch.note(moved, p.fault != nil)
	}
	return moved
}

// agrees reports whether the control is near both sets: near what the pass itself projected
// onto each or, as a typed formula may keep that elsewhere, near its own projection.
func (p *projecting) agrees(within float64) bool {
	near := func(set space.SetName) bool {
		for _, step := range p.pass.Steps {
			if step.Onto == set && (step.Result == p.control() || p.space.Distance(step.Result, p.control()) <= within) {
				return true
			}
		}
		return p.watch != nil && p.watch.distanceFrom(set) <= within
	}
	return near(space.B) && near(space.A)
}

func (p *projecting) control() space.Register { return p.pass.Control }

// allowed returns a register whose values are allowed: the control, if it is one.
func (p *projecting) allowed() (r space.Register, found bool) {
	for _, step := range p.pass.Steps {
		if step.Onto == space.B && (!found || step.Result == p.control()) {
			r, found = step.Result, true
		}
	}
	return r, found
}

func (p *projecting) projections() int { return p.k * p.pass.Projections }

func (p *projecting) moves(curve curveOf) []Move {
	var moves []Move
	if p.mixer != nil {
		unmixed := curve("last u", p.mixer.Unmixed())
		if p.k == 1 {
			unmixed = curve("last u", u)
		}
		moves = append(moves, Move{
			Formula: "u = mix(last u, ...)", Purpose: "extrapolate from the latest few",
			Inputs: []Curve{unmixed}, Output: curve("u", u),
		})
	}
	for i, step := range p.pass.Steps {
		caption := p.program.Caption(i)
		move := Move{Formula: caption.Text, Purpose: caption.Purpose, Output: curve(caption.Output, step.Result)}
		if step.Onto != 0 {
			move.Onto = string(step.Onto)
		}
		for j, term := range step.Terms {
			move.Inputs = append(move.Inputs, curve(caption.Inputs[j], term.Of))
		}
		moves = append(moves, move)
	}
	return moves
}
