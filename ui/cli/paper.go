package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"boxcar/theme"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/paper"
	"boxcar/ui/internal/scene"
)

func (a *app) paperCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "paper", Short: "Recompute the paper's figures beside the printed ones", Args: noArguments,
		Long: `Recomputes every iteration count, and the three projection columns of Table 1, in
Bauschke, Burachik and Kaya, "Constraint Splitting and Projection Methods for Optimal
Control of Double Integrator". It exits with 1 if a figure that should match does not.`,
		Example: "  boxcar paper",
	}
	o := a.addOutputFlags(cmd, false)
	values := a.settingFlags(cmd, func(scene.Setting) bool { return false })
	cmd.RunE = func(*cobra.Command, []string) error {
		s, err := a.scene(values)
		if err := cmp.Or(err, a.check(o, s)); err != nil {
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
