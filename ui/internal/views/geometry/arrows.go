package geometry

import (
	"cmp"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
)

// arrow is one step of an iteration. Arrows are drawn only for a problem of two numbers, where they are true to scale.
type arrow struct {
	from, to solver.Point
	symbol   string // of its result
	formula  string
	kind     arrowKind
}

type arrowKind int

const (
	projection arrowKind = iota
	reflection           // of u through the result of a projection
	shift                // any other step from u to the input of a projection, such as λu
)

// arrowsOf returns the projections of the latest pass, and the steps that lead to them from u, where the pass began.
func arrowsOf(run *solver.Run, in *solver.Shadow, u solver.Point) []arrow {
	var arrows []arrow
	var projected []string
	moves := run.Moves()
	for i, move := range moves {
		a := arrow{from: u, to: in.Of(move.Output.Iterate), symbol: move.Output.Symbol, kind: shift}
		_, a.formula, _ = strings.Cut(move.Formula, " = ")
		isProjected := func(c solver.Curve) bool { return slices.Contains(projected, c.Symbol) }
		projectsIt := func(later solver.Move) bool { return later.Onto != "" && later.Inputs[0].Symbol == a.symbol }
		switch {
		case move.Onto != "":
			a.from = in.Of(move.Inputs[0].Iterate)
			a.kind = projection
			projected = append(projected, a.symbol)
		case !slices.ContainsFunc(moves[i+1:], projectsIt):
			continue
		case len(move.Inputs) == 2 && slices.ContainsFunc(move.Inputs, isProjected):
			a.kind = reflection
		}
		arrows = append(arrows, a)
	}
	// A projection runs along the reflection that follows it, and must not be hidden.
	slices.SortStableFunc(arrows, func(a, b arrow) int { return cmp.Compare(b.kind, a.kind) })
	return arrows
}

// draw leaves out an arrow that is too short to be seen, and the name of a projection that is at the solution.
func (a arrow) draw(c *chart.Chart, f frame) {
	if f.window.apart(a.from, a.to) < legible {
		return
	}
	look, name := chart.Series{Role: latestRole, Arrow: true}, a.symbol
	switch a.kind {
	case reflection:
		look, name = chart.Series{Role: mirrorRole}, "mirror image"
	case shift:
		look, name = chart.Series{Role: mirrorRole, Stroke: chart.Guide}, a.formula
	}
	c.Series = append(c.Series, through(look, "", a.from, a.to))
	if a.kind != projection || f.window.apart(a.to, f.shadow.Solution) > legible {
		c.Labels = append(c.Labels, label(name, look.Role, a.to))
	}
}
