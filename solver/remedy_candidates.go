package solver

import (
	"context"
	"slices"
)

// trialPasses is the number of passes that a candidate gets. A remedy that took more would be a poor one.
const trialPasses = 3000

// batch lists settings to try. It may take work, so it is called only if earlier ones have failed.
type batch func() []Settings

// candidates lists the settings that may mend a trouble. Those that keep the problem and the method
// come first. There may be repeats, and settings that are not valid.
func (r *Run) candidates(ctx context.Context, found trouble) []batch {
	s := r.asked
	s.MaxIter = trialPasses
	usual := []Settings{s.withDefaultParameters()}
	withFacts := func(list func(Feasibility) []Settings) batch {
		return func() []Settings {
			facts, err := r.instance.feasibility.get(ctx)
			if err != nil {
				return nil
			}
			return list(facts)
		}
	}
	only := func(lists ...[]Settings) batch {
		return func() []Settings { return slices.Concat(lists...) }
	}
	widerBounds := withFacts(func(facts Feasibility) []Settings { return r.widerBounds(s, facts) })
	switch {
	case found.status == Infeasible:
		return []batch{
			withFacts(s.gridsIfAtFault),
			widerBounds,
			func() []Settings { return r.widerStates(ctx, s) },
			func() []Settings { return r.widerInputsAndStates(ctx, s) },
		}
	case found.status == IterationLimit:
		return []batch{only(r.faster(s)), widerBounds}
	case found.status == PieceLimit:
		return []batch{only(usual, []Settings{s.withGrid(Base().Grid)})}
	case found.status == Diverged:
		return []batch{only(s.heldIfEuler(), s.finerGrids(), usual)}
	case found.doubt == RoughGrid:
		return []batch{only(s.finerGrids())}
	case found.doubt == NotLeast:
		return []batch{only(usual, s.tighterTolerances())}
	}
	return []batch{only(s.tighterTolerances(), s.heldIfEuler(), s.finerGrids(), s.surerMethods())}
}

// faster lists the ways to converge within the limit, or a little beyond it.
func (r *Run) faster(s Settings) []Settings {
	var list []Settings
	if r.asked.MaxIter < trialPasses {
		list = append(list, s)
	}
	usual := s.withDefaultParameters()
	if len(flagsBetween(s, usual)) > 0 {
		list = append(list, usual)
	}
	if s.Tol < Base().Tol {
		s.Tol = Base().Tol
		list = append(list, s)
	}
	if s.Projects() && !s.accelerated() {
		accelerated := s
		accelerated.Accelerate = Anderson
		list = append(list, accelerated)
	}
	const loose = 1e-6
	if s.Projects() && s.BoundsStates() && s.Tol < loose {
		// Next to a state bound the last digits come very slowly.
		looser := s
		looser.Accelerate = Anderson
		looser.Tol = loose
		list = append(list, looser)
	}
	longer := s
	longer.MaxIter = min(mostIterations/10, max(trialPasses, r.asked.MaxIter)) * 10
	return slices.Concat(list, s.surerMethods(), []Settings{longer})
}

func (s Settings) gridsIfAtFault(facts Feasibility) []Settings {
	if !facts.Problem {
		return nil
	}
	return s.finerGrids()
}

// withDefaultParameters leaves a typed formula's as they are, since no default need suit it.
func (s Settings) withDefaultParameters() Settings {
	if s.Method == Formula {
		return s
	}
	for _, t := range s.Tunables() {
		s = s.WithValue(t.Name, t.Default)
	}
	return s
}

// surerMethods are those that need few iterations whatever the angle. A typed formula is
// an experiment, which another method would not mend.
func (s Settings) surerMethods() []Settings {
	const ample = 200
	if s.Method == Formula {
		return nil
	}
	s.Accelerate = NoAcceleration
	s.MaxIter = ample
	newton, direct := s, s
	newton.Method, direct.Method = Newton, Direct
	return []Settings{newton, direct}
}

func (s Settings) withGrid(steps int) Settings {
	s.Grid = steps
	return s
}

func (s Settings) finerGrids() []Settings {
	if s.Grid == Continuous {
		return nil
	}
	return []Settings{s.withGrid(10 * s.Grid), s.withGrid(100 * s.Grid)}
}

func (s Settings) heldIfEuler() []Settings {
	if s.Scheme != Euler {
		return nil
	}
	s.Scheme = Hold
	return []Settings{s}
}

func (s Settings) tighterTolerances() []Settings {
	var list []Settings
	for _, tol := range []float64{Base().Tol, 1e-12} {
		if tol < s.Tol {
			s.Tol = tol
			list = append(list, s)
		}
	}
	return list
}
