package cli

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

// labFlags are those of the lab, which serve takes too.
type labFlags struct {
	given
	lesson, step string
	// beforeStep holds the settings that came before --step, or is nil without that flag.
	// The settings that came after it are then in the field given.
	beforeStep given
}

func (a *app) addLabFlags(cmd *cobra.Command) *labFlags {
	flags := &labFlags{given: a.settingFlags(cmd, scene.Every)}
	cmd.Flags().StringVar(&flags.lesson, "lesson", "", "open on a lesson: a TOML `FILE`, or a built-in one's name")
	cmd.Flags().Var(stepFlag{flags}, "step", "open on this step of the lesson; the flags after it change only that step")
	return flags
}

// opening is what the lab's flags ask for.
type opening struct {
	scene  scene.Scene
	lesson *lesson.Lesson // nil if none is asked for
	start  lesson.Start
}

func (a *app) readLabFlags(flags *labFlags) (o opening, err error) {
	atStep, settings := flags.beforeStep != nil, flags.given
	if atStep {
		settings = flags.beforeStep
	}
	o.scene, err = a.scene(settings)
	switch {
	case err != nil:
	case flags.lesson != "" && a.visit != nil:
		err = noFiles("lesson")
	case flags.lesson != "":
		o.lesson, err = lesson.Open(flags.lesson, o.scene)
	case atStep:
		o.lesson = a.usualLesson()
	}
	if err == nil && atStep {
		o.start, err = a.startOf(o.lesson, flags, o.scene)
		o.scene.Look = o.start.Scene.Look
	}
	return o, err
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
		o, err := a.readLabFlags(flags)
		s := o.scene
		if p.path != "" && o.start.Step > 0 {
			s = o.start.Scene
		} else if p.path != "" && o.lesson != nil {
			s = o.lesson.Steps[0].Scene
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
			// Free the other commands. Their flags would be half of what the garbage collector scans during a visit.
			cmd.ResetCommands()
			a.visit.Start = o.start
			return failure(a.visit.Lab(cmd.Context(), s, asksForScene || o.start.Step > 0))
		}
		return failure(a.runLab(cmd.Context(), o))
	}
	return cmd
}

// stepFlag is --step. The settings before it hold for the whole lesson, and those after it for that step only.
type stepFlag struct{ *labFlags }

func (f stepFlag) String() string { return f.step }

func (f stepFlag) Type() string { return "N" }

func (f stepFlag) Set(text string) error {
	if f.beforeStep == nil {
		f.beforeStep = maps.Clone(f.given)
		clear(f.given)
	}
	f.step = text
	return nil
}

// startOf returns the step that the flags name, with the changes that they make to it.
func (a *app) startOf(l *lesson.Lesson, flags *labFlags, base scene.Scene) (lesson.Start, error) {
	step, err := l.StepNumber(flags.step)
	if err != nil {
		return lesson.Start{}, err
	}
	opening, err := a.sceneFrom(l.Steps[step-1].Opening.InPlaceOf(base), flags.given)
	return lesson.Start{Step: step, Scene: opening}, err
}
