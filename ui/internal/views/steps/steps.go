// Package steps is the view that takes an iteration apart, one projection at a time.
package steps

import (
	"context"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

type viewer struct {
	player *plots.Player
}

// Picture implements view.Viewer.
func (v *viewer) Picture(ctx context.Context, s scene.Scene, show func(*view.Picture)) (*view.Picture, error) {
	preview, err := v.player.SteadyPreview(ctx, s)
	if err != nil {
		return nil, err
	}
	pacer := view.NewPacer(func() { show(picture(s, v.player.Run(), preview).Towards(s)) })
	// Before the first iteration, the view lists that iteration's steps and marks none.
	clock := *s.Clock()
	if !clock.Started() {
		clock.K = 1
	}
	err = v.player.Follow(ctx, s.Settings, clock, pacer.Tick)
	if err == nil && v.player.Run().K() == 0 {
		*s.Clock() = scene.Clock{}
		err = v.player.Seek(ctx, s.Settings, 1, pacer.Tick)
	}
	if err != nil {
		return nil, err
	}
	return picture(s, v.player.Run(), preview), nil
}

// stage is an iteration, and the move in it that is shown.
type stage struct {
	scene.Scene
	preview *plots.Preview
	input   int
	times   []float64

	lines   []solver.Line
	moves   []solver.Move
	current int // the move that is marked, or -1 before the first

	weighted bool // the method has a weight for each bounded value
}

func picture(s scene.Scene, run *solver.Run, preview *plots.Preview) *view.Picture {
	facts := playback.FactsOf(run)
	clock := *s.Clock()
	if !clock.Started() {
		facts.K = 0
	}
	if !clock.Started() || clock.Midway {
		facts.Done = false
		if facts.Status != solver.Infeasible {
			facts.Status = solver.Running
		}
	}
	p := view.OfRun(s, facts)
	p.Foresee(preview.Verdict, preview.Reached)

	g := stage{Scene: s, preview: preview, input: plots.Input(&s), lines: run.Lines(), moves: run.Moves()}
	g.weighted = run.Weights(2) != nil
	g.current = g.currentMove(clock)
	trace := g.shown().Trace(plots.Samples)
	g.times = trace.Times
	moves := g.drawnMoves()
	l := layout{formulas: g.formulas(), charts: g.charts(moves)}
	if s.IsCar() {
		l.road = newStrip(s.Problem, g.shown(), trace)
		p.Moves = true
	}
	p.Charts, p.Draw = [][]chart.Chart{l.charts}, l.draw
	p.Readouts = readouts(g.shown(), l.formulas.numbers)
	p.Guide = "A is the controls that reach the target, and B those that are allowed. " +
		"P_A and P_B give the nearest control in each. u is carried from one iteration to the next."
	if facts.Status == solver.Running {
		p.Sentence = g.sentence()
	}
	p.Tables = func() []table.Table { return []table.Table{g.curveTable(moves)} }
	return p
}

// shown returns the current move's result. Before the first move, it returns that move's input.
func (g stage) shown() solver.Curve {
	if g.current < 0 {
		return g.moves[0].Inputs[0]
	}
	return g.moves[g.current].Output
}

// currentMove returns the first projection if the clock is midway, and otherwise the last.
// If the iteration made no projection, it returns the first move that was made.
func (g stage) currentMove(clock scene.Clock) int {
	if !clock.Started() {
		return -1
	}
	current := g.madeAfter(-1)
	for i, move := range g.moves {
		if move.Onto != "" {
			current = i
			if clock.Midway {
				break
			}
		}
	}
	return current
}

// madeAfter returns the first move after move i that was not skipped, or -1 if there is none.
func (g stage) madeAfter(i int) int {
	for _, line := range g.lines {
		if line.Move > i && !line.Skipped {
			return line.Move
		}
	}
	return -1
}

// isSkipped reports whether a curve is the result of a move that was skipped.
func (g stage) isSkipped(c solver.Curve) bool {
	return slices.ContainsFunc(g.lines, func(line solver.Line) bool {
		return line.Skipped && g.moves[line.Move].Output.Symbol == c.Symbol
	})
}

func readouts(of solver.Curve, numbers view.Readouts) (list view.Readouts) {
	list.Heading("Now: " + of.Symbol)
	list.Add("energy", format.Steady(of.Energy(), 7))
	list.Add("miss", table.Small(slices.Max(of.Miss())))
	list.Add("overshoot", table.Small(of.Overshoot()))
	if len(numbers) > 0 {
		list.Heading("Numbers")
	}
	return append(list, numbers...)
}

func (g stage) sentence() string {
	if g.current < 0 {
		return "The method starts from u. Press n for its first step."
	}
	withStates := !g.CostIsEnergy() || g.BoundsStates()
	switch move := g.moves[g.current]; {
	case move.Onto == "" && g.Typed():
		return "This iteration makes no projection. The lines marked # are in branches that it did not take."
	case g.weighted:
		return "ADMM finds the best path û in A near the last ũ, clips it, and updates the multipliers y. " +
			"The charts show only the input."
	case move.Onto == "B" && withStates:
		return "B is the controls and states within their bounds. P_B clips whatever sticks out, " +
			"so the states may no longer follow from the control."
	case move.Onto == "A" && withStates:
		return "A is the controls and states that obey the dynamics and reach the target. " +
			"P_A takes the nearest, which may break the bounds."
	case move.Onto == "B" && len(g.Levels) > 0:
		return "B is the controls that use only the levels. " +
			"P_B rounds each value to the nearest, so the result is allowed but may miss the target."
	case move.Onto == "B":
		return "B is the controls within the bounds. " +
			"P_B clips whatever sticks out, so the result is allowed but may miss the target."
	case move.Onto == "A" && g.IsCar():
		return "A is the controls that reach the target. " +
			"P_A adds a straight line, so the car arrives but the result may break the bounds."
	case move.Onto == "A":
		return "A is the controls that reach the target. " +
			"P_A adds the least correction that arrives, so the result may break the bounds."
	}
	return "The direct method makes no projections: " +
		"each Newton step keeps inside the bounds and nears the target. Press m for a method that does."
}
