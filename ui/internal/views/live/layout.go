package live

import (
	"fmt"
	"slices"

	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// The widths below which a chart cannot be read, and the error chart has too many curves.
const narrowestChart, roomyChart = 23, 44

// layout is the view's charts.
type layout struct {
	controls       []chart.Chart
	input          int           // the control that must stay in sight
	extra          []chart.Chart // the adjoints or the weights, or none
	states, errors chart.Chart
}

func (f frame) layout() layout {
	l := layout{controls: f.controlCharts(), input: plots.Input(&f.Scene), states: f.stateChart(), errors: f.errorChart()}
	if f.multipliers != nil || f.Overlay == adjoints && f.preview.Adjoints != nil {
		l.extra = []chart.Chart{f.adjointChart()}
	}
	if f.weights != nil {
		l.extra = []chart.Chart{f.weightChart()}
	}
	return l
}

func (l layout) rows() [][]chart.Chart {
	return [][]chart.Chart{slices.Concat(l.controls, l.extra), {l.states, l.errors}}
}

func (l layout) draw(canvas *view.Canvas, area screen.Rect) {
	fit := max(1, min(len(l.controls), area.W/narrowestChart-len(l.extra)))
	first, inputs := screen.Window(len(l.controls), fit, l.input), len(l.controls)
	l.controls = slices.Clone(l.controls[first:][:fit])
	for i := range l.controls {
		if fit < inputs {
			l.controls[i].Title += fmt.Sprintf(", %d of %d", first+i+1, inputs)
		}
		if i > 0 {
			l.controls[i] = l.controls[i].Unnamed()
		}
	}
	if area.W/2 < roomyChart {
		l.errors = withoutStateError(l.errors)
	}
	top, bottom := area.Top((area.H + 1) / 2)
	rows := l.rows()
	for i, row := range []screen.Rect{top, bottom} {
		for j, c := range rows[i] {
			canvas.Place(c.Draw(canvas.Screen, row.Column(j, len(rows[i]))))
		}
	}
}
