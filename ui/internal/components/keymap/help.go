package keymap

import (
	"slices"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/sheet"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/views/view"
)

// section is a heading of the help, and what stands under it.
type section struct {
	title string
	terms []view.Term
}

func terms(namesAndMeanings ...string) []view.Term {
	var list []view.Term
	for pair := range slices.Chunk(namesAndMeanings, 2) {
		list = append(list, view.Term{Name: pair[0], Meaning: pair[1]})
	}
	return list
}

// glossary explains what every view speaks of.
func glossary() []view.Term {
	return terms(
		"u, x", "the control (for the car, its acceleration) and the states that it drives",
		"energy", "½∫u², which is to be least",
		"A, B", "the controls that reach the target, and those within the bounds",
		"P_A, P_B", "the projections: each gives the nearest control in its set",
		"k, N", "the iterations made, and the time steps of the grid",
		"miss", "how far from the target the states end",
		"overshoot", "how far the control goes outside the bounds",
		"σ_u, σ_x", "the greatest errors of the control and of the states, against the exact or reference solution",
		"λ; α, β", "the parameters of Douglas–Rachford (DR); of Aragón Artacho–Campoy (AAC)",
		"-b, map", "variants whose control reaches the target but may overshoot; alternating projections",
		"euler, zoh", "the paper's Euler steps; exact steps under a control that is held on each",
		"bang-bang", "a control that is always at one bound or the other",
	)
}

// lessonKeys returns the keys that work only on a lesson's votes and challenges, if the lesson has any.
func lessonKeys(lab component.Lab) (keys []section) {
	if lab.Lesson == nil {
		return nil
	}
	steps, inClass := lab.Lesson.Steps, lab.Base != nil
	if inClass && slices.ContainsFunc(steps, func(s lesson.Step) bool { return s.Choices != nil }) {
		keys = append(keys, section{"In a vote", terms(
			"1-5", "vote", "v", "teacher: show, hide the tally", "R", "teacher: open a second round",
		)})
	}
	if slices.ContainsFunc(steps, func(s lesson.Step) bool { return s.Challenge != lesson.NoChallenge }) {
		challenge := terms("H", "hand in", "B", "bring back your best entry")
		if inClass {
			teachers := terms("H", "teacher: hide, show the board", "x X", "teacher: hide a name, show all")
			challenge = append(challenge, teachers...)
		}
		keys = append(keys, section{"In a challenge", challenge})
	}
	return keys
}

func showHelp(lab component.Lab) action.Action {
	keys := lessonKeys(lab)
	for _, g := range GroupsOf(lab.Kind()) {
		group := section{title: g.Title}
		for _, b := range g.Bindings {
			group.terms = append(group.terms, view.Term{Name: b.Label, Meaning: b.Help})
		}
		keys = append(keys, group)
	}
	if lab.Scene.Mouse {
		keys = append(keys, section{"Mouse", terms(
			"click", "a tab, hint, row or chart", "wheel", "adjust the row under it", "drag", "a bound or a target",
			"shift", "hold it to select text (option on a Mac), or start with --mouse=false",
		)})
	}
	symbols := section{"Symbols", slices.Concat(lab.Kind().Terms, glossary())}
	lines := func(s *screen.Screen, width int) [][]screen.Span {
		columns := min(max(1, width/38), 3)
		return slices.Concat(inColumns(s, keys, width, columns), [][]screen.Span{nil}, symbols.lines(s, width))
	}
	return component.Open{Focus: &sheet.Model{Title: "Help for " + lab.Scene.View.Title(), Lines: lines}}
}

// inColumns puts each section in the column that is shortest so far.
func inColumns(s *screen.Screen, sections []section, width, count int) [][]screen.Span {
	columns := make([][][]screen.Span, count)
	for _, section := range sections {
		shortest := 0
		for i := range columns {
			if len(columns[i]) < len(columns[shortest]) {
				shortest = i
			}
		}
		columns[shortest] = append(columns[shortest], section.lines(s, width/count)...)
	}
	var lines [][]screen.Span
	for i, column := range columns {
		for row, cell := range column {
			if row == len(lines) {
				lines = append(lines, nil)
			}
			indent := strings.Repeat(" ", max(0, i*(width/count)-s.SpansWidth(lines[row]...)))
			lines[row] = slices.Concat(lines[row], []screen.Span{{Text: indent}}, cell)
		}
	}
	return lines
}

// lines lays the section out in one column, wrapping its meanings.
func (c section) lines(s *screen.Screen, width int) [][]screen.Span {
	indent := len("enter ")
	for _, t := range c.terms {
		indent = max(indent, s.Width(t.Name)+1)
	}
	lines := [][]screen.Span{{{Text: c.title, Role: theme.Title}}}
	for _, t := range c.terms {
		name := t.Name
		for _, line := range s.Wrap(t.Meaning, min(width-indent-1, 110)) {
			name += strings.Repeat(" ", indent-s.Width(name))
			lines = append(lines, []screen.Span{{Text: name, Role: theme.Accent}, {Text: line}})
			name = ""
		}
	}
	return lines
}
