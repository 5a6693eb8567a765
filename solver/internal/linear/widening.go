package linear

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/interior"
	"boxcar/solver/internal/space"
)

// The answers here err towards feasible, by about 1e-10 of the control. They stop short if the context ends.

// LeastBound returns the least a for which |u| ≤ a is feasible.
func (p *Plant) LeastBound(ctx context.Context) float64 {
	if p.typical() == 0 {
		return 0
	}
	return max(0, p.newWidening(make([]space.Set, p.Inputs)).least(ctx, 0))
}

// Feasible reports whether a control within the bounds reaches the target. It widens all bounds
// alike, which stays well conditioned however much they differ.
func (p *Plant) Feasible(ctx context.Context, sets []space.Set) bool {
	return p.newWidening(sets).least(ctx, 0) <= 0
}

// Widening returns the least amount by which the widest finite pair of bounds must move outward for the
// target to be reached. The other pairs move in proportion, and a bound whose other side is infinite moves
// by the whole amount.
func (p *Plant) Widening(ctx context.Context, sets []space.Set) float64 {
	w := p.newWidening(sets)
	alike := w.least(ctx, math.Inf(-1))
	if !w.shareByWidth() {
		return alike
	}
	// Where the shares are too far apart for floating point, the sign at least is right.
	inProportion := w.least(ctx, math.Inf(-1))
	if alike > 0 {
		return max(alike, inProportion)
	}
	return min(alike, inProportion)
}

// widening is a linear programme with a variable for each value of the control. It measures
// them from the control within the bounds that is nearest to zero.
type widening struct {
	plant     *Plant
	ranges    []interior.Range // for each input
	target    []float64
	typical   float64   // a control value's size
	switching []float64 // the switching function Rowsᵀ·y, for the latest multiplier y
}

func (p *Plant) newWidening(sets []space.Set) *widening {
	w := &widening{plant: p, typical: p.typical(), switching: make([]float64, p.Size())}
	origin := w.switching
	for input, set := range sets {
		nearest := set.Clip(0)
		for at := input; at < len(origin); at += len(sets) {
			origin[at] = nearest
		}
		w.typical = max(w.typical, math.Abs(nearest))
		w.ranges = append(w.ranges, interior.Range{Lower: set.Lower - nearest, Upper: set.Upper - nearest, Share: 1})
	}
	if w.typical == 0 {
		w.typical = 1
	}
	w.target = floats.SubTo(make([]float64, len(p.Target)), p.Target, p.measure(origin))
	return w
}

// shareByWidth makes each finite pair of bounds move in proportion to its width, and reports whether that is new.
func (w *widening) shareByWidth() bool {
	var widest float64
	for _, r := range w.ranges {
		if width := r.Width(0); !math.IsInf(width, 0) {
			widest = max(widest, width)
		}
	}
	for i := range w.ranges {
		r := &w.ranges[i]
		if r.Width(0) == 0 {
			// An input with no range would never widen, so it is given a tiny one.
			r.Upper = min(1e-10*w.typical, widest/2)
			r.Lower = -r.Upper
		}
		if r.Width(0) < widest {
			r.Share = r.Width(0) / widest
		}
	}
	return slices.ContainsFunc(w.ranges, func(r interior.Range) bool { return r.Share < 1 })
}

// least returns the least widening, or any that will do and is at most enough.
//
// The solution has few switches, so it is sought among controls that are constant on a few cells. The
// multiplier then shows in which cells a switch would help, and those are cut, until it would help in none.
func (w *widening) least(ctx context.Context, enough float64) float64 {
	const mostRounds, accuracy = 20, 1e-11
	p := w.plant
	cells := p.firstCells()
	for round := 1; ; round++ {
		best := w.onCells(cells).Solve(ctx)
		// The least bound itself is feasible, so the target's own rounding is allowed for.
		least := best.Widening - best.DualityGap - accuracy*math.Abs(floats.Dot(best.Multiplier, p.Target))
		if least <= enough || ctx.Err() != nil {
			return least
		}
		gains := w.gains(cells, best)
		gain, negligible := floats.Sum(gains), max(accuracy*best.Size, 10*best.DualityGap)
		if !(gain > negligible) || round == mostRounds {
			return least - gain
		}
		var finer []cell
		for j, c := range cells {
			if gains[j] > max(negligible, gain/1000)/float64(len(cells)) {
				finer = p.appendParts(finer, c, w.switching)
			} else {
				finer = append(finer, c)
			}
		}
		cells = finer
	}
}

func (w *widening) onCells(cells []cell) interior.Widening {
	programme := interior.Widening{Rows: space.Table(len(w.target), len(cells)), Target: w.target, Typical: w.typical}
	for j, c := range cells {
		programme.Ranges = append(programme.Ranges, w.ranges[c.input])
		for r, row := range programme.Rows {
			row[j] = c.column[r]
		}
	}
	return programme
}

// gains returns the most by which switches within each cell could lower the widening.
func (w *widening) gains(cells []cell, best interior.Widened) []float64 {
	w.plant.Lift(w.switching, best.Multiplier)
	gains := make([]float64, len(cells))
	for j, c := range cells {
		// A bound that is far away or absent would make much of the multiplier's rounding.
		room := min(w.ranges[c.input].Width(best.Widening), 100*(math.Abs(best.Values[j])+w.typical))
		gains[j] = room * w.plant.minoritySum(c, w.switching)
	}
	return gains
}
