package sampled

import (
	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// block is the number of values that a sweep takes at a time. It is a multiple of every number of inputs, so a block
// holds whole steps. It is small, so that the processor fetches the next block while it works on this one.
const block = 192

// task is something that a sweep does to each block.
type task struct {
	kind   taskKind
	terms  []term
	factor float64 // of all the terms, in a clip or a measure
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
	}
	t := task{kind: kind, terms: s.terms[first:], factor: 1}
	t.saveScaling()
	if kind != measure {
		t.values = s.stored(r)
	}
	s.tasks = append(s.tasks, t)
}

// saveScaling reorders or rescales the terms so that the first has the weight 1, if that causes no rounding. The sum
// then needs one loop less.
func (t *task) saveScaling() {
	for i, candidate := range t.terms {
		factorable := t.kind != sum && (candidate.weight == -1 || len(t.terms) == 1)
		if candidate.weight == 1 || factorable {
			t.terms[0], t.terms[i] = candidate, t.terms[0]
			t.factor = candidate.weight
			for j := range t.terms {
				t.terms[j].weight /= t.factor
			}
			return
		}
	}
}

// sweep does the queued tasks.
func (s *Space) sweep() {
	size := s.Size()
	for from := 0; from < size; from += block {
		to := min(from+block, size)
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
		s.project(t.values[from:to], t.factor, s.total(t.terms, from, to))
	case measure:
		values := s.total(t.terms, from, to)
		for i, row := range s.projection.Rows {
			s.measured[i] += t.factor * floats.Dot(values, row[from:to])
		}
	case compare:
		s.moved = max(s.moved, distance(t.values[from:to], s.registers[space.U].values[from:to]))
	}
}

// total returns a block of the sum of the terms, for reading.
func (s *Space) total(terms []term, from, to int) []float64 {
	if len(terms) == 1 && terms[0].weight == 1 {
		return terms[0].values[from:to]
	}
	addUp(s.scratch[:to-from], terms, from)
	return s.scratch[:to-from]
}

// addUp sets dst to the weighted sum of the terms, starting at the index from.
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

// project sets a block to P_B(weight·values).
func (s *Space) project(dst []float64, weight float64, values []float64) {
	if s.sets[0].Free >= 0 {
		clamp(dst, weight, values, s.lower, s.upper)
		return
	}
	for input := range s.sets {
		set := &s.sets[input]
		for at := input; at < len(dst); at += len(s.sets) {
			dst[at] = set.Values[set.Region(weight*values[at])]
		}
	}
}
