package solver

import (
	"cmp"
	"slices"
)

// Result is the end of a run: the verdict, and the control that it is about. With
// levels that is the allowed control that came closest to the target.
type Result struct {
	Verdict
	Iterate

	Iterations int
	// Settings are those that were used, with the defaults and automatic values filled in.
	Settings Settings
}

// Solve runs a method to its end. Only the Problem must be given: any other setting that is
// left zero is that of [Base]. There are three exceptions. A method that is asked for needs its parameters.
// The scheme is [Hold]. With bounded states the method is [Direct], as projections are slow on those.
// The error is a [*SettingError]; look at the result's verdict too.
func Solve(s Settings) (*Result, error) {
	r, err := NewRun(s.withDefaults())
	if err != nil {
		return nil, err
	}
	r.Finish()
	result := &Result{Verdict: r.Verdict(), Iterate: r.Control(), Iterations: r.k, Settings: r.settings}
	if best, k := r.Best(); k > 0 {
		result.Iterate = best
	}
	return result, nil
}

func (s Settings) withDefaults() Settings {
	if s.Method == "" && s.Formula != "" {
		s.Method = Formula
	}
	if s.Method == "" && s.BoundsStates() {
		s.Method = Direct
	}
	used := s.Tunables()
	for _, t := range Tunables() {
		v, automatic := s.Value(t.Name)
		if v == 0 && (automatic || !slices.ContainsFunc(used, named(t.Name))) {
			s = s.with(t.Name, t.Default, automatic)
		}
	}
	base := Base()
	s.Method = cmp.Or(s.Method, base.Method)
	s.Start = cmp.Or(s.Start, base.Start)
	s.Grid = cmp.Or(s.Grid, base.Grid)
	s.Scheme = cmp.Or(s.Scheme, Hold)
	s.Tol = cmp.Or(s.Tol, base.Tol)
	s.MaxIter = cmp.Or(s.MaxIter, base.MaxIter)
	return s
}
