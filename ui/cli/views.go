package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// viewCommand returns the command that prints a view's numbers.
func (a *app) viewCommand(kind *view.Kind) *cobra.Command {
	cmd := &cobra.Command{Use: kind.Name, Short: kind.Command.Short, Example: kind.Command.Example, Args: noArguments}
	o := a.addOutputFlags(cmd, true)
	values := a.settingFlags(cmd, kind.Takes)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := a.sceneOf(kind, values)
		err = cmp.Or(err, a.check(o, s))
		if err == nil && kind.Command.Check != nil {
			err = kind.Command.Check(&s, values)
		}
		if err != nil {
			return err
		}
		for _, note := range s.Notes() {
			a.tell(note)
		}
		return a.printView(cmd.Context(), a.viewer(s), s, o)
	}
	return cmd
}

// printView prints the tables of a viewer's picture, and saves its plot.
func (a *app) printView(ctx context.Context, viewer view.Viewer, s scene.Scene, o *output) error {
	p, err := a.pictureBy(ctx, viewer, s)
	if err != nil {
		return err
	}
	a.conclude(p.Outcome)
	printed := o.report(func() error { return a.printTables(o.format, p.Tables(), p.Sentence, p.Tone) })
	return cmp.Or(a.savePlot(ctx, o.plot, p, s), printed)
}

func (a *app) viewer(s scene.Scene) view.Viewer { return views.Of(&s).New(playback.NewCache(a.pool)) }

func (a *app) picture(ctx context.Context, s scene.Scene) (*view.Picture, error) {
	return a.pictureBy(ctx, a.viewer(s), s)
}

func (a *app) pictureBy(ctx context.Context, viewer view.Viewer, s scene.Scene) (*view.Picture, error) {
	ctx, cancel := a.timeLimited(ctx)
	defer cancel()
	show, wipe := a.progress()
	defer wipe()
	return viewer.Picture(ctx, s, func(p *view.Picture) { show(fmt.Sprintf("%s: %.0f%%", s.View.Name, 100*p.Progress)) })
}

// printTables prints the tables. CSV has the first table, JSON has the tables with a name, and text has the tables
// with a title. Text also has the sentence. In the other formats, a sentence with bad news goes to stderr.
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
