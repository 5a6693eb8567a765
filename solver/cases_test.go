package solver

import (
	"errors"
	"math"
	"slices"
	"testing"

	"boxcar/solver/internal/space"
)

// Models of the kinds that people bring. Their energies on 2000 steps and their least bounds come
// from an independent computation.

func aircraftPitch(s *Settings) {
	system(rows{{-0.313, 56.7, 0}, {-0.0139, -0.426, 0}, {0, 56.7, 0}}, rows{{0.232}, {0.0203}, {0}},
		vector{0, 0, 0}, vector{0, 0, 0.2}, 10, 0.139021)(s)
}

// docking has the equations of Clohessy and Wiltshire. Its third input has bound to spare.
func docking(s *Settings) {
	const rate, push = 0.001027, 1.0 / 12
	a := rows{
		{0, 0, 0, 1, 0, 0}, {0, 0, 0, 0, 1, 0}, {0, 0, 0, 0, 0, 1},
		{3 * rate * rate, 0, 0, 0, 2 * rate, 0}, {0, 0, 0, -2 * rate, 0, 0}, {0, 0, -rate * rate, 0, 0, 0},
	}
	b := rows{{0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {push, 0, 0}, {0, push, 0}, {0, 0, push}}
	system(a, b, vector{100, -100, 50, 0, 0, 0}, make(vector, 6), 2000, 0.00394313)(s)
}

// motor has a current that settles in a microsecond.
func motor(s *Settings) {
	const inertia, friction, constant, resistance, inductance = 3.2284e-6, 3.5077e-6, 0.0274, 4, 2.75e-6
	a := rows{
		{0, 1, 0}, {0, -friction / inertia, constant / inertia}, {0, -constant / inductance, -resistance / inductance},
	}
	system(a, rows{{0}, {0}, {1 / inductance}}, vector{0, 0, 0}, vector{1, 0, 0}, 0.04, 1.56672)(s)
}

// cartPendulum grows 1e12-fold over its horizon.
func cartPendulum(s *Settings) {
	a := rows{{0, 1, 0, 0}, {0, -2.0 / 11, 29.4 / 11, 0}, {0, 0, 0, 1}, {0, -5.0 / 11, 343.0 / 11, 0}}
	system(a, rows{{0}, {20.0 / 11}, {0}, {50.0 / 11}}, make(vector, 4), vector{0.2, 0, 0, 0}, 5, 0.0310889)(s)
}

// cartPole grows 4e17-fold.
func cartPole(s *Settings) {
	a := rows{{0, 0, 1, 0}, {0, 0, 0, 1}, {0, 9.81, 0, 0}, {0, 65.4, 0, 0}}
	system(a, rows{{0}, {0}, {2}, {20.0 / 3}}, vector{0, 0.2, 0, 0}, make(vector, 4), 5, 0)(s)
	between(-12, 10)(s)
}

// quadcopter is to climb by 1. It is the example of OSQP, put into continuous time by a matrix logarithm.
func quadcopter(s *Settings) {
	a := space.Table(12, 12)
	for i, sign := range (vector{1, -1, 0}) {
		a[i][i+6], a[i+3][i+9], a[i+9][i+9] = 1, 0.999717738, -0.1551981166
		a[i+3][i], a[i+3][i+6] = sign*1.788219e-4, sign*-2.927147e-4
		a[i+9][i], a[i+9][i+6] = sign*9.809730304, sign*4.140934e-5
	}
	roll := func(v float64) vector { return vector{0, -v, 0, v} }
	pitch := func(v float64) vector { return vector{-v, 0, v, 0} }
	yaw := func(v float64) vector { return vector{v, -v, v, -v} }
	lift := func(v float64) vector { return vector{v, v, v, v} }
	b := rows{
		roll(4e-4), pitch(4e-4), yaw(4.5e-4), roll(3.176384e-4), pitch(-3.176384e-4), lift(4.073122889e-4),
		roll(14.512), pitch(14.512), yaw(-3.049), roll(-5.764769e-4), pitch(5.764769e-4), lift(2.123392413),
	}
	to := make(vector, 12)
	to[2] = 1
	system(a, b, make(vector, 12), to, 1, 0.360774)(s)
}

func fourThrusters(s *Settings) {
	system(rows{{0, 0}, {0, 0}}, rows{{-3, 2, -2, 4}, {-3, -2, 1, -4}}, vector{0, 0}, vector{-10, 3}, 1, 1.01)(s)
}

func TestPublishedModels(t *testing.T) {
	for _, c := range []struct {
		name               string
		change             change
		energy, leastBound float64
	}{
		{"aircraft", aircraftPitch, 0.06499001, 0.1263825},
		{"docking", docking, 0.01553507, 0.003584662},
		{"motor", motor, 0.03327170, 1.424293},
		{"cart and pendulum", cartPendulum, 0.001603553, 0.02826267},
		{"cart and pole", cartPole, 0.5939518, 1.962235},
		{"quadcopter", all(quadcopter, method(Newton)), 0.1696855, 0.3279764},
		{"thrusters", fourThrusters, 1.5997125, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := solve(t, c.change)
			wantTrusted(t, r)
			near(t, "energy", r.Control().Energy(), c.energy, 1e-6*c.energy)
			near(t, "least bound", r.Feasibility().GridLeastBound, c.leastBound, 1e-6*c.leastBound)
			near(t, "miss", slices.Max(r.Control().Miss()), 0, 1e-5)
		})
	}
	near(t, "energy near the aircraft's least bound",
		solve(t, aircraftPitch, bound(0.127646)).Control().Energy(), 0.06988622, 1e-7)
}

