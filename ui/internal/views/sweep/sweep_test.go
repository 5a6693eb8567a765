package sweep

import (
	"context"
	"errors"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
	"boxcar/ui/internal/views/viewtest"
)

func sweepOf(method solver.Method) scene.Scene {
	s := scene.NewCatalogue(&Kind().View).Default()
	s.Method = method
	return s
}

func newViewer(pool *solver.Pool) *viewer { return &viewer{cache: playback.NewCache(pool)} }

// untilMap runs a sweep until it shows a heat map without a hole, and cancels it.
func untilMap(ctx context.Context, v *viewer, s scene.Scene) (first *view.Picture, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	_, err = v.Picture(ctx, s, func(p *view.Picture) {
		if !slices.ContainsFunc(slices.Concat(p.Charts[0][1].Heat.Values...), math.IsNaN) && first == nil {
			first = p
			cancel()
		}
	})
	return first, err
}

func TestARoughMapComesFirstAndCancellingLosesNothing(t *testing.T) {
	s, v := sweepOf(solver.AragonArtachoCampoy), newViewer(solver.NewPool(1))
	s.Scan.Limit = 2000
	first, err := untilMap(t.Context(), v, s)
	if !errors.Is(err, context.Canceled) || first.Progress == 1 {
		t.Fatalf("error %v after %+v", err, first)
	}
	s.Scan.Cursor = 0.3
	if kept := v.plan(s).progress(); kept < first.Progress {
		t.Errorf("after moving the cursor %g is done, and before it %g", kept, first.Progress)
	}
}

// The paper counts 91 iterations at λ = 0.7466 and 64 at β = 0.8617. The scan alone finds 117 and 71.
func TestEnterAdoptsTheBestValueKnown(t *testing.T) {
	for flags, want := range map[string]int{
		"": 91, "lambda=0.5": 91, "lambda=auto": 91, "method=dykstra": 91, "method=aac limit=100": 64,
		"method=aac limit=100 beta=0.78249754": 35,
	} {
		s := viewtest.Scene(t, sweepOf(solver.DouglasRachford), "bounds=2.5 "+flags)
		if err := viewtest.Picture(t, newViewer(solver.NewPool(1)), s).Adopt(&s); err != nil {
			t.Fatal(err)
		}
		run, err := playback.NewCache(solver.NewPool(1)).Start(t.Context(), s.Settings)
		if err != nil {
			t.Fatal(err)
		}
		for !run.Done() {
			run.Step()
		}
		if run.K() != want {
			t.Errorf("%q: the adopted value takes %d iterations, want %d", flags, run.K(), want)
		}
	}
}

func TestASmallChartHasTwoCurves(t *testing.T) {
	for _, test := range []struct {
		flags         string
		width, height int
		want          string
	}{
		{"", 58, 20, "a=2.75 a=2.5"},
		{"curve=2", 80, 20, "a=2.5 a=2.75"},
		{"", 130, 44, "a=2.75 a=3 a=3.5 a=4 a=2.5"},
		{"bounds=2.5,3,4", 58, 20, "a=3 a=4 a=2.5"},
	} {
		s := viewtest.Scene(t, sweepOf(solver.DouglasRachford), "limit=150 "+test.flags)
		canvas := view.Canvas{Screen: screen.New(lipgloss.NewRenderer(io.Discard), theme.Default, false)}
		p := viewtest.Picture(t, newViewer(solver.NewPool(1)), s)
		p.Draw(&canvas, canvas.Clear(test.width, test.height))
		var names []string
		for _, series := range canvas.Placed[0].Chart.Series {
			if strings.HasPrefix(series.Name, "a=") {
				names = append(names, series.Name)
				if slices.Contains(series.X, 1) {
					t.Errorf("%s has a point at λ = 1, where the limit need not be the solution", series.Name)
				}
			}
		}
		for _, listed := range p.Readouts[5:7] {
			if !slices.Contains(names, listed.Label) {
				t.Errorf("%+v lists %s first, but does not draw it", test, listed.Label)
			}
		}
		if got := strings.Join(names, " "); got != test.want {
			t.Errorf("%+v draws %s", test, got)
		}
	}
}

// BenchmarkSweep has the sampled representation, on the same cores, as its baseline.
func BenchmarkSweep(b *testing.B) {
	pool := solver.NewPool(runtime.GOMAXPROCS(0))
	for _, sampled := range []bool{false, true} {
		name := "lines"
		if sampled {
			name = "sampled"
		}
		b.Run("DR-5x200/"+name, func(b *testing.B) {
			s := sweepOf(solver.DouglasRachford)
			for s.Sampled = sampled; b.Loop(); {
				if _, err := newViewer(pool).Picture(b.Context(), s, func(*view.Picture) {}); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run("first-heat-map/"+name, func(b *testing.B) {
			s := sweepOf(solver.AragonArtachoCampoy)
			for s.Sampled = sampled; b.Loop(); {
				if first, _ := untilMap(b.Context(), newViewer(pool), s); first == nil {
					b.Fatal("no picture came before the end")
				}
			}
		})
	}
}

func TestTheAxisFitsCountsWithinADecade(t *testing.T) {
	if axis := countAxis(chart.Range{}.With([]float64{91, 147})); axis.Log || axis.Min > 91 || axis.Max-axis.Min > 70 {
		t.Errorf("counts from 91 to 147 get %+v", axis)
	}
	if axis := countAxis(chart.Range{}.With([]float64{9, 1000})); !axis.Log {
		t.Errorf("counts from 9 to 1000 get %+v", axis)
	}
}
