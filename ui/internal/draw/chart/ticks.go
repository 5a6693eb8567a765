package chart

import (
	"math"
	"strconv"

	"boxcar/solver/text/number"
)

// Tick is a labelled value on an axis.
type Tick struct {
	Value float64
	Label string
}

// spacings returns round distances between ticks, in the axis's scale, from fine to coarse.
func (a Axis) spacings() []float64 {
	if a.Log {
		return []float64{1, 2, 3, 4, 5, 6, 8, 10, 15, 20}
	}
	decade := math.Pow10(int(math.Floor(math.Log10(a.Max-a.Min))) - 1)
	var spacings []float64
	for _, multiple := range [...]float64{1, 2, 2.5, 5, 10, 20, 25, 50, 100} {
		if spacing := multiple * decade; !a.Whole || spacing >= 1 && spacing == math.Round(spacing) {
			spacings = append(spacings, spacing)
		}
	}
	return spacings
}

// ticks returns the multiples of the spacing between two positions.
func (a Axis) ticks(spacing, low, high float64) []Tick {
	const most = 100
	var ticks []Tick
	for i := math.Ceil(low/spacing - 1e-6); i <= high/spacing+1e-6 && len(ticks) < most; i++ {
		position := number.Round(i*spacing, 13)
		switch {
		case !a.Log:
			ticks = append(ticks, Tick{position, number.Exact(position)})
		case a.Whole && position >= 0 && position < 5:
			ticks = append(ticks, Tick{math.Pow10(int(position)), number.Exact(math.Pow10(int(position)))})
		default:
			ticks = append(ticks, Tick{math.Pow10(int(position)), "1e" + strconv.Itoa(int(position))})
		}
	}
	return ticks
}

// Ticks returns the most round ticks whose labels keep clear of each other along so many columns.
func (a Axis) Ticks(columns int) []Tick {
	low, high := a.Position(a.Min), a.Position(a.Max)
	var ticks []Tick
	for _, spacing := range a.spacings() {
		ticks = a.ticks(spacing, low, high)
		if gap := spacing / (high - low) * float64(columns); gap >= float64(widest(ticks)*3/2+2) && gap >= float64(columns)/10 {
			break
		}
	}
	return ticks
}

func widest(ticks []Tick) int {
	width := 0
	for _, tick := range ticks {
		width = max(width, len(tick.Label))
	}
	return width
}

// ladder is a vertical axis fitted to rows.
type ladder struct {
	top    float64 // the position at the middle of the first row
	perRow float64
	ticks  []Tick
}

// ladder prefers a scale that puts every tick in the middle of a row, evenly spaced,
// and fills the rows exactly if that would waste too many of them.
func (a Axis) ladder(rows int) ladder {
	const overhang = 0.49 // a curve can be drawn this far from the middle of its row
	low, high := a.Position(a.Min), a.Position(a.Max)
	tight := (high - low) / (float64(rows-1) + 2*overhang)
	closest := min(2, max(1, rows/4)) + rows/16
	wanted := min(9, 2.5+float64(rows)/5)
	best, leastCost := ladder{top: high - overhang*tight, perRow: tight}, math.Inf(1)
	var chosen struct{ spacing, low, high float64 }
	consider := func(l ladder, spacing, low, high, cost float64) {
		// Too few ticks or too many are a cost too.
		count := math.Floor(high/spacing+1e-6) - math.Ceil(low/spacing-1e-6) + 1
		off := math.Abs(math.Log(count / wanted))
		if cost += 0.1*off + 0.25*off*off; count >= 2 && cost < leastCost {
			best, leastCost, chosen.spacing, chosen.low, chosen.high = l, cost, spacing, low, high
		}
	}
	for _, spacing := range a.spacings() {
		if spacing/tight >= float64(closest) {
			consider(ladder{top: high - overhang*tight, perRow: tight}, spacing, low, high, 1.22)
		}
		for apart := min(int(spacing/tight), rows-1); apart >= closest; apart-- {
			perRow := spacing / float64(apart)
			first, last := math.Ceil(high/perRow-overhang), math.Floor(low/perRow+overhang)
			if spare := float64(rows-1) - (first - last); spare >= 0 {
				top := (first + math.Floor(spare/2)) * perRow
				consider(ladder{top: top, perRow: perRow}, spacing, top-float64(rows-1)*perRow, top, perRow/tight)
				break
			}
		}
	}
	if chosen.spacing > 0 {
		best.ticks = a.ticks(chosen.spacing, chosen.low, chosen.high)
	}
	return best
}

// row returns the row, as a real number, at which a position lies.
func (l ladder) row(position float64) float64 { return (l.top - position) / l.perRow }
