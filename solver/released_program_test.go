package solver_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"boxcar/solver"
	"boxcar/solver/problemfile"
)

// A program as it was written for the second release, with the output that it had then.
// The least cost of the wall, 4/(9·(1/9)) = 4, and the least bound, 1 + √2, are closed forms.
func Example_secondRelease() {
	file, err := problemfile.Parse([]byte(`
		name = "wall"
		states = ["position", "velocity"]
		A = "[0 1; 0 0]"
		B = "np.array([[0.], [1.]])"
		from = [0, 1]
		to = [0, -1]
		horizon = 1
		state_upper = ["1/9", inf]`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(solver.Settings{Problem: file.Problem, Grid: 300})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %v: %v, cost %.2f\n", file.Name, file.States, result.Status, result.Cost())

	_, err = problemfile.Parse([]byte("horizon = 1\nA = '[0 1; 0]'\nB = [0, 1]\nfrom = [0, 1]\nto = [0, 0]"))
	if mistake, ok := errors.AsType[*problemfile.Error](err); ok {
		fmt.Println("a mistake on line", mistake.Line)
	}

	relaxed := solver.Base().WithFormula("y = P_B(lambda*u); u = u + rho*(P_A(2*y - u) - y)").WithValue("rho", 1.5)
	result, err = solver.Solve(relaxed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %v at k = %d, energy %.6f\n", relaxed.Method, result.Status, result.Iterations, result.Energy())

	tight := solver.Base()
	tight.Lower = []float64{-2}
	tight.Upper = []float64{2}
	run, err := solver.NewRun(tight)
	if err != nil {
		log.Fatal(err)
	}
	run.Finish()
	verdict := run.Verdict()
	remedy := solver.NewPool(1).Remedy(context.Background(), run, verdict, func(solver.Settings) bool { return true })
	fmt.Printf("%v below %.6f: change %s\n", verdict.Status, run.Feasibility().LeastBound, remedy.Flags[0].Name)
	// Output:
	// wall [position velocity]: converged, cost 4.00
	// a mistake on line 2
	// formula: converged at k = 95, energy 2.406931
	// infeasible below 2.414214: change bound
}
