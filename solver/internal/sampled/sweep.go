package sampled

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// block is the number of values that a sweep takes at a time: few enough for the nearest cache,
// and whole steps for any number of inputs.
const block = 768

// task is something that a sweep does to each block.
type task struct {
	kind   taskKind
	terms  []term
	values []float64
}

type taskKind int

const (
	sum     taskKind = iota // sets the values to the sum of the terms
	clip                    // sets them to its projection onto B
	measure                 // adds its products with the rows to measured
	compare                 // raises moved to the distance between the values and U
)

type term struct {
	weight float64
	values []float64
}

// queue adds a task on a register's weights to the next sweep.
func (s *Space) queue(kind taskKind, r *register) {
	first := len(s.terms)
	for i, weight := range r.weights {
		if weight == 0 {
			continue
		}
		if i < len(s.registers) {
			s.terms = append(s.terms, term{weight, s.stored(&s.registers[i])})
		} else {
			s.terms = append(s.terms, term{weight, s.projection.Lifts[i-len(s.registers)]})
		}
		// A first term that needs no scaling saves a loop.
		if last := len(s.terms) - 1; weight == 1 {
			s.terms[first], s.terms[last] = s.terms[last], s.terms[first]
		}
	}
	t := task{kind: kind, terms: s.terms[first:]}
	if kind != measure {
		t.values = s.stored(r)
	}
	s.tasks = append(s.tasks, t)
}

// sweep does the queued tasks.
func (s *Space) sweep() {
	size := s.Size()
	blocks := (size + block - 1) / block
	// One that measures goes forward, so that its sums round the same way every time. The others
	// go backward, starting on what that one has left in the cache.
	backward := s.tasks[len(s.tasks)-1].kind != measure
	for b := range blocks {
		if backward {
			b = blocks - 1 - b
		}
		from, to := b*block, min((b+1)*block, size)
		for i := range s.tasks {
			s.do(&s.tasks[i], from, to)
		}
	}
	s.tasks, s.terms = s.tasks[:0], s.terms[:0]
}

func (s *Space) do(t *task, from, to int) {
	switch t.kind {
	case sum:
		addUp(t.values[from:to], t.terms, from)
	case clip:
		weight, values := s.factored(t.terms, from, to)
		project(t.values[from:to], weight, values, s.sets)
	case measure:
		weight, values := s.factored(t.terms, from, to)
		for i, row := range s.projection.Rows {
			s.measured[i] += weight * floats.Dot(values, row[from:to])
		}
	case compare:
		s.moved = furthest(s.moved, t.values[from:to], s.registers[space.U].values[from:to])
	}
}

// factored returns a block of the sum of the terms, as a weight times some values.
func (s *Space) factored(terms []term, from, to int) (weight float64, values []float64) {
	if len(terms) == 1 {
		return terms[0].weight, terms[0].values[from:to]
	}
	addUp(s.scratch[:to-from], terms, from)
	return 1, s.scratch[:to-from]
}

// addUp sets dst to the sum of the terms' values from an index on.
func addUp(dst []float64, terms []term, from int) {
	if len(terms) == 0 {
		clear(dst)
		return
	}
	total := terms[0].values[from:][:len(dst)]
	if terms[0].weight != 1 || len(terms) == 1 {
		total = floats.ScaleTo(dst, terms[0].weight, total)
	}
	for _, t := range terms[1:] {
		total = floats.AddScaledTo(dst, total, t.weight, t.values[from:][:len(dst)])
	}
}

// project sets dst to P_B(weight·values).
func project(dst []float64, weight float64, values []float64, sets []space.Set) {
	dst = dst[:len(values)]
	for input := range sets {
		set := &sets[input]
		if set.Free < 0 {
			for at := input; at < len(values); at += len(sets) {
				dst[at] = set.Values[set.Region(weight*values[at])]
			}
			continue
		}
		lower, upper := set.Lower, set.Upper
		for at := uint(input); at < uint(len(values)); at += uint(len(sets)) {
			switch v := weight * values[at]; {
			case v < lower:
				dst[at] = lower
			case v > upper:
				dst[at] = upper
			default:
				dst[at] = v
			}
		}
	}
}

// furthest returns the greater of soFar and the L∞ distance, or NaN if there is one.
func furthest(soFar float64, x, y []float64) float64 {
	y = y[:len(x)]
	for at, v := range x {
		if apart := v - y[at]; !(apart <= soFar && -apart <= soFar) {
			soFar = max(soFar, math.Abs(apart))
		}
	}
	return soFar
}
