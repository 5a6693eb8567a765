package model

import (
	"context"
	"slices"
	"sync/atomic"

	"boxcar/solver/internal/farkas"
	"boxcar/solver/internal/lazy"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/space"
)

// analysedPlant is a plant that remembers the answers that are asked for most.
type analysedPlant struct {
	*linear.Plant
	leastBound *lazy.Value[linear.Widened]
	outcomes   latest[farkas.Outcome]
	solutions  latest[linear.Solution]
}

func newAnalysedPlant(plant *linear.Plant) *analysedPlant {
	return &analysedPlant{Plant: plant, leastBound: lazy.New(plant.LeastBound)}
}

func (p *analysedPlant) decide(ctx context.Context, sets []space.Set) farkas.Outcome {
	if !isPlainBound(sets) {
		return p.outcomes.get(ctx, sets, p.Decide)
	}
	least, _ := p.leastBound.Get(ctx)
	return p.Judge(least, sets[0].Upper, sets)
}

// least returns the least a for which |u| ≤ a is feasible.
func (p *analysedPlant) least(ctx context.Context) float64 {
	found, _ := p.leastBound.Get(ctx)
	return max(0, found.Least)
}

// widening is [Feasibility.Widening] on the plant's grid.
func (p *analysedPlant) widening(ctx context.Context, sets []space.Set) float64 {
	if !isPlainBound(sets) {
		return p.Widening(ctx, sets)
	}
	return p.least(ctx) - sets[0].Upper
}

// isPlainBound reports whether all the bounds are the same ±a.
func isPlainBound(sets []space.Set) bool {
	bound := sets[0].Upper
	return !slices.ContainsFunc(sets, func(set space.Set) bool { return set.Lower != -bound || set.Upper != bound })
}

// solution is the control of least energy within feasible bounds.
func (p *analysedPlant) solution(ctx context.Context, sets []space.Set) linear.Solution {
	return p.solutions.get(ctx, sets, p.Solve)
}

// latest remembers an answer for the bounds that were last asked about.
type latest[T any] struct {
	known atomic.Pointer[answer[T]]
}

type answer[T any] struct {
	sets  []space.Set
	value *lazy.Value[T]
}

// get returns the zero value if the context ends first.
func (l *latest[T]) get(ctx context.Context, sets []space.Set, compute func(context.Context, []space.Set) T) T {
	sameEnds := func(a, b space.Set) bool { return a.Lower == b.Lower && a.Upper == b.Upper }
	known := l.known.Load()
	if known == nil || !slices.EqualFunc(known.sets, sets, sameEnds) {
		known = &answer[T]{sets: sets, value: lazy.New(func(ctx context.Context) T { return compute(ctx, sets) })}
		l.known.Store(known)
	}
	value, _ := known.value.Get(ctx)
	return value
}
