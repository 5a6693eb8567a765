package solver

import "slices"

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
	Newton               Method = "newton"
	ADMM                 Method = "admm"

	// Formula is the method that [Settings.Formula] spells out. [Methods] does not list it.
	Formula Method = "formula"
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
	newton(),
	admm(),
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

	// refusal continues a sentence that begins with the method's name, if it cannot solve the problem.
	refusal func(Settings) string

	// A projection method is written as a formula. Any other starts an iterator of its own.
	source *source
	start  func(r *Run) (iterator, error)

	typed         bool // by the user, so that no theory vouches for it
	fewPieces     bool // on a coarse grid its iterates stay a few lines each
	neverProjects bool
	needsSamples  bool // it cannot work on the car's piecewise controls
	needsPaths    bool // it computes with the states, whatever the problem
	// adaptsToStateBounds means that it does by itself what acceleration does for a projection method there.
	adaptsToStateBounds bool
}

// isFormula reports whether the method is written as a formula, which is what acceleration needs.
func (d *declaration) isFormula() bool { return d.typed || d.source != nil }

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
	if m == Formula {
		return typedDeclaration()
	}
	return &declaration{}
}

// Title returns the method's full name.
func (m Method) Title() string { return m.declaration().title }

// Short returns the method's name for a legend, such as "DR".
func (m Method) Short() string { return m.declaration().short }

// Aliases lists other names that people give the method, besides its title.
func (m Method) Aliases() []string { return slices.Clone(m.declaration().aliases) }

// Typed reports whether the method is one that the user writes, in [Settings.Formula].
func (m Method) Typed() bool { return m.declaration().typed }

// Parameter returns the setting by which the method is tuned.
func (m Method) Parameter() Parameter { return m.declaration().tuned }

// declaration compiles a typed formula, so a run keeps its own.
func (s Settings) declaration() *declaration {
	d := s.Method.declaration()
	if d.typed {
		d = s.formulaDeclaration()
	}
	if s.Tuned != d.tuned && slices.ContainsFunc(d.tunables, named(s.Tuned)) {
		retuned := *d
		retuned.tuned = s.Tuned
		return &retuned
	}
	return d
}

// Title returns the full name of the method, with its acceleration.
func (s Settings) Title() string { return s.Method.Title() + s.accelerationSuffix(" with Anderson") }

// Short returns the name of the method for a legend, with its acceleration.
func (s Settings) Short() string { return s.Method.Short() + s.accelerationSuffix("+Anderson") }

func (s Settings) accelerationSuffix(suffix string) string {
	if s.accelerated() {
		return suffix
	}
	return ""
}

// needsNoAcceleration reports whether the method ignores acceleration because it has no need of it.
func (s Settings) needsNoAcceleration() bool {
	return s.Method.declaration().adaptsToStateBounds && s.BoundsStates()
}

// Projects reports whether an iteration is made of projections.
func (s Settings) Projects() bool { return !s.Method.declaration().neverProjects }

// Caveat says why the limit of a run with these settings need not be the solution, if
// that is so. With levels there is no solution to speak of.
func (s Settings) Caveat() string {
	caveat := s.Method.declaration().caveat
	if caveat == nil || !s.convex() {
		return ""
	}
	return caveat(s)
}

// shrinks reports whether the method lowers the cost by a λ, which spares what has no cost.
func (s Settings) shrinks() bool {
	return slices.ContainsFunc(s.Tunables(), func(t Tunable) bool { return t.Name == Lambda })
}
