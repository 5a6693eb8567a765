package cli

import (
	"math"
	"slices"
	"testing"
)

func TestCompareNumbers(t *testing.T) {
	_, rows := boxcar(t, "compare --format csv --methods dykstra,dr,aac,dr-b --pin method=dr-b:lambda=0.55").exits(0).records()
	energies := []float64{
		1.632647617, 1.840693250, 2.156513580, 1.401923632, 1.857873809, 2.356320756,
		2.453545893, 2.594189438, 2.498759124, 2.326357669, 2.474535486, 2.538485444,
	}
	for i, want := range energies {
		near(t, rows[i]["run"]+"'s energy at k = "+rows[i]["k"], value(rows[i]["energy"]), want, 1e-9)
		// A control that reaches the target with less than the least energy must break the bounds.
		if breaks := value(rows[i]["overshoot"]) > 0; rows[i]["method"] != "dr-b" && breaks || rows[i]["method"] == "dr-b" && want < 2.4 && !breaks {
			t.Errorf("%s overshoots by %s", rows[i]["run"], rows[i]["overshoot"])
		}
	}
	for i, want := range []string{"530", "91", "64", "173", "444"} {
		if got := rows[3*i]["iterations"]; got != want {
			t.Errorf("%s takes %s iterations, want %s", rows[3*i]["run"], got, want)
		}
	}
	boxcar(t, "compare --iterates 5").prints("64*", "* leads", "Closest at k = 5: AAC")
	if _, rows := boxcar(t, "compare --format csv --pin method=dykstra:bound=3").records(); rows[3]["run"] != "Dykstra a=3" {
		t.Errorf("the run beside Dykstra is %s", rows[3]["run"])
	}
	boxcar(t, "compare --bound 1 --max-iter 20").exits(3).prints("Infeasible")
}

type swept struct {
	Kind, Status          string
	Upper, Lambda, Beta   float64
	Iterations, Predicted float64
}

func TestSweepNumbers(t *testing.T) {
	for method, want := range map[string][3][2]float64{
		"dr": {{222, 0.854}, {117, 0.755}, {38, 0.518}}, "aac": {{139, 0.921}, {71, 0.859}, {19, 0.640}},
	} {
		tables := decode[map[string][]swept](boxcar(t, "sweep --format json --bounds 2.45,2.5,3 --max-iter 250 --method "+method).exits(0))
		for i, least := range tables["least"] {
			near(t, method+"'s least k", least.Iterations, want[i][0], 0)
			near(t, method+"'s predicted best", least.Predicted, want[i][1], 1e-3)
		}
		if first := tables["runs"][0]; first.Status != "limit" || first.Iterations != 250 || len(tables["least"]) != 3 {
			t.Errorf("the first run is %+v", first)
		}
		if hasMap := slices.ContainsFunc(tables["runs"], func(s swept) bool { return s.Kind == "map" }); hasMap != (method == "aac") {
			t.Errorf("%s has a heat map: %t", method, hasMap)
		}
	}
	boxcar(t, "sweep --method aac --spikes --bounds 2.5 --limit 300").exits(0).prints("a=2.5 0.7824975 35")
	boxcar(t, "sweep --bounds 1,3").exits(3).prints("infeasible")
}

func TestRefineNumbers(t *testing.T) {
	_, rows := boxcar(t, "refine --format csv --beta 0.9").exits(0).records()
	for i, want := range [][2]float64{{3.220e-2, 2.177e-3}, {2.516e-2, 3.592e-3}, {2.813e-2, 2.969e-3}, {3.220e-2, 2.177e-3}} {
		coarse, fine := rows[4*i], rows[4*i+2]
		near(t, coarse["name"]+"'s σ_u", value(coarse["control_error"]), want[0], 1e-5)
		near(t, coarse["name"]+"'s σ_x", value(coarse["state_error"]), want[1], 1e-6)
		near(t, coarse["name"]+"'s order", value(fine["order"]), 1, 0.01)
		if !(value(fine["seconds"]) > 0) {
			t.Errorf("%s has no time", fine["name"])
		}
	}
	if continuous := rows[3]; !math.IsNaN(value(continuous["grid"])) || continuous["iterations"] != "524" {
		t.Errorf("Dykstra in continuous time: %v", continuous)
	}
	near(t, "the direct method's energy at N = 1e5", value(rows[14]["energy"]), 2.4033842833, 1e-7)
}

func TestRefineGivesNoOrderBeforeConvergence(t *testing.T) {
	_, rows := boxcar(t, "refine --format csv --max-iter 3").exits(4).records()
	for _, row := range rows {
		if row["order"] != "" {
			t.Errorf("%v", row)
		}
	}
}

func TestPaper(t *testing.T) {
	boxcar(t, "paper").exits(0).prints("37 figures match, 5 differ as explained, and 0 that should match do not", "281 368 differs", "454 441 differs")
}
