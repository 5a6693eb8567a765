package remedy

import (
	"slices"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/model"
	"boxcar/solver/internal/verdict"
)

// trialPasses is the number of passes that a candidate gets. A remedy that took more would be a poor one.
const trialPasses = 3000

// batch lists settings to try. It may take work, so it is called only if earlier ones have failed.
type batch func() []Settings

// candidates lists the settings that may mend a trouble. Those that change the least come
// first, unless they are known to be slow. There may be repeats, and settings that are not valid.
func (search *search) candidates(r Run, found trouble) []batch {
	ctx, in, s := search.ctx, r.Facts().Instance, r.Settings()
	s.MaxIter = trialPasses
	usual := []Settings{s.withDefaultParameters()}
	withFacts := func(list func(model.Feasibility) []Settings) batch {
		return func() []Settings {
			facts, err := in.Feasibility.Get(ctx)
			if err != nil {
				return nil
			}
			return list(facts)
		}
	}
	only := func(lists ...[]Settings) batch {
		return func() []Settings { return slices.Concat(lists...) }
	}
	widerInputs := withFacts(func(facts model.Feasibility) []Settings { return widerBounds(in, s, facts) })
	switch {
	case found.status == verdict.Infeasible:
		return []batch{
			withFacts(s.gridsIfAtFault),
			widerInputs,
			func() []Settings { return widerStates(ctx, in, s) },
			func() []Settings { return widerInputsAndStates(ctx, in, s) },
		}
	case found.status == verdict.IterationLimit && s.BoundsStates():
		// No setting makes a projection method quick next to a state bound.
		return []batch{only(search.surerMethods(s), search.faster(r.Settings())), widerInputs}
	case found.status == verdict.IterationLimit:
		return []batch{only(search.faster(r.Settings())), widerInputs}
	case found.status == verdict.PieceLimit:
		return []batch{only(usual, []Settings{s.withGrid(search.UsualSteps)})}
	case found.status == verdict.Diverged:
		return []batch{only(s.heldIfEuler(), s.finerGrids(), usual)}
	case found.fault == verdict.RoughGrid:
		return []batch{only(s.finerGrids())}
	case found.fault == verdict.NotLeast:
		return []batch{only(usual, search.tighterTolerances(s))}
	}
	return []batch{only(search.tighterTolerances(s), s.heldIfEuler(), s.finerGrids(), search.surerMethods(s))}
}

// faster lists the ways to converge within the limit, or a little beyond it.
func (search *search) faster(s Settings) []Settings {
	limit := s.MaxIter
	s.MaxIter = trialPasses
	var list []Settings
	if limit < trialPasses {
		list = append(list, s)
	}
	if usual := s.withDefaultParameters(); usual.OwnParameters != s.OwnParameters {
		list = append(list, usual)
	}
	if s.Tol < search.UsualTol {
		s.Tol = search.UsualTol
		list = append(list, s)
	}
	if s.Method.Formula && !s.Anderson {
		accelerated := s
		accelerated.Anderson = true
		list = append(list, accelerated)
	}
	const loose = 1e-6
	if s.Method.Formula && s.BoundsStates() && s.Tol < loose {
		// Next to a state bound the last digits come very slowly.
		looser := s
		looser.Anderson = true
		looser.Tol = loose
		list = append(list, looser)
	}
	longer := s
	longer.MaxIter = min(search.MostIterations/10, max(trialPasses, limit)) * 10
	return slices.Concat(list, search.surerMethods(s), []Settings{longer})
}

func (s Settings) gridsIfAtFault(facts model.Feasibility) []Settings {
	if facts.Problem != farkas.Feasible {
		return nil
	}
	return s.finerGrids()
}

// surerMethods are those that need few iterations whatever the angle. A typed formula is
// an experiment, which another method would not mend.
func (search *search) surerMethods(s Settings) []Settings {
	const ample = 300
	if s.Method.Typed {
		return nil
	}
	s.Anderson = false
	s.MaxIter = ample
	var list []Settings
	for _, s.Method = range search.Surer {
		list = append(list, s)
	}
	return list
}

func (s Settings) withDefaultParameters() Settings {
	if s.Method.Formula {
		s.OwnParameters = false
	}
	return s
}

func (s Settings) withGrid(steps int) Settings {
	s.Grid.Steps = steps
	return s
}

func (s Settings) finerGrids() []Settings {
	if s.Grid.Steps == model.Continuous {
		return nil
	}
	return []Settings{s.withGrid(10 * s.Grid.Steps), s.withGrid(100 * s.Grid.Steps)}
}

func (s Settings) heldIfEuler() []Settings {
	if !s.Grid.Euler {
		return nil
	}
	s.Grid.Euler = false
	return []Settings{s}
}

func (search *search) tighterTolerances(s Settings) []Settings {
	var list []Settings
	for _, tol := range []float64{search.UsualTol, 1e-12} {
		if tol < s.Tol {
			s.Tol = tol
			list = append(list, s)
		}
	}
	return list
}
