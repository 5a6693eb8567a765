// Package scene holds all that decides what the screen shows, and the one table of
// settings through which flags, the panel, SSH arguments and lessons change it.
package scene

import (
	"cmp"
	"fmt"
	"slices"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/theme"
)

// Study is what is being computed: the part of a scene that undo restores.
type Study struct {
	solver.Settings
	System *problemfile.File

	// The runs to compare are Methods on the settings, and Pins as they were pinned.
	Methods  []solver.Method
	Pins     []solver.Settings
	Iterates []int

	Scan Scan

	Suspended Suspended
}

// Scan is what a sweep scans, and where its cursor is.
type Scan struct {
	From, To float64   // both 0 for the parameter's whole range
	Bounds   []float64 // none to follow the settings' bound
	Limit    int
	Spikes   bool

	Curve  int     // from 0
	Cursor float64 // 0 for the curve's least point
	Row    float64 // the cursor's second parameter, on a heat map; 0 for the settings'
}

// Look is how the screen is drawn. Each person keeps their own, even while following a teacher.
type Look struct {
	Theme  theme.Name
	ASCII  bool
	Mouse  bool
	Figure string // the format that figures are saved in
}

// Limits keep one visitor from using up a server. Zero means no limit.
type Limits struct {
	SampledGrid, Iterations int
}

// Overlay is something more that is drawn over a run.
type Overlay string

// NoOverlay adds nothing.
const NoOverlay Overlay = "none"

// Panel is how much of the panel shows.
type Panel string

// The forms of the panel. The brief form has the settings that people change most, and a few figures.
const (
	AutoPanel   Panel = Auto // brief, unless the view needs its room
	BriefPanel  Panel = "brief"
	FullPanel   Panel = "full"
	HiddenPanel Panel = "hidden"
)

// Controls is what a comparison shows at first.
const Controls = "controls"

// Zoom is how closely a view looks at the solution.
type Zoom struct {
	Level  int  // each doubles the scale
	Follow bool // the level keeps up with the iterate
}

// Scene is a value: its slices are replaced, never changed, so a copy is safe to keep.
type Scene struct {
	*Catalogue
	Study
	Look

	View     *View
	Clocks   [mostClocks]Clock
	Speed    int
	Overlay  Overlay
	Zoom     Zoom
	Panel    Panel
	Enlarged int // which chart, from 1
	Input    int // which input to draw where only one is, from 0
	// Shown is the states to draw, from 0, or none to leave that to the view.
	Shown []int
	// Charts is what the charts of a comparison show.
	Charts string

	// KeepsMethod means that state bounds do not change the method. See [Scene.KeepMethod].
	KeepsMethod bool
	// Dragging means that the mouse holds something, so axes should hold still.
	Dragging bool

	// TypedNotes say how the latest [Scene.Apply] read its values, wherever that may surprise.
	TypedNotes []string

	// Own is the user's problem file, which joins the built-in systems.
	Own    *problemfile.File
	Limits Limits
}

// Default returns the lab as it opens.
func (c *Catalogue) Default() Scene {
	s := Scene{
		Catalogue: c,
		Study: Study{
			Settings: solver.Base(), System: problemfile.BuiltIn("car"),
			Methods:  usualMethods(),
			Iterates: []int{3, 5, 15},
			Scan:     Scan{Limit: usualScanLimit},
		},
		Look:  Look{Theme: theme.Default, Mouse: true, Figure: "png"},
		Speed: 10, Overlay: NoOverlay, Panel: AutoPanel, Charts: Controls,
	}
	for _, s.View = range c.views {
		if clock := s.Clock(); clock != nil {
			clock.Playing = s.View.Timing.Verb == ""
		}
	}
	s.View = c.views[0]
	return s
}

// InPlaceOf returns the scene as it replaces somebody's present one. They keep their look and their limits.
// They keep their problem file too, unless this scene brings one.
func (s Scene) InPlaceOf(present Scene) Scene {
	s.Look = present.Look
	s.Own = cmp.Or(s.Own, present.Own)
	s.Limits = present.Limits
	return s
}

// Notes say how the problem's file and the latest typed values were read, wherever that may surprise.
func (s *Scene) Notes() []string { return slices.Concat(s.System.Notes, s.TypedNotes) }

// MostRuns is the most runs that can be compared.
const MostRuns = 8

// Validate returns an error that names the first setting that is wrong, and its range.
func (s *Scene) Validate() error {
	if runs := len(s.Methods) + len(s.Pins); runs < 1 || runs > MostRuns {
		return Blame("methods", fmt.Errorf("methods and pins must make 1 to %d runs to compare, not %d", MostRuns, runs))
	}
	if err := s.Allows(s.Settings); err != nil {
		return err
	}
	for _, pin := range s.Pins {
		if err := s.Allows(pin); err != nil {
			return Blame("pin", fmt.Errorf("pin: %w", err))
		}
	}
	return nil
}

// Allows returns an error if the settings make no sense, or are over the scene's limits.
func (s *Scene) Allows(settings solver.Settings) error {
	if err := settings.Validate(); err != nil {
		return err
	}
	if most := s.Limits.SampledGrid; most > 0 && settings.Grid > most && !settings.Piecewise() {
		return Blame("grid", fmt.Errorf(
			"grid must be at most %d for this method and system in a class, not %d", most, settings.Grid))
	}
	if most := s.Limits.Iterations; most > 0 && settings.MaxIter > most {
		return Blame("max-iter", fmt.Errorf("max-iter must be at most %d in a class, not %d", most, settings.MaxIter))
	}
	return nil
}

// Change applies edit to the scene if the result is valid, and otherwise leaves it be.
func (s *Scene) Change(edit func(*Scene) error) error {
	changed := *s
	if err := edit(&changed); err != nil {
		return err
	}
	if err := changed.Validate(); err != nil {
		return err
	}
	*s = changed
	return nil
}

// use switches to a system, and drops the settings that belonged to the previous one.
func (s *Scene) use(system *problemfile.File) {
	before := s.Problem
	s.System = system
	s.Problem = system.Problem
	s.Scheme = solver.Hold
	if system.Path == "" && s.Supports(solver.Euler) {
		s.Scheme = solver.Euler
	}
	if s.Allows(s.Settings) != nil {
		s.Grid = solver.Base().Grid
	}
	s.suit(before)
	if !slices.Contains(solver.Starts(), s.Start) {
		s.Start = solver.Zero
	}
	s.Pins = nil
	s.Input = 0
	s.Shown = nil
	s.Scan.Bounds = nil
	s.Scan.Curve = 0
}
