package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
)

// headerStyle is how much of each part of the header is spelt out, down to 0 for the least.
type headerStyle struct {
	name, tabs, method, class, motion int
}

// tab is a view's name in the header, or without a view the program's.
type tab struct {
	view  *scene.View
	spans []screen.Span
}

func title(v *scene.View) string { return strings.ToUpper(v.Name[:1]) + v.Name[1:] }

func (m *Model) drawHeader(f *frame, row screen.Rect) {
	var tabs []tab
	var status []screen.Span
	for _, style := range [...]headerStyle{
		{1, 3, 2, 2, 1}, {1, 3, 1, 2, 1}, {0, 3, 1, 2, 1}, {0, 3, 1, 1, 1}, {0, 2, 0, 1, 1},
		{1, 1, 1, 2, 1}, {0, 1, 1, 2, 1}, {0, 1, 1, 1, 1}, {0, 0, 1, 1, 1}, {0, 0, 0, 1, 0},
	} {
		tabs, status = m.tabs(style), m.status(style)
		width := f.SpansWidth(status...)
		for _, t := range tabs {
			width += f.SpansWidth(t.spans...)
		}
		if width <= row.W {
			break
		}
	}
	rest := row
	for _, t := range tabs {
		if t.view == nil {
			rest = f.Spans(rest, t.spans...)
		} else {
			rest = f.button(rest, showView{t.view}, t.spans...)
		}
	}
	f.Right(row, status...)
}

func (m *Model) tabs(style headerStyle) []tab {
	var tabs []tab
	add := func(v *scene.View, spans ...screen.Span) { tabs = append(tabs, tab{v, spans}) }
	if style.name > 0 {
		add(nil, screen.Span{Text: " boxcar ", Role: theme.Title})
	}
	for i, v := range m.scene.Views() {
		number := strconv.Itoa(i + 1)
		switch {
		case v == m.scene.View:
			// The brackets show where colour does not.
			add(v, screen.Span{Text: "[" + number + " " + title(v) + "]", Role: theme.Selected})
		case style.tabs >= 2:
			name := screen.Span{Text: " " + title(v), Role: theme.Muted}
			if style.tabs == 3 || i+1 == slices.Index(m.scene.Views(), m.scene.View) {
				name.Text += " "
			}
			add(v, screen.Span{Text: " " + number, Role: theme.Accent}, name)
		case style.tabs == 1:
			add(v, screen.Span{Text: " " + number + " ", Role: theme.Accent})
		}
	}
	return tabs
}

func (m *Model) status(style headerStyle) []screen.Span {
	var spans []screen.Span
	add := func(text string, role theme.Role) {
		if text != "" {
			spans = append(spans, screen.Span{Text: "  " + text, Role: role})
		}
	}
	class, brief := m.classStatus()
	if style.class < 2 {
		class = brief
	}
	add(class.Text, class.Role)
	if p := m.picture(); p != nil {
		if p.Method != nil {
			add([...]string{"", p.Method.Short(), p.Method.Title()}[style.method], theme.Text)
		}
		add(p.Count, theme.Title)
		add(p.Status, p.Tone)
	}
	if style.motion > 0 {
		add(m.activity(), theme.Accent)
	}
	return append(spans, screen.Span{Text: " "})
}

// activity says whether the screen is about to change by itself.
func (m *Model) activity() string {
	const cells = 5
	p, clock := m.picture(), m.scene.Clock()
	switch {
	case m.slow && p != nil && p.Progress < 1:
		full := int(p.Progress * (cells + 1))
		return fmt.Sprintf("%s%s %2.0f%%", strings.Repeat("█", full), strings.Repeat("·", cells-full),
			min(99, 100*p.Progress))
	case m.slow:
		return "working…"
	case m.playing():
		return "▶ " + strconv.Itoa(m.scene.Speed*m.scene.Stride()) + "/s"
	case clock == nil || m.ended() || m.scene.View.Timing.Verb != "" && !clock.Started():
		return ""
	}
	return "paused"
}
