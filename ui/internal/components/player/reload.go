package player

import (
	"context"
	"reflect"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
)

// Saved is the message that the lesson's file has been saved.
type Saved struct {
	version *lesson.Version
	// Again waits for the next save.
	Again tea.Cmd
}

// AwaitSave returns the command that waits for the lesson's file to be saved, or nil if nothing watches the file.
func (m *Model) AwaitSave(ctx context.Context) tea.Cmd { return awaitSave(ctx, *m.version) }

func awaitSave(ctx context.Context, version lesson.Version) tea.Cmd {
	if !version.Watched() {
		return nil
	}
	return func() tea.Msg {
		next := version.Next(ctx)
		if next == nil {
			return nil
		}
		return Saved{next, awaitSave(ctx, *next)}
	}
}

// Reload plays the saved lesson, from the same step. If that step's settings have changed, it shows them.
// But it leaves the screen of a student who has changed it, or who follows the teacher.
func (m *Model) Reload(saved Saved, lab component.Lab) action.Action {
	if m.Step == 0 || lab.Following {
		*m.version = *saved.version
		return nil
	}
	old, oldSlide, replaceable := m.Lesson(), m.slide(), m.Author || m.untouched(lab)
	*m.version = *saved.version
	m.Step = m.Lesson().Find(old, m.Step)
	if !reflect.DeepEqual(oldSlide, m.slide()) && replaceable {
		return m.show(lab)
	}
	return nil
}

// drawMistakes lists what is wrong with the saved file at the bottom of an area, and returns the rest.
// Students do not see the list, as a message may quote an answer.
func (m *Model) drawMistakes(f *component.Frame, area screen.Rect) screen.Rect {
	if m.version.Err == nil || !m.Author {
		return area
	}
	var lines []string
	for mistake := range strings.Lines(m.version.Err.Error()) {
		mistake = strings.TrimPrefix(strings.TrimSpace(mistake), m.Lesson().Name+": ")
		lines = append(lines, f.Wrap(mistake, area.W-4)...)
	}
	if most := max(area.H/3, 2); len(lines) > most {
		lines = append(lines[:most-1], `… "boxcar lesson FILE" lists all the mistakes.`)
	}
	box, rest := area.Bottom(len(lines) + 2)
	inner := f.Box(box, "The lesson's file has a mistake, so this is its last good version").Inset(1, 0)
	for i, line := range lines {
		f.Text(inner.Row(i), line, theme.Bad)
	}
	return rest
}
