package playback

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/scene"
)

// Tone returns the role in which to show the verdict.
func (f Facts) Tone() theme.Role {
	switch {
	case f.Status == solver.Infeasible, f.Status == solver.Diverged:
		return theme.Bad
	case f.Status == solver.Running:
		return theme.Text
	case f.Status == solver.Converged && !f.Far && !f.stalled() && !f.rough():
		return theme.Good
	}
	return theme.Warning
}

// Verdict says what is happening, or what is wrong and how to mend it.
func (f Facts) Verdict() string {
	s := f.Settings
	switch {
	case f.Status == solver.Infeasible:
		return f.infeasible()
	case f.Status == solver.Diverged:
		return fmt.Sprintf("Diverged at k = %d: the iterate grew without bound. Raise the grid, or use scheme zoh.", f.K)
	case f.Status == solver.PieceLimit:
		return fmt.Sprintf("Stopped at k = %d: the iterate has more than the limit of %d pieces. Move β away from 1, or use a grid of at most %[2]d.",
			f.K, solver.MostPieces)
	case len(s.Levels) > 0:
		return "Levels are nonconvex, so theory gives no guarantee. " + f.best()
	case f.Status == solver.IterationLimit:
		return fmt.Sprintf("Stopped at the limit of %d iterations, before converging. Raise max-iter, or loosen tol.", f.K)
	case f.Far:
		return f.far()
	case f.Status == solver.Converged:
		return f.converged()
	case f.Overshoot > 0:
		return fmt.Sprintf("The control breaks the bounds by %s, and ends %s from the target.", number.Short(f.Overshoot, 2), number.Short(f.Miss, 2))
	}
	return fmt.Sprintf("The control keeps to the bounds, and ends %s from the target.", number.Short(f.Miss, 2))
}

const roughNote = "The system is too quick for the grid, so figures may be far off: raise N, or shorten the horizon."

func (f Facts) rough() bool { return f.Reference != nil && f.Reference.Rough }

// stalled reports whether the pull towards less energy, which fades as λ or β nears 1, has
// fallen under the tolerance before its work was done.
func (f Facts) stalled() bool {
	return f.Status == solver.Converged && f.Reference != nil && Caveat(f.Settings) == "" &&
		1-scene.Parameter(f.Settings) < min(1000*f.Settings.Tol, 0.05) && f.Energy > 1.001*f.Reference.Energy()+f.Tolerance*f.Tolerance
}

func (f Facts) best() string {
	if f.Best == nil {
		return ""
	}
	return fmt.Sprintf("The best so far, at k = %d, ends %s from the target with energy %s.",
		f.Best.K, number.Short(slices.Max(f.Best.Misses), 2), number.Short(f.Best.Energy, 6))
}

func (f Facts) converged() string {
	verdict := fmt.Sprintf("Converged at k = %d with energy %s", f.K, number.Short(f.Energy, 6))
	least := number.Short(f.Reference.Energy(), 6)
	switch {
	case f.stalled():
		return fmt.Sprintf("%s, but the least is %s: %s is too near 1 for this tolerance. Lower it, or tighten tol.",
			verdict, least, scene.Symbol(f.Settings.Method.Parameter()))
	case f.rough():
		return verdict + ". " + roughNote
	}
	against := "the exact"
	if f.Reference.Grid != solver.Continuous {
		against = "the reference's"
	}
	verdict += fmt.Sprintf(", against %s %s.", against, least)
	if Caveat(f.Settings) == "" && f.Settings.Grid != solver.Continuous && f.ControlError > 1e4*f.Tolerance {
		verdict += " The error that is left is the grid's."
	}
	return verdict
}

func (f Facts) far() string {
	s := f.Settings
	fault := "ends " + number.Short(f.Miss, 2) + " from the target"
	if f.Overshoot > f.Miss {
		fault = "breaks the bounds by " + number.Short(f.Overshoot, 2)
	}
	cause := "the system magnifies the last small errors. Shorten the horizon, or tighten tol."
	switch {
	case s.Tol > 1e-5:
		cause = "the tolerance is loose. Tighten tol."
	case s.Scheme == solver.Euler && s.Grid != solver.Continuous:
		cause = "the grid is too coarse for Euler's scheme. Raise the grid, or use scheme zoh."
	}
	return fmt.Sprintf("Converged at k = %d, but the control %s: %s", f.K, fault, cause)
}

