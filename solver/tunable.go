package solver

import (
	"maps"
	"math"
	"slices"
	"strings"

	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
	"boxcar/solver/text/number"
)

// Parameter names a number that a method depends on.
type Parameter string

// The parameters that have fields in [Settings].
const (
	NoParameter Parameter = ""
	Lambda      Parameter = "lambda"
	Alpha       Parameter = "alpha"
	Beta        Parameter = "beta"
)

// Tunable describes a parameter.
type Tunable struct {
	Name         Parameter
	Symbol, Help string
	// Min and Max bound its values, and are themselves left out if they are open.
	Min, Max         float64
	OpenMin, OpenMax bool
	Default          float64
	// Automatic means that the value can be left to theory.
	Automatic bool
}

// Range says which values are allowed, as in "above 0 and at most 1".
func (t Tunable) Range() string {
	from, to := "at least ", "at most "
	if t.OpenMin {
		from = "above "
	}
	if t.OpenMax {
		to = "below "
	}
	var limits []string
	if !math.IsInf(t.Min, 0) {
		limits = append(limits, from+number.Exact(t.Min))
	}
	if !math.IsInf(t.Max, 0) {
		limits = append(limits, to+number.Exact(t.Max))
	}
	if limits == nil {
		return "of any size"
	}
	return strings.Join(limits, " and ")
}

func (t Tunable) allows(v float64) bool {
	aboveMin := v > t.Min || v == t.Min && !t.OpenMin
	belowMax := v < t.Max || v == t.Max && !t.OpenMax
	return aboveMin && belowMax && space.IsFinite(v)
}

// Tunables lists the parameters of all the built-in methods.
func Tunables() []Tunable {
	var all []Tunable
	for _, d := range declarations {
		for _, t := range d.tunables {
			if !slices.Contains(all, t) {
				all = append(all, t)
			}
		}
	}
	return all
}

// builtInTunable returns a zero Tunable if no built-in method has the parameter.
func builtInTunable(p Parameter) Tunable {
	for _, d := range declarations {
		if i := slices.IndexFunc(d.tunables, named(p)); i >= 0 {
			return d.tunables[i]
		}
	}
	return Tunable{}
}

// Tunable describes the parameter. One that no built-in method has is a formula's own, and may be any number.
func (p Parameter) Tunable() Tunable {
	if t := builtInTunable(p); t.Name == p {
		return t
	}
	return Tunable{
		Name: p, Symbol: formula.Symbol(string(p)), Help: "a parameter of your formula",
		Min: math.Inf(-1), Max: math.Inf(1), Default: 1, Automatic: true,
	}
}

func named(p Parameter) func(Tunable) bool {
	return func(t Tunable) bool { return t.Name == p }
}

// Tunables lists the parameters that the method uses, first the one by which it is tuned.
func (s Settings) Tunables() []Tunable {
	d := s.declaration()
	i := slices.IndexFunc(d.tunables, named(d.tuned))
	if i < 0 {
		return slices.Clone(d.tunables)
	}
	return slices.Concat(d.tunables[i:i+1], d.tunables[:i], d.tunables[i+1:])
}

// Value returns a parameter's value. If it is automatic, that value only stands in
// where theory has none; [Run.Settings] has the one that was chosen.
func (s Settings) Value(p Parameter) (v float64, automatic bool) {
	switch p {
	case Lambda:
		return s.Lambda, s.AutoLambda
	case Alpha:
		return s.Alpha, false
	case Beta:
		return s.Beta, s.AutoBeta
	}
	return s.Params[p], slices.Contains(s.AutoParams, p)
}

// WithValue returns the settings with a parameter set to v.
func (s Settings) WithValue(p Parameter, v float64) Settings { return s.with(p, v, false) }

// WithAutomatic returns the settings with a parameter left to theory, or at its default
// where theory has no value for it.
func (s Settings) WithAutomatic(p Parameter) Settings {
	t := p.Tunable()
	return s.with(p, t.Default, t.Automatic)
}

// WithParameter returns the settings with the parameter by which the method is tuned set to v.
func (s Settings) WithParameter(v float64) Settings { return s.WithValue(s.declaration().tuned, v) }

func (s Settings) with(p Parameter, v float64, automatic bool) Settings {
	switch p {
	case NoParameter:
	case Lambda:
		s.Lambda, s.AutoLambda = v, automatic
	case Alpha:
		s.Alpha = v
	case Beta:
		s.Beta, s.AutoBeta = v, automatic
	default:
		s.Params = withEntry(s.Params, p, v)
		s.AutoParams = withMember(s.AutoParams, p, automatic)
	}
	return s
}

// withEntry returns a copy, as other settings share the map.
func withEntry(values map[Parameter]float64, p Parameter, v float64) map[Parameter]float64 {
	changed := map[Parameter]float64{}
	maps.Copy(changed, values)
	changed[p] = v
	return changed
}

// withMember returns a sorted copy of the list, with p or without it.
func withMember(list []Parameter, p Parameter, member bool) []Parameter {
	var changed []Parameter
	for _, other := range list {
		if other != p {
			changed = append(changed, other)
		}
	}
	if member {
		changed = append(changed, p)
	}
	slices.Sort(changed)
	return changed
}

// SweepRange returns the values between which a sweep varies the tuned parameter. One with no limits
// goes from 0 to 2, or to the next power of two beyond its value.
func (s Settings) SweepRange() (low, high float64) { return s.sweepRange(s.declaration().tuned) }

func (s Settings) sweepRange(p Parameter) (low, high float64) {
	if t := builtInTunable(p); t.Name != NoParameter && space.IsFinite(t.Max-t.Min) {
		return t.Min, t.Max
	}
	v, _ := s.Value(p)
	end := max(2, math.Exp2(math.Ceil(math.Log2(math.Abs(v)))))
	if v < 0 {
		return -end, 0
	}
	return 0, end
}

// validateTunables checks every built-in parameter, whether it is used or not.
func (s Settings) validateTunables() error {
	for _, d := range declarations {
		for _, t := range d.tunables {
			if v, _ := s.Value(t.Name); !t.allows(v) {
				return inRange(false, string(t.Name), t.Range(), v)
			}
		}
	}
	return nil
}
