package view

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"boxcar/solver"
	"boxcar/ui/internal/draw/figure"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
)

// CheckFormat returns an error if the scene cannot be saved in a figure format.
func CheckFormat(s scene.Scene, format string) error {
	if format == figure.Animated && !s.Plays() {
		return fmt.Errorf("this screen of %s does not play, so there is nothing to animate: choose png, svg or pdf",
			s.View.Name)
	}
	return nil
}

// Render returns the contents of a figure's file, and takes turns in the pool to draw it. A still format shows
// the picture. An animation plays the scene's run up to its clock, or to the end if the clock has not started.
func (k *Kind) Render(
	ctx context.Context, pool *solver.Pool, p *Picture, s scene.Scene, format string,
) ([]byte, error) {
	err := CheckFormat(s, format)
	if err != nil {
		return nil, err
	}
	if format == figure.Animated {
		return k.animate(ctx, pool, s)
	}
	var image []byte
	cancelled := pool.Turn(ctx, func() { image, err = p.Figure(s).Render(format) })
	return image, cmp.Or(cancelled, err)
}

func (k *Kind) animate(ctx context.Context, pool *solver.Pool, s scene.Scene) ([]byte, error) {
	viewer := k.New(playback.NewCache(pool))
	at := func(clock scene.Clock) (*Picture, error) {
		*s.Clock() = clock
		return viewer.Picture(ctx, s, func(*Picture) {})
	}
	end := *s.Clock()
	if !end.Started() {
		end = scene.End()
	}
	last, err := at(end)
	if err != nil {
		return nil, err
	}
	animation := figure.NewAnimation(s.Speed)
	for _, clock := range stops(scene.Clock{K: last.K, Midway: end.Midway}, s) {
		picture, err := at(clock)
		if err != nil {
			return nil, err
		}
		if err := pool.Turn(ctx, func() { animation.Add(picture.Figure(s)) }); err != nil {
			return nil, err
		}
	}
	return animation.Encode()
}

// stops returns the clocks of the frames up to the last. A short run gets a frame for every iteration. In a long
// run the frames get further and further apart, as the early iterations change the most.
func stops(last scene.Clock, s scene.Scene) []scene.Clock {
	const most = 60
	var clocks []scene.Clock
	for i := range most + 1 {
		k := min(last.K, max(i, int(math.Round(math.Pow(float64(last.K), float64(i)/most)))))
		if i == 0 {
			k = 0
		}
		if k == 0 && s.View.Timing.Verb != "" { // it has not started there
			continue
		}
		if len(clocks) > 0 && clocks[len(clocks)-1].K == k {
			continue
		}
		if s.Halves() && k > 0 && (last.K <= most/2 || k == last.K && last.Midway) {
			clocks = append(clocks, scene.Clock{K: k, Midway: true})
		}
		if k < last.K || !last.Midway || !s.Halves() {
			clocks = append(clocks, scene.Clock{K: k})
		}
	}
	return clocks
}
