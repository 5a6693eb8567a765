package solver

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/space"
)

// limits tells which bounds are feasible on a plant's grid. It remembers what is asked most.
type limits struct {
	*linear.Plant
	leastBound func() float64
	latest     atomic.Pointer[margin]
}

// margin is [Feasibility.Widening] for some bounds, and whether they are feasible.
type margin struct {
	lower, upper []float64
	widening     float64
	feasible     bool
}

func newLimits(plant *linear.Plant) *limits {
	return &limits{Plant: plant, leastBound: sync.OnceValue(func() float64 {
		return plant.LeastBound(make([]float64, plant.Inputs), slices.Repeat([]float64{1}, plant.Inputs))
	})}
}

func (l *limits) margin(sets []space.Set) *margin {
	m := &margin{}
	for _, set := range sets {
		m.lower, m.upper = append(m.lower, set.Lower), append(m.upper, set.Upper)
	}
	if known := l.latest.Load(); known != nil && slices.Equal(known.lower, m.lower) && slices.Equal(known.upper, m.upper) {
		return known
	}
	by, widest := l.widening(m.lower, m.upper)
	// A bound that stands for none at all drowns the other in its rounding, so it is drawn in.
	lower, upper := l.drawnIn(m.lower, m.upper)
	if moved := !slices.Equal(lower, m.lower) || !slices.Equal(upper, m.upper); moved && math.Abs(by) < 1e-4*widest {
		by, widest = l.widening(lower, upper)
	}
	m.widening, m.feasible = by, by <= 1e-12*widest
	l.latest.Store(m)
	return m
}

// widening returns how far the widest bounds must move outward, and half their width.
func (l *limits) widening(lower, upper []float64) (by, widest float64) {
	centre, share := make([]float64, len(lower)), make([]float64, len(lower))
	for i := range lower {
		centre[i], share[i] = (upper[i]+lower[i])/2, (upper[i]-lower[i])/2
	}
	widest, plain := slices.Max(share), true
	for i := range share {
		if share[i] == widest {
			share[i] = 1
		} else {
			share[i] /= widest
		}
		plain = plain && share[i] == 1 && centre[i] == 0
	}
	if plain {
		return l.leastBound() - widest, widest
	}
	return l.LeastBound(centre, share) - widest, widest
}

// drawnIn returns the bounds with none so far from zero that only an impulse would reach it.
func (l *limits) drawnIn(lower, upper []float64) (newLower, newUpper []float64) {
	typical := floats.Norm(l.Target, 2) / math.Sqrt(float64(l.Steps))
	for i := range lower {
		reach := 1e5 * max(typical, min(math.Abs(lower[i]), math.Abs(upper[i])))
		newLower, newUpper = append(newLower, max(lower[i], -reach)), append(newUpper, min(upper[i], reach))
	}
	return newLower, newUpper
}
