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

func stateBoundMethods() []solver.Method {
	return []solver.Method{solver.DouglasRachford, solver.DouglasRachfordB, solver.Direct}
}

// suit follows a change from another problem. State bounds are too hard for the usual settings, so
// those that were left as they opened change as state bounds come and go. A method that the new
// problem refuses gives way to one that it takes.
func (s *Scene) suit(before solver.Problem) {
	usual := solver.Base()
	switch had, has := before.BoundsStates(), s.BoundsStates(); {
	case has && !had:
		s.Accelerate = solver.Anderson
		if s.Tol == usual.Tol {
			s.Tol = stateBoundTol
		}
		if s.Scan.Limit == usualScanLimit {
			s.Scan.Limit = stateBoundScanLimit
		}
	case had && !has:
		s.Accelerate = usual.Accelerate
		if s.Tol == stateBoundTol {
			s.Tol = usual.Tol
		}
		if s.Scan.Limit == stateBoundScanLimit {
			s.Scan.Limit = usualScanLimit
		}
		if slices.Equal(s.Methods, stateBoundMethods()) {
			s.Methods = usualMethods()
		}
	}
	if s.refuses(s.Method) {
		s.Method = usual.Method
	}
	if slices.ContainsFunc(s.Methods, s.refuses) {
		s.Methods = stateBoundMethods()
	}
}

// refuses reports whether the method is all that is wrong with the settings.
func (s *Scene) refuses(method solver.Method) bool {
	return s.With(method).Validate() != nil && s.With(solver.Base().Method).Validate() == nil
}

// Stride is the number of iterations in a tick. With state bounds a run takes thousands, so it
// gathers pace as it plays.
func (s *Scene) Stride() int {
	clock := s.Clock()
	if clock == nil || clock.FromEnd || !s.BoundsStates() || !s.Projects() || s.Halves() {
		return 1
	}
	return 1 + clock.K/16
}
