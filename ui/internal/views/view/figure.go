package view

import (
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/figure"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
)

// Figure returns the picture as a file for slides: only the enlarged chart, if there is one.
func (p *Picture) Figure(format string, s scene.Scene) ([]byte, error) {
	rows := p.Charts
	if parts := p.Enlarged(s.Enlarged); parts != nil {
		rows = [][]chart.Chart{parts}
	}
	return figure.Render(format, p.caption(s), rows)
}

// Enlarged returns the parts of the n-th chart, counting from 1, or nil if there is none.
func (p *Picture) Enlarged(n int) []chart.Chart {
	all := p.Charts
	if !p.Joined {
		all = slices.Collect(slices.Chunk(slices.Concat(p.Charts...), 1))
	}
	if n < 1 || n > len(all) {
		return nil
	}
	return all[n-1]
}

// caption says what a reader needs in order to repeat the figure.
func (p *Picture) caption(s scene.Scene) string {
	var subject string
	var parts []string
	add := func(names ...string) {
		for _, name := range names {
			if setting := scene.Find(name); setting.Shown(&s) && setting.Get(&s) != "none" {
				parts = append(parts, setting.Symbol()+" = "+setting.Show(&s, 8))
			}
		}
	}
	switch s.View {
	case scene.Live, scene.Steps:
		subject = p.Method.Title() + " at " + p.Count
		if add("lambda", "alpha", "beta"); p.Status != "" {
			subject += " (" + p.Status + ")"
		}
	case scene.Sweep:
		subject = p.Method.Title() + ", " + p.Count + " at the cursor's " + scene.Symbol(p.Method.Parameter()) + " = " + number.Short(p.Automatic, 10)
		add("alpha")
	case scene.Compare:
		subject = "Iterates at " + p.Count
		add("lambda", "alpha", "beta")
	case scene.Refine:
		subject = "Errors as the grid is refined"
		add("lambda", "alpha", "beta")
	}
	if s.View != scene.Sweep {
		if add("bound", "levels"); !scene.Symmetric(s.Problem) {
			add("lower", "upper")
		}
	}
	if add("grid"); s.Grid != solver.Continuous {
		parts = append(parts, string(s.Scheme))
	}
	ends := "(" + format.Join(s.From, ", ", format.To(4)) + ") to (" + format.Join(s.To, ", ", format.To(4)) + ")"
	return subject + ":  " + s.System.Name + " from " + ends + ",  " + strings.Join(parts, ",  ")
}
