package export

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/worker"
)

// Reopening returns a heading and the command that opens the lab's screen again. It returns nothing if that is the
// screen which the user opened. A formula with a mistake cannot run, so its unfinished lines go in as comments.
func Reopening(heading string, opened, lab component.Lab, unfinished []string) string {
	if len(unfinished) == 0 && sameScreen(opened, lab) {
		return ""
	}
	var comments string
	for _, line := range unfinished {
		comments += "\n# unfinished: " + plain.Line(line)
	}
	addComments := func(s *scene.Scene) error {
		s.UseFormula(s.Source() + comments)
		return nil
	}
	// If the comments would make the formula too long, they follow the command.
	if comments != "" && lab.Scene.Change(addComments) == nil {
		comments = ""
	}
	command := screenCommand(&lab)
	if lab.Login == nil && !filepath.IsAbs(os.Args[0]) {
		command.words[0] = os.Args[0] // such as ./boxcar
	}
	lines := command.lines(&screen.Screen{ASCII: lab.Scene.ASCII}, math.MaxInt)
	return heading + "\n" + strings.Join(lines, "\n") + comments + "\n"
}

// sameScreen reports whether the user has changed nothing. A run that has only played on is no change.
func sameScreen(opened, lab component.Lab) bool {
	before, now := opened.Scene.Clock(), lab.Scene.Clock()
	if before != nil && now != nil && before.Playing && now.Playing {
		*now = *before
	}
	// Without a picture, "--at end" stays as it was given, and does not become a number.
	lab.Result = worker.Report{}
	return slices.Equal(screenCommand(&opened).words, screenCommand(&lab).words)
}
