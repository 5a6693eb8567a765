package solver

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func geometryOf(t reporter, r *Run) *Geometry {
	t.Helper()
	g, err := r.Geometry(context.Background())
	if err != nil {
		t.Fatalf("Geometry: %v", err)
	}
	return g
}

func nearPoint(t reporter, what string, got, want Point, within float64) {
	t.Helper()
	near(t, what+", across", got.Across, want.Across, within)
	near(t, what+", up", got.Up, want.Up, within)
}

// projected returns the result of the latest pass's projection onto a set.
func projected(r *Run, onto string) Iterate {
	moves := r.Moves()
	return moves[slices.IndexFunc(moves, func(m Move) bool { return m.Onto == onto })].Output.Iterate
}

// outside returns how far a point lies beyond the sides of an anticlockwise polygon.
func outside(polygon []Point, p Point) float64 {
	worst := math.Inf(-1)
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		dx, dy := b.Across-a.Across, b.Up-a.Up
		if length := math.Hypot(dx, dy); length > 1e-9 {
			worst = max(worst, (dy*(p.Across-a.Across)-dx*(p.Up-a.Up))/length)
		}
	}
	return worst
}

// The coordinates are those of an independent implementation in NumPy, in continuous time.
func TestThePlaneOfTheBaseInstance(t *testing.T) {
	want := map[int][4]Point{
		2: {{-0.46109, -0.32899}, {-0.50789, -0.55286}, {-0.49954, 0}, {-0.50789, 0.55286}},
		5: {{-0.36241, -0.15799}, {-0.35720, -0.15218}, {-0.30116, 0}, {-0.35720, 1.27857}},
	}
	// With its states in the other order, the car is a system like any other.
	swapped := system(rows{{0, 0}, {1, 0}}, rows{{1}, {0}}, vector{1, 0}, vector{0, 0}, 1, 2.5)
	for name, s := range map[string]Settings{
		"continuous": base(grid(Continuous)),
		"piecewise":  base(held, grid(1e8)),
		"sampled":    base(held, samples, grid(40_000)),
		"general":    base(swapped, grid(40_000)),
	} {
		dr := start(t, s)
		s.Method = Dykstra
		dykstra := start(t, s)
		g := geometryOf(t, dr)
		near(t, name+": θ", g.Angle, 9.5154*math.Pi/180, 2e-5)
		nearPoint(t, name+": zero", g.Plane.Zero, Point{-0.51623, -1.98531}, 1e-4)
		for dr.K() < 5 && dr.Step() && dykstra.Step() {
			if points, listed := want[dr.K()]; listed {
				for i, it := range []Iterate{dykstra.Control(), dr.Control(), projected(dr, "A"), dr.Governing()} {
					nearPoint(t, name, g.Plane.Of(it), points[i], 1e-4)
				}
			}
		}
		near(t, "k", float64(dr.K()), 5, 0)
	}
}

// By hand: u1 + 0.4·u2 = 1.3 leaves the square at (1, 0.75), whose energy is (1 + 0.75²)/2.
func TestTwoNumbersMakeASquareAndALine(t *testing.T) {
	r := solve(t, pumps)
	g := geometryOf(t, r)
	near(t, "tan θ", math.Tan(g.Angle), 0.4, 1e-12)
	near(t, "energy", r.Control().Energy(), 0.78125, 1e-7)
	nearPoint(t, "zero", g.Inputs.Zero, Point{}, 1e-12)
	nearPoint(t, "solution", g.Inputs.Solution, Point{1, 0.75}, 1e-12)
	nearPoint(t, "limit", g.Inputs.Of(r.Control()), Point{1, 0.75}, 1e-7)
	near(t, "corners", float64(len(g.Inputs.Allowed)), 4, 0)
	for i, corner := range []Point{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
		nearPoint(t, "corner", g.Inputs.Allowed[i], corner, 1e-12)
	}
	nearPoint(t, "lowest level", g.Ends.Allowed[0], Point{Across: -1.4}, 1e-12)
	nearPoint(t, "highest level", g.Ends.Allowed[1], Point{Across: 1.4}, 1e-12)
	if g.EndStates != [2]int{0, NoState} || geometryOf(t, start(t, base(thrusters))).Inputs != nil {
		t.Errorf("%+v", g)
	}
}

// A bang-bang control that switches at τ ends on the edge of the lens.
func TestTheCarReachesALens(t *testing.T) {
	const a = 2.5
	ends := geometryOf(t, start(t, base(grid(Continuous)))).Ends
	for τ := 0.05; τ < 1; τ += 0.1 {
		position, velocity := a*(0.5-(1-τ)*(1-τ)), a*(2*τ-1)
		near(t, "beyond one edge", outside(ends.Allowed, Point{1 + position, 1 + velocity}), 0, 1e-5)
		near(t, "beyond the other", outside(ends.Allowed, Point{1 - position, 1 - velocity}), 0, 1e-5)
	}
}

