package solver

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
)

func scan(t *testing.T, s Settings) (like *Run, counts []Count) {
	t.Helper()
	like, counts = start(t, s), make([]Count, 199)
	pool := NewPool(2)
	if err := pool.Each(t.Context(), len(counts), func(ctx context.Context, i int) (err error) {
		counts[i], err = pool.Count(ctx, like, s, float64(i+1)/200)
		return err
	}); err != nil {
		t.Fatal(err)
	}
	return like, counts
}

// The spikes and their counts are the paper's.
func TestSpikesAreRediscovered(t *testing.T) {
	for m, want := range map[Method]Count{
		AragonArtachoCampoy: {Value: 0.7824975, Iterations: 35}, DouglasRachfordB: {Value: 0.5982766, Iterations: 38},
	} {
		like, counts := scan(t, base(method(m), maxIter(600)))
		spikes, err := NewPool(2).Spikes(t.Context(), like, counts)
		if err != nil {
			t.Fatal(err)
		}
		near(t, "iterations", float64(spikes[0].Iterations), float64(want.Iterations), 0)
		near(t, "parameter", spikes[0].Value, want.Value, 1e-7)
	}
}

func TestPoolKeepsToItsCores(t *testing.T) {
	pool := NewPool(1)
	var busy, overlaps atomic.Int32
	err := NewPool(4).Each(t.Context(), 400, func(ctx context.Context, _ int) error {
		return pool.Turn(ctx, func() {
			overlaps.Add(busy.Add(1) - 1)
			solve(t, maxIter(20))
			busy.Add(-1)
		})
	})
	if err != nil || overlaps.Load() != 0 {
		t.Errorf("error %v, %d overlaps", err, overlaps.Load())
	}
}

func TestPoolStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	endless := start(t, base(bound(1), maxIter(1e9)))
	go cancel()
	if err := NewPool(1).Finish(ctx, endless); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v, want a cancellation", err)
	}
}

func TestPoolPassesAPanicToTheCaller(t *testing.T) {
	defer func() {
		if report, _ := recover().(string); !strings.Contains(report, "broken task") {
			t.Errorf("recovered %q", report)
		}
	}()
	_ = NewPool(2).Each(t.Context(), 3, func(context.Context, int) error { panic("broken task") })
}
