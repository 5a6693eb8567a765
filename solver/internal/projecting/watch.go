package projecting

import (
	"math"

	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
)

// The watch's registers.
const (
	lastControl = space.Own + iota
	anchor      // u as it was when its steps stopped shrinking
	projectedControl

	watchRegisters = 3
)

// Watch looks for what a typed formula may do and a proven method does not: blow up in a variable
// other than u, come to rest outside the sets, or hold its control still while u goes on moving.
type Watch struct {
	space space.Space
	pass  *formula.Pass
	tol   float64
	copy  []space.Term

	shortest     float64 // u's least step so far, to within a hundredth
	idle         int     // the passes since then
	atRest       bool    // no variable moved in the latest pass
	controlStill int     // the passes in a row that left the control as it was
}

// longIdle is the number of passes without a shorter step after which the control is watched.
const longIdle = 8

func newWatch(in space.Space, pass *formula.Pass, tol float64) *Watch {
	return &Watch{space: in, pass: pass, tol: tol, shortest: math.Inf(1), copy: make([]space.Term, 1)}
}

// note is told how far a pass moved u. It returns that, or NaN if the pass broke down elsewhere.
func (w *Watch) note(moved float64) float64 {
	furthest := moved
	for _, c := range w.pass.Carried[1:] {
		furthest = max(furthest, w.space.Distance(c.After, c.Before))
	}
	if !(furthest < 1e100) {
		return math.NaN()
	}
	w.atRest = furthest <= w.tol
	w.idle++
	if moved < 0.99*w.shortest || moved <= w.tol {
		w.shortest = moved
		w.idle, w.controlStill = 0, 0
	}
	if w.idle >= longIdle {
		w.noteControl()
	}
	return moved
}

func (w *Watch) noteControl() {
	w.controlStill++
	if w.idle == longIdle || !(w.space.Distance(w.pass.Control, lastControl) <= w.tol) {
		w.controlStill = 0
		w.keep(anchor, space.Next)
	}
	w.keep(lastControl, w.pass.Control)
}

func (w *Watch) keep(dst, src space.Register) {
	w.copy[0] = space.Times(1, src)
	w.space.Combine(dst, w.copy)
}

// AtRest reports whether no variable moved in the latest pass.
func (w *Watch) AtRest() bool { return w.atRest }

// Restless reports whether the control has settled while u has not.
func (w *Watch) Restless() bool { return w.controlStill >= longIdle }

// Drifts reports whether a restless u, with steps of this length, gets somewhere instead of cycling.
func (w *Watch) Drifts(step float64) bool {
	return w.space.Distance(space.Next, anchor) > float64(w.controlStill)*step/2
}

// distanceFrom is how far the control lies from a set, in L∞.
func (w *Watch) distanceFrom(set space.SetName) float64 {
	if set == space.A {
		w.space.ProjectA(projectedControl, w.pass.Control)
	} else {
		w.space.ProjectB(projectedControl, w.pass.Control)
	}
	return w.space.Distance(projectedControl, w.pass.Control)
}
