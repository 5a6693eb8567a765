package space

// Set is the values that one input may take: the paper's B at one instant.
// Cuts divide the real line into regions. The projection either maps a whole region to one value, or leaves it
// unchanged.
type Set struct {
	Lower, Upper float64
	Cuts         []float64 // ascending; region i lies between cuts i-1 and i
	Values       []float64 // where each region goes
	Free         int       // the region that is left alone, or -1
}

// Box returns the interval from lower to upper.
func Box(lower, upper float64) Set {
	return Set{
		Lower: lower, Upper: upper,
		Cuts: []float64{lower, upper}, Values: []float64{lower, 0, upper}, Free: 1,
	}
}

// Levels returns the set of the given ascending values.
func Levels(values []float64) Set {
	cuts := make([]float64, len(values)-1)
	for i := range cuts {
		cuts[i] = (values[i] + values[i+1]) / 2
	}
	return Set{Lower: values[0], Upper: values[len(values)-1], Cuts: cuts, Values: values, Free: -1}
}

// Region returns the region that holds v.
func (s *Set) Region(v float64) int {
	for i, cut := range s.Cuts {
		if v <= cut {
			return i
		}
	}
	return len(s.Cuts)
}

// Clip limits v to the range between the set's ends. NaN stays NaN.
func (s *Set) Clip(v float64) float64 {
	if v < s.Lower {
		return s.Lower
	}
	if v > s.Upper {
		return s.Upper
	}
	return v
}

// Excess is how far v lies outside the set's ends.
func (s *Set) Excess(v float64) float64 {
	return max(0, s.Lower-v, v-s.Upper)
}
