// Package formula turns the lines of a projection method, built in or typed, into steps that any
// space can take. The same steps are run, shown one by one, and linearised to predict the rate.
package formula

import (
	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/space"
)

// Limits on a formula, which may come from anyone who can reach a server.
const (
	MostBytes       = 2000
	MostNesting     = 16
	MostVariables   = 16
	MostCarried     = 6 // variables that are read before they are assigned, with u
	MostProjections = 8
	MostSteps       = 32
)

// Program is a compiled formula. It never changes, so runs share it.
//
// No register is written twice in a pass, so all of a pass can be shown once it is over.
type Program struct {
	// Parameters are the names that its coefficients use, but for k, in the order of the text.
	Parameters []string
	// Varies means that a coefficient depends on k.
	Varies bool

	lines   []line
	carried []Carried
	control space.Register
}

// Carried is a variable that one pass leaves to the next.
type Carried struct {
	Before, After space.Register
}

// Caption is how a step is shown.
type Caption struct {
	Text    string   // such as "w = 2ũ − u"
	Purpose string   // its comment
	Inputs  []string // the name of each term
	Output  string
}

// line is a step whose weights are still expressions.
type line struct {
	result space.Register
	onto   space.SetName
	terms  []term
	Caption
}

type term struct {
	coefficient *expr.Node // nil for 1
	of          space.Register
	name        string
}

// Registers returns how many the program needs besides those that every space has.
func (p *Program) Registers() (lasting, working int) { return len(p.carried) - 1, len(p.lines) - 1 }

// Carried is the number of variables that a pass leaves to the next.
func (p *Program) Carried() int { return len(p.carried) }

// Caption describes step i of a pass.
func (p *Program) Caption(i int) Caption { return p.lines[i].Caption }

// Pass is a program with its registers placed and its coefficients worked out.
type Pass struct {
	Steps []space.Step
	// Carried lists u first.
	Carried []Carried
	// Control is what the method returns.
	Control     space.Register
	Projections int

	program   *Program
	parameter func(name string) float64
	k         float64
}

// NewPass places the program's own registers from first on. Weigh must be called before it is run.
func (p *Program) NewPass(first space.Register, parameter func(name string) float64) *Pass {
	place := func(r space.Register) space.Register {
		if r < space.Own {
			return r
		}
		return r - space.Own + first
	}
	pass := &Pass{Steps: make([]space.Step, len(p.lines)), Control: place(p.control), program: p, parameter: parameter}
	terms := make([]space.Term, 0, 2*len(p.lines))
	for i, l := range p.lines {
		from := len(terms)
		for _, t := range l.terms {
			terms = append(terms, space.Times(1, place(t.of)))
		}
		pass.Steps[i] = space.Step{Result: place(l.result), Onto: l.onto, Terms: terms[from:]}
		if l.onto != 0 {
			pass.Projections++
		}
	}
	for _, c := range p.carried {
		pass.Carried = append(pass.Carried, Carried{Before: place(c.Before), After: place(c.After)})
	}
	return pass
}

// Weigh works out the coefficients for pass k, which counts from 1. It fails if one is not finite.
func (p *Pass) Weigh(k int) error {
	p.k = float64(k)
	for i, l := range p.program.lines {
		for j, t := range l.terms {
			if t.coefficient == nil {
				continue
			}
			weight, err := t.coefficient.Scalar(p.value)
			if err != nil {
				return err
			}
			costless, err := t.coefficient.Scalar(p.unshrunkValue)
			if err != nil {
				costless = weight // such as 1/(1 − λ)
			}
			weighed := &p.Steps[i].Terms[j]
			weighed.Weight, weighed.Costless = weight, costless
		}
	}
	return nil
}

func (p *Pass) value(name string) (float64, bool) {
	switch name {
	case "k":
		return p.k, true
	case "pi":
		return 0, false // the evaluator knows it
	}
	return p.parameter(name), true
}

func (p *Pass) unshrunkValue(name string) (float64, bool) {
	if name == "lambda" {
		return 1, true
	}
	return p.value(name)
}

// State returns combinations of the carried variables, as they are before a pass, that decide
// all of it. If only one step reads them that is its sum, such as Dykstra's u + q.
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
