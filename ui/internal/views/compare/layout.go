package compare

import (
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/views/view"
)

// The least room in which the error chart and the table are worth showing.
const errorRows, errorColumns, tableColumns = 11, 36, 50

// layout is what there is to draw. It has small multiples, overlaid charts, or neither.
type layout struct {
	multiples        [][]chart.Chart
	overlaid, errors []chart.Chart
	all, last        table.Table // at every k, and at the last
	focus            int         // the run that must stay in sight
}

// figure returns the rows of charts for a slide.
func (l layout) figure() [][]chart.Chart {
	switch {
	case l.multiples != nil:
		return l.multiples
	case l.overlaid != nil:
		return [][]chart.Chart{l.overlaid, l.errors}
	}
	return [][]chart.Chart{l.errors}
}

func (l layout) draw(canvas *view.Canvas, area screen.Rect) {
	switch {
	case l.multiples != nil:
		l.drawMultiples(canvas, area)
	case l.overlaid != nil:
		if area.H >= 2*errorRows {
			var below screen.Rect
			below, area = area.Bottom(max(errorRows, area.H*2/5))
			l.drawNumbers(canvas, below)
		}
		canvas.Place(chart.DrawRow(canvas.Screen, area, l.overlaid, l.focus))
	default:
		rows := l.all.Height()
		if rows > area.H/2 {
			rows = min(l.last.Height(), area.H/2)
		}
		below, above := area.Bottom(rows)
		l.drawTable(canvas, below)
		l.drawErrors(canvas, above)
	}
}

// drawMultiples draws the small multiples, and the errors and the table if there is room left.
func (l layout) drawMultiples(canvas *view.Canvas, area screen.Rect) {
	spare := area.H - chart.GridHeight(len(l.multiples))
	switch {
	case len(l.multiples[0]) == 1 && area.W >= 2*errorColumns:
		// One column leaves room at its side.
		var side screen.Rect
		area, side = area.Left(area.W / 2)
		if side.H >= 2*errorRows {
			var below screen.Rect
			below, side = side.Bottom(l.last.Height())
			l.drawTable(canvas, below)
		}
		l.drawErrors(canvas, side)
	case spare >= errorRows:
		var below screen.Rect
		below, area = area.Bottom(min(spare, max(errorRows, area.H/3)))
		l.drawNumbers(canvas, below)
	}
	area.X++
	area.W--
	canvas.Place(chart.DrawGrid(canvas.Screen, area, l.multiples, l.focus))
}

// drawNumbers draws the errors, and the table beside them if it fits.
func (l layout) drawNumbers(canvas *view.Canvas, area screen.Rect) {
	if area.W >= errorColumns+tableColumns {
		var side screen.Rect
		area, side = area.Left(min(area.W/2, area.W-tableColumns))
		l.drawTable(canvas, side)
	}
	l.drawErrors(canvas, area)
}

func (l layout) drawTable(canvas *view.Canvas, area screen.Rect) {
	shown := l.all
	if shown.Height() > area.H {
		shown = l.last
	}
	shown.Draw(canvas.Screen, area, l.focus, shown.Key())
}

func (l layout) drawErrors(canvas *view.Canvas, area screen.Rect) {
	charts := l.errors
	if area.W < errorColumns*len(charts) && len(charts) > 1 {
		charts = charts[:len(charts)-1] // the states' error is left out
	}
	canvas.Place(chart.DrawRow(canvas.Screen, area, charts, 0))
}
