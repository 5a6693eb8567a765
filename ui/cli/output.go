package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/spf13/cobra"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/scene"
)

const (
	asText = "text"
	asJSON = "json"
	asCSV  = "csv"
)

// output is where a command's result goes.
type output struct {
	format string
	plot   plot
}

func (a *app) addOutputFlags(cmd *cobra.Command, plots bool) *output {
	o := &output{}
	cmd.Flags().StringVar(&o.format, "format", asText, "how to print the result: a `NAME`, text, json or csv")
	a.complete(cmd, "format", []string{asText, asJSON, asCSV})
	if plots {
		o.plot.addFlag(cmd, "also draw it in a `FILE`")
	}
	return o
}

// check refuses what could not be written, before any time goes into computing it.
func (a *app) check(o *output, s scene.Scene) error {
	typed := o.format
	o.format = strings.ToLower(strings.TrimSpace(typed))
	if !slices.Contains([]string{asText, asJSON, asCSV}, o.format) {
		return fmt.Errorf("format: %s is unknown; give text, json or csv", plain.Quote(typed))
	}
	return a.checkPlot(&o.plot, s)
}

// report prints the result, unless the plot is written to standard output in its place.
func (o *output) report(printResult func() error) error {
	if o.plot.path == standardOutput {
		return nil
	}
	return printResult()
}

// timeLimited limits a visitor's command in time.
func (a *app) timeLimited(ctx context.Context) (context.Context, context.CancelFunc) {
	if a.visit == nil {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, a.visit.Patience)
}

func (a *app) print(text string) error {
	if _, err := io.WriteString(a.stdout, text); err != nil {
		return failure(fmt.Errorf("could not write the result: %w", err))
	}
	return nil
}

// printJSON writes one object, in 7-bit characters so that no terminal or locale can garble it.
func printJSON[T any](a *app, object T) error {
	data, err := json.MarshalIndent(object, "", "  ")
	if err != nil {
		return failure(err)
	}
	var out strings.Builder
	for _, unit := range utf16.Encode([]rune(string(data))) {
		if unit < 0x7f {
			out.WriteByte(byte(unit))
		} else {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return a.print(out.String() + "\n")
}

// progress returns two functions. The first shows a line on a terminal's stderr, in place of the line before. The
// second wipes that line.
func (a *app) progress() (show func(line string), wipe func()) {
	shown := false
	show = func(line string) {
		if a.watched {
			shown = true
			_, _ = fmt.Fprint(a.stderr, "\r\x1b[K"+line)
		}
	}
	return show, func() {
		if shown {
			show("")
		}
	}
}
