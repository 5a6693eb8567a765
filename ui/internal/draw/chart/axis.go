package chart

import (
	"math"

	"boxcar/ui/internal/format"
)

// Axis is a range of values.
type Axis struct {
	Label    string
	Min, Max float64
	Log      bool
	Whole    bool // only whole numbers are ticked
	Doubling bool // a log axis is ticked at powers of two, and not of ten
}

// Range is the least and greatest of some values.
type Range struct {
	Min, Max float64
	filled   bool
}

// With returns the range widened to hold the finite values.
func (r Range) With(rows ...[]float64) Range {
	for _, row := range rows {
		for _, v := range row {
			switch {
			case !finite(v):
			case !r.filled:
				r = Range{v, v, true}
			case v < r.Min:
				r.Min = v
			case v > r.Max:
				r.Max = v
			}
		}
	}
	return r
}

// WithPositive is With for a log axis.
func (r Range) WithPositive(values ...float64) Range {
	for _, v := range values {
		if v > 0 {
			r = r.With([]float64{v})
		}
	}
	return r
}

// Join returns the range that holds both.
func (r Range) Join(other Range) Range {
	if !other.filled {
		return r
	}
	return r.With([]float64{other.Min, other.Max})
}

// Axis returns an axis over the range. A range of a single value is widened.
func (r Range) Axis(label string) Axis {
	size := max(math.Abs(r.Min), math.Abs(r.Max))
	if r.Max-r.Min <= 1e-9*size {
		if size == 0 {
			size = 1
		}
		r.Min, r.Max = r.Min-size/2, r.Max+size/2
	}
	return Axis{Label: label, Min: r.Min, Max: r.Max}
}

// Rounded widens the range to round numbers, so that an axis seldom moves when the range changes.
func (r Range) Rounded() Range {
	if length := r.Max - r.Min; length > 0 && finite(length) {
		step := format.NextRound(length/6, false)
		r.Min, r.Max = step*math.Floor(r.Min/step), step*math.Ceil(r.Max/step)
	}
	return r
}

// Decades lowers the start of a positive range to a power of ten, so that an axis seldom moves as the values fall.
func (r Range) Decades() Range {
	if r.filled {
		r.Min, r.Max = math.Pow(10, math.Floor(math.Log10(r.Min))), format.NextRound(r.Max, true)
	}
	return r
}

// LogAxis returns a log axis over a range of positive values, with a little room at
// each end, and at least two powers of ten.
func (r Range) LogAxis(label string) Axis {
	const mostDecades, room = 18, 0.1
	if !r.filled {
		r.Min, r.Max = 1, 1
	}
	top := math.Log10(r.Max) + room
	bottom := max(math.Log10(r.Min)-room, top-mostDecades)
	for math.Floor(top)-math.Ceil(bottom) < 1 {
		above, below := math.Floor(top)+1, math.Ceil(bottom)-1
		if above-top < bottom-below {
			top = above
		} else {
			bottom = below
		}
	}
	return Axis{Label: label, Min: math.Pow(10, bottom), Max: math.Pow(10, top), Log: true}
}

// Position returns v on a linear axis, and its logarithm to base 10 on a log axis.
func (a Axis) Position(v float64) float64 {
	if a.Log {
		return math.Log10(v)
	}
	return v
}

// value is the inverse of Position.
func (a Axis) value(position float64) float64 {
	if a.Log {
		return math.Pow(10, position)
	}
	return position
}

// ends returns the positions of the axis's ends. If the axis has no length, it returns two arbitrary ones.
func (a Axis) ends() (low, high float64) {
	low, high = a.Position(a.Min), a.Position(a.Max)
	if !finite(high-low) || high-low < 1e-300 {
		return 0, 1
	}
	return low, high
}

// Widened returns a linear axis with the same middle, and with at least the given length.
func (a Axis) Widened(length float64) Axis {
	extra := max(0, length-(a.Max-a.Min)) / 2
	a.Min, a.Max = a.Min-extra, a.Max+extra
	return a
}

func finite(v float64) bool { return v-v == 0 }
