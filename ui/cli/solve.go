package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// solveFlags are solve's own.
type solveFlags struct {
	*output
	history     bool
	samples, at string
	settings    given
}

func (a *app) solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "solve", Short: "Make one run without the screen", Args: noArguments,
		Long: "Makes one run without the screen.\n\nExit status: " + exitStatuses,
		Example: `  boxcar solve --method aac --bound 3
  boxcar solve --grid inf --format json
  boxcar solve --system crane --format csv > crane.csv
  boxcar solve --levels=-3,0,3 --scheme zoh --lambda 0.5`,
	}
	flags := solveFlags{output: a.addOutputFlags(cmd, true)}
	cmd.Flags().BoolVar(&flags.history, "history", false, "print the step, errors and energy of each iteration")
	cmd.Flags().StringVar(&flags.samples, "samples", "", "print the control and states at `K` evenly spaced nodes")
	cmd.Flags().StringVar(&flags.at, "at", "", "stop at iteration `K`, even of an infeasible problem")
	values := a.settingFlags(cmd, scene.OfEveryCommand)
	flags.settings = values
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if flags.history || flags.at != "" {
			values["at"] = cmp.Or(flags.at, "end")
		}
		s, err := a.sceneOf(views.All()[0], values)
		if err := cmp.Or(err, a.check(flags.output, s)); err != nil {
			return err
		}
		if values["at"] == "" {
			s.Clock().K, s.Clock().FromEnd = 0, true
		}
		if flags.history && flags.samples != "" && flags.format == asCSV {
			return errors.New("history and samples are two tables, and CSV holds one: leave one out, or use --format json")
		}
		if flags.format == asText {
			a.tellUnused(values, s.Settings)
		}
		return a.solve(cmd.Context(), s, flags)
	}
	return cmd
}

// tellUnused points out a parameter that was given to a method without it.
func (a *app) tellUnused(values given, s solver.Settings) {
	if values["formula"] != "" && !s.Method.Typed() {
		a.tell("--formula has no effect on the method " + string(s.Method))
	}
	for _, p := range scene.OwnParameters(s) {
		if values["param"] != "" && !scene.Uses(s, p) {
			a.tell("--param " + string(p) + " has no effect, as the method does not name it")
		}
	}
	for _, t := range solver.Tunables() {
		if values[string(t.Name)] != "" && !scene.Uses(s, t.Name) {
			a.tell("--" + string(t.Name) + " has no effect on the method " + string(s.Method))
		}
	}
}

// mostRows is the longest table that a command prints.
func (a *app) mostRows() int {
	if a.visit != nil {
		return 10_001
	}
	return 1_000_001
}

// sampleCount returns the number of rows of samples that the flags ask for.
func (a *app) sampleCount(flags solveFlags, grid int) (int, error) {
	switch {
	case flags.samples == "" && (flags.format != asCSV || flags.history):
		return 0, nil
	case flags.samples == "" && grid <= 10_000:
		return grid + 1, nil
	case flags.samples == "":
		return 1001, nil
	}
	count, err := scene.WholeBetween(flags.samples, 2, a.mostRows())
	if err != nil {
		return 0, fmt.Errorf("samples: %w; give a whole number from 2 to %d", err, a.mostRows())
	}
	return count, nil
}

func (a *app) solve(ctx context.Context, s scene.Scene, flags solveFlags) error {
	samples, err := a.sampleCount(flags, s.Grid)
	if err != nil {
		return err
	}
	cache := playback.NewCache(a.pool)
	player := cache.NewPlayer()
	player.StepsOnly = !flags.history
	if flags.history {
		player.Records = a.mostRows()
	}
	r, err := a.play(ctx, player, &s, flags.history || flags.at != "")
	if err != nil {
		return err
	}
	r.Notes = append(r.Notes, s.Notes()...)
	a.conclude(r.facts.Status)
	a.addRemedy(ctx, r, cache, &s, flags.settings)
	if flags.history {
		r.History = new(plots.HistoryTable(player.History()))
	}
	if samples > 0 {
		r.Samples = new(plots.TraceTable(r.control.Trace(samples), s.System.Inputs, s.System.States))
	}
	printed := flags.report(func() error { return a.printResult(flags.format, r) })
	if flags.plot.path == "" {
		return printed
	}
	p, err := a.picture(ctx, s)
	if err != nil {
		return err
	}
	return cmp.Or(a.savePlot(ctx, flags.plot, p, s), printed)
}

// play takes the run to the scene's clock. An infeasible problem has its verdict at once, so its run is stepped only
// if the user asked for iterates.
func (a *app) play(ctx context.Context, player *playback.Player, s *scene.Scene, iterates bool) (*result, error) {
	ctx, cancel := a.timeLimited(ctx)
	defer cancel()
	show, wipe := a.progress()
	defer wipe()
	pacer := view.NewPacer(func() { show("solve: " + view.Count(player.Run().K())) })
	if err := player.Load(ctx, s.Settings); err != nil {
		return nil, err
	}
	if player.Run().Status() == solver.Infeasible && !iterates {
		*s.Clock() = scene.Clock{}
	}
	if err := player.Follow(ctx, s.Settings, *s.Clock(), pacer.Tick); err != nil {
		return nil, err
	}
	seconds, err := player.Seconds(ctx)
	if err != nil {
		return nil, err
	}
	var r *result
	cancelled := a.pool.Turn(ctx, func() {
		// The result includes the least feasible bound. Finding it can be slow, so the user may interrupt it.
		_, err = player.Run().FeasibilityContext(ctx)
		if err == nil {
			r = newResult(player, s.System, seconds)
		}
	})
	return r, cmp.Or(cancelled, err)
}

func (a *app) printResult(format string, r *result) error {
	if format != asText && (view.Tone(r.facts.Verdict) != theme.Good || len(r.Notes) > 0) {
		a.tell(strings.Join(append([]string{r.Message}, r.Notes...), " "))
	}
	switch format {
	case asJSON:
		return printJSON(a, r)
	case asCSV:
		return a.print(string(cmp.Or(r.History, r.Samples).CSV()))
	}
	text := ""
	for _, t := range []*table.Table{r.History, r.Samples} {
		if t != nil {
			text += t.Aligned(a.spell) + "\n"
		}
	}
	return a.print(text + r.text(a.spell))
}
