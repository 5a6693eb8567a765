package solver

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

// controlled is an MPC problem: every final state is free.
func controlled(a, b matrixRows, from []float64, horizon float64, changes ...change) change {
	return all(system(a, b, from, make([]float64, len(a)), horizon, math.Inf(1)),
		free(slices.Repeat([]bool{true}, len(a))...), all(changes...))
}

func diagonalOf(values ...float64) matrixRows {
	matrix := make(matrixRows, len(values))
	for i, v := range values {
		matrix[i] = make([]float64, len(values))
		matrix[i][i] = v
	}
	return matrix
}

func weighted(q, r, qf matrixRows) change { return func(s *Settings) { s.Q, s.R, s.Qf = q, r, qf } }

// mpcCosts are from another interior-point code, at N = 2000.
func mpcCosts() []knownCost {
	none := math.Inf(1)
	rocket := diagonalOf(0, 0, 0, 0, 0, 0)
	rocket[0][3], rocket[1][4], rocket[2][5] = 1, 1, 1
	return []knownCost{
		{"cheap control", controlled(matrixRows{{0}}, matrixRows{{1}}, []float64{9}, 0.2,
			bound(10), stateBetween(0, 1, 20), weighted(diagonalOf(1000), diagonalOf(0.01), nil)), 6433.433},
		{"rate limit", controlled(
			matrixRows{{0, 1, 0}, {0, -0.15, 0.5}, {0, 0, 0}}, matrixRows{{0}, {0}, {1}}, []float64{-6.9, 0.2, 0}, 15,
			bound(1), stateBetween(0, -107, 93), stateBetween(1, -100, 100), stateBetween(2, -1.2, 1.2),
			weighted(diagonalOf(0.5, 0.1, 2), diagonalOf(0.4), diagonalOf(0.1, 0.02, 0))), 41.13349},
		{"rocket", controlled(
			rocket, append(diagonalOf(0, 0, 0), diagonalOf(0.1, 0.1, 0.1)...), []float64{4.4, 2.2, 22, -3.3, 2.2, -4.95}, 5,
			drifting(0, 0, 0, 0, 0, -9.81), between(-10, 105),
			weighted(diagonalOf(101, 101, 101, 101, 101, 101), diagonalOf(2, 2, 2), nil),
			func(s *Settings) {
				s.StateLower, s.StateUpper = []float64{-5, -5, -0.5, -10, -10, -20}, []float64{5, 5, 100, 10, 10, 20}
			}), 92661.79},
		{"thin margin", controlled(
			matrixRows{{0, 1, 0}, {0, 0, 1}, {-1.38, -1.38, -1.32}}, matrixRows{{0}, {0}, {1}}, []float64{0.92, 0.95, -0.51}, 3,
			drifting(-0.53, -0.75, -0.48), between(-0.51, 2.79), stateBetween(0, -0.182034, none),
			weighted(nil, diagonalOf(0.01), diagonalOf(100, 100, 100))), 95.3257},
		{"pinned input", controlled(matrixRows{{0, 1}, {0, 0}}, matrixRows{{0, 0}, {1, -1}}, []float64{1, 0}, 1,
			weighted(diagonalOf(1, 1), nil, nil),
			func(s *Settings) { s.Lower, s.Upper = []float64{0, 9.81}, []float64{20, 9.81} }), 60.09946},
	}
}

// The stop rests on optimality, so even the loosest tolerance gives the least cost.
func TestADMMFindsKnownCostsWithinAHundredIterations(t *testing.T) {
	for _, known := range slices.Concat(knownCosts(), mpcCosts()) {
		r := solve(t, known.problem, method(ADMM), tol(0.1), maxIter(100))
		if r.Status() != Converged {
			t.Errorf("%s is %v at k = %d", known.name, r.Status(), r.K())
		}
		near(t, known.name, r.Control().Cost(), known.cost, 1e-5*known.cost)
	}
}

func TestADMMSolvesProblemsThatHaveOnlyAControl(t *testing.T) {
	// This is Ipopt's optimum on Euler's grid. Ipopt widens each bound by 1e-8 of its size, which lowers the energy.
	near(t, "the car's energy", solve(t, method(ADMM)).Control().Energy(), 2.4069303717, 1e-7)
	swing := system(matrixRows{{0, 1}, {9.81, 0}}, matrixRows{{0}, {1}}, []float64{0.1, 0}, []float64{0, 0}, 2, 1.2)
	near(t, "the pendulum's energy", solve(t, swing, method(ADMM)).Control().Energy(), 0.34710747, 1e-7)
	wantStatus(t, solve(t, ends(0, 0, 0, 0), method(ADMM)), Converged)
	wantRefusal(t, base(method(ADMM), func(s *Settings) { s.Levels = []float64{-3, 0, 3} }), "method")
	wantRefusal(t, base(method(ADMM), grid(1e6)), "grid")
}

func TestADMMIsQuickOnRandomStateBounds(t *testing.T) {
	var counts []int
	for seed := range 80 {
		if p := newRandomProblem(seed); p.BoundsStates() {
			r := start(t, p.on(50, ADMM))
			if r.Finish() != Converged {
				t.Errorf("seed %d is %v", seed, r.Status())
			}
			counts = append(counts, r.K())
		}
	}
	slices.Sort(counts)
	if median, most := counts[len(counts)/2], slices.Max(counts); median >= 100 || most > 1000 {
		t.Errorf("the median is %d iterations, and the greatest %d", median, most)
	}
}

// Bryson and Denham's car stays at a wall at ℓ from t = 3ℓ to 1 − 3ℓ, and the multiplier has an impulse at each.
func TestWeightsGrowWhereTheBoundIsActive(t *testing.T) {
	weights := solve(t, wall(0.1), method(ADMM), grid(200)).Weights(11)
	if weights[0] != nil || weights[2] != nil {
		t.Errorf("signals without bounds have the weights %v", weights)
	}
	for _, tenth := range []int{3, 7} {
		if weights[1][tenth] < 1e6 {
			t.Errorf("at the junction t = 0.%d the weight has grown only %g-fold", tenth, weights[1][tenth])
		}
	}
	for _, tenth := range []int{0, 1, 2, 8, 9, 10} {
		near(t, fmt.Sprint("the weight's growth at tenth ", tenth), weights[1][tenth], 1, 0)
	}
}

func TestTheRemedyForStateBoundsIsADMM(t *testing.T) {
	accelerated := func(s *Settings) { s.Accelerate = Anderson }
	_, remedy := follow(t, base(wall(1.0/9), accelerated, grid(200), maxIter(100)))
	if want := []Flag{{"method", "admm"}}; !slices.Equal(remedy.Flags, want) {
		t.Errorf("the remedy is %v, want %v", remedy.Flags, want)
	}
}

// The inputs are cheap, so the first active set is far from the right one. The cost is Ipopt's.
func TestADMMRecoversFromAWrongActiveSet(t *testing.T) {
	r := solve(t, system(matrixRows{{0}}, matrixRows{{-1.7, 2.2}}, []float64{-0.6}, []float64{-4.45}, 3, 0),
		func(s *Settings) { s.Lower, s.Upper = []float64{-0.4, -1.5}, []float64{1.7, 0.13} },
		weighted(diagonalOf(100), diagonalOf(0.01, 0.01), nil), drifting(0.36), stateBetween(0, -4.5, -0.5),
		method(ADMM), tol(1e-6), maxIter(500))
	wantStatus(t, r, Converged)
	near(t, "the cost", r.Control().Cost(), 280.811409, 1e-5*280)
}
