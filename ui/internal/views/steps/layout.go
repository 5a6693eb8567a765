package steps

import (
	"slices"

	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/views/view"
)

// layout is what there is to draw. It outlives the run's iterates, so it keeps only text and numbers.
type layout struct {
	formulas formulas
	charts   []chart.Chart
	road     *strip // only for the car
}

// draw puts the formulas and the car along the top, and gives the charts the rest.
func (l layout) draw(canvas *view.Canvas, area screen.Rect) {
	const chartRows, formulaRows = 8, 10
	top, rest := area.Top(min(max(l.formulas.height(), stripHeight), max(formulaRows, area.H/3), area.H-chartRows))
	charts := l.charts
	if l.road != nil && top.H >= stripHeight && top.W >= l.formulas.width(canvas.Screen)+stripWidth {
		width := l.formulas.width(canvas.Screen)
		if explained := l.formulas.explainedWidth(canvas.Screen); top.W >= explained+stripWidth*3/2 {
			width = explained
		}
		var side screen.Rect
		top, side = top.Left(width)
		l.road.draw(canvas.Screen, side, canvas.Moment)
		if canvas.Moment < 1 {
			charts = slices.Clone(charts)
			now := chart.Upright("", charts[0].Y, l.road.trace.Times[l.road.sampleAt(canvas.Moment)])
			charts[0].Series = append(slices.Clip(charts[0].Series), now)
		}
	}
	l.formulas.draw(canvas.Screen, top)
	for i, c := range charts {
		canvas.Place(c.Draw(canvas.Screen, rest.Column(i, len(charts))))
	}
}
