package ui

import (
	"cmp"
	"fmt"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/views/view"
)

// The sizes of window that the layout changes at.
const (
	narrowest, lowest = 40, 12
	widest, tallest   = 500, 150
	panelFrom         = 72 // columns
	allChartsFrom     = 12 // rows for the view
)

// View implements tea.Model. It runs after every message, so it keeps its frame.
func (m *Model) View() string {
	if m.frame == "" {
		if m.screen == nil || m.look != m.scene.Look {
			m.screen, m.look = screen.New(m.config.Renderer, m.scene.Theme, m.scene.ASCII), m.scene.Look
		}
		m.draw(m.screen.Clear(m.width, m.height))
		m.frame = m.screen.String()
	}
	return m.frame
}

func (m *Model) draw(window screen.Rect) {
	if window.W < narrowest || window.H < lowest {
		m.screen.Paragraph(window, fmt.Sprintf("boxcar needs %d×%d, and this window is %d×%d. Enlarge it, or press q.",
			narrowest, lowest, window.W, window.H), theme.Text)
		return
	}
	header, body := window.Top(1)
	hints, body := body.Bottom(1)
	m.drawHeader(header)
	m.drawHints(hints.Inset(1, 0))
	if m.sheet != nil {
		m.sheet.draw(m.screen, body)
		return
	}
	// In a small window the tour's text takes the sentence's place, until there is news.
	if m.step == 0 || window.H >= 30 || m.panel.Typing() || m.notice.Text != "" {
		var message screen.Rect
		message, body = body.Bottom(2)
		m.drawMessage(message.Inset(1, 0))
	}
	if m.step > 0 {
		body = m.drawCard(body)
	}
	p := m.picture()
	if window.W >= panelFrom {
		var side screen.Rect
		side, body = body.Left(min(22+(window.W-panelFrom)/12, 32))
		beside := cmp.Or(p, &view.Picture{})
		m.panel.Draw(m.screen, side, &m.scene, beside.Readouts, beside.Guide)
	}
	m.drawView(body, p)
}

func (m *Model) drawView(area screen.Rect, p *view.Picture) {
	if p == nil {
		m.screen.Box(area, "")
		return
	}
	only := p.Enlarged(m.scene.Enlarged)
	if only == nil && (area.H < allChartsFrom || area.W < 46) {
		only = p.Enlarged(1)
	}
	if only != nil {
		chart.DrawRow(m.screen, area, only, p.Focus)
	} else {
		p.Draw(m.screen, area)
	}
}

// drawMessage fills two rows: with a prompt, or with the news and then a hint if it fits.
func (m *Model) drawMessage(area screen.Rect) {
	if m.panel.Typing() {
		m.panel.DrawPrompt(m.screen, area, &m.scene)
		return
	}
	news := m.notice
	switch p := m.picture(); {
	case news.Text != "":
	case p != nil:
		news = screen.Span{Text: p.Sentence, Role: p.Tone}
	case m.result.Err != nil && m.result.View == m.scene.View:
		news = screen.Span{Text: m.result.Err.Error(), Role: theme.Bad}
	}
	if rest := m.screen.Paragraph(area, news.Text, news.Role); rest.H > 0 {
		m.panel.DrawHint(m.screen, rest, &m.scene)
	}
}
