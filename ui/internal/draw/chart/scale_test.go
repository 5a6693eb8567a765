package chart

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"testing"
)

func randomAxis(random *rand.Rand) Axis {
	size := math.Pow(10, 12*random.Float64()-8)
	switch random.IntN(4) {
	case 0:
		return Range{}.WithPositive(size, size*math.Pow(10, -14*random.Float64())).LogAxis("")
	case 1:
		return Axis{Max: float64(1 + random.IntN(3000)), Whole: true}
	}
	low := size * (3*random.Float64() - 2)
	return Axis{Min: low, Max: low + size}
}

func TestTicksAreEvenAndRoundAtEverySize(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	round := regexp.MustCompile(`^(1\.0|2\.0|2\.5|5\.0)e`)
	for cells := 3; cells < 250; cells++ {
		for range 12 {
			a := randomAxis(random)
			for _, s := range []scale{a.fitRows(cells), a.fitColumns(cells + 32)} {
				count := cells
				if s.perCell > 0 {
					count += 32
				}
				from, to := s.nearestCell(a.Min), s.nearestCell(a.Max)
				if min(from, to) < 0 || max(from, to) >= count || 2*(abs(to-from)+1) < count {
					t.Fatalf("%+v takes cells %d to %d of %d", a, from, to, count)
				}
				if len(s.ticks) < 2 && count > 4 {
					t.Fatalf("%+v has the ticks %v in %d cells", a, s.ticks, count)
				}
				if !a.Log && !round.MatchString(strconv.FormatFloat(s.spacing, 'e', 1, 64)) {
					t.Fatalf("%+v has ticks %g apart", a, s.spacing)
				}
				row := func(i int) int { return s.nearestCell(s.ticks[i].Value) }
				for i := 1; i < len(s.ticks); i++ {
					if row(i)-row(i-1) != row(1)-row(0) || row(i) == row(i-1) {
						t.Fatalf("%+v in %d cells: the ticks %v are uneven", a, count, s.ticks)
					}
				}
			}
		}
	}
}

func TestAPlacementReadsBackWhatWasDrawn(t *testing.T) {
	c := Chart{X: Axis{Min: 2, Max: 6}, Y: Axis{Min: 1e-6, Max: 10, Log: true}, Handle: "error"}
	c.Series = []Series{{X: []float64{5}, Y: []float64{1e-3}, Stroke: Points, Mark: '◆'}}
	s := newScreen(false)
	_, area := s.Clear(90, 30).Left(25)
	placed := c.Draw(s, area)[0]
	drawn := find(t, s.String(), "◆")
	x, y := placed.At(drawn.X, drawn.Y)
	if math.Abs(x-5) > 0.05 || math.Abs(math.Log10(y)+3) > 0.2 || placed.Chart.Handle != "error" {
		t.Errorf("(5, 0.001) reads back as (%g, %g)", x, y)
	}
	x, y = placed.At(3, 200)
	if column, row := placed.Cell(x, y); column != 3 || row != 200 || x >= 2 || y >= 1e-6 {
		t.Errorf("the cell (3, 200) outside the chart is at (%g, %g), which is in (%d, %d)", x, y, column, row)
	}
}

func TestBarsShareAScaleYetShowWhereASmallSizePeaks(t *testing.T) {
	bars := func(sizes ...float64) string {
		c := unit()
		c.Bars = &Bars{X: []float64{0, 0.25, 0.5, 0.75, 1}, Y: sizes, Full: 7}
		s := newScreen(false)
		area := DrawGrid(s, s.Clear(30, 8), [][]Chart{{c}}, 0)[0].Area
		return string(slices.Compact(lines(s.String())[area.Y+area.H][area.X:]))
	}
	if got := bars(1, 7, 0, 4, 0); got != "▁▇ ▄ " {
		t.Errorf("sizes of 1, 7, 0 and 4 sevenths are drawn as %q", got)
	}
	if got := bars(1e-4, 1e-4, 1e-3, 1e-4, 0); got != " ▁ " {
		t.Errorf("a small peak is drawn as %q", got)
	}
}

func TestAGridKeepsItsFocusInSightAtAnySize(t *testing.T) {
	var rows [][]Chart
	for _, name := range []string{"one", "two", "three", "four", "five λ=0.5"} {
		c := unit(Series{X: []float64{0, 1}, Y: []float64{0, 1}})
		c.Row.Text, c.Column.Text = name, "k = 3"
		rows = append(rows, []Chart{c, c, c})
	}
	s := newScreen(false)
	for width := range 60 {
		for height := range 16 {
			placed := DrawGrid(s, s.Clear(width, height), rows, 3)
			if width >= 30 && height >= 6 || len(placed) > 0 && width >= 16 {
				find(t, s.String(), "four")
			}
		}
	}
	if placed := DrawGrid(s, s.Clear(58, 22), rows, 0); len(placed) != 15 {
		t.Errorf("%d of 15 charts in:\n%s", len(placed), s.String())
	}
}
