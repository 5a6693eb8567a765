package solver

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"boxcar/solver/internal/space"
)

// evenly draws from an interval without rapid's taste for extreme exponents.
func evenly(t *rapid.T, label string, low, high float64) float64 {
	return low + (high-low)*float64(rapid.Uint32().Draw(t, label)*2654435761)/math.MaxUint32
}

// randomCar draws a car whose bounds are the given multiples of the least that do.
func randomCar(t *rapid.T, least, most float64) Settings {
	s0, v0, sf, vf := evenly(t, "s0", -2, 2), evenly(t, "v0", -2.1, 2), evenly(t, "sf", -2.3, 2), evenly(t, "vf", -1.7, 2)
	centre, m := evenly(t, "centre", -1, 1), sf-s0-(v0+vf)/2
	half := evenly(t, "room", least, most) * (2*math.Abs(m) + math.Hypot(2*m, vf-v0-centre))
	s := base(ends(s0, v0, sf, vf), between(centre-half, centre+half))
	s.Method = rapid.SampledFrom(Methods()[:7]).Draw(t, "method")
	s.Scheme = rapid.SampledFrom([]Scheme{Euler, Hold}).Draw(t, "scheme")
	s.Start = rapid.SampledFrom(Starts()).Draw(t, "start")
	s.Grid = rapid.IntRange(8, 400).Draw(t, "grid")
	s.Lambda, s.Alpha, s.Beta = evenly(t, "λ", 0.3, 0.9), evenly(t, "α", 0.5, 1), evenly(t, "β", 0.5, 0.9)
	return s
}

// driveByHand integrates the car step by step, with none of the solver's code.
func driveByHand(s Settings, u []float64) [][]float64 {
	h, x := 1/float64(s.Grid), [][]float64{{s.From[0]}, {s.From[1]}}
	for i := range s.Grid {
		position := x[0][i] + h*x[1][i]
		if s.Scheme == Hold {
			position += h * h / 2 * u[i]
		}
		x[0], x[1] = append(x[0], position), append(x[1], x[1][i]+h*u[i])
	}
	return x
}

func apart(a, b []float64) float64 { return floats.Distance(a, b, math.Inf(1)) }

func TestPiecewiseAndSampledAgreeAtEveryIterate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 0.7, 2)
		s.MaxIter = 80
		lines := start(t, s)
		s.Sampled = true
		values := start(t, s)
		for more := true; more; more = lines.Step() == values.Step() && !lines.Done() {
			a, b := lines.Control().Trace(s.Grid+1), values.Control().Trace(s.Grid+1)
			near(t, "controls apart", apart(a.Control[0], b.Control[0]), 0, 1e-9)
			near(t, "positions apart", apart(a.States[0], b.States[0]), 0, 1e-9)
			near(t, "energy", lines.Control().Energy(), values.Control().Energy(), 1e-9)
			near(t, "overshoot", lines.Control().Overshoot(), values.Control().Overshoot(), 1e-9)
			near(t, "misses apart", apart(lines.Control().Miss(), values.Control().Miss()), 0, 1e-9)
		}
		near(t, "k", float64(lines.K()), float64(values.K()), 0)
		near(t, "step", lines.LastStep(), values.LastStep(), 1e-9)
	})
}

func TestErrorsAreTheBruteForceMaximum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 0.7, 2)
		s.MaxIter, s.Sampled = rapid.IntRange(1, 60).Draw(t, "k"), rapid.Bool().Draw(t, "sampled")
		r := start(t, s)
		r.Finish()
		u := r.Control().Trace(s.Grid + 1).Control[0]
		x, exact := driveByHand(s, u), r.Reference().Trace(2*s.Grid+1)
		var wantControl, wantState float64
		for i := range s.Grid + 1 {
			wantState = max(wantState, math.Abs(x[0][i]-exact.States[0][2*i]), math.Abs(x[1][i]-exact.States[1][2*i]))
			if i < s.Grid {
				at := 2 * i
				if s.Scheme == Hold {
					at++
				}
				wantControl = max(wantControl, math.Abs(u[i]-exact.Control[0][at]))
			}
		}
		control, state := r.Errors()
		near(t, "σ_u", control, wantControl, 1e-10)
		near(t, "σ_x", state, wantState, 1e-10)
	})
}

