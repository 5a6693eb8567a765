package solver

import (
	"cmp"
	"strconv"

	"boxcar/solver/text/number"
)

// Flag is a setting and its value, as the command line spells them.
type Flag struct{ Name, Value string }

// flagsBetween returns the flags that turn one settings into the other, as far as remedies change them.
func flagsBetween(from, to Settings) []Flag {
	var flags []Flag
	add := func(name, before, after string) {
		if before != after {
			flags = append(flags, Flag{name, after})
		}
	}
	each := func(values []float64) string { return number.Each(values, number.Exact) }
	if from.symmetric() && to.symmetric() {
		add("bound", each(from.Upper), each(to.Upper))
	} else {
		add("lower", each(from.Lower), each(to.Lower))
		add("upper", each(from.Upper), each(to.Upper))
	}
	add("state-lower", each(from.StateLower), each(to.StateLower))
	add("state-upper", each(from.StateUpper), each(to.StateUpper))
	add("method", string(from.Method), string(to.Method))
	add("accelerate", cmp.Or(string(from.Accelerate), "none"), cmp.Or(string(to.Accelerate), "none"))
	for _, t := range Tunables() {
		add(string(t.Name), from.spell(t.Name), to.spell(t.Name))
	}
	add("grid", strconv.Itoa(from.Grid), strconv.Itoa(to.Grid))
	add("scheme", string(from.Scheme), string(to.Scheme))
	add("tol", number.Exact(from.Tol), number.Exact(to.Tol))
	add("max-iter", strconv.Itoa(from.MaxIter), strconv.Itoa(to.MaxIter))
	return flags
}

func (s Settings) spell(p Parameter) string {
	v, automatic := s.Value(p)
	if automatic {
		return "auto"
	}
	return number.Exact(v)
}
