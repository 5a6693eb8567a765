package sweep

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

func sweepOf(method solver.Method) scene.Scene {
	s := scene.NewCatalogue(&Kind().View).Default()
	s.Method = method
	return s
}

func newViewer(pool *solver.Pool) *viewer { return &viewer{cache: playback.NewCache(pool)} }

// untilMap runs a sweep until it shows a heat map without a hole, and cancels it.
func untilMap(ctx context.Context, v *viewer, s scene.Scene) (first *view.Picture, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	_, err = v.Picture(ctx, s, func(p *view.Picture) {
		if !slices.ContainsFunc(slices.Concat(p.Charts[0][1].Heat.Values...), math.IsNaN) && first == nil {
			first = p
			cancel()
		}
	})
	return first, err
}

func TestARoughMapComesFirstAndCancellingLosesNothing(t *testing.T) {
	s, v := sweepOf(solver.AragonArtachoCampoy), newViewer(solver.NewPool(1))
	s.Scan.Limit = 2000
	first, err := untilMap(t.Context(), v, s)
	if !errors.Is(err, context.Canceled) || first.Progress == 1 {
		t.Fatalf("error %v after %+v", err, first)
	}
	s.Scan.Cursor = 0.3
	if kept := v.plan(s).progress(); kept < first.Progress {
		t.Errorf("after moving the cursor %g is done, and before it %g", kept, first.Progress)
	}
}

// BenchmarkSweep has the sampled representation, on the same cores, as its baseline.
func BenchmarkSweep(b *testing.B) {
	pool := solver.NewPool(runtime.GOMAXPROCS(0))
	for _, sampled := range []bool{false, true} {
		name := "lines"
		if sampled {
			name = "sampled"
		}
		b.Run("DR-5x200/"+name, func(b *testing.B) {
			s := sweepOf(solver.DouglasRachford)
			for s.Sampled = sampled; b.Loop(); {
				if _, err := newViewer(pool).Picture(b.Context(), s, func(*view.Picture) {}); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run("first-heat-map/"+name, func(b *testing.B) {
			s := sweepOf(solver.AragonArtachoCampoy)
			for s.Sampled = sampled; b.Loop(); {
				if first, _ := untilMap(b.Context(), newViewer(pool), s); first == nil {
					b.Fatal("no picture came before the end")
				}
			}
		})
	}
}

func TestTheAxisFitsCountsWithinADecade(t *testing.T) {
	if axis := countAxis(chart.Range{}.With([]float64{91, 147})); axis.Log || axis.Min > 91 || axis.Max-axis.Min > 70 {
		t.Errorf("counts from 91 to 147 get %+v", axis)
	}
	if axis := countAxis(chart.Range{}.With([]float64{9, 1000})); !axis.Log {
		t.Errorf("counts from 9 to 1000 get %+v", axis)
	}
}
