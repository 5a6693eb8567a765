// Package header is the top of the lab: a tab for each view, how the run and the class stand, and
// a line that says what the problem is.
package header

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

// Class is what the header says of the class, in full and in brief. It is empty outside a class.
type Class struct {
	Full, Brief string
	Role        theme.Role
}

// detail is how much of each part of the header is spelt out. 0 is the least.
type detail struct {
	program, tabs, method, class, activity int
}

// details lists the forms of the header. The first that fits in the window is drawn.
func details() [10]detail {
	return [...]detail{
		{1, 3, 2, 2, 1}, {1, 3, 1, 2, 1}, {0, 3, 1, 2, 1}, {0, 3, 1, 1, 1}, {0, 2, 0, 1, 1},
		{1, 1, 1, 2, 1}, {0, 1, 1, 2, 1}, {0, 1, 1, 1, 1}, {0, 0, 1, 1, 1}, {0, 0, 0, 1, 0},
	}
}

// tab is a view's name in the header. The program's own name is a tab without a view.
type tab struct {
	view  *scene.View
	spans []screen.Span
}

// Draw fills a row with the header.
func Draw(f *component.Frame, row screen.Rect, lab component.Lab, class Class) {
	var left []tab
	var right []screen.Span
	for _, d := range details() {
		left = tabs(&lab.Scene, d)
		right = status(&lab, class, d)
		width := f.SpansWidth(right...)
		for _, t := range left {
			width += f.SpansWidth(t.spans...)
		}
		if width <= row.W {
			break
		}
	}
	rest := row
	for _, t := range left {
		if t.view == nil {
			rest = f.Spans(rest, t.spans...)
		} else {
			rest = f.Button(rest, action.ShowView{View: t.view}, t.spans...)
		}
	}
	f.Right(row, right...)
}

func tabs(s *scene.Scene, d detail) []tab {
	var tabs []tab
	add := func(v *scene.View, spans ...screen.Span) { tabs = append(tabs, tab{v, spans}) }
	if d.program > 0 {
		add(nil, screen.Span{Text: " boxcar ", Role: theme.Title})
	}
	for i, v := range s.Views() {
		number := strconv.Itoa(i + 1)
		switch {
		case v == s.View:
			// The brackets mark the view on a screen without colour.
			add(v, screen.Span{Text: "[" + number + " " + v.Title() + "]", Role: theme.Selected})
		case d.tabs >= 2:
			name := screen.Span{Text: " " + v.Title(), Role: theme.Muted}
			if d.tabs == 3 || i+1 == slices.Index(s.Views(), s.View) {
				name.Text += " "
			}
			add(v, screen.Span{Text: " " + number, Role: theme.Accent}, name)
		case d.tabs == 1:
			add(v, screen.Span{Text: " " + number + " ", Role: theme.Accent})
		}
	}
	return tabs
}

func status(lab *component.Lab, class Class, d detail) []screen.Span {
	var spans []screen.Span
	add := func(text string, role theme.Role) {
		if text != "" {
			spans = append(spans, screen.Span{Text: "  " + text, Role: role})
		}
	}
	if d.class < 2 {
		add(class.Brief, class.Role)
	} else {
		add(class.Full, class.Role)
	}
	if p := lab.Picture(); p != nil {
		if p.Method != nil {
			add([...]string{"", p.Method.Short(), p.Method.Title()}[d.method], theme.Text)
		}
		add(p.Count, theme.Title)
		add(p.Status, p.Tone)
	}
	if d.activity > 0 {
		add(activity(lab), theme.Accent)
	}
	return append(spans, screen.Span{Text: " "})
}

// activity says whether the screen is about to change by itself.
func activity(lab *component.Lab) string {
	const cells = 5
	p, clock := lab.Picture(), lab.Scene.Clock()
	switch {
	case lab.Slow && p != nil && p.Progress < 1:
		full := int(p.Progress * (cells + 1))
		return fmt.Sprintf("%s%s %2.0f%%", strings.Repeat("█", full), strings.Repeat("·", cells-full),
			min(99, 100*p.Progress))
	case lab.Slow:
		return "working…"
	case lab.Playing():
		return "▶ " + strconv.Itoa(lab.Scene.Speed*lab.Scene.Stride()) + "/s"
	case p == nil || clock == nil || lab.Ended() || lab.Scene.View.Timing.Verb != "" && !clock.Started():
		return ""
	}
	return "paused"
}
