package cli

import (
	"cmp"
	"fmt"
	"strings"

	mango "github.com/muesli/mango-cobra"
	"github.com/muesli/roff"
	"github.com/spf13/cobra"

	"boxcar/solver/problemfile"
	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/views"
)

const exitStatuses = "0 converged, 1 an outside failure, 2 bad input, 3 infeasible, 4 limit or diverged."

func (a *app) commands() *cobra.Command {
	root := a.labCommand()
	root.Version = cmp.Or(version(), "(built from source)")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.CompletionOptions.DisableDefaultCmd = a.visit != nil
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(flagError)
	root.SetUsageFunc(writeUsage)
	root.AddCommand(a.solveCommand())
	for _, kind := range views.All() {
		if kind.Command != nil {
			root.AddCommand(a.viewCommand(kind))
		}
	}
	root.AddCommand(a.paperCommand(), a.serveCommand(), a.methodCommand(), a.systemCommand(), a.lessonCommand(),
		a.profileCommand(), a.manCommand())
	refuseUnknownTopics(root)
	return root
}

// refuseUnknownTopics makes cobra's own commands fail on a word that they do not know.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "completion":
			cmd.Args = noArguments
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				topic, rest, _ := root.Find(args)
				return noArguments(topic, rest)
			}
		}
	}
}

// noArguments refuses a word that is neither a command nor a flag.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if strings.HasSuffix(strings.ToLower(args[0]), ".toml") {
		return fmt.Errorf("%s needs a flag before it: --problem, or --lesson for the lab", plain.Quote(args[0]))
	}
	var names []string
	for _, sub := range cmd.Commands() {
		names = append(names, sub.Name())
	}
	if guess := plain.Closest(args[0], names); guess != "" {
		return fmt.Errorf("unknown command %s: did you mean %s?", plain.Quote(args[0]), guess)
	}
	return fmt.Errorf(`%s is neither a command nor a flag: see "%s --help"`, plain.Quote(args[0]), cmd.CommandPath())
}

func (a *app) systemCommand() *cobra.Command {
	return &cobra.Command{
		Use: "system [NAME]", Short: "List the built-in systems, or print one as a problem file",
		Example:   "  boxcar system crane > mine.toml\n  boxcar --problem mine.toml",
		ValidArgs: problemfile.Names(),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				list := table.Table{Columns: []table.Column{{Title: "name"}, {Title: "what it models"}}}
				for _, name := range problemfile.Names() {
					list.Rows = append(list.Rows, []table.Cell{table.Text(name), table.Text(problemfile.BuiltIn(name).About)})
				}
				return a.print(list.Aligned(a.spell))
			}
			name := strings.ToLower(strings.TrimSpace(strings.Join(args, " ")))
			if problemfile.BuiltIn(name) == nil {
				return fmt.Errorf("system: %s is unknown; give %s", plain.Quote(name), plain.Or(problemfile.Names()))
			}
			return a.print(string(problemfile.Source(name)))
		},
	}
}

func (a *app) manCommand() *cobra.Command {
	return &cobra.Command{
		Use: "man", Short: "Print the manual page", Args: noArguments,
		Example: "  boxcar man > boxcar.1\n  man ./boxcar.1",
		RunE: func(cmd *cobra.Command, _ []string) error {
			addRanges(cmd.Root())
			page, err := mango.NewManPage(1, cmd.Root())
			if err != nil {
				return failure(err)
			}
			text := page.WithSection("Exit status", exitStatuses).Build(roff.NewDocument())
			// Backquotes in a flag's usage only tell --help what to call its value.
			return a.print(theme.ASCII(strings.ReplaceAll(text, "`", "")) + "\n")
		},
	}
}
