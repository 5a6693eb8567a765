package cli

import (
	"strings"
	"testing"

	"boxcar/ui/internal/testterm"
)

// profiled spells out the JSON names that programs rely on.
type profiled struct {
	Methods []struct {
		Method        string  `json:"method"`
		Solved        int     `json:"solved"`
		Wins          int     `json:"wins"`
		GeometricMean float64 `json:"geometric_mean"`
		WorstProblem  string  `json:"worst_problem"`
		WorstCommand  string  `json:"worst_command"`
	} `json:"methods"`
	Problems []struct {
		Name string `json:"name"`
	} `json:"problems"`
}

func TestProfileOnTheFixedSet(t *testing.T) {
	got := decode[profiled](boxcar(t, "profile --methods aac --format json").exits(0))
	if len(got.Methods) != 1 || len(got.Problems) != 40 {
		t.Fatalf("%d methods on %d problems", len(got.Methods), len(got.Problems))
	}
	aac := got.Methods[0]
	if aac.Method != "aac" || aac.Solved != 40 || aac.Wins != 40 || aac.WorstProblem != "pendulum at a = 0.9965" {
		t.Errorf("got %+v", aac)
	}
	opened := decode[solved](boxcar(t, "solve --format json"+strings.TrimPrefix(aac.WorstCommand, "boxcar")).exits(0))
	if opened.Method != "aac" {
		t.Errorf("%s runs %s", aac.WorstCommand, opened.Method)
	}
	near(t, "the least bound of the worst problem", opened.CriticalBound, 0.986633, 1e-6)
}

// In NumPy, the car on 200 steps takes Dykstra 890 projections and DR 180. At a = 3 they take 66 and 88.
func TestProfileOnFiles(t *testing.T) {
	car := boxcar(t, "system car").stdout
	tight := writeFile(t, car)
	wide := writeFile(t, strings.Replace(car, "bound = 2.5", "bound = 3", 1))
	infeasible := writeFile(t, strings.Replace(car, "bound = 2.5", "bound = 1", 1))
	const line = "profile --grid 200 --methods dykstra --pin method=dr --format "

	o := boxcar(t, line+"csv", tight, infeasible, wide).exits(0)
	_, rows := o.records()
	var work []string
	for _, row := range rows {
		work = append(work, row["projections"])
	}
	if got := strings.Join(work, " "); got != "890 180 66 88" || !strings.Contains(o.stderr, "infeasible") {
		t.Errorf("the work is %s, and the message %q", got, o.stderr)
	}

	dykstra := decode[profiled](boxcar(t, line+"json", tight, wide)).Methods[0]
	near(t, "the geometric mean of 890 and 66", dykstra.GeometricMean, 242.3633636, 1e-6)
	if dykstra.Wins != 1 || !strings.Contains(dykstra.WorstCommand, "--problem "+tight) {
		t.Errorf("got %+v", dykstra)
	}

	const douglasRachford = "y = P_B(lambda*u); u = u + P_A(2*y - u) - y"
	boxcar(t, "profile --grid 200 --methods formula --formula", douglasRachford, tight).exits(0).prints("formula 1 1 180")
}

// In NumPy, Barzilai and Borwein's step is within 1e-6 after 38 projections.
func TestProfileNamesAnExampleAndWhatItLeavesOut(t *testing.T) {
	car := writeFile(t, boxcar(t, "system car").stdout)
	boxcar(t, "profile --grid 200 --methods admm,direct --formula barzilai-borwein --pin method=dr", car).exits(0).
		prints("barzilai-borwein 1 1 38", "ADMM is left out", "direct is left out")
}

func TestProfileReadsNoFileForAStudent(t *testing.T) {
	address, _ := serve(t)
	stdout, message, status := testterm.Dial(t, address).Run("profile " + writeFile(t, boxcar(t, "system car").stdout))
	if status != 2 || stdout != "" || !strings.Contains(message, "no file is read") {
		t.Errorf("status %d, output %q, message %q", status, stdout, message)
	}
}
