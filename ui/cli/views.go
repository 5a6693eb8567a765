package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/paper"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/compare"
	"boxcar/ui/internal/views/refine"
	"boxcar/ui/internal/views/sweep"
	"boxcar/ui/internal/views/view"
)

func (a *app) compareCommand() *cobra.Command {
	return a.viewCommand(&cobra.Command{
		Use: "compare", Short: "Compare methods at their early iterates",
		Example: "  boxcar compare --iterates 5 --plot compare.png\n  boxcar compare --methods dr,dr-b --pin method=dr:lambda=0.5",
	}, compare.New(a.pool), scene.OfCompare)
}

func (a *app) sweepCommand() *cobra.Command {
	return a.viewCommand(&cobra.Command{
		Use: "sweep", Short: "Count iterations against lambda or beta, for several bounds",
		Example: "  boxcar sweep --bounds 3\n  boxcar sweep --method aac --spikes",
	}, sweep.New(a.pool), scene.OfSweep)
}

func (a *app) refineCommand() *cobra.Command {
	return a.viewCommand(&cobra.Command{
		Use: "refine", Short: "Measure errors and times as the grid is refined",
		Example: "  boxcar refine --beta 0.9\n  boxcar refine --scheme zoh --format csv",
	}, refine.New(a.pool), scene.OfRun)
}

// viewCommand completes a command that prints the numbers of the view with its name.
func (a *app) viewCommand(cmd *cobra.Command, v view.View, scope scene.Scope) *cobra.Command {
	o, values := a.addOutputFlags(cmd, true), a.settingFlags(cmd, scene.OfRun, scope)
	cmd.Args = noArguments
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		// A sweep has a limit of its own, which someone who gives max-iter means too.
		if most, asked := values["max-iter"]; asked && scope == scene.OfSweep && values["limit"] == "" {
			values["limit"] = most
		}
		s, err := a.scene(values)
		if err = cmp.Or(err, a.check(o)); err != nil {
			return err
		}
		if s.View, s.Race, s.Enlarged = scene.View(cmd.Name()), (scene.Clock{}), 0; s.Tuned() != s.Method {
			return fmt.Errorf("method: %s has no parameter to sweep; give dr, dr-b, aac or aac-b", s.Method)
		}
		p, err := a.picture(cmd.Context(), v, s)
		if err != nil {
			return err
		}
		a.conclude(p.Outcome)
		if err := a.printTables(o.format, p.Tables(), p.Sentence, p.Tone); err != nil || o.plot == "" {
			return err
		}
		return a.savePlot(o, p, s)
	}
	return cmd
}

func (a *app) picture(ctx context.Context, v view.View, s scene.Scene) (*view.Picture, error) {
	ctx, cancel := a.patient(ctx)
	defer cancel()
	show, wipe := a.progress()
	defer wipe()
	return v.Picture(ctx, s, func(p *view.Picture) { show(fmt.Sprintf("%s: %.0f%%", s.View, 100*p.Progress)) })
}

// printTables prints the first table as CSV, those with names as JSON, or those with
// titles as text. The sentence goes with text, and otherwise to stderr if it is bad news.
func (a *app) printTables(format string, tables []table.Table, sentence string, tone theme.Role) error {
	if format != asText && tone != theme.Text {
		a.tell(sentence)
	}
	switch format {
	case asCSV:
		return a.print(a.spell(string(tables[0].CSV())))
	case asJSON:
		named := map[string]table.Table{}
		for _, t := range tables {
			if t.Name != "" {
				named[t.Name] = t
			}
		}
		return printJSON(a, named)
	}
	var parts []string
	for _, t := range tables {
		if slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Title != "" }) {
			parts = append(parts, strings.TrimRight(t.Aligned(a.spell)+t.Key(), "\n")+"\n")
		}
	}
	return a.print(strings.Join(append(parts, a.spell(plain.Line(sentence))), "\n") + "\n")
}

func (a *app) paperCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "paper", Short: "Recompute the paper's figures beside the printed ones", Args: noArguments,
		Long: `Recomputes every iteration count, and the three projection columns of Table 1, in
Bauschke, Burachik and Kaya, "Constraint Splitting and Projection Methods for Optimal
Control of Double Integrator". It exits with 1 if a figure that should match does not.`,
		Example: "  boxcar paper",
	}
	o, values := a.addOutputFlags(cmd, false), a.settingFlags(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		_, err := a.scene(values)
		if err = cmp.Or(err, a.check(o)); err != nil {
			return err
		}
		report, err := paper.Check()
		if err != nil {
			return failure(err)
		}
		err = a.printTables(o.format, []table.Table{report.Table}, report.Summary(), theme.Text)
		if err == nil && o.format == asText {
			err = a.print("\n" + a.spell(paper.Notes) + "\n")
		}
		if err == nil && report.Failed > 0 {
			return failure(errors.New(report.Summary()))
		}
		return err
	}
	return cmd
}