func (f Facts) infeasible() string {
	facts := f.Feasibility
	onGrid, itself := number.Short(facts.GridLeastBound, 7), number.Short(facts.LeastBound, 7)
	if onGrid == itself && facts.Problem {
		onGrid, itself = number.Short(facts.GridLeastBound, 12), number.Short(facts.LeastBound, 12)
	}
	remedy, plain := f.widen()
	switch {
	case facts.Problem && plain:
		return fmt.Sprintf("Infeasible on this grid only: it needs a bound of %s, the problem itself %s. %s, or raise the grid.", onGrid, itself, remedy)
	case facts.Problem:
		return fmt.Sprintf("Infeasible on this grid only: the problem itself has a solution. %s, or raise the grid.", remedy)
	case plain:
		return fmt.Sprintf("Infeasible: the problem itself has no solution, as its least feasible bound is %s. %s.", itself, remedy)
	}
	return fmt.Sprintf("Infeasible: the problem itself has no solution. %s. Its least feasible bound of the form ±a is %s.", remedy, itself)
}

// widen says how to make the bounds feasible, and whether they are all the same ±a.
func (f Facts) widen() (remedy string, plain bool) {
	s, facts := f.Settings, f.Feasibility
	// What the user is told to type must be enough, so it is rounded up.
	enough := func(v float64) string { return number.Exact(number.RoundUp(v, 5)) }
	widths := floats.SubTo(make([]float64, len(s.Upper)), s.Upper, s.Lower)
	switch widest := slices.Max(widths); {
	case len(s.Levels) > 0:
		return "Move the outer levels out by " + enough(facts.Widening), false
	case slices.Min(widths) == 0 && widest > 0:
		return "Widen the bounds, above all those that leave an input no range", false
	case slices.Min(widths) != widest:
		return "Make each input's range " + enough(1+2*facts.Widening/widest) + " times as wide", false
	case !scene.Symmetric(s.Problem):
		return "Move lower and upper out by " + enough(facts.Widening), false
	}
	return "Raise the bound to " + enough(max(facts.LeastBound, facts.GridLeastBound)), true
}

// Caveat says if the limit of a run with these settings may not be the solution.
func Caveat(s solver.Settings) string {
	switch {
	case len(s.Levels) > 0:
		return ""
	case s.Method.Parameter() == solver.Lambda && s.Lambda == 1:
		return "Theory does not cover λ = 1: the limit is feasible, but need not have the least energy."
	case s.Method == solver.Alternating:
		return "Theory promises this method a feasible limit, not the least energy."
	case strings.HasPrefix(string(s.Method), string(solver.Dykstra)) && s.Start != solver.Zero:
		return "Dykstra finds the feasible control nearest its start, which need not have the least energy."
	}
	return ""
}

// Notes returns what theory has to say against the settings.
func (f Facts) Notes() []string {
	s, notes := f.Settings, []string{}
	if caveat := Caveat(s); caveat != "" {
		notes = append(notes, caveat)
	}
	if f.rough() && (f.Status != solver.Converged || f.Far) {
		notes = append(notes, roughNote)
	}
	if s.Method.Parameter() == solver.Beta && s.Alpha == 1 {
		notes = append(notes, "Theory does not cover α = 1, which the paper uses.")
	}
	if tuned := s.Method.Parameter(); tuned == solver.Lambda && s.AutoLambda || tuned == solver.Beta && s.AutoBeta {
		notes = append(notes, fmt.Sprintf("Theory predicts no best %s here, so it is %s.", scene.Symbol(tuned), number.Exact(scene.Parameter(s))))
	}
	return notes
}

// Sentence is the verdict, with the notes unless something worse needs the room.
func (f Facts) Sentence() string {
	if tone := f.Tone(); tone == theme.Bad || tone == theme.Warning || f.Best != nil {
		return f.Verdict()
	}
	return strings.Join(append([]string{f.Verdict()}, f.Notes()...), " ")
}
