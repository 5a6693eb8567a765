package live

import (
	"context"
	"errors"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

func TestAnIterateIsShownBeforeTheReferenceIsFound(t *testing.T) {
	s := scene.NewCatalogue(&Kind().View).Default()
	s.Horizon, s.Scheme = 2, solver.Hold
	s.Clock().K = 3
	cache := playback.NewCache(solver.NewPool(1))
	v := Kind().New(cache)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var early *view.Picture
	_, err := v.Picture(ctx, s, func(p *view.Picture) {
		early = p
		cancel()
	})
	if !errors.Is(err, context.Canceled) || early == nil || early.K != 3 || early.Progress == 1 {
		t.Fatalf("error %v after %+v", err, early)
	}
	run, err := cache.Start(t.Context(), s.Settings)
	if err != nil || run.Analysed() {
		t.Fatalf("the reference was found all the same, or there is the error %v", err)
	}

	whole, err := v.Picture(t.Context(), s, func(*view.Picture) {})
	if err != nil {
		t.Fatal(err)
	}
	const energy = 1 // after the heading
	if early.Readouts[energy] != whole.Readouts[energy] || len(whole.Readouts) <= len(early.Readouts) {
		t.Errorf("the read-outs were %v, and then %v", early.Readouts, whole.Readouts)
	}
}
