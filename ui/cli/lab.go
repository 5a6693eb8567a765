package cli

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

// labFlags are those of the lab, which serve takes too.
type labFlags struct {
	given
	lesson string
}

func (a *app) addLabFlags(cmd *cobra.Command) *labFlags {
	flags := &labFlags{given: a.settingFlags(cmd, scene.Every)}
	cmd.Flags().StringVar(&flags.lesson, "lesson", "", "open on a lesson: a TOML `FILE`, or a built-in one's name")
	return flags
}

func (a *app) readLabFlags(flags *labFlags) (scene.Scene, *lesson.Lesson, error) {
	s, err := a.scene(flags.given)
	switch {
	case err != nil || flags.lesson == "":
		return s, nil, err
	case a.visit != nil:
		return s, nil, noFiles("lesson")
	}
	tour, err := lesson.Open(flags.lesson, s)
	return s, tour, err
}

func (a *app) labCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "boxcar", Short: "A terminal lab for projection methods in optimal control", Args: noArguments,
		Long: `A car must reach a target with the least energy while its acceleration stays in a box.
boxcar steps a projection method towards the answer, and charts each iterate live.
In the lab, ? lists the keys and t starts a tour.`,
		Example: `  boxcar
  boxcar --method aac --bound 3 --at 5 --paused
  boxcar --view sweep --system crane
  boxcar --view compare --plot compare.png
  boxcar solve --format json`,
	}
	var p plot
	p.addFlag(cmd, "draw the screen in a `FILE` instead")
	flags := a.addLabFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, tour, err := a.readLabFlags(flags)
		if tour != nil && p.path != "" {
			s = tour.Steps[0].Scene
		}
		switch err := cmp.Or(err, a.checkPlot(&p, s)); {
		case err != nil:
			return err
		case p.path != "":
			return a.plotScreen(cmd.Context(), p, s, cmd.Flags().Changed("at"))
		case a.visit != nil && !a.terminal:
			return errors.New(`the lab needs a terminal: add -t to ssh, or put "solve" after the host for numbers`)
		case !a.terminal:
			return errors.New(`the lab needs a terminal: for numbers without one, run "boxcar solve"`)
		case a.visit != nil:
			asksForScene := slices.ContainsFunc(s.Table(), func(t scene.Setting) bool {
				return t.Scope != scene.OfLook && cmd.Flags().Changed(t.Name)
			})
			// Kept for the whole visit, the other commands' flags would be half of what the garbage collector scans.
			cmd.ResetCommands()
			return failure(a.visit.Lab(cmd.Context(), s, asksForScene))
		}
		return failure(a.runLab(cmd.Context(), s, tour))
	}
	return cmd
}
