package solver_test

import (
	"fmt"
	"log"
	"math"

	"boxcar/solver"
)

func Example() {
	run, err := solver.NewRun(solver.Base())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(run.Finish(), "at k =", run.K())
	fmt.Printf("energy %.4f, exactly %.4f\n", run.Control().Energy(), run.Reference().Energy())
	// Output:
	// converged at k = 91
	// energy 2.4069, exactly 2.4033
}

func ExampleRun_Step() {
	settings := solver.Base()
	settings.Method = solver.AragonArtachoCampoy
	run, err := solver.NewRun(settings)
	if err != nil {
		log.Fatal(err)
	}
	for run.K() < 5 {
		run.Step()
	}
	trace := run.Control().Trace(11)
	fmt.Printf("u(%.1f) = %.4f\n", trace.Times[7], trace.Control[0][7])
	// Output: u(0.7) = -0.1170
}

func ExampleRun_Feasibility() {
	settings := solver.Base()
	settings.Lower, settings.Upper = []float64{-2}, []float64{2}
	run, err := solver.NewRun(settings)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: the least bound is %.4f\n", run.Status(), run.Feasibility().LeastBound)
	// Output: infeasible: the least bound is 2.4142
}

// A mass on a spring is brought to rest within one period.
func ExampleProblem() {
	settings := solver.Base()
	settings.Scheme = solver.Hold
	settings.Problem = solver.Problem{
		A: [][]float64{{0, 1}, {-1, 0}}, B: [][]float64{{0}, {1}}, Horizon: 2 * math.Pi,
		From: []float64{0, 1}, To: []float64{0, 0},
		Lower: []float64{-0.26}, Upper: []float64{0.26},
	}
	run, err := solver.NewRun(settings)
	if err != nil {
		log.Fatal(err)
	}
	run.Finish()
	fmt.Printf("energy %.6f\n", run.Control().Energy())
	// Output: energy 0.168817
}
