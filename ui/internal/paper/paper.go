// Package paper recomputes the figures that Bauschke, Burachik and Kaya print in
// "Constraint Splitting and Projection Methods for Optimal Control of Double Integrator".
package paper

import (
	"fmt"
	"math"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/views"
)

// claim is a printed figure. Its settings are flags that change the base instance.
type claim struct {
	settings map[string]string
	printed  float64
	why      string // if the figure is known not to reproduce
}

type flags = map[string]string

func counts() []claim {
	const unknown = "the cause is unknown; the paper does not give this run's grid"
	return []claim{
		{flags{"method": "dykstra"}, 530, ""},
		{flags{"method": "dr"}, 91, ""},
		{flags{"method": "aac"}, 64, ""},
		{flags{"method": "dr-b", "lambda": "0.5982766"}, 38, ""},
		{flags{"method": "dr-b", "lambda": "0.598277"}, 88, ""},
		{flags{"method": "dr-b", "lambda": "0.55"}, 444, ""},
		{flags{"method": "dr-b", "lambda": "0.7608"}, 132, ""},
		{flags{"method": "aac", "beta": "0.78249754"}, 35, ""},
		{flags{"method": "aac", "beta": "0.782"}, 111, ""},
		{flags{"method": "aac", "beta": "0.7"}, 243, ""},
		{flags{"method": "aac", "beta": "0.8"}, 128, ""},
		{flags{"method": "aac", "beta": "0.9"}, 90, ""},
		{flags{"method": "dykstra", "grid": "1e3", "tol": "1e-6"}, 281, "281 is the count at tol=1e-5"},
		{flags{"method": "dykstra", "grid": "1e4", "tol": "1e-6"}, 359, ""},
		{flags{"method": "dykstra", "grid": "1e5", "tol": "1e-7"}, 454, "454 is the count at N=1000"},
		{flags{"method": "dr", "grid": "1e3", "tol": "1e-5"}, 65, ""},
		{flags{"method": "dr", "grid": "1e4", "tol": "1e-5"}, 50, ""},
		{flags{"method": "dr", "grid": "1e5", "tol": "1e-7"}, 101, ""},
		{flags{"method": "aac", "beta": "0.9", "grid": "1e3", "tol": "1e-4"}, 49, ""},
		{flags{"method": "aac", "beta": "0.9", "grid": "1e4", "tol": "1e-5"}, 60, ""},
		{flags{"method": "aac", "beta": "0.9", "grid": "1e5", "tol": "1e-6"}, 70, ""},
		{flags{"method": "dr", "bound": "4", "lambda": "1"}, 6, unknown},
		{flags{"method": "dr-b", "bound": "4", "lambda": "0.5"}, 30, unknown},
		{flags{"method": "aac", "bound": "4", "beta": "0.5"}, 1, "AAC-b takes 1, and the paper draws the two as one"},
	}
}

// table1 lists σ_u and σ_x as printed, by method and then for N = 1e3, 1e4 and 1e5.
func table1() map[string][3][2]float64 {
	return map[string][3][2]float64{
		"dykstra": {{3.2e-2, 2.2e-3}, {3.2e-3, 2.1e-4}, {3.0e-4, 2.0e-5}},
		"dr":      {{2.5e-2, 3.6e-3}, {2.5e-3, 3.6e-4}, {2.4e-4, 3.4e-5}},
		"aac":     {{2.8e-2, 3.0e-3}, {2.8e-3, 2.9e-4}, {2.6e-4, 2.8e-5}},
	}
}

// Notes explains the tables.
const Notes = `Each run is the base instance, changed as its row says. The paper does not give the β of
its AAC runs on other grids: 0.9 reproduces them all. It measures Table 1 against a solution
at N=1e6, where boxcar has the exact one, so a figure matches if it is within that
solution's own error of the printed digits.`

// Report is the paper's figures beside the recomputed ones.
type Report struct {
	table.Table
	// Matching counts the figures that reproduce. Explained counts those that are known not to, and Failed those that
	// should reproduce but do not.
	Matching, Explained, Failed int
}

// Check recomputes every iteration count, and Table 1's three projection columns.
func Check() (*Report, error) { return check(counts()) }

func check(claims []claim) (*Report, error) {
	r := &Report{Table: table.Table{Name: "figures", Columns: []table.Column{
		{Key: "figure", Title: "figure"}, {Key: "run", Title: "run"},
		{Key: "printed", Title: "printed", Format: number.Exact}, {Key: "computed", Title: "computed", Format: number.Exact},
		{Key: "verdict", Title: "verdict"}, {Key: "why", Title: "why"},
	}}}
	for _, c := range claims {
		run, name, err := solve(c.settings)
		if err != nil {
			return nil, err
		}
		r.add("iterations", name, table.Number(c.printed), table.Count(run.K()), 0, c.why)
	}
	// Dykstra's limit is the optimum of the discretised problem, which the paper measures against.
	theirs, _, err := solve(flags{"method": "dykstra", "grid": "1e6"})
	if err != nil {
		return nil, err
	}
	for _, method := range []string{"dykstra", "dr", "aac"} {
		for i, grid := range []string{"1e3", "1e4", "1e5"} {
			settings := flags{"method": method, "grid": grid}
			if method == "aac" {
				settings["beta"] = "0.9"
			}
			run, name, err := solve(settings)
			if err != nil {
				return nil, err
			}
			for j, printed := range table1()[method][i] {
				computed, halfDigit := sigmas(run)[j], 0.05*math.Pow10(int(math.Floor(math.Log10(printed))))
				r.add([...]string{"control_error", "state_error"}[j], name,
					table.Cell{Number: printed, Text: format.Scientific(printed, 2)},
					table.Cell{Number: computed, Text: table.Small(computed)}, halfDigit+sigmas(theirs)[j], "")
			}
		}
	}
	return r, nil
}

func sigmas(run *solver.Run) [2]float64 {
	control, state := run.Errors()
	return [2]float64{control, state}
}

func solve(settings flags) (run *solver.Run, name string, err error) {
	s := views.Default()
	err = s.Apply(settings)
	if err == nil {
		run, err = solver.NewRun(s.Settings)
	}
	if err != nil {
		return nil, "", err
	}
	run.Finish()
	name = s.Method.Short()
	base := views.Default()
	for _, change := range base.PinChanges(s.Settings) {
		name += " " + change.Symbol() + "=" + change.Value
	}
	return run, name, nil
}

func (r *Report) add(figure, run string, printed, computed table.Cell, within float64, why string) {
	verdict := "FAILS"
	switch {
	case math.Abs(printed.Number-computed.Number) <= within:
		verdict, why = "matches", ""
		r.Matching++
	case why != "":
		verdict = "differs"
		r.Explained++
	default:
		r.Failed++
	}
	r.Rows = append(r.Rows, []table.Cell{table.Text(figure), table.Text(run), printed, computed, table.Text(verdict),
		table.Text(why)})
}

// Summary says how the figures came out.
func (r *Report) Summary() string {
	return fmt.Sprintf("%d figures match, %d differ as explained, and %d that should match do not.",
		r.Matching, r.Explained, r.Failed)
}
