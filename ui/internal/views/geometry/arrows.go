package geometry

import (
	"cmp"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/ui/internal/draw/chart"
)

// arrow is one step of a pass, where the sets themselves are drawn.
type arrow struct {
	from, to solver.Point
	symbol   string // of its result
	formula  string
	kind     arrowKind
}

type arrowKind int

const (
	projection arrowKind = iota
	reflection           // of u, through what a projection returned
	shift                // any other way from u to what a projection is given
)

// arrowsOf returns the latest pass's projections, and the steps that lead to them from u, the pass's start.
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

func (a arrow) draw(c *chart.Chart, w window) {
	switch {
	case w.apart(a.from, a.to) < legible/10:
	case a.kind == projection:
		c.Series = append(c.Series, through(chart.Series{Role: latestRole, Arrow: true}, "", a.from, a.to))
		c.Labels = append(c.Labels, label(a.symbol, latestRole, a.to))
	case a.kind == reflection:
		c.Series = append(c.Series,
			through(chart.Series{Role: governingRole}, "", a.from, a.to), mark('○', governingRole, a.from, a.to))
		c.Labels = append(c.Labels, label("mirror image", governingRole, a.to))
	default:
		c.Series = append(c.Series,
			through(chart.Series{Role: governingRole, Stroke: chart.Guide}, "", a.from, a.to), mark('○', governingRole, a.to))
		c.Labels = append(c.Labels, label(a.formula, governingRole, a.to))
	}
}
