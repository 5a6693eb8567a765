package solver

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// Figures that the paper does not print come from an independent NumPy implementation.

func TestIterationCounts(t *testing.T) {
	dykstra, aac, drb := method(Dykstra), method(AragonArtachoCampoy), method(DouglasRachfordB)
	for i, c := range []struct {
		want    int
		changes []change
	}{
		// As printed.
		{530, []change{dykstra}}, {530, []change{method(DykstraB)}}, {91, nil}, {64, []change{aac}},
		{38, []change{drb, parameter(0.5982766)}}, {88, []change{drb, parameter(0.598277)}},
		{444, []change{drb, parameter(0.55)}}, {132, []change{drb, parameter(0.7608)}},
		{35, []change{aac, parameter(0.78249754)}}, {111, []change{aac, parameter(0.782)}},
		{243, []change{aac, parameter(0.7)}}, {128, []change{aac, parameter(0.8)}}, {90, []change{aac, parameter(0.9)}},
		{359, []change{dykstra, grid(1e4), tol(1e-6)}},
		{65, []change{grid(1e3), tol(1e-5)}}, {50, []change{grid(1e4), tol(1e-5)}}, {101, []change{grid(1e5), tol(1e-7)}},
		{49, []change{aac, parameter(0.9), grid(1e3), tol(1e-4)}},
		{60, []change{aac, parameter(0.9), grid(1e4), tol(1e-5)}},
		{70, []change{aac, parameter(0.9), grid(1e5), tol(1e-6)}},
		// Where the paper prints another number.
		{368, []change{dykstra, grid(1e3), tol(1e-6)}}, {281, []change{dykstra, grid(1e3), tol(1e-5)}},
		{441, []change{dykstra, grid(1e5), tol(1e-7)}}, {454, []change{dykstra, grid(1e3), tol(1e-7)}},
		{4, []change{bound(4), parameter(1)}}, {31, []change{bound(4), drb, parameter(0.5)}},
		{2, []change{bound(4), aac, parameter(0.5)}}, {1, []change{bound(4), method(AragonArtachoCampoyB), parameter(0.5)}},
		// Not in the paper.
		{530, []change{method(Alternating)}}, {173, []change{drb}}, {64, []change{method(AragonArtachoCampoyB)}},
		{126, []change{grid(1e3)}},
		{525, []change{dykstra, held}}, {121, []change{held}}, {69, []change{aac, held}},
		{524, []change{dykstra, grid(Continuous)}}, {121, []change{grid(Continuous)}}, {70, []change{aac, grid(Continuous)}},
	} {
		s := base(c.changes...)
		for _, s.Sampled = range []bool{false, true} {
			if s.Sampled && s.Grid > 2000 {
				continue
			}
			t.Run(fmt.Sprintf("%d %s sampled=%t", i, s.Method, s.Sampled), func(t *testing.T) {
				if r := start(t, s); r.Finish() != Converged || r.K() != c.want {
					t.Errorf("%v at k = %d, want converged at %d", r.Status(), r.K(), c.want)
				}
			})
		}
	}
}

func TestEarlyIterates(t *testing.T) {
	// The control at t = 0.7 and the energy, at k = 3, 5 and 15.
	for m, want := range map[Method][3][2]float64{
		Dykstra:              {{0.201950900, 1.632647617}, {0.167031686, 1.840693250}, {0.079615537, 2.156513580}},
		DouglasRachford:      {{0.192381254, 1.401923632}, {0.168994573, 1.857873809}, {0.016832867, 2.356320756}},
		AragonArtachoCampoy:  {{-0.018311151, 2.453545893}, {-0.116966388, 2.594189438}, {-0.031142788, 2.498759124}},
		DykstraB:             {{0.185860663, 2.080463337}, {0.149524996, 2.140584106}, {0.075627991, 2.270096431}},
		DouglasRachfordB:     {{0.114509751, 2.326357669}, {-0.026415017, 2.474535486}, {-0.077696109, 2.538485444}},
		AragonArtachoCampoyB: {{-0.126981138, 2.376208486}, {-0.060612669, 2.469693272}, {-0.028608297, 2.458161665}},
	} {
		for i, k := range []int{3, 5, 15} {
			control := solve(t, method(m), maxIter(k)).Control()
			near(t, fmt.Sprintf("%s's u(0.7) at k = %d", m, k), controlAt(control, 7), want[i][0], 1e-9)
			near(t, fmt.Sprintf("%s's energy at k = %d", m, k), control.Energy(), want[i][1], 1e-9)
		}
	}
}

func TestTable1(t *testing.T) {
	for m, want := range map[Method][2]float64{
		Dykstra: {3.220e-2, 2.177e-3}, DouglasRachford: {2.516e-2, 3.592e-3}, AragonArtachoCampoy: {2.813e-2, 2.969e-3},
	} {
		for n, share := range map[int]float64{1e3: 3e-4, 1e4: 0.02, 1e5: 0.02} {
			control, state := solve(t, method(m), grid(n), func(s *Settings) { s.Beta = 0.9 }).Errors()
			scale := float64(n) / 1e3
			near(t, fmt.Sprintf("%s's scaled σ_u at N = %d", m, n), control*scale, want[0], share*want[0])
			near(t, fmt.Sprintf("%s's scaled σ_x at N = %d", m, n), state*scale, want[1], share*want[1])
		}
	}
}

func TestGoverningSequenceIsNotAControl(t *testing.T) {
	governing := solve(t).Governing().Trace(2001).Control[0]
	near(t, "its greatest magnitude", floats.Norm(governing, math.Inf(1)), 5.95, 5e-3)
}

func TestSchemes(t *testing.T) {
	near(t, "Euler's velocity miss", solve(t).Control().Miss()[1], 1.2e-3, 5e-5)
	near(t, "Euler's velocity miss at N = 20", solve(t, grid(20)).Control().Miss()[1], 0.31, 5e-3)
	control, _ := solve(t, held, grid(1000)).Errors()
	near(t, "zoh's σ_u at N = 1000", control, 1.6e-5, 5e-7)
	for _, m := range []Method{Dykstra, DouglasRachford, AragonArtachoCampoy} {
		r := solve(t, method(m), grid(Continuous), tol(1e-14))
		wantStatus(t, r, Converged)
		control, state := r.Errors()
		near(t, "σ_u in continuous time", control, 0, 1e-12)
		near(t, "σ_x in continuous time", state, 0, 1e-13)
	}
}

func TestDirectMatchesIpopt(t *testing.T) {
	for n, want := range map[int]float64{1e3: 2.4105684742, 2000: 2.4069303717, 1e4: 2.4040341896, 1e5: 2.4033842833} {
		r := solve(t, method(Direct), grid(n))
		wantStatus(t, r, Converged)
		near(t, fmt.Sprintf("energy at N = %d", n), r.Control().Energy(), want, 1e-7)
	}
	r := solve(t, method(Direct))
	near(t, "u(0.7)", controlAt(r.Control(), 7), 0.0036266, 1e-6)
	adjoints, c1 := r.Adjoints(11), 25/math.Sqrt(3)
	for tenth := range 11 {
		near(t, "λ1", adjoints[0][tenth], c1, 0.01*c1)
		near(t, "λ2", adjoints[1][tenth], -c1*(float64(tenth)/10-0.7), 0.01*c1)
	}
}
