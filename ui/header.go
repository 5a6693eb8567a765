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

// headerStyle is how much of each part of the header is spelt out, from 2 down to none.
type headerStyle struct {
	name, tabs, method, class, motion int
}

func (m *Model) drawHeader(row screen.Rect) {
	var left, right []screen.Span
	for _, style := range [...]headerStyle{
		{1, 2, 2, 2, 1}, {1, 2, 1, 2, 1}, {0, 2, 1, 2, 1}, {0, 2, 1, 1, 1}, {1, 1, 1, 2, 1}, {0, 1, 1, 2, 1},
		{0, 1, 1, 1, 1}, {0, 0, 1, 1, 1}, {0, 0, 0, 1, 0},
	} {
		if left, right = m.tabs(style), m.status(style); m.screen.SpansWidth(slices.Concat(left, right)...) <= row.W {
			break
		}
	}
	m.screen.Spans(row, left...)
	m.screen.Right(row, right...)
}

func (m *Model) tabs(style headerStyle) []screen.Span {
	var spans []screen.Span
	if style.name > 0 {
		spans = append(spans, screen.Span{Text: " boxcar ", Role: theme.Title})
	}
	for i, v := range scene.Views() {
		number, name := strconv.Itoa(i+1), strings.ToUpper(string(v[:1]))+string(v[1:])
		switch {
		case v == m.scene.View:
			// The brackets show where colour does not.
			spans = append(spans, screen.Span{Text: "[" + number + " " + name + "]", Role: theme.Selected})
		case style.tabs == 2:
			spans = append(spans, screen.Span{Text: " " + number, Role: theme.Accent}, screen.Span{Text: " " + name + " ", Role: theme.Muted})
		case style.tabs == 1:
			spans = append(spans, screen.Span{Text: " " + number + " ", Role: theme.Accent})
		}
	}
	return spans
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
	p := m.picture()
	if p != nil {
		add([...]string{"", scene.Short(p.Method), p.Method.Title()}[style.method], theme.Text)
		add(p.Count, theme.Title)
		add(p.Status, p.Tone)
	}
	if style.motion > 0 {
		add(m.motion(), theme.Accent)
	}
	return append(spans, screen.Span{Text: " "})
}

// motion says whether the screen is about to change by itself.
func (m *Model) motion() string {
	const cells = 5
	p, clock := m.picture(), m.scene.Timer()
	switch {
	case m.slow && p != nil && p.Progress < 1:
		full := int(p.Progress * (cells + 1))
		return fmt.Sprintf("%s%s %2.0f%%", strings.Repeat("█", full), strings.Repeat("·", cells-full), min(99, 100*p.Progress))
	case m.slow:
		return "working…"
	case m.playing():
		return "▶ " + strconv.Itoa(m.scene.Speed) + "/s"
	case clock == nil || m.ended() || m.scene.View == scene.Compare && clock.K == 0:
		return ""
	}
	return "paused"
}