func wantTrusted(t *testing.T, r *Run) {
	t.Helper()
	if v := r.Verdict(); v.Status != Converged || v.Doubt != NoDoubt {
		t.Fatalf("the verdict is %v (%v): %s", v.Status, v.Doubt, v.Message)
	}
}

// The motor above is not too quick. A swing that a step averages away is, and so is a quick
// state that must end away from rest, which a short pulse would do almost for nothing.
func TestOnlyAMotionThatMattersIsTooQuick(t *testing.T) {
	for name, c := range map[string]change{
		"swing": system(rows{{0, 1}, {-1e8, 0}}, rows{{0}, {1}}, vector{0, 1}, vector{0, 0}, 1, 1e3),
		"lag":   system(rows{{-1e7}}, rows{{1e7}}, vector{0}, vector{1}, 1, 1e3),
	} {
		if doubt := solve(t, c).Verdict().Doubt; doubt != RoughGrid {
			t.Errorf("the quick %s gives the doubt %q", name, doubt)
		}
	}
}

// A spring under a constant load, which is a state that the input does not move.
func TestTheUnitsOfAnUndrivenStateDoNotMatter(t *testing.T) {
	for _, c := range []struct{ spring, load float64 }{{1, 1}, {1e-9, 1e-9}, {1e9, 1e9}, {1e-6, 1e6}, {1e6, 1e-6}} {
		r := solve(t, system(rows{{0, 1, 0}, {-1, -0.1, c.spring / c.load}, {0, 0, 0}}, rows{{0}, {c.spring}, {0}},
			vector{0, c.spring, c.load}, vector{0, 0, c.load}, 7, 3))
		wantStatus(t, r, Converged)
		near(t, "energy", r.Control().Energy(), 0.3347416, 1e-7)
	}
}

// A swing that the input does not move is back where it began after a period, and not before.
func TestAnUndrivenSwingIsReachedAfterItsPeriod(t *testing.T) {
	swing := func(horizon float64) Settings {
		return base(system(rows{{0, 1, 0}, {-1, 0, 0}, {0, 0, 0}}, rows{{0}, {0}, {1}},
			vector{0, 1, 0}, vector{0, 1, 1}, horizon, 1), grid(20))
	}
	if err := swing(2 * math.Pi).Validate(); err != nil {
		t.Error(err)
	}
	wantRefusal(t, swing(6.28), "to")
}

