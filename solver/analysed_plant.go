package solver

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/space"
)

// analysedPlant is a plant that remembers the answers that are asked for most.
type analysedPlant struct {
	*linear.Plant
	leastBound *lazy[float64]
	widenings  latest[float64]
	solutions  latest[linear.Solution]
}

func newAnalysedPlant(plant *linear.Plant) *analysedPlant {
	return &analysedPlant{Plant: plant, leastBound: newLazy(plant.LeastBound)}
}

func (p *analysedPlant) feasible(ctx context.Context, sets []space.Set) bool {
	return p.widening(ctx, sets) <= 0
}

// widening is [Feasibility.Widening] on the plant's grid.
func (p *analysedPlant) widening(ctx context.Context, sets []space.Set) float64 {
	bound := sets[0].Upper
	if slices.ContainsFunc(sets, func(set space.Set) bool { return set.Lower != -bound || set.Upper != bound }) {
		return p.widenings.get(ctx, sets, p.Widening)
	}
	if math.IsInf(bound, 1) {
		return -bound
	}
	least, _ := p.leastBound.get(ctx)
	return least - bound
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
	value *lazy[T]
}

// get returns the zero value if the context ends first.
func (l *latest[T]) get(ctx context.Context, sets []space.Set, compute func(context.Context, []space.Set) T) T {
	sameEnds := func(a, b space.Set) bool { return a.Lower == b.Lower && a.Upper == b.Upper }
	known := l.known.Load()
	if known == nil || !slices.EqualFunc(known.sets, sets, sameEnds) {
		known = &answer[T]{sets: sets, value: newLazy(func(ctx context.Context) T { return compute(ctx, sets) })}
		l.known.Store(known)
	}
	value, _ := known.value.get(ctx)
	return value
}
