package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"boxcar/theme"
	"boxcar/ui/internal/draw/figure"
	"boxcar/ui/internal/files"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// standardOutput is the name of a plot that goes there, in the result's place.
const standardOutput = "-"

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
	if err != nil {
		return err
	}
	if err := view.CheckFormat(s, p.format); err != nil {
		return fmt.Errorf("plot: %w", err)
	}
	return nil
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
	for _, note := range s.Notes() {
		a.tell(note)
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
	show, wipe := a.progress()
	show("plot: drawing")
	image, err := views.Of(&s).Render(ctx, a.pool, picture, s, p.format)
	wipe()
	if err != nil {
		return failure(err)
	}
	if warning := picture.Figure(s).Warning(p.format); warning != "" {
		a.tell(warning)
	}
	return a.writePlot(p, image)
}

func (a *app) writePlot(p plot, image []byte) error {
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
