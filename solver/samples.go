package solver

import (
	"context"
	"fmt"
	"math"

	"boxcar/solver/internal/interior"
	"boxcar/solver/internal/linear"
	"boxcar/solver/internal/sampled"
	"boxcar/solver/internal/space"
)

// discretise returns the system on the settings' grid, or a [*SettingError].
func discretise(_ context.Context, s Settings) (*linear.Plant, error) {
	plant, err := s.system().Discretise(s.Grid, s.Scheme == Euler)
	if err != nil {
		reason := fmt.Sprintf("%d will not do, as on it %v: raise it, or shorten the horizon", s.Grid, err)
		return nil, &SettingError{Setting: "grid", Reason: reason}
	}
	return plant, nil
}

// newSampledSpace returns registers that hold a value for each step, at the settings' start.
func newSampledSpace(s Settings, plant *linear.Plant, projection sampled.Projection) *sampled.Space {
	sets := s.sets()
	start := make([][]space.Segment, len(sets))
	for i, set := range sets {
		start[i] = s.Start.segments(i, set)
	}
	return sampled.New(plant, projection, sets, sampled.Sample(s.Grid, start))
}

// sampledInteriorPoint is the direct method on a sampled control.
type sampledInteriorPoint struct {
	*interior.Solver
	space *sampled.Space
}

func newSampledInteriorPoint(p Problem, size float64, in space.Space) interiorPoint {
	samples := in.(*sampled.Space)
	return sampledInteriorPoint{interior.New(samples.Plant(), p.sets(), size, samples.Values(next)), samples}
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
