package solver

import "testing"

// quadrotor hovers, and is to move one metre along each axis. Its states are the position, the angles and
// their rates, and its inputs each rotor's extra thrust.
func quadrotor(s *Settings) {
	const gravity, drag, tilt, turn, lift = 9.81, 0.15, 14, 3, 2
	a, b := make(rows, 12), make(rows, 12)
	for i := range a {
		a[i], b[i] = make(vector, 12), make(vector, 4)
	}
	for i := range 6 {
		a[i][6+i] = 1
	}
	for i := 6; i < 9; i++ {
		a[i][i] = -drag
	}
	a[6][4], a[7][3] = gravity, -gravity
	b[8] = vector{lift, lift, lift, lift}
	b[9] = vector{0, tilt, 0, -tilt}
	b[10] = vector{-tilt, 0, tilt, 0}
	b[11] = vector{turn, -turn, turn, -turn}
	to := make(vector, 12)
	copy(to, vector{1, 1, 1})
	system(a, b, make(vector, 12), to, 2, 0.2)(s)
}

// BenchmarkSetUp times what the first iterate waits for, and all that a verdict does, beside the
// iterations themselves.
func BenchmarkSetUp(b *testing.B) {
	for _, c := range []struct {
		name     string
		settings Settings
	}{
		{"aircraft", base(aircraftPitch)},
		{"motor", base(motor)},
		{"cart-pole", base(cartPole)},
		{"docking", base(docking)},
		{"docking-infeasible", base(docking, bound(0.003), maxIter(100))},
		{"quadrotor", base(quadrotor)},
		{"quadrotor-infeasible", base(quadrotor, bound(0.1), maxIter(100))},
	} {
		b.Run(c.name+"/start", func(b *testing.B) {
			for b.Loop() {
				start(b, c.settings)
			}
		})
		b.Run(c.name+"/analysis", func(b *testing.B) {
			for b.Loop() {
				r := start(b, c.settings)
				r.Reference()
				r.Feasibility()
			}
		})
		b.Run(c.name+"/iterations", func(b *testing.B) {
			first := start(b, c.settings)
			for b.Loop() {
				r, err := first.With(c.settings)
				if err != nil {
					b.Fatal(err)
				}
				r.Finish()
			}
		})
	}
}
