package linear

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/interior"
	"boxcar/solver/internal/space"
)

// LeastBound returns the least a for which |u| ≤ a is feasible. It errs low, so a bound under it is surely infeasible.
func (p *Plant) LeastBound(ctx context.Context) float64 {
	if p.typical() == 0 {
		return 0
	}
	return max(0, p.Widening(ctx, make([]space.Set, p.Inputs)))
}

// Widening returns the least amount by which the widest finite pair of bounds must move outward for the
// target to be reached. The other pairs move in proportion, and a bound whose other side is infinite moves
// by the whole amount. It errs low, by about 1e-10 of the control.
//
// That is a linear programme with a variable for each value of the control. Its solution has few
// switches, so it is solved for a control that is constant on a few cells. The multiplier then shows in
// which cells a switch would help, and those are cut, until it would help in none.
func (p *Plant) Widening(ctx context.Context, sets []space.Set) float64 {
	const mostRounds, accuracy = 40, 1e-11
	ranges, origin, typical := p.ranges(sets)
	target := floats.SubTo(make([]float64, len(p.Target)), p.Target, p.measure(origin))
	cells, pull := p.firstCells(), origin
	for round := 1; ; round++ {
		programme := interior.Widening{Rows: space.Table(len(p.Rows), len(cells)), Target: target, Typical: typical}
		for j, c := range cells {
			programme.Ranges = append(programme.Ranges, ranges[c.input])
			for r, row := range programme.Rows {
				row[j] = c.column[r]
			}
		}
		best := programme.Solve(ctx)
		p.Lift(pull, best.Multiplier)
		gains := make([]float64, len(cells))
		for j, c := range cells {
			// A bound that is far away or absent does not let a cell's neighbours follow it there.
			room := min(ranges[c.input].Width(best.Widening), 100*(math.Abs(best.Values[j])+typical))
			gains[j] = room * p.disagreement(c, pull)
		}
		gain, enough := floats.Sum(gains), accuracy*best.Size
		if !(gain > enough) || round == mostRounds || ctx.Err() != nil {
			// The least bound itself is feasible, so the target's own rounding is allowed for.
			rounding := accuracy * math.Abs(floats.Dot(best.Multiplier, p.Target))
			return best.Widening - best.Uncertainty - gain - rounding
		}
		var finer []cell
		for j, c := range cells {
			if gains[j] > max(enough, gain/1000)/float64(len(cells)) {
				finer = p.appendParts(finer, c, pull)
			} else {
				finer = append(finer, c)
			}
		}
		cells = finer
	}
}

// ranges returns each input's bounds as measured from the control within them that is nearest to
// zero, that control, and the size of a typical one.
func (p *Plant) ranges(sets []space.Set) (ranges []interior.Range, origin []float64, typical float64) {
	origin, typical = make([]float64, p.Size()), p.typical()
	var widest float64
	for input, set := range sets {
		nearest := set.Clip(0)
		for at := input; at < len(origin); at += len(sets) {
			origin[at] = nearest
		}
		typical = max(typical, math.Abs(nearest))
		ranges = append(ranges, interior.Range{Lower: set.Lower - nearest, Upper: set.Upper - nearest, Share: 1})
		if width := set.Upper - set.Lower; !math.IsInf(width, 0) {
			widest = max(widest, width)
		}
	}
	if typical == 0 {
		typical = 1
	}
	for i, r := range ranges {
		if r.Lower == r.Upper && widest > 0 {
			// An input with no range would never widen, so it is given one of the size of rounding.
			r.Lower, r.Upper = -min(1e-13*typical, widest/2), min(1e-13*typical, widest/2)
		}
		if width := r.Upper - r.Lower; width < widest {
			r.Share = width / widest
		}
		ranges[i] = r
	}
	return ranges, origin, typical
}
