package chart

import (
	"io"
	"math"
	"regexp"
	"strings"
	"testing"

	ntcanvas "github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/linechart"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
)

func newScreen(ascii bool) *screen.Screen {
	r := lipgloss.NewRenderer(io.Discard)
	r.SetColorProfile(termenv.ANSI256)
	return screen.New(r, theme.Default, ascii)
}

func draw(c Chart, width, height int, ascii bool) string {
	s := newScreen(ascii)
	c.Draw(s, s.Clear(width, height))
	return s.String()
}

func unit(series ...Series) Chart {
	return Chart{Title: "Test", X: Axis{Max: 1}, Y: Axis{Max: 1}, Series: series}
}

func isBraille(r rune) bool { return r > 0x2800 && r <= 0x28ff }

func inked(frame string) (cells int) {
	for _, r := range frame {
		if isBraille(r) {
			cells++
		}
	}
	return cells
}

// ntcharts would allocate until the process died on any of these.
func TestWildValuesBreakTheLineOrAreClipped(t *testing.T) {
	x := []float64{0, 0.25, 0.5, 0.75, 1}
	through := func(y float64) int {
		return inked(draw(unit(Series{X: x, Y: []float64{0.5, 0.5, y, 0.5, 0.5}}), 40, 12, false))
	}
	level := []float64{0.5, 0.5}
	broken := inked(draw(unit(Series{X: x[:2], Y: level}, Series{X: x[3:], Y: level}), 40, 12, false))
	for _, wild := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		if got := through(wild); got != broken {
			t.Errorf("%v: %d cells, want %d", wild, got, broken)
		}
	}
	for _, far := range []float64{1e15, -1e300} {
		if got := through(far); got <= broken || got > broken+12 {
			t.Errorf("%v: %d cells, want a few more than %d", far, got, broken)
		}
	}
	c := unit(Series{X: x, Y: []float64{1e-3, 1e-3, 0, 1e-3, 1e-3}})
	c.Y = Range{}.WithPositive(1e-8, 1).LogAxis("")
	if frame := draw(c, 41, 12, false); inked(frame) != broken {
		t.Errorf("a zero on a log axis does not break the line:\n%s", frame)
	}
}

func TestAnySizeIsSafe(t *testing.T) {
	c := unit(Nth(3, 4).Through("a long name for a curve", []float64{0, 1}, []float64{0, 1}))
	c.Y = Range{}.With([]float64{-1e-300, 123456.789}).Axis("")
	for width := range 24 {
		for height := range 8 {
			lines := strings.Split(draw(c, width, height, false), "\n")
			if len(lines) != max(1, height) || height > 0 && ansi.StringWidth(lines[0]) != width {
				t.Fatalf("%d×%d is drawn as %q", width, height, lines)
			}
		}
	}
}

func TestTicksAreRoundAndOnTheirValues(t *testing.T) {
	var labels []string
	for _, tick := range (Axis{Min: -0.13, Max: 0.71}).Ticks(40) {
		labels = append(labels, tick.Label)
	}
	if got := strings.Join(labels, " "); got != "0 0.2 0.4 0.6" {
		t.Errorf("ticks %s", got)
	}
	for _, y := range []Axis{{Min: -2.5, Max: 2.5}, {Min: 0.013, Max: 0.0171}, {Min: 3e-9, Max: 4, Log: true}} {
		for rows := 5; rows < 40; rows++ {
			for _, tick := range y.fitRows(rows).ticks {
				c := Chart{X: Axis{Max: 1}, Y: y, Series: []Series{{X: []float64{0, 1}, Y: []float64{tick.Value, tick.Value}}}}
				frame := ansi.Strip(draw(c, 40, rows+3, false))
				if !regexp.MustCompile(`[ │]` + regexp.QuoteMeta(tick.Label) + `┤[\x{2801}-\x{28ff}]`).MatchString(frame) {
					t.Fatalf("a line at %s is not beside its label:\n%s", tick.Label, frame)
				}
			}
		}
	}
}

func TestTheLastSeriesWinsACellAndColourIsSentOnceARun(t *testing.T) {
	level := func(i int) Series { return Series{X: []float64{0, 1}, Y: []float64{0.5, 0.5}, Role: theme.Series(i)} }
	frame := draw(unit(level(0), level(1)), 60, 12, false)
	if first, last := strings.Count(frame, "38;5;32m"), strings.Count(frame, "38;5;166m"); first != 0 || last != 1 {
		t.Errorf("%d escapes for the first series and %d for the last", first, last)
	}
}

func TestASCIIFollowsTheCurvesShape(t *testing.T) {
	frame := ansi.Strip(draw(unit(Series{X: []float64{0, 0.2, 0.4, 1}, Y: []float64{0, 1, 0, 0.2}}), 50, 13, true))
	if !strings.Contains(frame, "/") || !strings.Contains(frame, `\`) || !strings.Contains(frame, "_.") {
		t.Errorf("no rise, fall and gentle slope in:\n%s", frame)
	}
}

func TestEveryLegendEntryIsShown(t *testing.T) {
	c := unit()
	for i := range 12 {
		c.Series = append(c.Series, Nth(i, 12).Through("state-"+string(rune('A'+i)), nil, nil))
	}
	frame := ansi.Strip(draw(c, 50, 16, false))
	for _, series := range c.Series {
		if !strings.Contains(frame, string(series.Mark)+" "+series.Name) {
			t.Fatalf("%s is missing from:\n%s", series.Name, frame)
		}
	}
}

// BenchmarkDraw draws three curves at 120×40, beside ntcharts' own line chart.
func BenchmarkDraw(b *testing.B) {
	c := unit()
	for i := range 3 {
		series := Nth(i, 3)
		for j := range 501 {
			series.X, series.Y = append(series.X, float64(j)/500), append(series.Y, 0.5+0.4*math.Sin(float64(j*(i+1))/80))
		}
		c.Series = append(c.Series, series)
	}
	b.Run("boxcar", func(b *testing.B) {
		for s := newScreen(false); b.Loop(); {
			c.Draw(s, s.Clear(120, 40))
			_ = s.String()
		}
	})
	b.Run("linechart", func(b *testing.B) {
		for plain := linechart.New(120, 40, 0, 1, 0, 1); b.Loop(); {
			plain.Clear()
			plain.DrawXYAxisAndLabel()
			for _, s := range c.Series {
				for j := range len(s.X) - 1 {
					from := ntcanvas.Float64Point{X: s.X[j], Y: s.Y[j]}
					plain.DrawBrailleLine(from, ntcanvas.Float64Point{X: s.X[j+1], Y: s.Y[j+1]})
				}
			}
			_ = plain.View()
		}
	})
}

func TestLabelsDoNotStack(t *testing.T) {
	c := unit()
	c.Labels = []Label{{Text: "solution", X: 0.5, Y: 0.5}, {Text: "zero", X: 0.45, Y: 0.45}}
	for height := 8; height < 24; height++ {
		frame := draw(c, 40, height, false)
		first, second := find(t, frame, "solution"), find(t, frame, "zero")
		if abs(first.Y-second.Y) == 1 && second.X+len("zero") > first.X && second.X < first.X+len("solution") {
			t.Errorf("the labels read as one:\n%s", frame)
		}
	}
}
