package chart

import (
	"math"
	"slices"
)

const (
	// overhang is how far from the middle of its cell a curve can be drawn.
	overhang = 0.45
	// cellAspect is a cell's height over its width.
	cellAspect = 2
)

// scale is an axis fitted to rows or columns, so that its ticks are a whole number of them apart.
type scale struct {
	axis    Axis
	first   float64 // the position at the middle of the first cell
	perCell float64 // negative for rows, which count downwards
	spacing float64 // of the ticks
	ticks   []Tick
}

// cell returns where a value lies, in cells from the middle of the first.
func (s *scale) cell(v float64) float64 {
	if s.axis.Log {
		v = math.Log10(v)
	}
	return (v - s.first) / s.perCell
}

// nearestCell returns the cell in which a value lies. For a value far off the axis, it returns a cell far off too.
func (s *scale) nearestCell(v float64) int {
	const far = 1 << 20
	cell := s.cell(v)
	if math.IsNaN(cell) {
		return -far
	}
	return int(math.Round(min(max(cell, -far), far)))
}

// value returns the value at the middle of a cell.
func (s *scale) value(cell int) float64 { return s.axis.value(s.first + float64(cell)*s.perCell) }

// holds reports whether a cell shows any part of the axis's range.
func (s *scale) holds(cell int) bool {
	from, to := s.nearestCell(s.axis.Min), s.nearestCell(s.axis.Max)
	return cell >= min(from, to) && cell <= max(from, to)
}

// fitRows fits the axis to rows, and centres it in them.
func (a Axis) fitRows(rows int) scale {
	closest := min(2, max(1, rows/4)) + rows/16
	s, spare := a.fit(rows, min(9, 2.5+float64(rows)/5), func(float64) int { return closest })
	top := s.first + float64(rows-1-spare/2)*s.perCell
	if spare > 0 {
		low, high := a.ends()
		s.ticks = a.ticks(s.spacing, min(low, top-float64(rows-1)*s.perCell), max(high, top))
	}
	s.first, s.perCell = top, -s.perCell
	return s
}

// fitColumns fits the axis to columns, starting at the left.
func (a Axis) fitColumns(columns int) scale {
	closest := func(spacing float64) int { return a.labelWidth(spacing) + 2 }
	s, _ := a.fit(columns, min(7, 2.5+float64(columns)/20), closest)
	return s
}

// fit returns an ascending scale, and how many cells it leaves unused. It looks for few unused cells and about
// the wanted number of ticks. closest gives the fewest cells that may lie between ticks at a spacing.
func (a Axis) fit(cells int, wanted float64, closest func(spacing float64) int) (best scale, spare int) {
	// With only two ticks, the axis can fill all its cells, as two ticks are always evenly spaced. But they then
	// miss the middles of their cells. That costs as much as leaving a quarter of the cells unused.
	const offCentre = 1.33
	low, high := a.ends()
	tight := (high - low) / (float64(max(1, cells)-1) + 2*overhang)
	full := scale{axis: a, first: low + overhang*tight, perCell: tight}
	best = full
	leastCost, endsOnly := math.Inf(1), false
	for _, spacing := range slices.Backward(a.spacings()) {
		first, last := multiples(spacing, low, high)
		count := last - first + 1
		if count < 1 || min(1+tickCost(count, wanted), offCentre+tickCost(2, wanted)) >= leastCost {
			continue
		}
		fewest := closest(spacing)
		s, left, found := a.aligned(cells, spacing, fewest)
		if cost := s.perCell/tight + tickCost(count, wanted); found && cost < leastCost {
			best, spare = s, left
			leastCost, endsOnly = cost, false
			best.spacing = spacing
		}
		apart := (last - first) * spacing / tight
		if cost := offCentre + tickCost(2, wanted); apart >= float64(fewest) && cost < leastCost {
			best, spare = full, 0
			leastCost, endsOnly = cost, true
			best.spacing = spacing
		}
	}
	if best.spacing > 0 {
		best.ticks = a.ticks(best.spacing, low, high)
	}
	if endsOnly {
		best.ticks = []Tick{best.ticks[0], best.ticks[len(best.ticks)-1]}
	}
	return best, spare
}

// tickCost is the penalty for a number of ticks other than the one wanted. One tick alone gives no scale.
func tickCost(count, wanted float64) float64 {
	if count < 2 {
		return 2
	}
	off := math.Abs(math.Log(count / wanted))
	return 0.1*off + 0.25*off*off
}

// aligned returns the finest scale that puts each multiple of the spacing in the middle of a cell.
func (a Axis) aligned(cells int, spacing float64, closest int) (s scale, spare int, found bool) {
	low, high := a.ends()
	most := spacing / (high - low) * (float64(cells-1) + 2*overhang)
	for apart := int(most); apart >= closest; apart-- {
		perCell := spacing / float64(apart)
		first, last := math.Floor(low/perCell+overhang), math.Ceil(high/perCell-overhang)
		if last-first < float64(cells) {
			return scale{axis: a, first: first * perCell, perCell: perCell}, cells - 1 - int(last-first), true
		}
	}
	return scale{}, 0, false
}

// matchColumns fits the axis to columns with the same scale as the given rows, and centres it.
func (a Axis) matchColumns(columns int, rows scale) scale {
	s := scale{axis: a, perCell: -rows.perCell / cellAspect}
	s.first = math.Round((a.Min+a.Max)/2/s.perCell-float64(columns-1)/2) * s.perCell
	s.axis.Min, s.axis.Max = s.first, s.value(columns-1)
	for _, spacing := range s.axis.spacings() {
		apart := spacing / s.perCell
		even := math.Abs(apart-math.Round(apart)) < 1e-6
		if even && apart > float64(max(columns/9, s.axis.labelWidth(spacing)+1)) {
			s.spacing = spacing
			s.ticks = a.ticks(spacing, s.axis.Min, s.axis.Max)
			break
		}
	}
	return s
}
