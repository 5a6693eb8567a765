package scene

import (
	"slices"
	"strings"

	"boxcar/solver"
)

// View is what the scene must know of one of the lab's screens.
type View struct {
	Name string
	// Timing describes its clock, if it has one.
	Timing *Timing
	// SideCharts means that its first chart can stand alone, so that a lesson's slide leaves the others out.
	SideCharts bool

	// Settings are its own rows of the table. Borrows names rows of other views that it
	// obeys too, and Hides those that it makes moot.
	Settings       []Setting
	Borrows, Hides []string
	// Methods lists the methods that it runs, if that is not just the chosen one.
	Methods func(s *Scene) []solver.Method
	// ProblemSet describes the problems that it runs in place of the scene's own, or returns "". It may be nil.
	ProblemSet func(s *Scene) string
}

// ProblemSet describes the problems on show. It is empty if the view shows the scene's own problem.
func (s *Scene) ProblemSet() string {
	if s.View.ProblemSet == nil {
		return ""
	}
	return s.View.ProblemSet(s)
}

// Catalogue is the views, and the table of settings that they complete. It never changes.
type Catalogue struct {
	views  []*View
	clocks []string
	table  []Setting
}

// NewCatalogue returns the catalogue of the views, in the order of their keys.
func NewCatalogue(views ...*View) *Catalogue {
	c := &Catalogue{views: views}
	c.table = slices.Concat(problemSettings(), methodSettings(), gridSettings(), screenSettings(views))
	for _, v := range views {
		for _, setting := range v.Settings {
			setting.Scope = OfView
			setting.Owner = v
			c.table = append(c.table, setting)
		}
		if v.Timing != nil && !slices.Contains(c.clocks, v.Timing.Name) {
			c.clocks = append(c.clocks, v.Timing.Name)
		}
	}
	return c
}

// Views lists the views. The list must not be changed.
func (c *Catalogue) Views() []*View { return c.views }

// Table returns the settings, in the order in which they are applied. It must not be changed.
func (c *Catalogue) Table() []Setting { return c.table }

// Spell returns a setting's name as the table has it. Like a file's keys, it may be typed in any letter
// case, and with underscores for hyphens. Any other name comes back as it is.
func (c *Catalogue) Spell(name string) string {
	hyphenated := strings.ReplaceAll(name, "_", "-")
	for _, t := range c.table {
		if strings.EqualFold(t.Name, hyphenated) {
			return t.Name
		}
	}
	return name
}

// Title returns the view's name with a capital letter.
func (v *View) Title() string { return strings.ToUpper(v.Name[:1]) + v.Name[1:] }

// Takes reports whether the setting is the view's own, or one that it borrows.
func (v *View) Takes(t Setting) bool { return t.Owner == v || slices.Contains(v.Borrows, t.Name) }

// Enter turns the scene to a view.
func (s *Scene) Enter(v *View) {
	if v == s.View {
		return
	}
	s.View = v
	s.Enlarged = 0
	if clock := s.Clock(); clock != nil {
		clock.Midway = false
		clock.Playing = clock.Playing && !v.Timing.Halves // at ten projections a second nothing could be read
	}
}
