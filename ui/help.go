package ui

import (
	"slices"
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

// term is a key or a symbol, and what it means.
type term struct{ name, meaning string }

func glossary() []term {
	return []term{
		{"u, x", "the control (for the car, its acceleration) and the states that it drives"},
		{"energy", "½∫u², which is to be least"},
		{"A, B", "the controls that reach the target, and those within the bounds"},
		{"P_A, P_B", "the projections: each gives the nearest control in its set"},
		{"k, N", "the iterations made, and the time steps of the grid"},
		{"miss", "how far from the target the states end"},
		{"overshoot", "how far the control goes outside the bounds"},
		{"σ_u, σ_x", "the greatest errors of the control and of the states, against the exact or reference solution"},
		{"step", "how far the last iteration moved; the run stops when that is under tol"},
		{"before", "σ_u under the settings before the last change"},
		{"λ; α, β", "the parameters of Douglas–Rachford (DR); of Aragón Artacho–Campoy (AAC)"},
		{"-b, map", "variants whose control reaches the target but may overshoot; alternating projections"},
		{"angle, rate", "the angle θ between the sets, and the factor by which each iteration shrinks the step"},
		{"λ1, λ2", "the adjoints: what a small change of each state would cost"},
		{"junction", "a time at which the best control meets or leaves a bound"},
		{"v, w", "what an iteration's first and second projection are given"},
		{"ũ, û", "what they return"},
		{"q", "in Dykstra's steps, what clipping took off, which is added back next time"},
		{"euler, zoh", "the paper's Euler steps; exact steps under a control that is held on each"},
		{"bang-bang", "a control that is always at one bound or the other"},
		{"▲ predicted", "in Sweep, the λ or β that theory expects to be quickest"},
		{"★ spike", "a minimum of the iterations that is too narrow for a scan to show"},
		{"3, 4, 5, c", "in Refine, the curves for N = 1e3, 1e4, 1e5 and continuous time"},
	}
}

func (m *Model) showHelp(string) {
	var keys []term
	for _, c := range m.keys {
		keys = append(keys, term{c.Help().Key, c.Help().Desc})
	}
	m.sheet = &sheet{title: "Keys", lines: func(s *screen.Screen, width int) [][]screen.Span {
		heading := [][]screen.Span{nil, {{Text: "Symbols", Role: theme.Title}}}
		return slices.Concat(inColumns(s, keys, width, min(max(1, width/38), 3)), heading, inColumns(s, glossary(), width, 1))
	}}
}

// inColumns lays the terms out down so many columns, wrapping their meanings.
func inColumns(s *screen.Screen, terms []term, width, columns int) [][]screen.Span {
	padded := func(text string, width int) string { return text + strings.Repeat(" ", max(0, width-s.Width(text))) }
	indent := 0
	for _, t := range terms {
		indent = max(indent, s.Width(t.name)+1)
	}
	room := min(width/columns-indent, 110)
	var cells [][]screen.Span
	for _, t := range terms {
		for _, line := range s.Wrap(t.meaning, room) {
			cells = append(cells, []screen.Span{{Text: padded(t.name, indent), Role: theme.Accent}, {Text: padded(line, room)}})
			t.name = ""
		}
	}
	lines := make([][]screen.Span, (len(cells)+columns-1)/columns)
	for i, cell := range cells {
		lines[i%len(lines)] = append(lines[i%len(lines)], cell...)
	}
	return lines
}
