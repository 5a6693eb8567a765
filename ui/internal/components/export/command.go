// Package export takes the screen out of the lab: as the command that opens it again, or as saved files.
package export

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/sheet"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

// Keys returns the lab's keys that save the screen and show its command.
func Keys() []component.Binding {
	return []component.Binding{
		component.Bind("s", "save", "save figure and data", component.On(component.Decide(save), "s")),
		component.Bind("c", "command", "the command for this screen", component.On(component.Decide(showCommand), "c")),
	}
}

// screenCommand returns the command that opens the screen as it is now, at the same step of a lesson.
func screenCommand(lab *component.Lab) shellCommand {
	s := lab.Still()
	remote := lab.Login != nil
	var flags []string
	switch {
	case lab.Step > 0:
		flags = cmp.Or(lab.Lesson, lesson.Tour()).Flags(lab.Step, s, remote)
	case remote:
		flags = s.Flags(*lab.Base, scene.Every)
	default:
		flags = s.Flags(s.Default(), scene.Every)
	}
	if !remote {
		return shellCommand{words: append([]string{"boxcar"}, flags...)}
	}
	ssh := slices.Concat(lab.Login[:1], []string{"-t"}, lab.Login[1:], []string{"--"})
	return shellCommand{words: append(ssh, format.Remote(flags)...)}
}

// showCommand shows the command, and a step to paste into a lesson. It pauses the run, so that both stay true of
// the screen. A follower's run is the teacher's, and goes on.
func showCommand(lab component.Lab) action.Action {
	page := commandSheet("The command for this screen", screenCommand(&lab))
	command := page.Lines
	page.Lines = func(s *screen.Screen, width int) [][]screen.Span {
		lines := append(command(s, width), nil, []screen.Span{{Text: "# As a step of a lesson:", Role: theme.Muted}})
		for _, line := range cmp.Or(lab.Lesson, lesson.Tour()).StepFor(lab.Still(), width) {
			lines = append(lines, []screen.Span{{Text: line}})
		}
		return lines
	}
	show := component.Open{Focus: page}
	if lab.Scene.Clock() == nil || lab.Following {
		return show
	}
	return action.Batch{action.Change(func(s *scene.Scene) { s.Clock().Playing = false }), show}
}

// fetchData returns the ssh command that writes the view's numbers to a file on the student's computer.
func fetchData(lab *component.Lab) shellCommand {
	s, kind := lab.Still(), lab.Kind()
	name := kind.Name
	more := []string{"--format", "csv"}
	switch {
	case kind.Command == nil:
		name = "solve"
		if clock := s.Clock(); clock != nil && (!lab.Ended() || clock.K > 0 && lab.Picture().Tone == theme.Bad) {
			more = append(more, "--at", strconv.Itoa(clock.K))
		}
	case kind.Command.Freeze != nil:
		kind.Command.Freeze(&s)
	}
	base := *lab.Base
	base.View = s.View
	if kind.Command != nil || slices.Contains(more, "--at") {
		base.KeepMethod() // as the command will
	}
	words := slices.Concat(lab.Login, []string{name}, format.Remote(s.Flags(base, kind.Takes)), more)
	return shellCommand{words, " > " + name + ".csv"}
}

// fetchFigure is like fetchData, for the view's figure.
func fetchFigure(lab *component.Lab) shellCommand {
	s := lab.Still()
	s.Look = lab.Base.Look // the theme and the glyphs do not change a figure
	words := slices.Concat(lab.Login, []string{"--"}, format.Remote(s.Flags(*lab.Base, scene.Every)),
		[]string{"--plot", "-", "--figure", lab.Scene.Figure})
	return shellCommand{words, " > " + s.View.Name + "." + lab.Scene.Figure}
}

// shellCommand is words for a shell, and what follows them unquoted.
type shellCommand struct {
	words    []string
	redirect string
}

// lines breaks the command only where a shell allows.
func (c shellCommand) lines(s *screen.Screen, width int) []string {
	words := slices.Clone(c.words)
	for i, word := range words {
		// An ASCII screen would spell ũ as u~, which a formula cannot use as a name.
		if s.ASCII && i > 0 && (c.words[i-1] == "--formula" || strings.Contains(word, "formula=")) {
			words[i] = scene.Typeable(word)
		}
	}
	return format.CommandLines(words, strings.TrimSpace(c.redirect), width, s.Width)
}

// commandSheet returns a sheet from which the commands can be copied.
func commandSheet(title string, commands ...shellCommand) *sheet.Model {
	lines := func(s *screen.Screen, width int) [][]screen.Span {
		var spans [][]screen.Span
		for _, command := range commands {
			spans = append(spans, nil)
			for _, line := range command.lines(s, width) {
				spans = append(spans, []screen.Span{{Text: line}})
			}
		}
		return spans
	}
	return &sheet.Model{Title: title, Bare: true, Lines: lines}
}
