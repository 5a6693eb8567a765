// Package panel is the list of settings beside the charts.
package panel

import (
	"slices"

	"boxcar/ui/internal/scene"
)

// Model is the selection. The settings are the scene's.
type Model struct {
	selected string
}

// rows returns the settings that the panel lists, the view's own first, and how many it folds away.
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

// seldom is the rank from which settings are folded away.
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

// unusual reports whether the setting has a value that the other rows would not lead one to expect.
func unusual(t scene.Setting, s, usual *scene.Scene) bool {
	if t.Name == "lower" || t.Name == "upper" {
		return !scene.Symmetric(s.Problem)
	}
	return t.Get(s) != t.Get(usual)
}

// index finds the selection. If that setting is no longer listed, it is the first.
func (m *Model) index(in []scene.Setting) int {
	return max(0, slices.IndexFunc(in, func(t scene.Setting) bool { return t.Name == m.selected }))
}

// Selected returns the selected setting. If that is no longer listed, it is the first.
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

// Move moves the selection down by some rows, round and round.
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

// SelectSeldom selects the first of the settings that people seldom turn, or if on is false leaves them.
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
