package interior

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// Range holds a value's bounds, with Lower ≤ 0 ≤ Upper. Each moves outward by Share times the widening.
type Range struct {
	Lower, Upper, Share float64
}

// Width is the distance between the bounds after a widening.
func (r Range) Width(widening float64) float64 { return r.Upper - r.Lower + 2*r.Share*widening }

// Widening is the linear programme
//
//	minimise w  subject to  Rows·u = Target  and  Lower − Share·w ≤ u ≤ Upper + Share·w.
//
// The rows must be independent.
type Widening struct {
	Rows    [][]float64
	Target  []float64
	Ranges  []Range
	Typical float64 // a value's size, above zero
}

// Widened is the solution of a Widening.
type Widened struct {
	// The least widening lies between Widening − DualityGap and Widening.
	Widening, DualityGap float64
	// Size is the size of the terms whose sum is the widening. Its rounding error is proportional to that.
	Size               float64
	Values, Multiplier []float64
}

// widener holds the iterate. Its values meet the constraint from the start.
type widener struct {
	Widening
	sides         sides
	u, multiplier []float64
	widening      float64

	// The Newton system. The widening is its last unknown, after the values.
	diagonal, coupling []float64   // of the Hessian: each value's own entry, and the one with the widening
	root               []float64   // the inverse square root of the diagonal
	basis, inverse     [][]float64 // Rows·diag(root) = inverse⁻¹·basis, which is orthonormal

	move, multiplierMove []float64
}

// Solve returns the least widening. It stops early if the context ends. One-sided bounds may leave unlimited room,
// so the result is never below about −2 times the size of the control and its bounds.
func (p Widening) Solve(ctx context.Context) Widened {
	const mostSteps, accuracy = 100, 1e-13
	w := newWidener(p)
	for range mostSteps {
		gap := w.sides.gap(0)
		if gap <= accuracy*w.size() || ctx.Err() != nil || !w.factorise(gap) {
			break
		}
		length := w.sides.predictAndCorrect(0, w.solve)
		if !space.IsFinite(length * floats.Sum(w.move)) {
			break
		}
		w.sides.advance(length)
		floats.AddScaled(w.u, length, w.move[:len(w.u)])
		floats.AddScaled(w.multiplier, length, w.multiplierMove)
		w.widening += length * w.move[len(w.u)]
		w.measureSlacks()
	}
	return Widened{
		Widening: w.widening, DualityGap: 2*w.sides.gap(0) + 10*accuracy*w.size(), Size: w.size(),
		Values: w.u, Multiplier: w.multiplier,
	}
}

func newWidener(p Widening) *widener {
	// An extra value, which is in no row, bounds the widening from below.
	var farthest, widest float64
	for _, r := range p.Ranges {
		for _, bound := range []float64{-r.Lower, r.Upper} {
			if space.IsFinite(bound) {
				farthest = max(farthest, bound)
			}
		}
		if space.IsFinite(r.Width(0)) {
			widest = max(widest, r.Width(0))
		}
	}
	floor := 2 * (farthest + p.Typical)
	p.Ranges = append(slices.Clip(p.Ranges), Range{Lower: -floor, Upper: floor, Share: 1})

	rank, n := len(p.Rows), len(p.Ranges)
	work := space.Table(4, n+1)
	w := &widener{
		Widening: p, u: make([]float64, n), multiplier: make([]float64, rank), multiplierMove: make([]float64, rank),
		diagonal: work[0], coupling: work[1], root: work[2], move: work[3],
		basis: space.Table(rank, n+1), inverse: space.Table(rank, rank),
	}
	for at, r := range p.Ranges {
		w.sides = w.sides.with(at, r.Lower, r.Upper)
		w.root[at] = r.Share
	}
	w.start(max(widest, p.Typical))
	return w
}

// start takes the solution of least norm of Rows·u = Target, and widens the bounds well past it.
func (w *widener) start(margin float64) {
	if w.orthonormalise() {
		w.correct(w.Target)
		copy(w.u, w.move)
	}
	w.widening = math.Inf(-1)
	for at, r := range w.Ranges {
		w.widening = max(w.widening, (r.Lower-w.u[at])/r.Share, (w.u[at]-r.Upper)/r.Share)
	}
	w.widening += max(math.Abs(w.widening), margin)
	w.measureSlacks()
	var sum float64
	for _, s := range w.sides {
		sum += w.Ranges[s.at].Share / s.slack
	}
	for i := range w.sides {
		w.sides[i].multiplier = 1 / (sum * w.sides[i].slack)
	}
}

// terms returns a side's slack, and the sizes of the terms that make it.
func (w *widener) terms(s *side) (slack, size float64) {
	r := w.Ranges[s.at]
	room := -r.Lower
	if s.sign < 0 {
		room = r.Upper
	}
	value, moved := float64(s.sign)*w.u[s.at], r.Share*w.widening
	return room + moved + value, room + math.Abs(moved) + math.Abs(value)
}

// measureSlacks recomputes the slacks. Updated step by step, they would lose their digits as the widening falls.
func (w *widener) measureSlacks() {
	for i := range w.sides {
		slack, size := w.terms(&w.sides[i])
		w.sides[i].slack = max(slack, 0x1p-53*size)
	}
}

func (w *widener) size() float64 {
	sum := 1e-3 * w.Typical
	for i := range w.sides {
		_, size := w.terms(&w.sides[i])
		sum += size * w.sides[i].multiplier
	}
	return sum
}
