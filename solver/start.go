package solver

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver/internal/space"
	"boxcar/solver/internal/validate"
)

// Start is a starting control: one of the names below, or what [StartAt] returns.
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

// StartAt returns the start that holds each input at its value, or all at one. It reads as "0.5,-1".
func StartAt(values ...float64) Start {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = strconv.FormatFloat(v, 'g', -1, 64)
	}
	return Start(strings.Join(texts, ","))
}

// constants returns the values that StartAt was given, or nil for any other start.
func (s Start) constants() []float64 {
	if slices.Contains(Starts(), s) {
		return nil
	}
	var values []float64
	for text := range strings.SplitSeq(string(s), ",") {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return nil
		}
		values = append(values, v)
	}
	return values
}

func (s Settings) validateStart() error {
	values := s.Start.constants()
	if values == nil {
		return require(slices.Contains(Starts(), s.Start), "start", "must be one of those that Starts lists")
	}
	if inputs := len(s.Lower); len(values) != 1 && len(values) != inputs {
		return require(false, "start",
			fmt.Sprintf("needs one number, or as many as there are inputs (%d), but has %d", inputs, len(values)))
	}
	return settingError(validate.Numbers("start", values))
}

// segments returns the start of one input, whose values are those of the set.
func (s Start) segments(input int, set space.Set) []space.Segment {
	if values := s.constants(); values != nil {
		return []space.Segment{{To: 1, Offset: values[input%len(values)]}}
	}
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
