package scene

import (
	"math"
	"slices"
)

// mostClocks is the length of the array of clocks. With an array, a copy of a scene has clocks of its own.
const mostClocks = 8

// Timing describes a view's clock.
type Timing struct {
	// Name says which clock it is. Views that give the same name show the same iteration.
	Name string
	// Halves means that the clock stops at each projection, and not only at each iteration.
	Halves bool
	// Verb, such as "race", says what starting the clock does. A clock with a verb stands at zero until the user
	// starts it, and esc takes it back. A clock without one plays as the lab opens.
	Verb string
}

// Clock is a place in a run.
type Clock struct {
	// K counts iterations from the start or, with FromEnd, back from wherever the run ends.
	K       int
	FromEnd bool
	// Midway means at the iteration's first projection.
	Midway  bool
	Playing bool
}

// End returns a clock that stands wherever the run ends.
func End() Clock { return Clock{FromEnd: true} }

// Started reports whether the clock has left zero.
func (c Clock) Started() bool { return c.K > 0 || c.FromEnd }

// Furthest returns how far a run must be computed to find the clock's iteration.
func (c Clock) Furthest() int {
	if c.FromEnd {
		return math.MaxInt
	}
	return c.K
}

// Within returns the clock's iteration in a run that ends at last.
func (c Clock) Within(last int) int {
	if c.FromEnd {
		return max(0, last-c.K)
	}
	return min(c.K, last)
}

// Forward moves on by an iteration, or by half of one.
func (c *Clock) Forward(halves bool) {
	switch {
	case halves && c.Midway:
		c.Midway = false
	case !c.FromEnd:
		c.K++
		c.Midway = halves
	case c.K > 0:
		c.K--
		c.Midway = halves
	}
}

// Backward undoes Forward.
func (c *Clock) Backward(halves bool) {
	if halves && !c.Midway && c.Started() {
		c.Midway = true
		return
	}
	c.Midway = false
	if c.FromEnd {
		c.K++
	} else {
		c.K = max(0, c.K-1)
	}
}

// Clock returns the view's clock, or nil if it has none.
func (s *Scene) Clock() *Clock {
	if s.View.Timing == nil {
		return nil
	}
	return &s.Clocks[slices.Index(s.clocks, s.View.Timing.Name)]
}

// Plays reports whether the screen follows a clock. A set of problems has no single run to play.
func (s *Scene) Plays() bool { return s.Clock() != nil && s.ProblemSet() == "" }

// Halves reports whether the view's clock stops at each projection.
func (s *Scene) Halves() bool { return s.View.Timing != nil && s.View.Timing.Halves && s.Projects() }

// Pause stops every clock where it is.
func (s *Scene) Pause() {
	for i := range s.Clocks {
		s.Clocks[i].Playing = false
	}
}
