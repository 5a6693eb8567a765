package solver

import (
	"cmp"
	"context"
	"strconv"

	"boxcar/solver/internal/remedy"
	"boxcar/solver/internal/verdict"
	"boxcar/solver/text/number"
)

// Remedy is a change of settings with which a run was tried, and converged.
type Remedy struct {
	// Flags make the change, when they are added to those that gave the run.
	Flags    []Flag
	Settings Settings
	// Iterations is the number that the run with these settings takes.
	Iterations int
}

// NeedsRemedy reports whether the run cannot converge, did not, or converged to a control that should not be trusted.
func (v Verdict) NeedsRemedy() bool {
	return v.Status != Running && (v.Status != Converged || v.Doubt != NoDoubt)
}

// Remedy looks for a small change that mends what a run's verdict found, by running one after another,
// a turn at a time. It tries only settings that are allowed, which all are if that is nil. It returns nil
// if it finds none or the context ends, and for levels, of which theory promises nothing.
//
// Its work is counted, not timed, so the answer is the same on any machine. The limit is a few
// seconds' worth, or 10,000 passes of this run if that is more. The run itself is not stepped, and may
// be at any pass.
func (p *Pool) Remedy(ctx context.Context, r *Run, v Verdict, allowed func(Settings) bool) *Remedy {
	if !v.NeedsRemedy() || !r.asked.convex() {
		return nil
	}
	asked, usual := r.asked, Base()
	found, iterations := remedy.Find(ctx, newTrial(r), verdict.Status(v.Status), verdict.Doubt(v.Doubt), remedy.Options{
		Turn:       p.Turn,
		Allowed:    func(s remedy.Settings) bool { return allowed == nil || allowed(asked.changedTo(s)) },
		Surer:      asked.surerMethods(),
		UsualSteps: usual.Grid, UsualTol: usual.Tol, MostIterations: mostIterations,
	})
	if iterations == 0 {
		return nil
	}
	s := asked.changedTo(found)
	return &Remedy{Flags: flagsBetween(asked, s), Settings: s, Iterations: iterations}
}

// trial is a run, as the search for a remedy sees it.
type trial struct {
	*Run
	original Settings // of the run that is to be mended
	changed  remedy.Settings
}

func newTrial(r *Run) trial {
	s := r.asked
	return trial{r, s, remedy.Settings{
		Problem: s.inner(), Method: s.describe(s.Method), Anderson: s.Accelerate == Anderson,
		OwnParameters: len(flagsBetween(s, s.withDefaultParameters())) > 0,
		Grid:          s.grid(), Tol: s.Tol, MaxIter: s.MaxIter,
	}}
}

func (t trial) Settings() remedy.Settings { return t.changed }

func (t trial) Facts() verdict.Run { return t.facts() }

func (t trial) With(ctx context.Context, s remedy.Settings) remedy.Run {
	r, err := NewRunContext(ctx, t.original.changedTo(s), t.Run)
	if err != nil {
		return nil
	}
	return trial{r, t.original, s}
}

// surerMethods lists the methods that need few iterations on problems of this kind.
func (s Settings) surerMethods() []remedy.Method {
	if s.BoundsStates() {
		return []remedy.Method{s.describe(ADMM), s.describe(Direct)}
	}
	return []remedy.Method{s.describe(Newton), s.describe(Direct)}
}

// describe says what a method can do on the settings' problem.
func (s Settings) describe(m Method) remedy.Method {
	d := m.declaration()
	s.Method = m
	return remedy.Method{
		Name: string(m), Formula: d.isFormula(), Typed: d.typed, Factorises: d.neverProjects, Piecewise: s.Piecewise(),
	}
}

// changedTo returns the settings with a remedy's changes.
func (s Settings) changedTo(c remedy.Settings) Settings {
	if !c.OwnParameters {
		s = s.withDefaultParameters()
	}
	s.Problem, s.Method = Problem(c.Problem), Method(c.Method.Name)
	s.Tol, s.MaxIter = c.Tol, c.MaxIter
	s.Grid = c.Grid.Steps
	if !c.Grid.Euler {
		s.Scheme = Hold
	}
	if c.Anderson {
		s.Accelerate = Anderson
	} else if !s.needsNoAcceleration() {
		s.Accelerate = NoAcceleration
	}
	return s
}

// withDefaultParameters leaves a typed formula's as they are, since no default need suit it.
func (s Settings) withDefaultParameters() Settings {
	if s.Method.Typed() {
		return s
	}
	for _, t := range s.Tunables() {
		s = s.WithValue(t.Name, t.Default)
	}
	return s
}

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
	if from.inner().Symmetric() && to.inner().Symmetric() {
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
