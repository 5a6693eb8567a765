package header

import (
	"math"
	"slices"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
)

// problemFrom is the lowest window that has a row for the problem.
const problemFrom = 24

// DrawProblem says in the top row of an area what the problem is, and returns the rest of the area.
func DrawProblem(f *component.Frame, area screen.Rect, lab component.Lab) screen.Rect {
	if lab.Height < problemFrom {
		return area
	}
	row, rest := area.Top(1)
	row = row.Inset(1, 0)
	statements := problemStatements(&lab.Scene)
	fitting := slices.IndexFunc(statements, func(text string) bool { return f.Width(text) <= row.W })
	if fitting < 0 {
		fitting = len(statements) - 1
	}
	f.Text(row, statements[fitting], theme.Muted)
	return rest
}

// problemStatements says what the problem is in one sentence, several times, each shorter than the last.
// The sentences are made from the settings, so they stay true when the user changes the problem.
func problemStatements(s *scene.Scene) []string {
	if set := s.ProblemSet(); set != "" {
		return []string{set}
	}
	goal := "the least energy"
	if !s.CostIsEnergy() {
		goal = "the least cost"
	}
	ends := make([]string, len(s.To))
	for i, value := range s.To {
		ends[i] = brief(value)
		if s.IsFree(i) {
			ends[i] = "free"
		}
	}
	route := "go from " + tuple(format.Join(s.From, ", ", brief), len(ends))
	route += " to " + tuple(strings.Join(ends, ", "), len(ends))
	target := "reach the target"
	if len(s.Free) > 0 && !slices.Contains(s.Free, false) {
		route = "start from " + tuple(format.Join(s.From, ", ", brief), len(ends))
		target = "steer"
	}
	name := s.System.Name + ": "
	with := " with " + goal + constraints(s) + "."
	return []string{
		name + route + " in time " + brief(s.Horizon) + with,
		name + route + with,
		name + target + with,
		name + target + " with " + goal + ".",
	}
}

func brief(value float64) string { return format.To(4)(value) }

// tuple puts brackets around a list of several values.
func tuple(list string, values int) string {
	if values == 1 {
		return list
	}
	return "(" + list + ")"
}

// constraints continues the sentence with what is bounded. It is empty if nothing is.
func constraints(s *scene.Scene) string {
	var parts []string
	if inputs := inputConstraint(s); inputs != "" {
		parts = append(parts, inputs)
	}
	if s.BoundsStates() {
		parts = append(parts, "x in bounds")
	}
	if len(parts) == 0 {
		return ""
	}
	return ", keeping " + strings.Join(parts, " and ")
}

func inputConstraint(s *scene.Scene) string {
	lower, upper := s.Lower[0], s.Upper[0]
	switch {
	case len(s.Levels) > 0:
		return "u in {" + format.Join(s.Levels, ", ", brief) + "}"
	case slices.Min(s.Lower) != slices.Max(s.Lower) || slices.Min(s.Upper) != slices.Max(s.Upper):
		return "u in bounds"
	case math.IsInf(lower, 0) && math.IsInf(upper, 0):
		return ""
	case math.IsInf(lower, 0):
		return "u ≤ " + brief(upper)
	case math.IsInf(upper, 0):
		return "u ≥ " + brief(lower)
	case lower == -upper:
		return "|u| ≤ " + brief(upper)
	}
	return brief(lower) + " ≤ u ≤ " + brief(upper)
}
