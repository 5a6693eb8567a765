package contest

import (
	"cmp"
	"context"
	"strconv"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/profile"
)

// Score is how a method did. It has either projections or a verdict.
type Score struct {
	// Projections is their number on the step's problem, or their geometric mean on the profile's set.
	Projections float64
	// Verdict is a sentence that says why there is no score.
	Verdict string
}

// String returns the projections, to one decimal if they are a mean.
func (s Score) String() string {
	switch {
	case s.Verdict != "":
		return "none"
	case s.Projections == float64(int(s.Projections)):
		return strconv.Itoa(int(s.Projections))
	}
	return strconv.FormatFloat(s.Projections, 'f', 1, 64)
}

func score(ctx context.Context, pool *solver.Pool, kind lesson.Challenge, method solver.Settings) (Score, error) {
	if kind == lesson.ProfileChallenge {
		return scoreOnSet(ctx, pool, method)
	}
	return scoreOnProblem(ctx, pool, method)
}

// scoreOnProblem counts what "boxcar solve" does, so the score is the one that the student's own screen shows.
func scoreOnProblem(ctx context.Context, pool *solver.Pool, method solver.Settings) (Score, error) {
	if !method.Projects() {
		return Score{Verdict: "It makes no projections."}, nil
	}
	run, err := solver.NewRunContext(ctx, method, nil)
	if err != nil {
		return Score{}, err
	}
	if err := cmp.Or(pool.Finish(ctx, run), run.Analyse(ctx)); err != nil {
		return Score{}, err
	}
	if verdict := run.Verdict(); verdict.Status != solver.Converged || verdict.Doubt != solver.NoDoubt {
		return Score{Verdict: verdict.Message}, nil
	}
	return Score{Projections: float64(run.Projections())}, nil
}

// scoreOnSet stops at the first wrong answer, since no later problem can make up for it.
func scoreOnSet(ctx context.Context, pool *solver.Pool, method solver.Settings) (Score, error) {
	var all profile.Results
	for _, problem := range profile.Standard() {
		result, err := problem.Judge(ctx, pool, method)
		if err != nil {
			return Score{}, err
		}
		all = append(all, result)
		if result.Outcome == profile.Wrong || result.Outcome == profile.Diverged {
			break
		}
	}
	if fault := all.Fault(); fault != "" {
		return Score{Verdict: fault}, nil
	}
	return Score{Projections: all.GeometricMean()}, nil
}
