package ui

import (
	"fmt"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The sizes of window that the layout changes at.
const (
	narrowest, lowest = 40, 12
	widest, tallest   = 500, 150
	allChartsFrom     = 12 // rows for the view
)

// frame is all that drawing makes: the cells, and what lies where for the mouse.
type frame struct {
	view.Canvas
	buttons []button

	look  scene.Look // that the screen was made for
	fresh bool       // whether it shows the model as it is
	lent  bool       // whether other followers have it too, so that it must not be drawn on again
	text  string     // the cells as View returns them, once that has been asked for
}

// button is a part of the screen that acts when it is clicked.
type button struct {
	area    screen.Rect
	action  action
	setting string // that the wheel adjusts there
}

// button writes spans that can be clicked, and returns the rest of the row.
func (f *frame) button(row screen.Rect, a action, spans ...screen.Span) screen.Rect {
	rest := f.Spans(row, spans...)
	row.W -= rest.W
	f.buttons = append(f.buttons, button{area: row, action: a})
	return rest
}

// View implements tea.Model. It runs after every message, so it keeps its frame.
func (m *Model) View() string {
	s := m.render()
	if m.frame.text == "" {
		m.frame.text = s.String()
	}
	return m.frame.text
}

// screen returns a screen in the scene's look.
func (m *Model) screen() *screen.Screen {
	if f := &m.frame; f.Screen == nil || f.look != m.scene.Look {
		f.Screen = screen.New(m.config.Renderer, m.scene.Theme, m.scene.ASCII)
		f.look = m.scene.Look
	}
	return m.frame.Screen
}

// render returns the screen with the model drawn on it. It draws only if something has changed.
func (m *Model) render() *screen.Screen {
	if !m.frame.fresh {
		m.drawOrBorrow()
	}
	return m.frame.Screen
}

func (m *Model) redraw() {
	canvas := view.Canvas{Screen: m.screen(), Placed: m.frame.Placed[:0], Moment: 1 - float64(m.motion)/motionFrames}
	m.frame = frame{Canvas: canvas, buttons: m.frame.buttons[:0], look: m.frame.look, fresh: true}
	m.draw(&m.frame, canvas.Clear(m.width, m.height))
}

func splitWindow(window screen.Rect) (header, body, hints screen.Rect) {
	header, body = window.Top(1)
	hints, body = body.Bottom(1)
	return header, body, hints
}

// draw changes nothing but the frame.
func (m *Model) draw(f *frame, window screen.Rect) {
	if window.W < narrowest || window.H < lowest {
		f.Paragraph(window, fmt.Sprintf("boxcar needs %d×%d, and this window is %d×%d. Enlarge it, or press q.",
			narrowest, lowest, window.W, window.H), theme.Text)
		return
	}
	header, body, hints := splitWindow(window)
	m.drawHeader(f, header)
	_, hints = hints.Left(1)
	f.drawHints(hints, m.hints(f.Screen, hints.W)...)
	if m.sheet != nil {
		m.sheet.draw(f.Screen, body)
		return
	}
	if m.editing() {
		m.drawEditor(f, body)
		return
	}
	// In a small window the tour's text takes the sentence's place, until there is news.
	var message screen.Rect
	if m.step == 0 || window.H >= 30 || m.panel.Typing() || m.notice.Text != "" {
		message, body = body.Bottom(2)
	}
	if m.question() != nil {
		body = m.drawQuestion(f, body)
	} else if m.step > 0 {
		body = m.drawCard(f, body)
	}
	if body.H > 0 {
		m.drawView(f, m.drawSide(f, body))
	}
	if message.H == 0 && m.probe != nil {
		message = hints // as the chart must stay where it was clicked
		f.Fill(message, ' ', theme.Text)
	}
	m.drawMessage(f, message.Inset(1, 0))
}

func (m *Model) drawView(f *frame, area screen.Rect) {
	p := m.picture()
	if p == nil {
		f.Box(area, "")
		return
	}
	only := p.Enlarged(m.scene.Enlarged)
	if only == nil && (area.H < allChartsFrom || area.W < 46) {
		only = p.Enlarged(1)
	}
	if only != nil {
		f.Place(chart.DrawRow(f.Screen, area, only, p.Focus))
	} else {
		p.Draw(&f.Canvas, area)
	}
}

// drawMessage fills two rows: with a prompt, or with the news and then a hint if it fits.
func (m *Model) drawMessage(f *frame, area screen.Rect) {
	if m.panel.Typing() {
		m.panel.DrawPrompt(f.Screen, area, &m.scene)
		return
	}
	news := m.notice
	if m.probe != nil {
		news = screen.Span{Text: m.probe.draw(f), Role: theme.Accent}
	}
	switch p := m.picture(); {
	case news.Text != "":
	case p != nil && p.Remedy != nil:
		f.drawOffer(area, p)
		return
	case p != nil:
		news = screen.Span{Text: p.Sentence, Role: p.Tone}
	case m.result.Err != nil && m.result.View == m.scene.View:
		news = screen.Span{Text: m.result.Err.Error(), Role: theme.Bad}
	}
	rest := f.Paragraph(area, news.Text, news.Role)
	switch {
	case rest.H == 0:
	case m.remedies.searching():
		f.Text(rest, "Trying remedies…", theme.Muted)
	default:
		m.panel.DrawHint(f.Screen, rest, &m.scene, m.picture().Found())
	}
}
