package projecting

import (
	"math"

	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
)

// The watch's registers.
const (
	lastControl = space.Own + iota
	anchor      // u as it was when the control last moved
	projectedControl

	watchRegisters = 3
)

// Watch looks for what a typed formula may do and a proven method does not. It may blow up in a variable other
// than u, or go on moving in one. It may come to rest outside the sets, or hold its control still while u moves.
type Watch struct {
	space space.Space
	pass  *formula.Pass
	tol   float64
	copy  []space.Term

	shortest     float64 // u's least step so far, to within a hundredth
	idle         int     // the passes since then
	atRest       bool    // no variable moved in the latest pass
	stoppedEarly bool    // u has once stopped while other variables went on
	controlKept  bool    // lastControl holds the latest pass's control
	controlStill int     // the passes in a row in which u was idle and the control did not move
}

// longIdle is the number of passes without a shorter step after which the control is watched.
const longIdle = 8

// When u stops, another variable may still move by lag times the tolerance. The variables of a method
// that converges slow down together, but their steps differ in size.
const lag = 100

func newWatch(in space.Space, pass *formula.Pass, tol float64) *Watch {
	return &Watch{space: in, pass: pass, tol: tol, shortest: math.Inf(1), copy: make([]space.Term, 1)}
}

// note is told how far a pass moved u. It returns the step by which the run is judged, or NaN if a variable
// has blown up.
//
// That step is usually u's. But u may stop while the control and another carried variable go on, as in textbook
// ADMM. Once that has happened, the run is judged by their step too.
func (w *Watch) note(moved float64, accelerated bool) float64 {
	furthest, others := moved, 0.0
	for _, c := range w.pass.Carried[1:] {
		distance := w.space.Distance(c.After, c.Before)
		furthest = max(furthest, distance)
		// Acceleration has measured all the variables already.
		if !c.FollowsU && !accelerated {
			others = max(others, distance)
		}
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
	mayStopEarly := others > w.tol && (w.stoppedEarly || moved <= agreement*w.tol)
	controlMoved := w.measureControl(mayStopEarly || w.idle >= longIdle)
	if w.idle >= longIdle {
		w.controlStill++
		if !(controlMoved <= w.tol) {
			w.controlStill = 0
			w.keep(anchor, space.Next)
		}
	}
	// A variable that cycles or drifts under a control that is still does not keep the run going.
	others = min(others, controlMoved)
	w.stoppedEarly = w.stoppedEarly || moved <= w.tol && others > lag*w.tol
	if w.stoppedEarly {
		return max(moved, others)
	}
	return moved
}

// measureControl returns how far the pass moved the control. Copying the control takes time, so the watch
// measures only while it needs to, and otherwise returns infinity.
func (w *Watch) measureControl(needed bool) float64 {
	wasKept := w.controlKept
	w.controlKept = needed
	if !needed {
		return math.Inf(1)
	}
	if !wasKept {
		// P_A(0) stands in for the earlier control. An allowed control that equals it is the solution.
		w.space.Combine(projectedControl, []space.Term{space.Times(0, w.pass.Control)})
		w.space.ProjectA(lastControl, projectedControl)
	}
	moved := w.space.Distance(w.pass.Control, lastControl)
	w.keep(lastControl, w.pass.Control)
	return moved
}

func (w *Watch) keep(dst, src space.Register) {
	w.copy[0] = space.Times(1, src)
	w.space.Combine(dst, w.copy)
}

// AtRest reports whether no variable moved in the latest pass.
func (w *Watch) AtRest() bool { return w.atRest }

// OnlyUMoves reports whether the control has settled while u has not.
func (w *Watch) OnlyUMoves() bool { return w.controlStill >= longIdle }

// Drifts reports whether u keeps moving in one direction, rather than in a cycle. Its steps have the given length.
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
