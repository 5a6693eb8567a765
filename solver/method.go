package solver

import (
	"slices"

	"boxcar/solver/internal/space"
)

// Method is an algorithm.
type Method string

// The methods. A b variant is the paper's Algorithm 1b, 2b or 3b: its control
// reaches the target at every pass, where the others' stays within the bounds.
const (
	Dykstra              Method = "dykstra"
	DouglasRachford      Method = "dr"
	AragonArtachoCampoy  Method = "aac"
	DykstraB             Method = "dykstra-b"
	DouglasRachfordB     Method = "dr-b"
	AragonArtachoCampoyB Method = "aac-b"
	Alternating          Method = "map"
	Direct               Method = "direct"
)

// declarations registers the methods. It never changes.
var declarations = [...]*declaration{
	dykstra(),
	douglasRachford(),
	aragonArtachoCampoy(),
	dykstraB(),
	douglasRachfordB(),
	aragonArtachoCampoyB(),
	alternating(),
	direct(),
}

// declaration is all that the rest of the program knows of a method.
type declaration struct {
	method       Method
	title, short string
	aliases      []string

	tunables []Tunable
	tuned    Parameter // the one that sweeps vary

	// caveat says why the limit need not be the solution, and remark what else theory
	// leaves open. Either may be nil, or return nothing.
	caveat, remark func(Settings) string

	// A projection method has a pass. Any other starts an iterator of its own.
	pass          func(s Settings, first, second set) pass
	first, second set
	control       space.Register
	start         func(r *Run) iterator
	// needsSamples means that the method cannot work on the car's piecewise controls.
	needsSamples bool
}

// Methods lists the methods.
func Methods() []Method {
	list := make([]Method, len(declarations))
	for i, d := range declarations {
		list[i] = d.method
	}
	return list
}

// declaration returns an empty one for an unknown method.
func (m Method) declaration() *declaration {
	for _, d := range declarations {
		if d.method == m {
			return d
		}
	}
	return &declaration{}
}

// Title returns the method's full name.
func (m Method) Title() string { return m.declaration().title }

// Short returns the method's name for a legend, such as "DR".
func (m Method) Short() string { return m.declaration().short }

// Aliases lists other names that people give the method, besides its title.
func (m Method) Aliases() []string { return slices.Clone(m.declaration().aliases) }

// Parameter returns the setting by which the method is tuned.
func (m Method) Parameter() Parameter { return m.declaration().tuned }

func (s Settings) declaration() *declaration { return s.Method.declaration() }

// Projects reports whether an iteration is made of projections.
func (s Settings) Projects() bool { return s.declaration().pass != nil }

// Caveat says why the limit of a run with these settings need not be the solution, if
// that is so. With levels there is no solution to speak of.
func (s Settings) Caveat() string {
	caveat := s.declaration().caveat
	if caveat == nil || !s.convex() {
		return ""
	}
	return caveat(s)
}
