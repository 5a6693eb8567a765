package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"boxcar/solver/problemfile"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/compare"
)

func (a *app) profileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "profile [FILE...]", Short: "Judge methods on many problems",
		Long: fmt.Sprintf(`Runs the methods on a fixed set of 40 problems, or on the problem files given.

A method's work is the number of projections that it makes until its control is within 1e-6
(relative) of the grid's solution, and stays there. It wins a problem if no other method does
less work. A run is cut off at %d projections, and an unsolved problem counts as that many
in the geometric mean. The set has %d time steps, and --grid is only for files.`,
			profile.MostProjections, profile.SetGrid),
		Example: `  boxcar profile --plot profile.png
  boxcar profile --methods dr --pin method=dr:lambda=0.5 --pin method=dr:lambda=auto
  boxcar profile --formula 'y = P_B(u); u = u + 1.5*(P_A(y) - y)'
  boxcar profile --methods dykstra,dr --accelerate anderson mine.toml other.toml`,
	}
	o := a.addOutputFlags(cmd, true)
	values := a.settingFlags(cmd, func(t scene.Setting) bool {
		isParameter := t.Group == scene.MethodGroup && t.Scope == scene.OfRun && t.Name != "method"
		return isParameter || slices.Contains([]string{"methods", "pin", "grid"}, t.Name)
	})
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if len(paths) == 0 && values["grid"] != "" {
			return fmt.Errorf("grid: the fixed set has %d steps: leave --grid out, or give problem files", profile.SetGrid)
		}
		s := a.base
		if err := compare.EnterProfile(&s); err != nil {
			return err
		}
		s, err := a.sceneFrom(s, values)
		if err := cmp.Or(err, a.check(o, s), compare.Check(&s, values)); err != nil {
			return err
		}
		problems, err := a.profileProblems(cmd.Context(), paths, s.Grid)
		if err != nil {
			return err
		}
		return a.printView(cmd.Context(), compare.NewProfiler(a.pool, problems), s, o)
	}
	return cmd
}

// profileProblems returns the problems in the files, or the fixed set if there are none.
// It says why it leaves out a problem that cannot be judged.
func (a *app) profileProblems(ctx context.Context, paths []string, grid int) ([]*profile.Problem, error) {
	if len(paths) == 0 {
		return profile.Standard(), nil
	}
	if a.visit != nil {
		return nil, errors.New("no file is read over SSH: leave the files out, or run boxcar on your own computer")
	}
	var problems []*profile.Problem
	for _, path := range paths {
		file, err := problemfile.Load(path)
		if err != nil {
			return nil, err
		}
		for _, note := range file.Notes {
			a.tell(note)
		}
		problem, err := profile.NewProblem(ctx, path, file, grid)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			a.tell(fmt.Sprintf("%s cannot be judged, and is left out: %v", path, err))
		default:
			problems = append(problems, problem)
		}
	}
	if len(problems) == 0 {
		return nil, errors.New("no problem is left to judge: give other files, or none for the fixed set")
	}
	return problems, nil
}
