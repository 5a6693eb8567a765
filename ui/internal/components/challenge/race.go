package challenge

import (
	"fmt"
	"reflect"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/contest"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
)

// Race is an entry that the teacher has put on the screen.
type Race struct {
	contest.Entry
	study scene.Study
}

// race puts an entry on everybody's screen, in a race with the step's own method on the step's problem.
func (m *Model) race(entry contest.Entry, lab component.Lab) action.Action {
	s := m.step.Scene.InPlaceOf(lab.Scene)
	s.Panel = scene.HiddenPanel
	s.Pins = []solver.Settings{s.Settings}
	s.Settings = profile.WithMethod(s.Settings, entry.Method) // a profile's entry may come from another step
	s.Methods = []solver.Method{s.Method}
	if err := s.Apply(map[string]string{"view": "compare", "charts": "errors", "enlarge": "1"}); err != nil {
		return action.Complain(err.Error())
	}
	*s.Clock() = scene.Clock{Playing: true}
	m.Raced = &Race{entry, s.Study}
	m.boardAway = true
	return action.Batch{action.ShowScene{Scene: s}, m.recall}
}

// Racing reports whether the screen shows the entry that the teacher has chosen.
func (m *Model) Racing(lab component.Lab) bool {
	return m.step != nil && m.Raced != nil && reflect.DeepEqual(lab.Scene.Study, m.Raced.study)
}

// DrawRaced draws the chosen entry's formula at the bottom of an area, and returns the rest.
func (m *Model) DrawRaced(f *component.Frame, area screen.Rect) screen.Rect {
	method := m.Raced.Method
	formula := contest.OneLine(method.Source())
	if f.ASCII {
		formula = scene.Typeable(formula)
	}
	var statements []string
	for _, t := range method.Tunables() {
		statements = append(statements, string(t.Name)+" = "+scene.ValueText(method, t.Name, number.Exact))
	}
	lines := fill(f.Screen, append(statements, strings.Split(formula, "; ")...), area.W-4)
	card, rest := area.Bottom(min(len(lines)+2, area.H/2))
	title := fmt.Sprintf("%s scores %v with %q, against the step's method",
		m.Raced.Nickname, m.Raced.Score, scene.RunName(method))
	inner := f.Box(card, title).Inset(1, 0)
	if len(lines) > inner.H && inner.H > 0 {
		lines[inner.H-1] = "… E shows the whole formula."
	}
	for i, line := range lines {
		f.Text(inner.Row(i), line, theme.Title)
	}
	return rest
}

// fill puts as many statements on each line as fit, and breaks only a statement that is too long for a line.
func fill(s *screen.Screen, statements []string, width int) (lines []string) {
	for _, statement := range statements {
		if last := len(lines) - 1; last >= 0 && s.Width(lines[last]+";  "+statement) <= width {
			lines[last] += ";  " + statement
		} else {
			lines = append(lines, s.Wrap(statement, width)...)
		}
	}
	return lines
}
