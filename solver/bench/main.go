// Bench times boxcar beside NumPy and Ipopt in one run, checks that their answers
// agree, and prints the tables of docs/performance.md.
package main

import (
	"flag"
	"fmt"
	"math"
	"os"
	"runtime"
	"time"

	"boxcar/solver"
)

type timing struct {
	seconds    float64
	iterations int
	energy     float64 // or the cost, where that is more
}

func (t timing) String() string {
	d := time.Duration(t.seconds * 1e9)
	return d.Round(time.Duration(math.Pow10(int(math.Log10(float64(d))) - 2))).String()
}

func main() {
	python := flag.String("python", "/usr/bin/python3", "a Python that has NumPy")
	only := flag.Int("table", 0, "print only this table, from 1")
	flag.Parse()
	for i, table := range []func(python string) error{carTable, oscillatorTable, worstCaseTable, quadraticTable} {
		if *only != 0 && *only != i+1 {
			continue
		}
		if err := table(*python); err != nil {
			fmt.Fprintln(os.Stderr, "bench:", err)
			os.Exit(1)
		}
		fmt.Println()
	}
}

// timeBoxcar returns the least time of many solves, each from its settings to its
// verdict, and the bytes that one allocates.
func timeBoxcar(s solver.Settings) (best timing, run *solver.Run, bytes uint64, err error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	best.seconds = math.Inf(1)
	var solves uint64
	for began := time.Now(); solves < 2 || time.Since(began) < time.Second; solves++ {
		start := time.Now()
		run, err = solver.NewRun(s)
		if err != nil {
			return best, nil, 0, err
		}
		run.Finish()
		best.seconds = min(best.seconds, time.Since(start).Seconds())
	}
	runtime.ReadMemStats(&after)
	best.iterations, best.energy = run.K(), run.Control().Cost()
	return best, run, (after.TotalAlloc - before.TotalAlloc) / solves, nil
}

// timePasses is timeBoxcar for the passes alone, which is all that NumPy is timed for.
func timePasses(like *solver.Run) (best timing, err error) {
	best.seconds = math.Inf(1)
	for began := time.Now(); time.Since(began) < time.Second; {
		run, err := like.With(like.Settings())
		if err != nil {
			return best, err
		}
		start := time.Now()
		run.Finish()
		best = timing{min(best.seconds, time.Since(start).Seconds()), run.K(), run.Control().Energy()}
	}
	return best, nil
}

func agree(ours, theirs timing, energyWithin float64, sameCount bool) error {
	if math.Abs(ours.energy-theirs.energy) > energyWithin || sameCount && ours.iterations != theirs.iterations {
		return fmt.Errorf("the answers differ: boxcar has energy %.12g at k = %d, the baseline %.12g at k = %d",
			ours.energy, ours.iterations, theirs.energy, theirs.iterations)
	}
	return nil
}

func carTable(python string) error {
	ipopt, err := timeIpopt(1e4)
	if err != nil {
		return err
	}
	fmt.Println("| method | N | k | boxcar | baseline | its time | ratio |\n|---|---|---|---|---|---|---|")
	for _, method := range []solver.Method{solver.Dykstra, solver.DouglasRachford, solver.AragonArtachoCampoy} {
		var base timing
		for _, grid := range []int{2000, 1e4, 1e6, 1e9} {
			s := solver.Base()
			s.Method, s.Grid = method, grid
			ours, _, _, err := timeBoxcar(s)
			if err != nil {
				return err
			}
			name, theirs, word := "NumPy", base, "faster"
			switch grid {
			case 1e4:
				// The paper's P_A is not quite the projection onto Euler's constraint.
				name, theirs = "Ipopt", ipopt
				err = agree(ours, ipopt, 1e-6, false)
			case 1e9:
				const exactEnergy = 2.4033121635
				name, word = "boxcar, N=2000", "as long"
				err = agree(ours, timing{energy: exactEnergy}, 1e-6, false)
			default:
				theirs, err = timeNumPy(python, "car", s)
				if err == nil {
					err = agree(ours, theirs, 1e-9, true)
				}
			}
			if err != nil {
				return fmt.Errorf("%s at N=%d: %w", method, grid, err)
			}
			ratio := fmt.Sprintf("%.0f", theirs.seconds/ours.seconds)
			switch grid {
			case 2000:
				base = ours
			case 1e9:
				ratio = fmt.Sprintf("%.1f", ours.seconds/theirs.seconds)
			}
			fmt.Printf("| %s | %d | %d | %v | %s | %v | %s× %s |\n",
				method, grid, ours.iterations, ours, name, theirs, ratio, word)
		}
	}
	return nil
}

func oscillatorTable(python string) error {
	fmt.Println("| N | k | boxcar's passes | NumPy's | ratio | boxcar with set-up | memory |")
	fmt.Println("|---|---|---|---|---|---|---|")
	for _, grid := range []int{2000, 1e4, 1e5, 1e6} {
		s := solver.Base()
		s.A, s.Horizon = [][]float64{{0, 1}, {-1, 0}}, 2*math.Pi
		s.Lower, s.Upper = []float64{-0.26}, []float64{0.26}
		s.Scheme, s.Grid = solver.Hold, grid
		whole, run, bytes, err := timeBoxcar(s)
		if err != nil {
			return err
		}
		ours, err := timePasses(run)
		if err != nil {
			return err
		}
		theirs, err := timeNumPy(python, "oscillator", s)
		if err == nil {
			err = agree(ours, theirs, 1e-9, true)
		}
		if err != nil {
			return fmt.Errorf("the oscillator at N=%d: %w", grid, err)
		}
		fmt.Printf("| %d | %d | %v | %v | %.1f× faster | %v | %.2f MB |\n",
			grid, ours.iterations, ours, theirs, theirs.seconds/ours.seconds, whole, float64(bytes)/1e6)
	}
	return nil
}

func worstCaseTable(string) error {
	fmt.Println("| β | N | status | k | pieces at the end | time |\n|---|---|---|---|---|---|")
	for _, beta := range []float64{0.99, 0.999, 0.9999} {
		for _, grid := range []int{2000, 1e4, solver.Continuous} {
			s := solver.Base()
			s.Method, s.Beta, s.Grid = solver.AragonArtachoCampoy, beta, grid
			ours, run, _, err := timeBoxcar(s)
			if err != nil {
				return err
			}
			steps := fmt.Sprint(grid)
			if grid == solver.Continuous {
				steps = "inf"
			}
			fmt.Printf("| %g | %s | %v | %d | %d | %v |\n", beta, steps, run.Status(), run.K(), run.Size(), ours)
		}
	}
	return nil
}
