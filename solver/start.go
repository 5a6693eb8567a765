package solver

import "boxcar/solver/internal/space"

// Start is a starting control.
type Start string

// The starting controls. All but Zero are shaped by the bounds.
const (
	Zero    Start = "zero"
	AtLower Start = "lower"
	AtUpper Start = "upper"
	Ramp    Start = "ramp"   // straight from the lower bound to the upper
	Zigzag  Start = "zigzag" // from one bound to the other, four times
)

// Starts lists the starting controls.
func Starts() []Start { return []Start{Zero, AtLower, AtUpper, Ramp, Zigzag} }

func (s Start) segments(set space.Set) []space.Segment {
	low, high := set.Lower, set.Upper
	corners := []float64{0, 0}
	switch s {
	case AtLower:
		corners = []float64{low, low}
	case AtUpper:
		corners = []float64{high, high}
	case Ramp:
		corners = []float64{low, high}
	case Zigzag:
		corners = []float64{high, low, high, low, high}
	}
	segments := make([]space.Segment, len(corners)-1)
	count := float64(len(segments))
	for i := range segments {
		from, slope := float64(i)/count, (corners[i+1]-corners[i])*count
		segments[i] = space.Segment{From: from, To: float64(i+1) / count, Offset: corners[i] - slope*from, Slope: slope}
	}
	return segments
}