func TestWhereThereIsNoAngle(t *testing.T) {
	levels := func(s *Settings) { s.Levels = []float64{-3, 0, 3} }
	for _, c := range []struct {
		changes []change
		reason  string
		gap     float64
	}{
		{[]change{bound(5)}, "no bound", 0},
		{[]change{ends(0, 0, 0, 0)}, "no bound", 0},
		{[]change{bound(2)}, "do not meet", 0.341706}, // by NumPy, as is the next
		{[]change{bound(1)}, "do not meet", 1.168891},
		{[]change{bound(1 + math.Sqrt2)}, "only touch", 0},
		{[]change{levels}, "levels", 0},
		{[]change{pumps, bound(0.5)}, "do not meet", 0.6 / math.Hypot(1, 0.4)},
	} {
		g := geometryOf(t, start(t, base(append([]change{grid(Continuous)}, c.changes...)...)))
		if !math.IsNaN(g.Angle) || !strings.Contains(g.Reason, c.reason) {
			t.Errorf("θ = %v and %q, want %q", g.Angle, g.Reason, c.reason)
		}
		nearPoint(t, c.reason, g.Plane.Solution, Point{Up: -c.gap}, 1e-5)
	}
}

// randomSystem draws up to 4 states and 3 inputs, with bounds from far too tight to more than enough.
func randomSystem(t *rapid.T) Settings {
	n, m := rapid.IntRange(1, 4).Draw(t, "states"), rapid.IntRange(1, 3).Draw(t, "inputs")
	table := func(height, width int) [][]float64 {
		values := make([][]float64, height)
		for i := range values {
			for range width {
				values[i] = append(values[i], evenly(t, "entry", -1.1, 1.2))
			}
		}
		return values
	}
	s := randomCar(t, 1, 1)
	system(table(n, n), table(n, m), table(1, n)[0], table(1, n)[0], 2, 1e3)(&s)
	r, err := NewRun(s)
	if err != nil || r.instance.Size >= 1e3 {
		t.Skip("hardly steerable")
	}
	bound(evenly(t, "room", 0.3, 1.1) * r.instance.Size)(&s)
	return s
}

func TestShadowsAreTrue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 0.6, 2)
		s.Scheme, s.Sampled = Hold, rapid.Bool().Draw(t, "sampled")
		switch rapid.IntRange(0, 3).Draw(t, "kind") {
		case 0:
			s.Grid, s.Sampled = Continuous, false
		case 1:
			s = randomSystem(t)
		}
		r := start(t, s)
		g, size := geometryOf(t, r), max(1, s.Upper[0], -s.Lower[0])
		if beyond := outside(g.Ends.Allowed, g.Ends.Target); g.EndStates[1] != NoState && math.Abs(beyond) > 1e-5 {
			if feasible := r.Status() != Infeasible; feasible != (beyond < 0) {
				t.Fatalf("feasible is %v, and the target is %g beyond reach", feasible, beyond)
			}
		}
		for r.K() < 12 && r.Step() {
			inA, inB := projected(r, "A"), projected(r, "B")
			near(t, "the height of a point of A", g.Plane.Of(inA).Up, 0, 1e-9*size)
			if beyond := outside(g.Plane.Allowed, g.Plane.Of(inB)); beyond > 1e-5*size {
				t.Fatalf("a point of B is %g outside its shadow", beyond)
			}
			// An orthogonal projection makes nothing longer.
			p, zero := g.Plane.Of(inB), g.Plane.Zero
			if length := math.Hypot(p.Across-zero.Across, p.Up-zero.Up); length > math.Sqrt(2*inB.Energy())+1e-8*size {
				t.Fatalf("a control of energy %g has a shadow of length %g", inB.Energy(), length)
			}
			driven := inB.Trace(2).States[g.EndStates[0]][1]
			near(t, "end state", g.Ends.Of(inB).Across, driven, 1e-7*size)
		}
	})
}

// Euler's grid has a solution of its own, which a picture must have at its origin if one is to zoom in on it.
func TestDykstraEndsAtTheOrigin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomCar(t, 1.2, 2)
		s.Method, s.Start, s.Tol = Dykstra, Zero, 1e-11
		r := start(t, s)
		if r.Finish() != Converged {
			t.Skip("infeasible on this grid")
		}
		g := geometryOf(t, r)
		nearPoint(t, "limit", g.Plane.Of(r.Control()), Point{}, 1e-8)
		nearPoint(t, "end", g.Ends.Of(r.Control()), Point{s.To[0], s.To[1]}, 1e-8)
	})
}

func BenchmarkGeometry(b *testing.B) {
	for name, s := range map[string]Settings{"car": base(), "thrusters": base(thrusters, grid(2000))} {
		b.Run(name, func(b *testing.B) {
			r := start(b, s)
			for b.Loop() {
				geometryOf(b, r)
			}
		})
	}
}

// The same holds of the controls where the methods move trajectories, and where an end or a bound is missing.
func TestShadowsOfWiderProblemsAreTrue(t *testing.T) {
	none := math.Inf(1)
	for name, c := range map[string]change{
		"a free end": func(s *Settings) { s.Free = []bool{false, true} },
		"a drift":    func(s *Settings) { s.Drift = []float64{0, -0.2} },
		"one bound":  between(-2.5, none),
		"a cost":     func(s *Settings) { s.Q = rows{{5, 0}, {0, 1}} },
		"a wall":     func(s *Settings) { s.StateLower, s.StateUpper = vector{-none, -none}, vector{0.21, none} },
	} {
		r := start(t, base(held, grid(100), c))
		g := geometryOf(t, r)
		for r.K() < 10 && r.Step() {
			inB := projected(r, "B")
			near(t, name+": the height of a point of A", g.Plane.Of(projected(r, "A")).Up, 0, 1e-8)
			near(t, name+": beyond B's shadow", max(0, outside(g.Plane.Allowed, g.Plane.Of(inB))), 0, 1e-5)
			near(t, name+": end state", g.Ends.Of(inB).Across, inB.Trace(2).States[g.EndStates[0]][1], 1e-7)
		}
	}
}