// The difference of the two states never changes, however much they both grow.
func TestGrowthDoesNotHideAnUnreachableTarget(t *testing.T) {
	twins := func(to ...float64) Settings {
		return base(system(rows{{1, 0}, {1, 0}}, rows{{1}, {1}}, vector{1, 2}, to, 50, 10), grid(200))
	}
	wantRefusal(t, twins(0, 1.01), "to")
	r := start(t, twins(0, 1))
	r.Finish()
	wantTrusted(t, r)
}

func wantRefusal(t *testing.T, s Settings, setting string) {
	t.Helper()
	_, err := NewRun(s)
	if named, ok := errors.AsType[*SettingError](err); !ok || named.Setting != setting {
		t.Errorf("the error is %v, want one about %s", err, setting)
	}
}

func TestScalesThatWouldOverflow(t *testing.T) {
	faint := func(to ...float64) Settings {
		a := rows{{0, 0, 0, 0}, {1e-100, 0, 0, 0}, {0, 1e-100, 0, 1e12}, {0, 0, 0, 0}}
		return base(system(a, rows{{1e-100}, {0}, {0}, {0}}, make(vector, 4), to, 1, 1), grid(20))
	}
	r := start(t, faint(0, 0, 0, 0))
	r.Finish()
	wantTrusted(t, r)
	near(t, "energy", r.Control().Energy(), 0, 0)
	wantRefusal(t, faint(0, 0, 1, 0), "B")

	// An entry that is as good as zero changes nothing: this is the car.
	for _, tiny := range []float64{1e-17, 1e-100} {
		r := solve(t, system(rows{{0, 1}, {0, 0}}, rows{{tiny}, {1}}, vector{0, 1}, vector{0, 0}, 1, 2.5))
		near(t, "the energy with a tiny entry", r.Control().Energy(), 2.4033121635, 2e-6)
	}
}

// Behind a lag that is as good as none, the car needs 2/T of energy. The last step is spent on
// bringing the lag to rest, so T is one step less.
func TestAStiffSystemIsSteered(t *testing.T) {
	for _, rate := range []float64{1e6, 1e9, 1e12} {
		r := solve(t, system(rows{{0, 1, 0}, {0, 0, 1}, {0, 0, -rate}}, rows{{0}, {0}, {rate}},
			vector{0, 1, 0}, vector{0, 0, 0}, 1000, 1))
		wantTrusted(t, r)
		near(t, "energy", r.Control().Energy(), 2/999.5, 1e-9)
	}
}

// At the least bound no control lies strictly inside the bounds. The thrusters must then be at
// (1, −0.5, 1, −1), and an integrator that is to move by its bound must be at that bound.
func TestTheDirectMethodAtTheLeastBound(t *testing.T) {
	integrator := system(rows{{0}}, rows{{1}}, vector{0}, vector{3}, 1, 3)
	for _, c := range []struct {
		changes []change
		energy  float64
	}{
		{[]change{fourThrusters, bound(1)}, 1.625},
		{[]change{fourThrusters, bound(1), grid(7)}, 1.625},
		{[]change{fourThrusters, bound(1), grid(30000)}, 1.625}, // where the sums round the most
		{[]change{integrator}, 4.5},
		{[]change{integrator, between(3, math.Inf(1))}, 4.5},
		{[]change{integrator, between(3, 3)}, 4.5},
		// The car that moves by 1 from rest to rest needs ±4.
		{[]change{ends(0, 0, 1, 0), held, bound(4)}, 8},
	} {
		r := solve(t, append(c.changes, method(Direct), maxIter(60))...)
		wantStatus(t, r, Converged)
		near(t, "energy", r.Control().Energy(), c.energy, 1e-7)
	}
}
