package solver

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"
)

// The energy is the closed form's, which a held control on 2000 steps meets to 1e-6.
func TestSolveNeedsOnlyWhatTheMethodUses(t *testing.T) {
	car := Base().Problem
	for _, s := range []Settings{
		{Problem: car},
		{Problem: car, Method: Dykstra},
		{Problem: car, Method: DouglasRachford, Lambda: 0.8},
		{Problem: car, Method: DouglasRachford, AutoLambda: true},
		{Problem: car, Method: AragonArtachoCampoy, Alpha: 0.9, Beta: 0.8},
	} {
		result, err := Solve(s)
		if err != nil || result.Status != Converged || result.Doubt != NoDoubt {
			t.Fatalf("%q: %v, %+v", s.Method, err, result)
		}
		near(t, "energy", result.Energy(), 2.4033121635, 2e-6)
	}
	_, err := Solve(Settings{Problem: car, Method: DouglasRachford})
	if named, ok := errors.AsType[*SettingError](err); !ok || named.Setting != "lambda" {
		t.Errorf("Douglas–Rachford without λ: %v", err)
	}
}

// Bryson and Denham's cost is 4/(9ℓ), with the wall at ℓ.
func TestSolveChoosesAMethodThatCopesWithStateBounds(t *testing.T) {
	wall := base(ends(0, 1, 0, -1), bound(math.Inf(1))).Problem
	wall.StateUpper = []float64{1.0 / 9, math.Inf(1)}
	result, err := Solve(Settings{Problem: wall})
	if err != nil || result.Status != Converged {
		t.Fatalf("%v, %+v", err, result)
	}
	near(t, "cost", result.Cost(), 4, 4e-5)
}

// 91 is the paper's count, 2.40693 Ipopt's energy on this grid, and 2.414214 is 1 + √2.
func TestDoubts(t *testing.T) {
	for _, c := range []struct {
		changes []change
		doubt   Doubt
		says    string
	}{
		{nil, NoDoubt, "Converged at k = 91 with energy 2.40693, against the exact 2.40331."},
		{[]change{parameter(0.999999999)}, NotLeast, "but the least is 2.40331: λ is too near 1"},
		{[]change{grid(20), bound(3)}, OffTarget, "the grid is too coarse for Euler's scheme"},
		{[]change{maxIter(5)}, NoDoubt, "Stopped at the limit of 5 iterations"},
		{[]change{bound(2), maxIter(5)}, NoDoubt, "needs a bound of at least 2.414214"},
	} {
		result, err := Solve(base(c.changes...))
		if err != nil || result.Doubt != c.doubt || !strings.Contains(result.Message, c.says) {
			t.Errorf("%v, %+v; want %q and %q", err, result.Verdict, c.doubt, c.says)
		}
	}
}

func TestMethodsDeclareTheirParameters(t *testing.T) {
	var got []string
	for _, tunable := range append(Tunables(), base(method(AragonArtachoCampoyB)).Tunables()[0]) {
		got = append(got, tunable.Symbol+" "+tunable.Range())
	}
	want := []string{
		"λ above 0 and at most 1", "α above 0 and at most 1", "β above 0 and below 1", "β above 0 and below 1",
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if v, automatic := base(parameter(0.2)).WithAutomatic(Lambda).Value(Lambda); v != 0.7466 || !automatic {
		t.Errorf("an automatic λ is %g, %t", v, automatic)
	}
}

func TestCopiesOfSettingsKeepTheirOwnParams(t *testing.T) {
	first := Base().WithValue("rho", 1)
	second := first.WithValue("rho", 2)
	if first.Params["rho"] != 1 || second.Params["rho"] != 2 {
		t.Errorf("rho is %v and %v", first.Params, second.Params)
	}
}
