// Package panel is the list of settings beside the charts.
package panel

import (
	"slices"

	"boxcar/ui/internal/scene"
)

// Model holds which setting is selected. The settings themselves belong to the scene.
type Model struct {
	selected string
}

// rows returns the settings that the panel lists, starting with the view's own. It also counts those that are folded
// away.
func (m *Model) rows(s *scene.Scene) (listed []scene.Setting, folded int) {
	const typical = 16
	listed = make([]scene.Setting, 0, typical)
	usual := s.Default()
	for _, t := range s.Rows() {
		switch {
		case !t.Shown(s):
		case s.Panel == scene.FullPanel || rank(t) < seldom && !t.HasKey || t.Name == m.selected || unusual(t, s, &usual):
			listed = append(listed, t)
		default:
			folded++
		}
	}
	slices.SortStableFunc(listed, func(a, b scene.Setting) int { return rank(a) - rank(b) })
	return listed, folded
}

// Settings with the rank seldom or a higher one are folded away.
const seldom = 3

func rank(t scene.Setting) int {
	switch {
	case t.Group == scene.MethodGroup:
		return 1
	case t.Group == "Problem":
		return 2
	case t.Scope == scene.OfView:
		return 0
	case t.Group == "Run":
		return seldom + 1
	}
	return seldom
}

// unusual reports whether a setting differs from its usual value. Lower and upper are unusual only if they are not ±a.
func unusual(t scene.Setting, s, usual *scene.Scene) bool {
	if t.Name == "lower" || t.Name == "upper" {
		return !scene.Symmetric(s.Problem)
	}
	return t.Get(s) != t.Get(usual)
}

// index returns the index of the selected setting, or 0 if that setting is not listed.
func (m *Model) index(in []scene.Setting) int {
	return max(0, slices.IndexFunc(in, func(t scene.Setting) bool { return t.Name == m.selected }))
}

// Selected returns the selected setting, or the first one if that is not listed.
func (m *Model) Selected(s *scene.Scene) scene.Setting {
	rows := s.Rows()
	i := slices.IndexFunc(rows, func(t scene.Setting) bool { return t.Name == m.selected })
	if i >= 0 && rows[i].Shown(s) {
		return rows[i]
	}
	first := s.Find("method")
	for _, t := range rows {
		if rank(t) < rank(first) && t.Shown(s) {
			first = t
		}
	}
	return first
}

// Move moves the selection down by some rows. It wraps around at the ends.
func (m *Model) Move(s *scene.Scene, by int) {
	listed, _ := m.rows(s)
	m.selected = listed[(m.index(listed)+by+len(listed))%len(listed)].Name
}

// Select selects the setting with the name.
func (m *Model) Select(name string) { m.selected = name }

// SelectCursor selects the view's cursor, if it has one.
func (m *Model) SelectCursor(s *scene.Scene) {
	if first := new(Model).Selected(s); first.Cursor {
		m.selected = first.Name
	}
}

// SelectSeldom selects the first of the settings that are usually folded away. If on is false, it moves the selection
// out of those settings.
func (m *Model) SelectSeldom(s *scene.Scene, on bool) {
	listed, _ := m.rows(s)
	first := slices.IndexFunc(listed, func(t scene.Setting) bool { return rank(t) >= seldom })
	switch {
	case on && first >= 0:
		m.selected = listed[first].Name
	case rank(listed[m.index(listed)]) >= seldom:
		m.Reset()
	}
}

// Reset selects the first setting.
func (m *Model) Reset() { m.selected = "" }
