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

// doubling is the distance from a value to twice that value, in decades.
const doubling = math.Ln2 / math.Ln10

// spacings returns round distances between ticks, in the axis's scale, from fine to coarse.
func (a Axis) spacings() []float64 {
	if a.Doubling {
		return []float64{doubling, 2 * doubling, 3 * doubling, 4 * doubling}
	}
	if a.Log {
		return []float64{1, 2, 3, 4, 5, 6, 8, 10, 15, 20}
	}
	low, high := a.ends()
	decade := math.Pow10(int(math.Floor(math.Log10(high-low))) - 1)
	var spacings []float64
	for _, multiple := range [...]float64{1, 2, 2.5, 5, 10, 20, 25, 50, 100} {
		spacing := multiple * decade
		if !a.Whole || spacing >= 1 && spacing == math.Round(spacing) {
			spacings = append(spacings, spacing)
		}
	}
	return spacings
}

// multiples returns the first and the last multiple of the spacing between two positions.
func multiples(spacing, low, high float64) (first, last float64) {
	const rounding = 1e-6
	return math.Ceil(low/spacing - rounding), math.Floor(high/spacing + rounding)
}

// ticks returns the multiples of the spacing between two positions.
func (a Axis) ticks(spacing, low, high float64) []Tick {
	const most = 100
	var ticks []Tick
	first, last := multiples(spacing, low, high)
	for i := first; i <= last && len(ticks) < most; i++ {
		ticks = append(ticks, a.tick(number.Round(i*spacing, 13)))
	}
	return ticks
}

func (a Axis) tick(position float64) Tick {
	if !a.Log {
		return Tick{position, number.Exact(position)}
	}
	if a.Doubling {
		value := math.Exp2(math.Round(position / doubling))
		return Tick{value, number.Exact(value)}
	}
	power := int(position)
	if power >= -2 && power <= 3 || a.Whole && power == 4 {
		return Tick{math.Pow10(power), number.Exact(math.Pow10(power))}
	}
	return Tick{math.Pow10(power), "1e" + strconv.Itoa(power)}
}

// Ticks returns as many round ticks as fit in the given columns without their labels touching.
func (a Axis) Ticks(columns int) []Tick {
	low, high := a.ends()
	var ticks []Tick
	for _, spacing := range a.spacings() {
		ticks = a.ticks(spacing, low, high)
		gap := spacing / (high - low) * float64(columns)
		if gap >= float64(widest(ticks)*3/2+2) && gap >= float64(columns)/10 {
			break
		}
	}
	return ticks
}

// labelWidth returns how wide the labels are at a spacing, without writing them all.
func (a Axis) labelWidth(spacing float64) int {
	low, high := a.ends()
	first, last := multiples(spacing, low, high)
	width := 0
	for _, i := range [...]float64{first, min(first+1, last), last} {
		width = max(width, len(a.tick(number.Round(i*spacing, 13)).Label))
	}
	return width
}

func widest(ticks []Tick) int {
	width := 0
	for _, tick := range ticks {
		width = max(width, len(tick.Label))
	}
	return width
}
