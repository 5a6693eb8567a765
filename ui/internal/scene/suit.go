package scene

import (
	"slices"

	"boxcar/solver"
)

// stateBoundTol leaves the cost right to about a millionth. Next to a state bound the last digits of
// the control take thousands of passes more.
const stateBoundTol = 1e-6

// The iterations after which a sweep gives up a run.
const usualScanLimit, stateBoundScanLimit = 1000, 2000

func usualMethods() []solver.Method {
	return []solver.Method{solver.Dykstra, solver.DouglasRachford, solver.AragonArtachoCampoy}
}

// projectionMethods and stateBoundMethods are the runs to compare on a problem that the usual ones refuse. The
// second list is for state bounds, unless the scene keeps its method.
func projectionMethods() []solver.Method {
	return []solver.Method{solver.DouglasRachford, solver.DouglasRachfordB, solver.Direct}
}

func stateBoundMethods() []solver.Method {
	return []solver.Method{solver.ADMM, solver.DouglasRachford, solver.Direct}
}

// Suspended holds the settings that changed when state bounds came, so that they can return when the bounds go.
type Suspended struct {
	method, by solver.Method // both empty if the method stayed
	accelerate solver.Acceleration
}

// suit follows a change from another problem. State bounds are too hard for the usual settings, so those change
// as state bounds come and go. A method that the new problem refuses is replaced by one that it takes.
func (s *Scene) suit(before solver.Problem) {
	switch had, has := before.BoundsStates(), s.BoundsStates(); {
	case has && !had:
		s.gainStateBounds()
	case had && !has:
		s.loseStateBounds()
	}
	if s.refuses(s.Method) {
		s.Method = solver.Base().Method
	}
	if slices.ContainsFunc(s.Methods, s.refuses) {
		s.Methods = projectionMethods()
	}
}

// gainStateBounds turns to ADMM. It turns acceleration on too, for any projection method that is chosen later.
func (s *Scene) gainStateBounds() {
	usual := solver.Base()
	s.Suspended = Suspended{accelerate: s.Accelerate}
	s.Accelerate = solver.Anderson
	if s.Tol == usual.Tol {
		s.Tol = stateBoundTol
	}
	if s.Scan.Limit == usualScanLimit {
		s.Scan.Limit = stateBoundScanLimit
	}
	if s.KeepsMethod {
		return
	}
	if s.Method == usual.Method || s.refuses(s.Method) {
		s.Suspended.method, s.Suspended.by = s.Method, solver.ADMM
		s.Method = s.Suspended.by
	}
	if slices.Equal(s.Methods, usualMethods()) {
		s.Methods = stateBoundMethods()
	}
}

// loseStateBounds undoes those changes of gainStateBounds that the user has left as they were.
func (s *Scene) loseStateBounds() {
	if s.Accelerate == solver.Anderson {
		s.Accelerate = s.Suspended.accelerate
	}
	if s.Tol == stateBoundTol {
		s.Tol = solver.Base().Tol
	}
	if s.Scan.Limit == stateBoundScanLimit {
		s.Scan.Limit = usualScanLimit
	}
	if s.methodIsAutomatic() {
		s.Method = s.Suspended.method
	}
	if slices.Equal(s.Methods, stateBoundMethods()) || slices.Equal(s.Methods, projectionMethods()) {
		s.Methods = usualMethods()
	}
	s.Suspended = Suspended{}
}

// methodIsAutomatic reports whether the method was chosen to suit the state bounds, and not by the user.
func (s *Scene) methodIsAutomatic() bool { return s.Method == s.Suspended.by }

// KeepMethod stops state bounds from changing the method, and undoes such a change. It is for commands and
// lessons that were written with a projection method in mind.
func (s *Scene) KeepMethod() {
	if s.KeepsMethod {
		return
	}
	s.KeepsMethod = true
	if s.methodIsAutomatic() {
		s.Method = s.Suspended.method
	}
	if slices.Equal(s.Methods, stateBoundMethods()) {
		s.Methods = usualMethods()
	}
	s.Suspended.method, s.Suspended.by = "", ""
	s.suit(s.Problem)
}

// ApplyCommand is [Scene.Apply] for the flags of a command line.
func (s *Scene) ApplyCommand(values map[string]string) error {
	if slices.ContainsFunc(s.Table(), func(t Setting) bool { return t.impliesMethod() && values[t.Name] != "" }) {
		s.KeepMethod()
	}
	return s.Apply(values)
}

// impliesMethod reports whether a command that gives the setting has a method in mind.
func (t Setting) impliesMethod() bool {
	return t.Group == MethodGroup || slices.Contains([]string{"methods", "pin", "start", "at"}, t.Name)
}

// refuses reports whether the method is all that is wrong with the settings.
func (s *Scene) refuses(method solver.Method) bool {
	return s.With(method).Validate() != nil && s.With(solver.Base().Method).Validate() == nil
}

// Stride is the number of iterations in a tick. With state bounds a projection method takes thousands, so it
// speeds up as it plays.
func (s *Scene) Stride() int {
	clock := s.Clock()
	if clock == nil || clock.FromEnd || !s.BoundsStates() || !s.runsAny(solver.Settings.Projects) || s.Halves() {
		return 1
	}
	return 1 + clock.K/16
}
