package linear

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/interior"
	"boxcar/solver/internal/space"
)

// Widened is the least amount by which bounds must move outward for the target to be reached.
type Widened struct {
	// Least errs low, usually by about 1e-10 of the control, so that the least bound itself counts as feasible.
	Least float64
	// Enough is an amount with which a control was found, to within 1e-8 of the control.
	Enough     float64
	Multiplier []float64 // of Rows·u = Target
}

// LeastBound returns the widening of the bounds u = 0, which is the least a for which |u| ≤ a is feasible.
// Like the other searches here, it stops early if the context ends.
func (p *Plant) LeastBound(ctx context.Context) Widened {
	if p.typical() == 0 {
		return Widened{}
	}
	return p.newWidening(make([]space.Set, p.Inputs)).least(ctx, 0)
}

// Decide finds whether a control within the bounds reaches the target. It widens all bounds by the same
// amount, which is well conditioned however much they differ.
func (p *Plant) Decide(ctx context.Context, sets []space.Set) farkas.Outcome {
	if len(p.Rows) == 0 {
		return farkas.Feasible // every end is free
	}
	return p.Judge(p.newWidening(sets).least(ctx, 0), 0, sets)
}

// Judge is Decide without a new search. It reuses the widening that was found for narrower bounds. Those
// become the sets when they move outward by the given amount.
func (p *Plant) Judge(narrower Widened, amount float64, sets []space.Set) farkas.Outcome {
	switch {
	case narrower.Least <= amount && narrower.Enough <= amount:
		return farkas.Feasible
	case narrower.Least > amount && farkas.RefutesRows(narrower.Multiplier, p.Rows, p.Target, p.inputBounds(sets)):
		return farkas.Infeasible
	}
	return farkas.Undecided
}

// inputBounds states the bounds for the check of a certificate. An input that acts weakly must be large to
// matter, so its size is the typical one divided by the norm of its columns in Rows.
func (p *Plant) inputBounds(sets []space.Set) []farkas.Bounds {
	bounds, typical := make([]farkas.Bounds, len(sets)), p.typical()
	for _, set := range sets {
		typical = max(typical, math.Abs(set.Clip(0)))
	}
	for input, set := range sets {
		var squares float64
		for _, row := range p.Rows {
			for at := input; at < len(row); at += len(sets) {
				squares += row[at] * row[at]
			}
		}
		bounds[input] = farkas.Bounds{Lower: set.Lower, Upper: set.Upper, Size: typical / math.Sqrt(squares)}
	}
	return bounds
}

// Widening returns the least amount by which the widest finite pair of bounds must move outward for the
// target to be reached. The other pairs move in proportion, and a bound whose other side is infinite moves
// by the whole amount.
func (p *Plant) Widening(ctx context.Context, sets []space.Set) float64 {
	w := p.newWidening(sets)
	alike := w.least(ctx, math.Inf(-1)).Least
	if !w.shareByWidth() {
		return alike
	}
	// If the shares are too far apart for floating point, the first result still gives the right sign.
	inProportion := w.least(ctx, math.Inf(-1)).Least
	if alike > 0 {
		return max(alike, inProportion)
	}
	return min(alike, inProportion)
}

// widening is the linear programme interior.Widening, with a variable for each value of the control. The variables
// are measured from the control within the bounds that is nearest to zero.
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

// shareByWidth makes each finite pair of bounds move in proportion to its width. It reports whether the shares differ.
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

// least returns the least widening. It may return as soon as it finds one that is at most enough.
//
// It works by column generation. The solution has few switches, so it is first sought among controls that are
// constant on a few cells. Where the switching function changes its sign within a cell, a switch would help. Those
// cells are cut and the programme is solved again, until no switch would help.
func (w *widening) least(ctx context.Context, enough float64) Widened {
	const mostRounds, accuracy = 20, 1e-11
	p := w.plant
	cells := p.firstCells()
	for round := 1; ; round++ {
		best := w.onCells(cells).Solve(ctx)
		// The least bound itself is feasible, so the target's own rounding is allowed for.
		least := best.Widening - p.targetRounding(best.Multiplier)
		found := Widened{Least: least - best.DualityGap, Enough: least - 1e-8*best.Size, Multiplier: best.Multiplier}
		if found.Least <= enough || ctx.Err() != nil {
			return found
		}
		gains := w.gains(cells, best)
		gain, negligible := floats.Sum(gains), max(accuracy*best.Size, 10*best.DualityGap)
		if !(gain > negligible) || round == mostRounds {
			found.Least -= gain
			return found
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

// targetRounding bounds the rounding error of y·Target. That is a difference of terms in the start and in the
// end, which may be far greater than it is.
func (p *Plant) targetRounding(y []float64) float64 {
	first, final := p.adjoint(y, p.first), p.adjoint(y, p.final)
	var terms float64
	for i := range first {
		terms += math.Abs(first[i]*p.System.From[i]) + math.Abs(final[i]*p.System.To[i])
	}
	return 1e-11*math.Abs(floats.Dot(y, p.Target)) + 1e-13*terms/p.Step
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
		// The room is limited, or a distant or missing bound would magnify the rounding error of the multiplier.
		room := min(w.ranges[c.input].Width(best.Widening), 100*(math.Abs(best.Values[j])+w.typical))
		gains[j] = room * w.plant.minoritySum(c, w.switching)
	}
	return gains
}
