package cli

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"boxcar/theme"
	"boxcar/ui/internal/draw/figure"
	"boxcar/ui/internal/files"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// standardOutput is the name of a plot that goes there, in the result's place.
const standardOutput = "-"

const animated = "gif"

// plot is a figure that has been asked for.
type plot struct {
	path   string // empty for none
	format string
}

func (p *plot) addFlag(cmd *cobra.Command, usage string) {
	cmd.Flags().StringVar(&p.path, "plot", "", usage+": .png, .svg, .pdf, .gif to animate, or - for standard output")
}

// checkPlot refuses what could not be written, before any time goes into computing it.
func (a *app) checkPlot(p *plot, s scene.Scene) (err error) {
	switch {
	case p.path == "":
	case p.path == standardOutput && a.terminal:
		return errors.New("plot: - would write a figure on your terminal: send it to a file with >, and give ssh no -t")
	case p.path == standardOutput:
		p.format = s.Figure
	case a.visit != nil:
		return errors.New("--plot names a file, and none is written over SSH: give --plot - and send the output to a file")
	default:
		p.format, err = figure.Format(p.path)
	}
	if p.format == animated && s.Clock() == nil {
		return fmt.Errorf("plot: the view %s has no clock, so nothing to animate: end the name in .png, .svg or .pdf",
			s.View.Name)
	}
	return err
}

// plotScreen draws what the lab would come to rest on.
func (a *app) plotScreen(ctx context.Context, p plot, s scene.Scene, placed bool) error {
	if clock := s.Clock(); clock != nil && clock.Playing && !placed {
		*clock = scene.End()
	}
	picture, err := a.picture(ctx, s)
	if err != nil {
		return err
	}
	if picture.Tone == theme.Bad {
		a.tell(picture.Sentence)
	}
	return a.savePlot(ctx, p, picture, s)
}

// savePlot draws the scene's picture, if a plot was asked for.
func (a *app) savePlot(ctx context.Context, p plot, picture *view.Picture, s scene.Scene) error {
	if p.path == "" {
		return nil
	}
	ctx, cancel := a.timeLimited(ctx)
	defer cancel()
	still := picture.Figure(s)
	var image []byte
	var err error
	if p.format == animated {
		image, err = a.animate(ctx, s)
	} else if cancelled := a.pool.Turn(ctx, func() { image, err = still.Render(p.format) }); cancelled != nil {
		return cancelled
	}
	if err != nil {
		return failure(err)
	}
	if warning := still.Warning(p.format); warning != "" {
		a.tell(warning)
	}
	if p.path == standardOutput {
		return a.print(string(image))
	}
	if err := files.Replace(p.path, image); err != nil {
		return failure(err)
	}
	if a.watched {
		a.tell("saved " + p.path)
	}
	return nil
}

// animate draws the run from its start to the scene's clock, or to its end if the clock has not started.
func (a *app) animate(ctx context.Context, s scene.Scene) ([]byte, error) {
	show, wipe := a.progress()
	defer wipe()
	show("plot: animating")
	viewer := views.Of(&s).New(playback.NewCache(a.pool))
	at := func(clock scene.Clock) (*view.Picture, error) {
		*s.Clock() = clock
		return viewer.Picture(ctx, s, func(*view.Picture) {})
	}
	end := *s.Clock()
	if !end.Started() {
		end = scene.End()
	}
	last, err := at(end)
	if err != nil {
		return nil, err
	}
	var figures []figure.Figure
	for _, clock := range stops(scene.Clock{K: last.K, Midway: end.Midway}, s) {
		picture, err := at(clock)
		if err != nil {
			return nil, err
		}
		figures = append(figures, picture.Figure(s))
	}
	return figure.Animate(ctx, figures)
}

// stops returns the places to draw on the way to the last: all if they are few, and
// otherwise ever further apart, as early iterations change the most.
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
