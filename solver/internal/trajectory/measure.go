package trajectory

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/discrete"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
)

// input returns an input's values, step by step.
func (s *Space) input(r space.Register, input int) []float64 {
	return s.norm.channels[input].of(s.values(r))
}

// played simulates a register's control, and ignores the states that the register holds. No measurement uses the
// space's work memory, because several goroutines may read a reference at once.
func (s *Space) played(r space.Register) riccati.Path {
	if s.plant.Instability > discrete.MostForwardGrowth {
		nearest, deviation := s.regulated(r)
		floats.Add(nearest, deviation)
		return nearest
	}
	z := s.inputs(r)
	s.plant.Drive(z)
	return z
}

// regulated simulates a control on a system so unstable that an open-loop run would show only the control's errors.
// A regulator holds the system near the nearest path in A. The deviation from that path shows how wrong the
// control is.
func (s *Space) regulated(r space.Register) (nearest, deviation riccati.Path) {
	nearest, deviation = s.plant.NewPath(), s.inputs(r)
	s.norm.nearest(nearest, s.values(r), s.norm.factor.NewScratch())
	floats.Sub(deviation, nearest)
	s.plant.CostFactor().Regulate(deviation)
	return nearest, deviation
}

// inputs returns a path that has a register's control, and zero for its states.
func (s *Space) inputs(r space.Register) riccati.Path {
	z := s.plant.NewPath()
	for input := range s.plant.Inputs {
		for k, v := range s.input(r, input) {
			z[k*s.plant.Width+input] = v
		}
	}
	return z
}

// Cost is the cost of the control and of the states that it leads to.
func (s *Space) Cost(r space.Register) float64 { return s.plant.Cost(s.played(r)) }

// Energy implements space.Space.
func (s *Space) Energy(r space.Register) float64 {
	var sum float64
	for input := range s.plant.Inputs {
		sum += floats.Dot(s.input(r, input), s.input(r, input))
	}
	return sum * s.plant.Step / 2
}

// Overshoot implements space.Space.
func (s *Space) Overshoot(r space.Register) float64 {
	var worst float64
	for input := range s.plant.Inputs {
		values := s.input(r, input)
		worst = max(worst, s.box.Excess(input, floats.Min(values), floats.Max(values)))
	}
	return worst
}

// StateOvershoot is how far each state that the control leads to goes outside its bounds.
func (s *Space) StateOvershoot(r space.Register) []float64 {
	p, z := s.plant, s.played(r)
	excess := make([]float64, p.States)
	for i := range excess {
		low, high := p.Range(z, p.Inputs+i)
		excess[i] = s.box.Excess(p.Inputs+i, low, high)
	}
	return excess
}

// BreaksStateBounds reports whether a state passes its bounds by more than 1% of its range. A state that is held
// still has no range, so the range counts as at least 1% of how far a control of this cost could move the state.
func (s *Space) BreaksStateBounds(r space.Register) bool {
	p, z := s.plant, s.played(r)
	controlSize := math.Sqrt(2 * p.Cost(z))
	for i, reach := range p.Reach {
		low, high := p.Range(z, p.Inputs+i)
		if s.box.Violation(p.Inputs+i, low, high) > max(high-low, controlSize*reach/100)/100 {
			return true
		}
	}
	return false
}

// End implements space.Space. A regulator corrects an early error before the end, which would hide that error.
// So under a regulator, each state's greatest deviation is added to its final value.
func (s *Space) End(dst []float64, r space.Register) {
	p := s.plant
	if p.Instability <= discrete.MostForwardGrowth {
		floats.AddTo(dst, p.Origin, p.StatesAt(s.played(r), p.Steps))
		return
	}
	nearest, deviation := s.regulated(r)
	for i, end := range p.StatesAt(nearest, p.Steps) {
		low, high := p.Range(deviation, p.Inputs+i)
		dst[i] = p.Origin[i] + (end + max(-low, high))
	}
}

// Switches implements space.Space. No problem here has levels.
func (s *Space) Switches(space.Register) []float64 { return nil }

// Control implements space.Space.
func (s *Space) Control(r space.Register, at []float64) [][]float64 {
	values := space.Table(s.plant.Inputs, len(at))
	for input := range values {
		steps := s.input(r, input)
		for j, t := range at {
			values[input][j] = steps[min(s.plant.Node(t), len(steps)-1)]
		}
	}
	return values
}

// States implements space.Space.
func (s *Space) States(r space.Register, at []float64) [][]float64 {
	z := s.played(r)
	values := space.Table(s.plant.States, len(at))
	for j, t := range at {
		for i, x := range s.plant.StatesAt(z, s.plant.Node(t)) {
			values[i][j] = s.plant.Origin[i] + x
		}
	}
	return values
}

// Errors returns σ_u and σ_x against a path on the same grid.
func (s *Space) Errors(r space.Register, exact riccati.Path) (ofControl, ofStates float64) {
	p, z := s.plant, s.played(r)
	for input := range p.Inputs {
		for k, v := range s.input(r, input) {
			ofControl = max(ofControl, math.Abs(v-exact[k*p.Width+input]))
		}
	}
	for k := range p.Steps + 1 {
		for i, x := range p.StatesAt(z, k) {
			ofStates = max(ofStates, math.Abs(x-p.StatesAt(exact, k)[i]))
		}
	}
	return ofControl, ofStates
}
