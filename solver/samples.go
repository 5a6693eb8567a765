package solver

import (
	"context"
	"errors"
	"fmt"
	"math"

	"boxcar/solver/internal/interior"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// discretise returns the system on the settings' grid, or a [*SettingError], or the context's error.
func discretise(ctx context.Context, s Settings) (*linear.Plant, error) {
	plant, err := s.system().Discretise(ctx, s.Grid, s.Scheme == Euler)
	if errors.Is(err, linear.ErrRank) {
		return nil, gridError(s.Grid, err)
	}
	return plant, err
}

func gridError(grid int, cause error) error {
	reason := fmt.Sprintf("%d will not do, as on it %v: raise it, or shorten the horizon", grid, cause)
	return &SettingError{Setting: "grid", Reason: reason}
}

// newSampledSpace returns registers that hold a value for each step, at the settings' start.
func newSampledSpace(s Settings, size float64, plant *linear.Plant, projection sampled.Projection) *sampled.Space {
	return sampled.New(plant, projection, s.sets(), s.sampledStart(size))
}

// sampledStart returns the starting control, step by step.
func (s Settings) sampledStart(size float64) []float64 {
	sets := s.sets()
	start := make([][]space.Segment, len(sets))
	for i, set := range sets {
		start[i] = s.Start.segments(i, finiteSet(set, size))
	}
	return sampled.Sample(s.Grid, start)
}

// finiteSet gives a start its shape where a bound is missing, by one that is twice the solution's size from zero.
func finiteSet(set space.Set, size float64) space.Set {
	if math.IsInf(set.Lower, -1) {
		set.Lower = -2 * size
	}
	if math.IsInf(set.Upper, 1) {
		set.Upper = 2 * size
	}
	return set
}

// sampledInteriorPoint is the direct method on a sampled control.
type sampledInteriorPoint struct {
	*interior.Solver
	space *sampled.Space
}

func newSampledInteriorPoint(p Problem, size float64, in space.Space) interiorPoint {
	samples := in.(*sampled.Space)
	plant := samples.Plant()
	return sampledInteriorPoint{interior.New(plant.Rows, plant.Target, p.sets(), size, samples.Values(next)), samples}
}

func (d sampledInteriorPoint) Step() { d.Solver.Step(d.space.Values(next)) }

func (d sampledInteriorPoint) Adjoints(at []float64) [][]float64 {
	return d.space.Plant().Adjoints(d.Multiplier, at)
}

// clippedSize is the greatest magnitude among the values once they are clipped.
func clippedSize(sets []space.Set, values ...float64) float64 {
	var size float64
	for at, v := range values {
		size = max(size, math.Abs(sets[at%len(sets)].Clip(v)))
	}
	return size
}
