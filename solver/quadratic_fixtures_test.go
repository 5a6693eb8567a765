package solver

import "math"

type matrixRows = [][]float64

func unbounded(s *Settings) { bound(math.Inf(1))(s) }

func free(marks ...bool) change { return func(s *Settings) { s.Free = marks } }

// stateBetween bounds one state, and leaves the others' bounds as they are.
func stateBetween(state int, lower, upper float64) change {
	return func(s *Settings) {
		var lowers, uppers []float64
		for i := range s.A {
			low, high := s.StateBounds(i)
			lowers, uppers = append(lowers, low), append(uppers, high)
		}
		lowers[state], uppers[state] = lower, upper
		s.StateLower, s.StateUpper = lowers, uppers
	}
}

func all(changes ...change) change {
	return func(s *Settings) {
		for _, c := range changes {
			c(s)
		}
	}
}

// wall is Bryson and Denham's problem: the car must turn back before it reaches a wall.
func wall(at float64) change {
	return all(held, ends(0, 1, 0, -1), unbounded, stateBetween(0, math.Inf(-1), at))
}

func speedLimit(s *Settings) {
	all(held, ends(0, 0, 1, 0), unbounded, stateBetween(1, math.Inf(-1), 1.2))(s)
}

func scalarRegulator(s *Settings) {
	system(matrixRows{{0}}, matrixRows{{1}}, []float64{1}, []float64{0}, 1, math.Inf(1))(s)
	s.Q, s.Free = matrixRows{{1}}, []bool{true}
}

func costlyOscillator(s *Settings) {
	system(matrixRows{{0, 1}, {-1, 0}}, matrixRows{{0}, {1}}, []float64{0, 1}, []float64{0, 0}, 2*math.Pi, 0.3)(s)
	s.Q = matrixRows{{1, 0}, {0, 1}}
}

func regulator(s *Settings) {
	all(held, ends(1, 0, 0, 0), free(true, true), bound(0.8))(s)
	s.Horizon = 5
	s.Q = matrixRows{{2, 0.5}, {0.5, 1}}
	s.R = matrixRows{{0.5}}
	s.Qf = matrixRows{{4, 0}, {0, 1}}
}

func lander(s *Settings) {
	all(held, ends(100, -20, 0, 0), between(0, 4), stateBetween(0, 0, math.Inf(1)))(s)
	s.Horizon = 20
	s.Drift = []float64{0, -1.62}
}

func gentleCrane(s *Settings) {
	a := matrixRows{{0, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, -4.905, 0}}
	system(a, matrixRows{{0}, {1}, {0}, {-0.5}}, make([]float64, 4), []float64{3, 0, 0, 0}, 4, 1.2)(s)
	stateBetween(2, -0.15, 0.15)(s)
}

// knownCost is a problem and its least cost in continuous time.
type knownCost struct {
	name    string
	problem change
	cost    float64
}

// knownCosts are closed forms, or else from another interior-point code at N = 8000.
func knownCosts() []knownCost {
	return []knownCost{
		{"wall", wall(1.0 / 9), 4},
		{"far wall", wall(0.2), 2.24},
		{"speed limit", speedLimit, 7.68},
		{"speed limit with a bound", all(speedLimit, bound(8)), 7.752479},
		{"scalar", scalarRegulator, math.Tanh(1) / 2},
		{"oscillator", costlyOscillator, 1.080000},
		{"regulator", regulator, 1.041037},
		{"lander", lander, 76.45446},
		{"crane", gentleCrane, 0.889093},
	}
}
