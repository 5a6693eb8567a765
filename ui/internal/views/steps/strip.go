package steps

import (
	"fmt"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
)

const stripHeight = 5

// strip is the car's drive as a stroboscope would show it: out along one lane and
// back along the other, with wider gaps where it is faster.
type strip struct {
	trace  solver.Trace
	target []float64
	span   chart.Range
	symbol string
}

func (r strip) draw(s *screen.Screen, area screen.Rect) {
	const flashes = 20
	position, velocity := r.trace.States[0], r.trace.States[1]
	last := len(position) - 1
	inner := s.Box(area, fmt.Sprintf("Under %s the car ends at %s with speed %s", r.symbol, brief(position[last]), brief(velocity[last])))
	s.Right(area.Row(area.H-1).Inset(1, 0),
		screen.Span{Text: " ›‹", Role: theme.Series(0)}, screen.Span{Text: " its path  "},
		screen.Span{Text: "█", Role: theme.Series(0)}, screen.Span{Text: " car  "},
		screen.Span{Text: fmt.Sprintf("◆ target: %s, speed %s ", brief(r.target[0]), brief(r.target[1]))})

	road, axis := inner.Inset(2, 0), r.span.With(position).Axis("")
	column := func(at float64) int { return road.X + axis.Column(at, road.W) }
	lane := func(speed float64) (row int, arrow rune) {
		if speed < 0 {
			return road.Y + 1, '‹'
		}
		return road.Y, '›'
	}
	s.Fill(road.Row(0), '·', theme.Border)
	s.Fill(road.Row(1), '·', theme.Border)
	chart.DrawTicks(s, road.Row(2), axis)
	for flash := range flashes {
		i := flash * last / flashes
		row, arrow := lane(velocity[i])
		s.Set(column(position[i]), row, arrow, theme.Series(0))
	}
	row, _ := lane(velocity[max(0, last-last/flashes-1)])
	s.Fill(screen.Rect{X: column(position[last]) - 1, Y: row, W: 3, H: 1}, '█', theme.Series(0))
	s.Set(column(r.target[0]), row, '◆', theme.Exact)
}

func brief(v float64) string { return number.Short(v, 2) }
