package cli

import (
	"math"
	"slices"
	"strings"
	"testing"
)

type advised struct {
	Status, Message string
	Energy, Cost    float64
	Notes, Remedy   []string
}

func TestFlagsMakeLinearQuadraticProblems(t *testing.T) {
	scalar := writeFile(t, "A = 0\nB = 1\nfrom = 1\nto = 0\nhorizon = 1\nC = 1")
	// Closed forms: Bryson and Denham's wall costs 4/(9ℓ), and the scalar regulator tanh(1)/2.
	// To stay at rest against a drift of −2 takes u = 2.
	for flags, want := range map[string]float64{
		"--vf -1 --bound inf --state-upper 1/9,inf --method direct":   4,
		"--to 0,-1 --bound none --STATE_UPPER 1/9,inf --grid 500":     4,
		"--vf free --lower=-inf --upper inf":                          1.5,
		"--to 0,FREE --bound inf --r 4":                               6,
		"--v0 0 --drift 0,-2":                                         2,
		"--problem " + scalar + " --to free --Q 1":                    math.Tanh(1) / 2,
		"--problem " + scalar + " --to free --Qf 1 --accelerate none": 0.25, // u = −½ throughout
	} {
		got := decode[advised](boxcar(t, "solve --format json "+flags).exits(0))
		if math.Abs(got.Cost-want) > 1e-4*want || len(got.Remedy) > 0 {
			t.Errorf("%s: %+v, want the cost %v", flags, got, want)
		}
	}
	boxcar(t, "solve --grid 100 --bound inf --vf free --R 4").prints("cost 6.0", "energy 1.5", "interior-point")
	boxcar(t, "solve --grid 100 --problem "+scalar).prints("Passed over C")
	header, _ := boxcar(t, "solve --grid 100 --Q 1 --history --format csv").records()
	if !strings.HasSuffix(header, ",cost") {
		t.Errorf("the history's columns are %s", header)
	}
}

func TestTheFlagsOfARemedyConverge(t *testing.T) {
	oneSided := writeFile(t, "A = 0\nB = [[1, 2]]\nfrom = 0\nto = 2\nhorizon = 1\nlower = [1, 2]")
	for _, flags := range []string{
		"--bound 2", "--lower=-2 --upper 2", "--bound 2 --lambda auto", "--grid 10", "--grid 20", "--max-iter 5",
		"--bound 2.4151", "--lower 0 --upper 3", "--lambda 0.999999 --tol 1e-4", "--method aac --beta 0.999 --grid inf",
		"--system wall --grid 50 --bound 3", "--grid 50 --problem " + oneSided,
	} {
		command := "solve --format json " + flags
		before := decode[advised](boxcar(t, command))
		if len(before.Remedy) == 0 {
			t.Errorf("%s has no remedy: %s", flags, before.Message)
			continue
		}
		after := decode[advised](boxcar(t, command, before.Remedy...).exits(0))
		if after.Status != "converged" || len(after.Remedy) > 0 {
			t.Errorf("%s, then %v: %s", flags, before.Remedy, after.Message)
		}
	}
	boxcar(t, "solve --bound 2").prints("Add --bound 2.44: DR then converges")
	got := decode[advised](boxcar(t, "solve --bound 2 --format json"))
	if !slices.Equal(got.Remedy, []string{"--bound", "2.44"}) {
		t.Errorf("the remedy is %q", got.Remedy)
	}
}

func TestAnEndOutsideTheStateBoundsIsNamed(t *testing.T) {
	boxcar(t, "solve --system wall --grid 50 --state-upper -0.1,inf").exits(3).prints("state 1 starts outside its bounds")
	boxcar(t, "solve --system wall --grid 50 --sf 0.2").exits(3).prints("the target of state 1 is outside its bounds")
}
