package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/lesson/handout"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

func (a *app) lessonCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "lesson [NAME or FILE]", Short: "Print a lesson as a file to start from, or as a handout",
		Long: "Print a lesson as a file to start from, or as a handout. A file is checked first, and all its mistakes\n" +
			"are listed. The built-in lessons are " + plain.And(lesson.Names()) + ".",
		Example: `  boxcar lesson > lecture.toml
  boxcar --lesson lecture.toml
  boxcar lesson lecture.toml --plot handout.pdf`,
		ValidArgsFunction: cobra.FixedCompletions(lesson.Names(), cobra.ShellCompDirectiveDefault),
	}
	var p plot
	cmd.Flags().StringVar(&p.path, "plot", "",
		"write a handout in a `FILE` instead, with a page for each step: .pdf, or - for standard output")
	// A lesson may be written for the system that the lab's command line gives.
	values := a.settingFlags(cmd, func(t scene.Setting) bool { return t.File })
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		base, err := a.scene(values)
		if err != nil {
			return err
		}
		l, err := a.lessonNamed(strings.TrimSpace(strings.Join(args, " ")), base)
		if err != nil {
			return err
		}
		if a.visit != nil {
			l = a.visit.Lesson(l)
		}
		switch {
		case p.path == "" && a.terminal:
			return a.print(withoutControls(l.Source))
		case p.path == "":
			return a.print(l.Source)
		case p.path != standardOutput && !strings.EqualFold(filepath.Ext(p.path), ".pdf"):
			return errors.New("plot: a handout has several pages, so it is a PDF: end the name in .pdf")
		}
		if err := a.checkPlot(&p, base); err != nil {
			return err
		}
		return a.writeHandout(cmd.Context(), p, l)
	}
	return cmd
}

// withoutControls keeps a file's lines, and replaces the characters that a terminal would take as commands.
func withoutControls(source string) string {
	lines := strings.Split(source, "\n")
	for i, line := range lines {
		lines[i] = plain.Line(line)
	}
	return strings.Join(lines, "\n")
}

// usualLesson returns the lesson that needs no name: the class's as it now stands, or else the tour.
func (a *app) usualLesson() *lesson.Lesson {
	return cmp.Or(a.classLesson, lesson.Tour()).Latest().Lesson
}

// lessonNamed prefers a built-in lesson to a file, so that "boxcar lesson tour > tour" does not read its own output.
func (a *app) lessonNamed(name string, base scene.Scene) (*lesson.Lesson, error) {
	switch {
	case name == "":
		return a.usualLesson(), nil
	case lesson.BuiltIn(name) != nil:
		return lesson.BuiltIn(name), nil
	case a.visit != nil:
		return nil, fmt.Errorf("lesson: %s is unknown; give %s, or no name for the class's lesson",
			plain.Quote(name), plain.Or(lesson.Names()))
	}
	return lesson.Open(name, base)
}

func (a *app) writeHandout(ctx context.Context, p plot, l *lesson.Lesson) error {
	ctx, cancel := a.timeLimited(ctx)
	defer cancel()
	pdf, warning, err := handout.Render(ctx, a.pool, l, func(s scene.Scene) (*view.Picture, error) {
		return a.picture(ctx, s)
	})
	if err != nil {
		return failure(err)
	}
	if warning != "" {
		a.tell(warning)
	}
	return a.writePlot(p, pdf)
}
