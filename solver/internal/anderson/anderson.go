// Package anderson accelerates a fixed-point iteration s ← T(s) by Anderson's method, of type II.
//
// Let f = T(s) − s be the latest residual. Let the columns of ΔF and ΔT be the latest few changes of f and of T(s).
// The next pass starts from the mix
//
//	s = T(s) − ΔT·γ,  where γ minimises |f − ΔF·γ|² + ε|γ|².
//
// If the method reads its variables only through one sum, as Dykstra's reads u + q, then f is the change of that
// sum. See Walker and Ni, "Anderson Acceleration for Fixed-Point Iterations".
//
// T is not smooth, so a mix can be worse than the plain step. The safeguard has four rules:
//
//   - If a mix makes the residual grow, the run goes back to the plain step and forgets the changes.
//   - After three such failures, mixes are shortened, and may have up to 4 times the least residual so far.
//   - If the residual does not fall by a tenth within [Options.StallLimit] passes, the run goes back to where it
//     last did. It then takes plain steps, twice as many each time.
//   - If the residual grows a millionfold, or the iterate has too many pieces, the plain method starts again.
//
// So a run that converges without acceleration does not diverge with it.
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
	zero, end space.Register // a register that stays zero, and the one after the mixer's last
	options   Options

	current    []space.Register // the latest pass's residuals
	residual   float64          // their norm
	accepted   record           // of the latest pass that was not thrown away
	origin     []space.Register // the first pass's results
	checkpoint []space.Register // the results of the latest pass that made progress
	changes    []record         // a ring
	count      int              // of the changes since the mixer last forgot, or −1 if it has no pass to compare with
	mixed      bool             // the latest pass began at a mix
	abandoned  bool

	gram          [][]float64
	factor, gamma []float64
	terms         []space.Term
	guard         guard
}

// Registers is the most that a mixer needs, all of them lasting, for so many carried variables.
func Registers(carried, memory int) int { return 1 + carried*(5+2*memory) }

// Options describe the run that a mixer serves.
type Options struct {
	First      space.Register // the first of the mixer's registers
	Memory     int            // the number of changes that are mixed
	StallLimit int            // the passes in which the residual must fall by a tenth, or the mixer rests
	Size       float64        // a typical control value
	MostSize   int            // the space's Size at which the mixer is abandoned, as each mix adds pieces
}

// New returns a mixer for a pass.
func New(in space.Space, pass *formula.Pass, o Options) *Mixer {
	first, memory := o.First, o.Memory
	take := func(count int) (registers []space.Register) {
		for range count {
			registers = append(registers, first)
			first++
		}
		return registers
	}
	m := &Mixer{
		space: in, carried: pass.Carried, zero: take(1)[0], count: -1, options: o, guard: newGuard(o.StallLimit),
		gram: space.Table(memory, memory), factor: make([]float64, memory*memory), gamma: make([]float64, memory),
		terms: make([]space.Term, 0, memory+2),
	}
	for _, part := range pass.State() {
		m.residuals = append(m.residuals, movement(part, pass.Carried))
	}
	m.origin, m.checkpoint = take(len(m.carried)), take(len(m.carried))
	m.current = take(len(m.residuals))
	m.accepted = record{take(len(m.carried)), take(len(m.residuals))}
	for range memory {
		m.changes = append(m.changes, record{take(len(m.carried)), take(len(m.residuals))})
	}
	m.end = first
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
	m.residual = math.Sqrt(m.dot(m.current, m.current))
	return moved
}

// Mix replaces the results of the latest pass by the point from which the next should begin.
func (m *Mixer) Mix() {
	mixed := m.mixed
	m.mixed = false
	switch {
	case m.abandoned:
		m.save(m.accepted.results)
	case m.space.Size() > m.options.MostSize:
		m.abandon()
	case mixed && !m.guard.judge(m.residual):
		m.restore(m.accepted.results)
		m.forget()
	case m.guard.lost(m.residual):
		m.abandon()
	case m.guard.stalled():
		// Where the residual is flat it cannot tell a good mix from one that leads far astray.
		m.restore(m.checkpoint)
		m.count = -1
		m.guard.rest()
	default:
		m.accept()
		count := min(m.count, len(m.changes))
		m.mixed = count > 0 && !m.guard.resting() && m.solve(count) && m.jump(count)
	}
}

// abandon lets the plain method start again, as if there had been no mixer.
func (m *Mixer) abandon() {
	m.abandoned = true
	m.restore(m.origin)
	// What is no longer needed must not keep pieces apart.
	for r := m.checkpoint[0]; r < m.end; r++ {
		m.combine(r, space.Times(1, m.zero))
	}
	m.save(m.accepted.results)
}

// jump goes as far towards the mix as the guard allows, and reports whether it went anywhere.
func (m *Mixer) jump(count int) bool {
	m.extrapolate(count, 1)
	var length float64
	for i, c := range m.carried {
		length = max(length, m.space.Distance(c.After, m.accepted.results[i]))
	}
	size := m.options.Size
	for _, result := range m.checkpoint {
		size = max(size, m.space.Distance(result, m.zero))
	}
	share := m.guard.share(length, min(size, 1000*m.options.Size))
	switch {
	case !(share > 0):
		m.restore(m.accepted.results)
		return false
	case share < 1:
		m.extrapolate(count, share)
	}
	return true
}

func (m *Mixer) forget() {
	m.count = 0
	if m.guard.strict() {
		m.count = -1
	}
}

func (m *Mixer) restore(results []space.Register) {
	for i, c := range m.carried {
		m.combine(c.After, space.Times(1, results[i]))
	}
}

func (m *Mixer) save(results []space.Register) {
	for i, c := range m.carried {
		m.combine(results[i], space.Times(1, c.After))
	}
}

func (m *Mixer) accept() {
	if m.guard.first == 0 {
		m.save(m.origin)
	}
	if m.count >= 0 {
		m.noteChange(m.count % len(m.changes))
	}
	m.count++
	m.save(m.accepted.results)
	m.current, m.accepted.residuals = m.accepted.residuals, m.current
	if m.guard.accept(m.residual) {
		m.save(m.checkpoint)
	}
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
