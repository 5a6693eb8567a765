package sampled

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// The speed of a pass over long vectors is limited by memory traffic, so most results are not stored. The result of a
// sum or of P_A is deferred: it is kept as a linear combination of the stored registers and the lifts, until its
// values are needed. The results that must be stored are computed block by block. That takes one sweep over the
// vectors for each P_A, and one more at the end.

// register is a control, as its values or as the weights that give them.
type register struct {
	values   []float64
	weights  []float64 // on each register's stored values, and then on each lift
	deferred bool
	carried  bool // it has been swapped, so its values will be wanted after every pass
}

// Run implements space.Space.
func (s *Space) Run(steps []space.Step) {
	for _, step := range steps {
		s.registers[step.Result].deferred = false
	}
	for r := range s.registers {
		s.store(space.Register(r))
	}
	for i, step := range steps {
		result := &s.registers[step.Result]
		s.sumWeights(result.weights, step.Terms)
		switch step.Onto {
		case space.B:
			s.queue(clip, result)
			continue
		case space.A:
			s.correct(result)
		}
		// Adding up the lifts more than once would cost more than storing them.
		shared := step.Onto == space.A && readers(steps[i+1:], step.Result) > 1
		result.deferred = step.Result != space.Next && !result.carried && !shared
		if !result.deferred {
			s.queue(sum, result)
		}
	}
	s.moved = 0
	s.tasks = append(s.tasks, task{kind: compare, values: s.Values(space.Next)})
	s.sweep()
	s.movedKnown = true
}

func readers(steps []space.Step, of space.Register) (count int) {
	for _, step := range steps {
		if slices.ContainsFunc(step.Terms, func(term space.Term) bool { return term.Of == of }) {
			count++
		}
	}
	return count
}

func (s *Space) sumWeights(weights []float64, terms []space.Term) {
	clear(weights)
	for _, term := range terms {
		if of := &s.registers[term.Of]; of.deferred {
			floats.AddScaled(weights, term.Weight, of.weights)
		} else {
			weights[term.Of] += term.Weight
		}
	}
}

// correct projects a register onto A, by adding multiples of the lifts to its weights.
func (s *Space) correct(r *register) {
	clear(s.measured)
	s.queue(measure, r)
	s.sweep()
	lifts := r.weights[len(s.registers):]
	for i, target := range s.projection.Target {
		lifts[i] += target - s.measured[i]
	}
}

// store writes out a register if it is deferred.
func (s *Space) store(r space.Register) {
	if held := &s.registers[r]; held.deferred {
		held.deferred = false
		s.queue(sum, held)
		s.sweep()
	}
}

// overwrite returns a register's values for writing. It first stores the deferred registers that depend on them.
func (s *Space) overwrite(r space.Register) []float64 {
	for other := range s.registers {
		if held := &s.registers[other]; held.deferred && held.weights[r] != 0 {
			s.store(space.Register(other))
		}
	}
	s.registers[r].deferred = false
	s.movedKnown = s.movedKnown && r != space.Next && r != space.U
	return s.Values(r)
}

// Swap implements space.Space.
func (s *Space) Swap(a, b space.Register) {
	first, second := &s.registers[a], &s.registers[b]
	first.values, second.values = s.Values(b), s.Values(a)
	first.carried, second.carried = true, true
	for r := range s.registers {
		if held := &s.registers[r]; held.deferred {
			held.weights[a], held.weights[b] = held.weights[b], held.weights[a]
		}
	}
	s.movedKnown = false
}
