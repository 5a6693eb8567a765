package ui

import (
	"fmt"

	"boxcar/theme"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/header"
	"boxcar/ui/internal/components/hints"
	"boxcar/ui/internal/components/remedy"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The smallest window that the lab draws in, and the largest part of a window that it uses.
const (
	narrowest, lowest = 40, 12
	widest, tallest   = 500, 150
)

// frame is the latest drawing of the lab.
type frame struct {
	component.Frame
	look   scene.Look // the look that its screen was made for
	fresh  bool       // whether it shows the model as it is
	shared bool       // whether other followers have it too, so that it must not be drawn on again
	text   string     // the cells as View returns them, once that has been asked for
}

// View implements tea.Model. It runs after every message, so it keeps its text.
func (m *Model) View() string {
	s := m.render()
	if m.frame.text == "" {
		m.frame.text = s.String()
	}
	return m.frame.text
}

// render returns the screen with the model drawn on it. It draws only if something has changed, and
// only if no other follower has drawn the same frame.
func (m *Model) render() *screen.Screen {
	if m.frame.fresh {
		return m.frame.Screen
	}
	if m.frame.shared {
		m.frame = frame{}
	}
	if m.focus == nil && !m.pointer.Probing() {
		if shared := m.class.SharedFrame(m.lab(), m.panel, m.redraw); shared != nil {
			m.frame = frame{Frame: *shared, fresh: true, shared: true}
			return m.frame.Screen
		}
	}
	return m.redraw().Screen
}

// redraw draws the lab, in the memory of the last frame.
func (m *Model) redraw() component.Frame {
	last := m.frame
	if last.Screen == nil || last.look != m.scene.Look {
		last.Screen = screen.New(m.config.Renderer, m.scene.Theme, m.scene.ASCII)
	}
	canvas := view.Canvas{Screen: last.Screen, Placed: last.Placed[:0], Moment: 1 - float64(m.motion)/motionFrames}
	m.frame = frame{Frame: component.Frame{Canvas: canvas, Buttons: last.Buttons[:0]}, look: m.scene.Look, fresh: true}
	m.draw(&m.frame.Frame, canvas.Clear(m.width, m.height), m.lab())
	return m.frame.Frame
}

// draw lays out the window. It changes nothing but the frame.
func (m *Model) draw(f *component.Frame, window screen.Rect, lab component.Lab) {
	if window.W < narrowest || window.H < lowest {
		f.Paragraph(window, fmt.Sprintf("boxcar needs %d×%d, and this window is %d×%d. Enlarge it, or press q.",
			narrowest, lowest, window.W, window.H), theme.Text)
		return
	}
	lab = m.player.Conceal(lab)
	top, body, bottom := lab.Rows()
	header.Draw(f, top, lab, m.class.Status())
	body = m.class.DrawNotice(f, body)
	_, bottom = bottom.Left(1)
	if m.focus != nil {
		f.DrawHints(bottom, m.focus.Hints(lab)...)
		m.drawBody(f, m.focus.Draw(f, body, lab), lab)
		return
	}
	f.DrawHints(bottom, hints.Choose(f, bottom.W, lab, hints.Needs{
		Lesson:  m.class.StepHints(lab),
		Instead: m.class.Hints(lab), First: m.class.FirstHints(), Adopts: m.panel.Selected(&m.scene).Cursor,
	})...)
	var message screen.Rect
	if !m.player.HidesStatus(lab) || m.notice.Text != "" {
		message, body = body.Bottom(component.MessageRows)
	}
	m.drawBody(f, component.Rest{Area: body}, lab)
	if message.H == 0 && m.pointer.Probing() {
		message = bottom // the reading covers the hints, so that the chart stays where it was clicked
		f.Fill(message, ' ', theme.Text)
	}
	m.drawMessage(f, message.Inset(1, 0), lab)
}

// drawBody draws a lesson's step, the panel and the view.
func (m *Model) drawBody(f *component.Frame, body component.Rest, lab component.Lab) {
	area := body.Area
	if !body.ChartsOnly && area.H > 0 && m.player.Step == 0 {
		area = header.DrawProblem(f, area, lab)
	}
	if !body.ChartsOnly && area.H > 0 {
		area = m.class.Draw(f, area, lab)
	}
	if !body.ChartsOnly && area.H > 0 {
		area = m.panel.Draw(f, area, lab)
	}
	if area.H > 0 {
		m.drawView(f, area, lab.Picture(), body.ChartsOnly)
	}
}

// drawView draws the picture. In a small area it draws only the first chart, which says more than all of them
// squeezed together. Above a component that has the focus, it does so sooner.
func (m *Model) drawView(f *component.Frame, area screen.Rect, p *view.Picture, aboveFocus bool) {
	if p == nil {
		f.Box(area, "")
		return
	}
	only := p.Enlarged(m.scene.Enlarged)
	if small := area.H < 12 || area.W < 46 || aboveFocus && area.H < 18 && !p.Joined; only == nil && small {
		only = p.Enlarged(1)
	}
	if only != nil {
		f.Place(chart.DrawRow(f.Screen, area, only, p.Focus))
	} else {
		p.Draw(&f.Canvas, area)
	}
}

// drawMessage fills the rows below the charts with the latest news, and then with a hint if it fits.
func (m *Model) drawMessage(f *component.Frame, area screen.Rect, lab component.Lab) {
	news := m.notice
	if m.pointer.Probing() {
		news = screen.Span{Text: m.pointer.DrawProbe(f), Role: theme.Accent}
	}
	switch p := lab.Picture(); {
	case news.Text != "":
	case p != nil && p.Remedy != nil:
		remedy.DrawOffer(f, area, p)
		return
	case p != nil:
		news = screen.Span{Text: p.Sentence, Role: p.Tone}
	case m.result.Err != nil && m.result.View == m.scene.View:
		news = screen.Span{Text: m.result.Err.Error(), Role: theme.Bad}
	}
	rest := f.Paragraph(area, news.Text, news.Role)
	switch {
	case rest.H == 0:
	case m.remedies.Searching():
		f.Text(rest, "Trying remedies…", theme.Muted)
	default:
		m.panel.Explain(f, rest, lab)
	}
}
