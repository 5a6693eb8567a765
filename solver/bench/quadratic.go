package main

import (
	_ "embed"
	"fmt"
	"math"
	"strconv"

	"boxcar/solver"
	"boxcar/solver/problemfile"
)

//go:embed baselines/quadratic.c
var quadraticSource string

// costAccuracy is how near, as a share, each solver must come to the least cost on the grid.
const costAccuracy = 1e-6

// quadraticTable times the wall and the regulator beside Ipopt, each solver at its own tolerance.
func quadraticTable(string) error {
	fmt.Println("| system | N | method | tol | k | boxcar | memory | Ipopt's tol | its k | its time | ratio |")
	fmt.Println("|---|---|---|---|---|---|---|---|---|---|---|")
	return withIpopt(quadraticSource, func(ipopt func(...string) (timing, error)) error {
		for _, system := range []string{"wall", "regulator"} {
			for _, grid := range []int{2000, 20_000} {
				if err := quadraticRows(system, grid, ipopt); err != nil {
					return fmt.Errorf("%s at N=%d: %w", system, grid, err)
				}
			}
		}
		return nil
	})
}

func quadraticRows(system string, grid int, ipopt func(...string) (timing, error)) error {
	direct := solver.Base()
	direct.Problem = problemfile.BuiltIn(system).Problem
	direct.Method, direct.Scheme, direct.Grid = solver.Direct, solver.Hold, grid
	least, err := solveOnce(direct)
	if err != nil {
		return err
	}
	theirTol, err := loosestEnough(least.energy, func(tol float64) (timing, error) {
		return ipopt(system, strconv.Itoa(grid), fmt.Sprint(tol), "1")
	})
	if err != nil {
		return fmt.Errorf("the baseline: %w", err)
	}
	theirs, err := ipopt(system, strconv.Itoa(grid), fmt.Sprint(theirTol), "3")
	if err != nil {
		return err
	}
	projecting := direct
	projecting.Method = solver.DouglasRachford
	if projecting.BoundsStates() {
		projecting.Accelerate = solver.Anderson
	}
	admm := direct
	admm.Method = solver.ADMM
	for _, s := range []solver.Settings{projecting, admm, direct} {
		s.Tol, err = loosestEnough(least.energy, func(tol float64) (timing, error) {
			s.Tol = tol
			return solveOnce(s)
		})
		if err != nil {
			return fmt.Errorf("%s: %w", s.Short(), err)
		}
		ours, _, bytes, err := timeBoxcar(s)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %d | %s | %g | %d | %v | %.1f MB | %g | %d | %v | %s |\n",
			system, grid, s.Short(), s.Tol, ours.iterations, ours, float64(bytes)/1e6,
			theirTol, theirs.iterations, theirs, ratioText(theirs.seconds/ours.seconds))
	}
	return nil
}

func solveOnce(s solver.Settings) (timing, error) {
	run, err := solver.NewRun(s)
	if err != nil {
		return timing{}, err
	}
	run.Finish()
	return timing{iterations: run.K(), energy: run.Control().Cost()}, nil
}

// loosestEnough returns the greatest power of ten that, as a tolerance, gives an accurate cost. The
// next must too, or a cost that merely swings past the right value would count.
func loosestEnough(least float64, solve func(tol float64) (timing, error)) (float64, error) {
	wasAccurate := false
	for power := -1; power >= -14; power-- {
		result, err := solve(math.Pow10(power))
		if err != nil {
			return 0, err
		}
		accurate := math.Abs(result.energy-least) <= costAccuracy*least
		if accurate && wasAccurate {
			return math.Pow10(power + 1), nil
		}
		wasAccurate = accurate
	}
	return 0, fmt.Errorf("no tolerance gives the least cost, %.12g", least)
}

func ratioText(speedup float64) string {
	if speedup < 1 {
		return fmt.Sprintf("%.1f× slower", 1/speedup)
	}
	return fmt.Sprintf("%.1f× faster", speedup)
}
