package cli

import (
	"math"
	"slices"
	"strings"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/views"
)

func TestCompareNumbers(t *testing.T) {
	_, rows := boxcar(t, "compare --format csv --methods dykstra,dr,aac,dr-b --pin method=dr-b:lambda=0.55").exits(0).
		records()
	energies := []float64{
		1.632647617, 1.840693250, 2.156513580, 1.401923632, 1.857873809, 2.356320756,
		2.453545893, 2.594189438, 2.498759124, 2.326357669, 2.474535486, 2.538485444,
	}
	for i, want := range energies {
		near(t, rows[i]["run"]+"'s energy at k = "+rows[i]["k"], value(rows[i]["energy"]), want, 1e-9)
		// A control that reaches the target with less than the least energy must break the bounds.
		breaks := value(rows[i]["overshoot"]) > 0
		if rows[i]["method"] != "dr-b" && breaks || rows[i]["method"] == "dr-b" && want < 2.4 && !breaks {
			t.Errorf("%s overshoots by %s", rows[i]["run"], rows[i]["overshoot"])
		}
	}
	for i, want := range []string{"530", "91", "64", "173", "444"} {
		if got := rows[3*i]["iterations"]; got != want {
			t.Errorf("%s takes %s iterations, want %s", rows[3*i]["run"], got, want)
		}
	}
	boxcar(t, "compare --iterates 5").prints("64*", "* leads", "Closest at k = 5: AAC")
	_, rows = boxcar(t, "compare --format csv --pin method=dykstra:bound=3").records()
	if rows[3]["run"] != "Dykstra a=3" {
		t.Errorf("the run beside Dykstra is %s", rows[3]["run"])
	}
	boxcar(t, "compare --bound 1 --max-iter 20").exits(3).prints("Infeasible")
}

type swept struct {
	Kind, Status          string
	Upper, Lambda, Beta   float64
	Iterations, Predicted float64
}

// The spike is the paper's, and the predicted parameters are from an independent computation in NumPy.
func TestSweepNumbers(t *testing.T) {
	for method, want := range map[string][3][2]float64{
		"dr": {{222, 0.854}, {117, 0.755}, {38, 0.518}}, "aac": {{139, 0.921}, {71, 0.859}, {19, 0.640}},
	} {
		o := boxcar(t, "sweep --format json --bounds 2.45,2.5,3 --max-iter 250 --method "+method).exits(0)
		tables := decode[map[string][]swept](o)
		for i, least := range tables["least"] {
			near(t, method+"'s least k", least.Iterations, want[i][0], 0)
			near(t, method+"'s predicted best", least.Predicted, want[i][1], 1e-3)
		}
		if first := tables["runs"][0]; first.Status != "limit" || first.Iterations != 250 || len(tables["least"]) != 3 {
			t.Errorf("the first run is %+v", first)
		}
		hasMap := slices.ContainsFunc(tables["runs"], func(s swept) bool { return s.Kind == "map" })
		if hasMap != (method == "aac") {
			t.Errorf("%s has a heat map: %t", method, hasMap)
		}
	}
	boxcar(t, "sweep --method aac --spikes --bounds 2.5 --limit 300").exits(0).prints("a=2.5 0.7824975 35")
	boxcar(t, "sweep --bounds 1,3").exits(3).prints("infeasible")
}

// The errors are the paper's Table 1 as recomputed in NumPy, and the energy is Ipopt's.
func TestRefineNumbers(t *testing.T) {
	_, rows := boxcar(t, "refine --format csv --beta 0.9").exits(0).records()
	for i, want := range [][2]float64{{3.220e-2, 2.177e-3}, {2.516e-2, 3.592e-3}, {2.813e-2, 2.969e-3},
		{3.220e-2, 2.177e-3}} {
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
	if len(rows) != 15 {
		t.Errorf("%d rows, want four grids for three methods and three for the direct one", len(rows))
	}
	for _, row := range rows {
		if order, listed := row["order"]; !listed || order != "" {
			t.Errorf("%v", row)
		}
	}
}

func TestSweepKeepsToWhatItsFlagsSay(t *testing.T) {
	// Dykstra takes about 20,000 iterations here, and DR at a small λ more.
	const slow = "sweep --format csv --bounds 2.42 --scheme zoh --range 0,1e-6 --limit 10050"
	if _, rows := boxcar(t, slow).exits(4).records(); rows[0]["iterations"] != "10050" {
		t.Errorf("a run stops at %s", rows[0]["iterations"])
	}
	boxcar(t, "sweep --bounds 3 --max-iter 5 --limit 50").exits(4).prints("within max-iter, 5, which is under the limit")
	boxcar(t, "sweep --bounds 0").exits(3).prints("With a=0 the problem is infeasible")
	boxcar(t, "sweep --bounds 2.5 --beta auto").exits(0).
		prints("DR takes 91 iterations, the fewest found. That value lies between")
}

func TestAMissIsNeverCalledAnError(t *testing.T) {
	const levels = "method=dr:levels=-3,0,3:scheme=zoh:lambda=0.5"
	for flags, wantMiss := range map[string]bool{
		"--pin " + levels: true, "--levels=-3,0,3 --pin method=dr:bound=3": true, "--pin method=dr:bound=3": false,
	} {
		s := views.Default()
		values := map[string]string{"view": "compare", "methods": "dr", "max-iter": "30"}
		for flag := range strings.SplitSeq(strings.ReplaceAll(flags, "--pin ", "--pin="), " ") {
			name, value, _ := strings.Cut(flag[2:], "=")
			values[name] = value
		}
		values["charts"] = "errors"
		if err := s.Apply(values); err != nil {
			t.Fatal(err)
		}
		p, err := (&app{pool: solver.NewPool(1)}).picture(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		hasMiss := false
		for _, c := range slices.Concat(p.Charts...) {
			hasMiss = hasMiss || c.Title == "Miss"
			runs := slices.DeleteFunc(chart.Named(c), func(s chart.Series) bool { return !strings.HasPrefix(s.Name, "DR") })
			if strings.HasPrefix(c.Title, "Control error") && (len(runs) == 1) != wantMiss {
				t.Errorf("%s: %d runs under %q", flags, len(runs), c.Title)
			}
		}
		if hasMiss != wantMiss {
			t.Errorf("%s: a chart of the miss: %t", flags, hasMiss)
		}
	}
}

func TestPaper(t *testing.T) {
	boxcar(t, "paper").exits(0).prints("37 figures match, 5 differ as explained, and 0 that should match do not",
		"281 368 differs", "454 441 differs")
}
