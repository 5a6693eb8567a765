package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"boxcar/ui/classroom"
)

// serveVisit runs a visitor's command line, as Main runs the process's.
func serveVisit(ctx context.Context, visit *classroom.Visit, class classroom.Config) int {
	a := &app{
		stdout: visit.Stdout, stderr: visit.Stderr, getenv: visit.Getenv,
		terminal: visit.Terminal, watched: visit.Terminal,
		base: class.Scene, classLesson: class.Lesson, pool: visit.Pool, visit: visit,
	}
	// Cobra's hidden completion command writes to the server's own stderr.
	completes := func(arg string) bool { return strings.HasPrefix(arg, cobra.ShellCompRequestCmd) }
	if slices.ContainsFunc(visit.Args, completes) {
		a.tell("completion is not available over SSH")
		return exitBadInput
	}
	args := visit.Args
	for _, prefix := range []string{"--", "boxcar"} {
		if len(args) > 0 && args[0] == prefix {
			args = args[1:]
		}
	}
	return a.run(ctx, args)
}

// rejoinFormulas joins the words of a formula, which ssh sends without their quotes.
// Every word up to the next flag belongs to the formula.
func rejoinFormulas(args []string) []string {
	var joined []string
	inFormula := false
	for i, arg := range args {
		if inFormula && !strings.HasPrefix(arg, "--") {
			joined[len(joined)-1] += " " + arg
			continue
		}
		joined = append(joined, arg)
		inFormula = strings.Contains(arg, "formula=") || i > 0 && args[i-1] == "--formula"
	}
	return joined
}
