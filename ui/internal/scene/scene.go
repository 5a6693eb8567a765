// Package scene holds all that decides what the screen shows, and the one table of
// settings through which flags, the panel, SSH arguments and lessons change it.
package scene

import (
	"fmt"
	"math"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/theme"
)

// View is one of the lab's screens.
type View string

// The views.
const (
	Live    View = "live"
	Steps   View = "steps"
	Compare View = "compare"
	Sweep   View = "sweep"
	Refine  View = "refine"
)

// Views lists the views in the order of their keys.
func Views() []View { return []View{Live, Steps, Compare, Sweep, Refine} }

// Overlay is something more that the Live view draws.
type Overlay string

// The overlays.
const (
	NoOverlay Overlay = "none"
	Earlier   Overlay = "earlier"
	Governing Overlay = "governing"
	Adjoints  Overlay = "adjoints"
	Rate      Overlay = "rate"
)

// End is the K of a clock that is wherever the run ends.
const End = math.MaxInt

// Clock is a place in a run.
type Clock struct {
	K int
	// Midway means, in the Steps view, at the pass's first projection.
	Midway  bool
	Playing bool
}

// Study is what is being computed: the part of a scene that undo restores.
type Study struct {
	solver.Settings
	System *problemfile.File

	// The Compare view runs Methods on the settings, and Pins as they were pinned.
	Methods  []solver.Method
	Pins     []solver.Settings
	Iterates []int

	Scan Scan
}

// Scan is what the Sweep view scans, and where its cursor is.
type Scan struct {
	From, To float64
	Bounds   []float64 // none to follow the settings' bound
	Limit    int
	Spikes   bool

	Curve  int     // from 0
	Cursor float64 // 0 for the curve's least point
	Alpha  float64 // the cursor's α; 0 for the settings'
}

// Look is each person's own, even while following a teacher.
type Look struct {
	Theme  theme.Name
	ASCII  bool
	Figure string // the format that figures are saved in
}

// Limits keep one visitor from taking a server. A zero is no limit.
type Limits struct {
	SampledGrid, Iterations int
}

// Scene is a value: its slices are replaced, never changed, so a copy is safe to keep.
type Scene struct {
	Study
	Look

	View        View
	Clock, Race Clock // the Compare view has its own
	Speed       int
	Overlay     Overlay
	Enlarged    int // which chart, from 1
	Input       int // which input the Steps and Compare views draw, from 0

	// Automatic is the value that the view found for λ, β or the cursor where the
	// scene leaves it open. Adjusting starts from it.
	Automatic float64
	// Own is the user's problem file, which joins the built-in systems.
	Own    *problemfile.File
	Limits Limits
}

// Default returns the lab as it opens.
func Default() Scene {
	return Scene{
		Study: Study{
			Settings: solver.Base(), System: problemfile.BuiltIn("car"),
			Methods:  []solver.Method{solver.Dykstra, solver.DouglasRachford, solver.AragonArtachoCampoy},
			Iterates: []int{3, 5, 15},
			Scan:     Scan{From: 0, To: 1, Limit: 1000},
		},
		Look: Look{Theme: theme.Default, Figure: "png"},
		View: Live, Clock: Clock{Playing: true}, Speed: 10, Overlay: NoOverlay,
	}
}

// Timer returns the view's clock, or nil if it has none.
func (s *Scene) Timer() *Clock {
	switch s.View {
	case Live, Steps:
		return &s.Clock
	case Compare:
		return &s.Race
	}
	return nil
}

// MostRuns is the most runs that can be compared.
const MostRuns = 8

// Validate returns an error that names the first setting that is wrong, and its range.
func (s *Scene) Validate() error {
	if runs := len(s.Methods) + len(s.Pins); runs < 1 || runs > MostRuns {
		return fmt.Errorf("methods and pins must make 1 to %d runs to compare, not %d", MostRuns, runs)
	}
	if err := s.Allows(s.Settings); err != nil {
		return err
	}
	for _, pin := range s.Pins {
		if err := s.Allows(pin); err != nil {
			return fmt.Errorf("pin: %w", err)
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
		return fmt.Errorf("grid must be at most %d for this method and system in a class, not %d", most, settings.Grid)
	}
	if most := s.Limits.Iterations; most > 0 && settings.MaxIter > most {
		return fmt.Errorf("max-iter must be at most %d in a class, not %d", most, settings.MaxIter)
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

// use switches to a system, and drops what belonged to the last.
func (s *Scene) use(system *problemfile.File) {
	s.System, s.Problem, s.Scheme = system, system.Problem, solver.Hold
	if system.Path == "" && s.IsCar() {
		s.Scheme = solver.Euler
	}
	if s.Allows(s.Settings) != nil {
		s.Grid = solver.Base().Grid
	}
	s.Pins, s.Input, s.Scan.Bounds, s.Scan.Curve = nil, 0, nil, 0
}
