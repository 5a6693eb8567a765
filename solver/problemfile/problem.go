package problemfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/notation"
	"boxcar/solver/text/number"
)

func (r *reader) problem() solver.Problem {
	p := solver.Problem{A: r.matrix("A"), B: r.matrix("B"), Horizon: r.number("horizon")}
	states := len(p.A)
	p.From = r.list("from")
	p.To, p.Free = notation.Target(r.listIn("to", r.value("to"), r.notationFor("to").WithFree()), states)
	if len(p.B) == 1 && len(p.B[0]) == states { // a single input's column was given as a row
		p.B = slices.Collect(slices.Chunk(p.B[0], 1))
	}
	if len(p.B) == 0 {
		r.fail("B", errors.New("the matrix B is empty: give it a row for each state"))
		return p
	}
	inputs := len(p.B[0])
	r.readInputSets(&p, inputs)
	// The solver will refuse other sizes. Until then, they must not turn one number into a vast matrix.
	if isSize(states) && isSize(inputs) {
		r.readOptional(&p, states, inputs)
	}
	r.validate(p)
	return p
}

func isSize(n int) bool { return n >= 1 && n <= discrete.MostStates }

func (r *reader) readOptional(p *solver.Problem, states, inputs int) {
	p.Q = r.weight("Q", states, "states")
	p.R = r.weight("R", inputs, "inputs")
	p.Qf = r.weight("Qf", states, "states")
	if r.has("drift") {
		p.Drift = r.list("drift")
	}
	if r.has("state_lower") {
		p.StateLower = r.bounds("state_lower", states, "states")
	}
	if r.has("state_upper") {
		p.StateUpper = r.bounds("state_upper", states, "states")
	}
}

func (r *reader) readInputSets(p *solver.Problem, inputs int) {
	p.Lower = slices.Repeat([]float64{math.Inf(-1)}, inputs)
	p.Upper = slices.Repeat([]float64{math.Inf(1)}, inputs)
	hasSide := r.has("lower") || r.has("upper")
	switch {
	case r.has("bound") && (hasSide || r.has("levels")):
		r.fail("bound", errors.New("give one of bound, lower with upper, or levels, not two of them"))
	case hasSide && r.has("levels"):
		r.fail("levels", errors.New("give lower with upper, or levels, not both"))
	case r.has("levels"):
		r.readLevels(p, inputs)
	case r.has("bound"):
		r.readBound(p, inputs)
	}
	if r.has("lower") {
		p.Lower = r.bounds("lower", inputs, "inputs")
	}
	if r.has("upper") {
		p.Upper = r.bounds("upper", inputs, "inputs")
	}
}

func (r *reader) readLevels(p *solver.Problem, inputs int) {
	p.Levels = slices.Sorted(slices.Values(r.list("levels")))
	if len(p.Levels) == 0 {
		r.fail("levels", errors.New("levels is empty: give 2 to 16 values"))
		return
	}
	p.Lower = slices.Repeat(p.Levels[:1], inputs)
	p.Upper = slices.Repeat(p.Levels[len(p.Levels)-1:], inputs)
}

func (r *reader) readBound(p *solver.Problem, inputs int) {
	p.Upper = r.bounds("bound", inputs, "inputs")
	p.Lower = make([]float64, len(p.Upper))
	for i, bound := range p.Upper {
		p.Lower[i] = 0 - bound // not −0
		if bound < 0 {
			r.fail("bound", fmt.Errorf("bound must be from 0 to inf, not %s: for a range, give lower and upper",
				number.Exact(bound)))
		}
	}
}

// validate asks the solver to check the problem, and gives any refusal the file's name for the setting.
func (r *reader) validate(p solver.Problem) {
	if r.err != nil {
		return
	}
	settings := solver.Base()
	settings.Problem = p
	settings.Scheme = solver.Hold
	refusal, refused := errors.AsType[*solver.SettingError](settings.Validate())
	if !refused {
		return
	}
	if (refusal.Setting == "lower" || refusal.Setting == "upper") && r.has("bound") {
		refusal.Setting = "bound"
	}
	asInFiles := strings.NewReplacer("state-", "state_")
	refusal.Setting = asInFiles.Replace(refusal.Setting)
	refusal.Reason = asInFiles.Replace(refusal.Reason)
	r.fail(refusal.Setting, refusal)
}
