package steps

import (
	"math"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
)

// The least room for the strip, with its box.
const stripWidth, stripHeight = 21, 7

// strip draws the car's drive, forwards in one lane and backwards in the other. The car leaves
// a mark at equal intervals of time, so the gaps are wider where it was faster.
type strip struct {
	trace  solver.Trace
	target float64 // NaN if the car may end anywhere
	symbol string
}

func newStrip(p solver.Problem, of solver.Curve, trace solver.Trace) *strip {
	r := &strip{trace: trace, target: p.To[0], symbol: of.Symbol}
	if p.IsFree(0) {
		r.target = math.NaN()
	}
	return r
}

// sampleAt returns the sample that the car has reached at a moment from 0 to 1.
func (r *strip) sampleAt(moment float64) int {
	return int(math.Round(moment * float64(len(r.trace.Times)-1)))
}

// draw shows the drive up to a moment from 0 to 1.
func (r *strip) draw(s *screen.Screen, area screen.Rect, moment float64) {
	const flashes = 20
	position, velocity := r.trace.States[0], r.trace.States[1]
	now, last := r.sampleAt(moment), r.sampleAt(1)
	inner := s.Box(area, "Under "+r.symbol+" the car").Inset(1, 0)
	trip := chart.Range{}.With(position, []float64{r.target})
	place, speed := "at "+brief(position[last], trip), ", speed "+brief(velocity[last], chart.Range{}.With(velocity))
	for _, ending := range [...]string{"ends " + place + speed, place + speed, "ends " + place} {
		if s.Width(ending) <= inner.W {
			s.Text(inner, ending, theme.Text)
			break
		}
	}
	if now < last {
		s.Text(area.Row(area.H-1).Inset(1, 0), " t = "+number.Short(r.trace.Times[now], 2)+" ", theme.Muted)
	}

	_, road := inner.Inset(1, 0).Top(2)
	ruler := chart.DrawRuler(s, road.Row(2), trip.Axis(""))
	s.Fill(screen.Rect{X: inner.X, Y: road.Y, W: inner.W, H: 2}, '·', theme.Border)
	if !math.IsNaN(r.target) {
		drawTarget(s, inner.Row(1), ruler.Column(r.target))
	}
	for flash := range flashes {
		i := flash * last / flashes
		if i < now {
			lane := laneOf(velocity, i)
			s.Set(ruler.Column(position[i]), road.Y+lane, [...]rune{'›', '‹'}[lane], theme.Series(0))
		}
	}
	lane, middle := laneOf(velocity, now), ruler.Column(position[now])
	for i, glyph := range [...][3]rune{{'█', '█', '▶'}, {'◀', '█', '█'}}[lane] {
		s.Set(middle-1+i, road.Y+lane, glyph, theme.Series(0))
	}
}

// laneOf returns 0 for the way out, and 1 for the way back. A car that has almost stopped keeps its lane.
func laneOf(velocity []float64, i int) int {
	speeds := chart.Range{}.With(velocity)
	for i > 0 && math.Abs(velocity[i]) < (speeds.Max-speeds.Min)/100 {
		i--
	}
	if velocity[i] < 0 {
		return 1
	}
	return 0
}

// drawTarget points at a column from the row above the road.
func drawTarget(s *screen.Screen, row screen.Rect, column int) {
	before, after := row.Left(column - row.X)
	if after.W >= s.Width("▼ target") {
		s.Text(after, "▼ target", theme.Exact)
		return
	}
	before.W++
	s.Right(before, screen.Span{Text: "target ▼", Role: theme.Exact})
}

// brief writes a value to two digits, or as 0 if it is tiny compared with its range.
func brief(v float64, among chart.Range) string {
	if math.Abs(v) < (among.Max-among.Min)/1000 {
		return "0"
	}
	return number.Short(v, 2)
}
