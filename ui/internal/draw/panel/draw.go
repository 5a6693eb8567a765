package panel

import (
	"cmp"
	"slices"
	"strconv"

	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// line is a heading, a setting or a figure.
type line struct {
	heading, label, value string
	setting               *scene.Setting
}

// Row is where a setting was drawn. A Row without a setting is the note that says what is folded away.
type Row struct {
	Setting string
	Area    screen.Rect
}

// briefFigures is the number of figures that show until the panel is unfolded.
const briefFigures = 5

// Draw draws the settings, and the figures below them. If room is left, it describes the system and explains the view.
func (m *Model) Draw(sc *screen.Screen, area screen.Rect, s *scene.Scene, p *view.Picture) (drawn []Row) {
	listed, folded := m.rows(s)
	selected := &listed[m.index(listed)]
	settings := settingLines(listed)
	figures, foldedFigures := figureLines(p.Readouts, s.Panel == scene.FullPanel)

	// The figures get two fifths of the rows, and whatever the settings do not need.
	room := area.H - 1
	figures = trimmed(figures, max(room*2/5+1, room-len(settings)))
	focus := slices.IndexFunc(settings, func(l line) bool { return l.setting == selected })
	shown, hidden := scrolled(settings, room-len(figures), focus)
	lines := slices.Concat(shown, figures)

	sc.Box(area, "")
	for i, l := range lines {
		switch {
		case i == 0:
			sc.Rule(area.Row(i), '╭', '╮', l.heading)
		case l.heading != "":
			sc.Rule(area.Row(i), '├', '┤', l.heading)
		default:
			l.draw(sc, area.Row(i).Inset(1, 0), s, p.Automatic, l.setting == selected)
		}
		if l.setting != nil {
			drawn = append(drawn, Row{l.setting.Name, area.Row(i)})
		}
	}
	if hidden > 0 {
		sc.Right(area.Row(0).Inset(1, 0), screen.Span{Text: " " + strconv.Itoa(hidden) + " more ", Role: theme.Muted})
	}
	_, rest := area.Top(len(lines))
	if s.ProblemSet() == "" {
		rest = drawNote(sc, rest, s.System.Name, s.System.About)
	}
	drawNote(sc, rest, "How to read it", p.Guide)

	fold := " less "
	if s.Panel != scene.FullPanel {
		fold = " shows " + strconv.Itoa(folded+foldedFigures) + " more "
	}
	bottom := area.Row(area.H-1).Inset(1, 0)
	sc.Spans(bottom, screen.Span{Text: " I", Role: theme.Accent}, screen.Span{Text: fold, Role: theme.Muted})
	return append(drawn, Row{Area: bottom})
}

func settingLines(listed []scene.Setting) (lines []line) {
	for i := range listed {
		if i == 0 || listed[i].Group != listed[i-1].Group {
			lines = append(lines, line{heading: listed[i].Group})
		}
		lines = append(lines, line{label: listed[i].Label, setting: &listed[i]})
	}
	return lines
}

func figureLines(readouts view.Readouts, all bool) (lines []line, folded int) {
	count := 0
	for _, r := range readouts {
		switch room := all || count < briefFigures; {
		case room && r.Value == "":
			lines = append(lines, line{heading: r.Label})
		case room:
			lines = append(lines, line{label: r.Label, value: r.Value})
			count++
		case r.Value != "":
			folded++
		}
	}
	return lines, folded
}

// drawNote draws a paragraph under a heading if all of it fits, and returns the room left.
func drawNote(sc *screen.Screen, area screen.Rect, heading, note string) screen.Rect {
	text := area.Inset(2, 1)
	if note == "" || len(sc.Wrap(note, text.W)) > text.H {
		return area
	}
	sc.Rule(area.Row(0), '├', '┤', heading)
	_, rest := area.Top(1 + text.H - sc.Paragraph(text, note, theme.Muted).H)
	return rest
}

// trimmed returns the first lines, without a heading that would have nothing under it.
func trimmed(lines []line, most int) []line {
	lines = lines[:max(0, min(len(lines), most))]
	if len(lines) > 0 && lines[len(lines)-1].heading != "" {
		return lines[:len(lines)-1]
	}
	return lines
}

// scrolled returns the lines around the focus, with their heading on top. It also returns how many settings are out of
// sight.
func scrolled(lines []line, room, focus int) (shown []line, hidden int) {
	room = max(room, 2)
	first := max(0, min(focus+1-room/2, focus-1, len(lines)-room))
	shown = slices.Clone(trimmed(lines[first:], room))
	if len(shown) > 1 && shown[1].heading != "" {
		shown = shown[1:]
	}
	if shown[0].heading == "" {
		shown[0] = line{heading: shown[0].setting.Group}
	}
	for _, l := range lines {
		if l.setting != nil && !slices.Contains(shown, l) {
			hidden++
		}
	}
	return shown, hidden
}

func (l line) draw(sc *screen.Screen, row screen.Rect, s *scene.Scene, found scene.Automatic, selected bool) {
	marker, labelRole, valueRole := " ", theme.Muted, theme.Text
	if selected {
		marker, labelRole, valueRole = "▸", theme.Title, theme.Selected
	}
	row.W--
	row = sc.Text(row, marker, theme.Accent)
	room := row.W - sc.Width(l.label) - 1
	if l.setting != nil {
		l.value = valueText(sc, *l.setting, s, found, room)
	}
	// A figure that is cut would read as another number, so the label is cut instead.
	if l.setting == nil {
		room = max(room, sc.Width(l.value))
	}
	label, value := row.Left(row.W - room)
	label.W--
	sc.Text(label, l.label, labelRole)
	sc.Right(value, screen.Span{Text: l.value, Role: valueRole})
}

// valueText returns a setting's value with as many digits as fit.
func valueText(sc *screen.Screen, t scene.Setting, s *scene.Scene, found scene.Automatic, width int) string {
	text := t.Show(s, 8)
	for digits := 7; digits >= 2 && sc.Width(text) > width; digits-- {
		text = t.Show(s, digits)
	}
	if value, known := found[t.Name]; known && text == scene.Auto && !t.Cursor {
		return text + " " + number.Exact(value)
	}
	if t.Display != nil {
		return cmp.Or(t.Display(s, sc.Width(text) <= width), text)
	}
	return text
}

// DrawHint explains the selected setting in a row.
func (m *Model) DrawHint(sc *screen.Screen, row screen.Rect, s *scene.Scene, found scene.Automatic) {
	t := m.Selected(s)
	hint := t.Label + " = " + valueText(sc, t, s, found, 30) + ": " + t.Help
	for _, more := range []string{". Press enter to type " + t.Range + ".", ". Enter types a value."} {
		if sc.Width(hint+more) <= row.W && !t.Cursor {
			hint += more
			break
		}
	}
	sc.Text(row, hint, theme.Muted)
}