func TestProjections(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 0.7, 2)
		s.Method, s.Scheme, s.MaxIter, s.Sampled = DouglasRachford, Hold, 3, rapid.Bool().Draw(t, "sampled")
		r := start(t, s)
		r.Finish()
		moves := r.Moves()
		firstIn, tilde := moves[0].Output.inner.Register, moves[1].Output.inner.Register
		secondIn, hat := moves[2].Output.inner.Register, moves[3].Output.inner.Register
		values := func(of space.Register) []float64 { return r.iterate(of).Trace(s.Grid + 1).Control[0][:s.Grid] }

		for i, v := range values(firstIn) {
			near(t, "P_B", values(tilde)[i], min(max(v, s.Lower[0]), s.Upper[0]), 1e-11)
		}
		// P_A reaches the target by adding a line, and the lines are what is normal to A.
		end := driveByHand(s, values(hat))
		near(t, "final position", end[0][s.Grid], s.To[0], 1e-10)
		near(t, "final velocity", end[1][s.Grid], s.To[1], 1e-10)
		added := floats.SubTo(make([]float64, s.Grid), values(hat), values(secondIn))
		for i := 2; i < s.Grid; i++ {
			near(t, "the curvature of what P_A adds", added[i]-2*added[i-1]+added[i-2], 0, 1e-10)
		}
		r.space.ProjectA(firstIn, hat)
		near(t, "P_A of its own result", r.space.Distance(firstIn, hat), 0, 1e-10)
	})
}

// gridLeastBound tries every facet of the set of reachable states.
func gridLeastBound(s Settings, centre float64) float64 {
	h, n := 1/float64(s.Grid), s.Grid
	constant := make([]float64, n)
	floats.AddConst(centre, constant)
	x := driveByHand(s, constant)
	position, velocity := s.To[0]-x[0][n], s.To[1]-x[1][n]
	var least float64
	for j := range n {
		lever, reach := 1-float64(j+1)*h, 0.0
		if s.Scheme == Hold {
			lever += h / 2
		}
		for i := range n {
			reach += h * h * math.Abs(float64(i-j))
		}
		least = max(least, math.Abs(position-lever*velocity)/reach)
	}
	return least
}

func TestFeasibilityOnRandomProblems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 0.95, 1.1)
		s.Grid = rapid.IntRange(2, 60).Draw(t, "coarse grid")
		r := start(t, s)
		f, centre, half := r.Feasibility(), (s.Upper[0]+s.Lower[0])/2, (s.Upper[0]-s.Lower[0])/2
		near(t, "the grid's least bound", f.GridLeastBound, gridLeastBound(s, 0), 1e-10)
		if want := half >= gridLeastBound(s, centre); f.Grid != want {
			t.Fatalf("feasible on the grid: %t, want %t", f.Grid, want)
		}
		if infeasible := r.Status() == Infeasible; infeasible == (f.Grid && f.Problem) || infeasible != (f.Widening > 0) {
			t.Fatalf("status %v goes with %+v", r.Status(), f)
		}
	})
}

// A control that is clip(−λ2) and reaches the target meets the maximum principle,
// which for this convex problem is enough.
func TestExactSolutionIsOptimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 1.0001, 2)
		exact := start(t, s).Reference()
		s.Grid, s.Scheme = 4000, Hold
		u, adjoint := exact.Trace(2*s.Grid + 1).Control[0], exact.Adjoints(2*s.Grid + 1)[1]
		var middles []float64
		for i := 1; i < len(u); i += 2 {
			near(t, "u", u[i], min(max(-adjoint[i], s.Lower[0]), s.Upper[0]), 1e-9)
			middles = append(middles, u[i])
		}
		x := driveByHand(s, middles)
		near(t, "final position", x[0][s.Grid], s.To[0], 1e-4)
		near(t, "final velocity", x[1][s.Grid], s.To[1], 1e-4)
	})
}

func TestConvergedMeansSolved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 1.05, 2)
		s.Scheme, s.Start, s.Grid = Hold, Zero, 500
		s.Method = rapid.SampledFrom(append(Methods()[:6], Direct)).Draw(t, "a method with a guarantee")
		r := start(t, s)
		r.Finish()
		wantStatus(t, r, Converged)
		control, state := r.Errors()
		near(t, "σ_u", control, 0, 1e-3*s.Upper[0]-1e-3*s.Lower[0])
		near(t, "σ_x", state, 0, 1e-4*s.Upper[0]-1e-4*s.Lower[0])
	})
}
