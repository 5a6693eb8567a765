package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"boxcar/theme"
	"boxcar/ui/internal/scene"
)

const usageWidth = 100

// The headings that lead a command's help.
const ownHeading, commonHeading = "Flags", "Most used"

// common lists the flags that most people need, in the order in which they meet them.
func common() []string {
	return []string{
		"method", "lambda", "formula", "bound", "grid", "system", "problem", "view", "at", "plot", "lesson", "ascii",
	}
}

// brief returns a setting's line in the help: its choices and default, but not its range.
func brief(setting scene.Setting, base *scene.Scene) string {
	usage := setting.Help
	if len(setting.Choices) > 1 {
		usage += ": " + strings.Join(setting.Choices, ", ")
	}
	value := setting.Show(base, 8)
	if value != "" && value != "false" && value != scene.None && !setting.File {
		usage += " (default " + value + ")"
	}
	return theme.ASCII(usage)
}

// heading returns the group under which a command's help lists a flag.
func heading(cmd *cobra.Command, flag *pflag.Flag) string {
	setting, isSetting := flag.Value.(settingFlag)
	switch {
	case isSetting && setting.Owner != nil && setting.Owner.Name == cmd.Name():
		return ownHeading
	case !cmd.HasParent() && slices.Contains(common(), flag.Name):
		return commonHeading
	case !isSetting && !cmd.HasParent():
		return "About"
	case !isSetting:
		return ownHeading
	case slices.Contains(common(), flag.Name):
		return commonHeading
	case setting.Owner != nil:
		return "The " + setting.Owner.Name + " view"
	case setting.Scope != scene.OfRun:
		return "Screen"
	}
	return cmp.Or(setting.Group, "Problem")
}

// writeUsage prints a command's help with its flags in groups.
func writeUsage(cmd *cobra.Command) error {
	var out strings.Builder
	fmt.Fprintf(&out, "Usage:\n  %s\n", cmd.UseLine())
	if cmd.HasExample() {
		fmt.Fprintf(&out, "\nExamples:\n%s\n", cmd.Example)
	}
	if cmd.HasAvailableSubCommands() {
		out.WriteString("\nCommands:\n")
	}
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			fmt.Fprintf(&out, "  %-*s %s\n", sub.NamePadding(), sub.Name(), sub.Short)
		}
	}
	headings, groups := groupFlags(cmd)
	for _, heading := range headings {
		if group := groups[heading]; group != nil {
			usages := strings.ReplaceAll("\n"+group.FlagUsagesWrapped(usageWidth), "\n      ", "\n  ")
			fmt.Fprintf(&out, "\n%s:%s", heading, usages)
		}
	}
	if groups[commonHeading] != nil {
		out.WriteString("\n\"boxcar man\" prints the manual, with each flag's range.\n")
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), out.String())
	return err
}

func groupFlags(cmd *cobra.Command) (headings []string, groups map[string]*pflag.FlagSet) {
	var flags []*pflag.Flag
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { flags = append(flags, flag) })
	slices.SortStableFunc(flags, func(a, b *pflag.Flag) int {
		return slices.Index(common(), a.Name) - slices.Index(common(), b.Name)
	})
	headings = []string{ownHeading, commonHeading}
	groups = map[string]*pflag.FlagSet{}
	for _, flag := range flags {
		h := heading(cmd, flag)
		if groups[h] == nil {
			groups[h] = pflag.NewFlagSet(h, pflag.ContinueOnError)
			groups[h].SortFlags = false
		}
		if !slices.Contains(headings, h) {
			headings = append(headings, h)
		}
		listed := *flag
		listed.Shorthand = "" // only -h and -v have one, and a column for them would stand empty
		groups[h].AddFlag(&listed)
	}
	return headings, groups
}

// addRanges completes every setting's usage, for the manual.
func addRanges(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if setting, ok := flag.Value.(settingFlag); ok && !setting.Switch && len(setting.Choices) < 2 {
			flag.Usage += "; give " + theme.ASCII(setting.Range)
		}
	})
	for _, sub := range cmd.Commands() {
		addRanges(sub)
	}
}
