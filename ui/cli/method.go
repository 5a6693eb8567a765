package cli

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/examples"
	"boxcar/ui/internal/scene"
)

func (a *app) methodCommand() *cobra.Command {
	var written []string
	for _, m := range solver.Methods() {
		if a.base.With(m).Source() != "" {
			written = append(written, string(m))
		}
	}
	written = append(written, examples.Names()...)
	return &cobra.Command{
		Use: "method [NAME]", Short: "List the methods and examples, or print one as a formula",
		Example: `  boxcar --formula barzilai-borwein
  boxcar method dr > mine.txt
  boxcar --formula "$(cat mine.txt)"`,
		ValidArgs: written,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.print(a.methodTable().Aligned(a.spell) + a.spell(exampleList()))
			}
			if example, found := examples.Named(strings.Join(args, "-")); found {
				return a.print(a.spell(example.File))
			}
			m, err := scene.ParseMethod(strings.Join(args, " "))
			if err != nil {
				return fmt.Errorf("method: %w; give %s", err, plain.Or(written))
			}
			source := a.base.With(m).Source()
			if source == "" {
				return fmt.Errorf("method: %s has no formula to print; give %s", m, plain.Or(written))
			}
			return a.print(source + "\n")
		},
	}
}

func (a *app) methodTable() table.Table {
	list := table.Table{Columns: []table.Column{{Title: "name"}, {Title: "method"}, {Title: "parameters"}}}
	for _, m := range solver.Methods() {
		parameters := strings.Join(scene.Names(scene.UsedParameters(a.base.With(m))), ", ")
		list.Rows = append(list.Rows, []table.Cell{table.Text(string(m)), table.Text(m.Title()), table.Text(parameters)})
	}
	return list
}

// exampleList gives each example's name and title, with its source below.
func exampleList() string {
	const nameWidth, textWidth = 18, 62
	var list strings.Builder
	list.WriteString("\nExamples. boxcar --formula NAME runs one, and boxcar method NAME prints it.\n\n")
	for _, example := range examples.All() {
		fmt.Fprintf(&list, "%-*s%s\n", nameWidth, example.Name, example.Title)
		for line := range strings.SplitSeq(ansi.Wordwrap(example.Source, textWidth, ""), "\n") {
			fmt.Fprintf(&list, "%*s%s\n", nameWidth, "", line)
		}
	}
	return list.String()
}
