// Package anderson accelerates a projection method by Anderson's method, of type II: it starts each
// pass from the mix of the latest results whose residuals, mixed alike, are least.
package anderson

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
)

// regularisation is added to the Gram matrix's diagonal, as a share of its trace.
const regularisation = 1e-10

// record is the registers of one pass's results and residuals, or of the change between two passes'.
type record struct {
	results, residuals []space.Register
}

// Mixer remembers the latest passes.
type Mixer struct {
	space     space.Space
	carried   []formula.Carried
	residuals [][]space.Term // how far a pass moved each part of the state
	zero      space.Register

	current        []space.Register // the latest pass's residuals
	accepted       record           // of the latest pass that was not thrown away
	norm, bestNorm float64          // squared, of the current and the accepted residuals
	changes        []record         // a ring
	count          int              // of the changes since the mixer last forgot, or −1 before any pass
	mixed          bool             // the latest pass began at a mix

	gram          [][]float64
	factor, gamma []float64
	terms         []space.Term
	guard         guard
}

// Registers is the most that a mixer needs, all of them lasting, for so many carried variables.
func Registers(carried, memory int) int { return 1 + carried*(3+2*memory) }

// New returns a mixer for a pass, whose own registers begin at first. size is a typical control value.
func New(in space.Space, pass *formula.Pass, first space.Register, memory int, size float64) *Mixer {
	take := func(count int) (registers []space.Register) {
		for range count {
			registers = append(registers, first)
			first++
		}
		return registers
	}
	m := &Mixer{
		space: in, carried: pass.Carried, zero: take(1)[0], count: -1, guard: guard{size: size},
		gram: space.Table(memory, memory), factor: make([]float64, memory*memory), gamma: make([]float64, memory),
		terms: make([]space.Term, 0, memory+2),
	}
	for _, part := range pass.State() {
		m.residuals = append(m.residuals, movement(part, pass.Carried))
	}
	m.current = take(len(m.residuals))
	m.accepted = record{take(len(m.carried)), take(len(m.residuals))}
	for range memory {
		m.changes = append(m.changes, record{take(len(m.carried)), take(len(m.residuals))})
	}
	return m
}

// movement returns the change, over a pass, in a combination of carried variables.
func movement(part []space.Term, carried []formula.Carried) (terms []space.Term) {
	for _, t := range part {
		for _, c := range carried {
			if c.Before == t.Of {
				terms = append(terms,
					space.Term{Weight: t.Weight, Costless: t.Costless, Of: c.After},
					space.Term{Weight: -t.Weight, Costless: -t.Costless, Of: c.Before})
			}
		}
	}
	return terms
}

// Unmixed holds the u from which the latest pass would have begun without the mixer.
func (m *Mixer) Unmixed() space.Register { return m.accepted.results[0] }

// Measure notes the residual of the pass that has just been made, and returns it in L∞.
func (m *Mixer) Measure() (moved float64) {
	for i, terms := range m.residuals {
		m.space.Combine(m.current[i], terms)
		moved = max(moved, m.space.Distance(m.current[i], m.zero))
	}
	m.norm = m.dot(m.current, m.current)
	return moved
}

// Mix replaces the results of the latest pass by the point from which the next should begin.
func (m *Mixer) Mix() {
	if m.mixed && !(m.norm <= m.bestNorm) {
		m.guard.failed()
		m.retreat()
		return
	}
	if m.mixed {
		m.guard.succeeded()
	}
	m.accept()
	m.mixed = false
	count := min(m.count, len(m.changes))
	if count == 0 || !m.guard.allows(math.Sqrt(m.norm)) || !m.solve(count) {
		return
	}
	m.extrapolate(count, 1)
	var jump float64
	for i, c := range m.carried {
		jump = max(jump, m.space.Distance(c.After, m.accepted.results[i]))
	}
	share := m.guard.share(jump, m.space.Distance(m.Unmixed(), m.zero))
	switch {
	case !(share > 0):
		m.retreat()
		return
	case share < 1:
		m.extrapolate(count, share)
	}
	m.mixed = true
}

// retreat goes back to the plain result of the accepted pass, and forgets the others.
func (m *Mixer) retreat() {
	for i, c := range m.carried {
		m.combine(c.After, space.Times(1, m.accepted.results[i]))
	}
	m.count, m.mixed = 0, false
}

func (m *Mixer) accept() {
	if m.count >= 0 {
		m.noteChange(m.count % len(m.changes))
	}
	m.count++
	for i, c := range m.carried {
		m.combine(m.accepted.results[i], space.Times(1, c.After))
	}
	m.current, m.accepted.residuals = m.accepted.residuals, m.current
	m.bestNorm = m.norm
}

func (m *Mixer) noteChange(slot int) {
	change := m.changes[slot]
	for i, c := range m.carried {
		m.combine(change.results[i], space.Times(1, c.After), space.Times(-1, m.accepted.results[i]))
	}
	for i, residual := range m.current {
		m.combine(change.residuals[i], space.Times(1, residual), space.Times(-1, m.accepted.residuals[i]))
	}
	for j := range min(m.count+1, len(m.changes)) {
		m.gram[slot][j] = m.dot(change.residuals, m.changes[j].residuals)
		m.gram[j][slot] = m.gram[slot][j]
	}
}

// solve finds the weights gamma with which the changes best cancel the residual.
func (m *Mixer) solve(count int) bool {
	var trace float64
	for i := range count {
		trace += m.gram[i][i]
	}
	for i := range count {
		copy(m.factor[i*count:], m.gram[i][:count])
		m.factor[i*count+i] += regularisation * trace
		m.gamma[i] = m.dot(m.changes[i].residuals, m.accepted.residuals)
	}
	factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: count, Stride: count, Data: m.factor})
	if ok {
		lapack64.Potrs(factor, blas64.General{Rows: count, Cols: 1, Stride: 1, Data: m.gamma})
	}
	return ok
}

// extrapolate goes a share of the way from the plain result to the mix.
func (m *Mixer) extrapolate(count int, share float64) {
	for i, c := range m.carried {
		m.terms = append(m.terms[:0], space.Times(1, m.accepted.results[i]))
		for j, gamma := range m.gamma[:count] {
			m.terms = append(m.terms, space.Times(-share*gamma, m.changes[j].results[i]))
		}
		m.space.Combine(c.After, m.terms)
	}
}

// combine keeps the terms in the mixer's own slice, which saves an allocation.
func (m *Mixer) combine(dst space.Register, terms ...space.Term) {
	m.terms = append(m.terms[:0], terms...)
	m.space.Combine(dst, m.terms)
}

func (m *Mixer) dot(x, y []space.Register) (sum float64) {
	for i := range x {
		sum += m.space.Dot(x[i], y[i])
	}
	return sum
}
