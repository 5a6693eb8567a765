package views

import (
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
	"boxcar/ui/internal/views/viewtest"
)

func sceneWith(t *testing.T, flags string) scene.Scene {
	t.Helper()
	return viewtest.Scene(t, Default(), flags)
}

func viewerOf(s scene.Scene) view.Viewer { return Of(&s).New(playback.NewCache(solver.NewPool(1))) }

func pictureWith(t *testing.T, flags string) *view.Picture {
	t.Helper()
	s := sceneWith(t, flags)
	return viewtest.Picture(t, viewerOf(s), s)
}

// drawing is a picture as it appears on a screen.
type drawing struct {
	rows   []string
	placed []chart.Placement
}

func drawAt(p *view.Picture, width, height int, ascii bool, moment float64) drawing {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	canvas := &view.Canvas{Screen: screen.New(renderer, theme.Default, ascii), Moment: moment}
	p.Draw(canvas, canvas.Clear(width, height))
	return drawing{strings.Split(ansi.Strip(canvas.String()), "\n"), canvas.Placed}
}

func (d drawing) String() string { return strings.Join(d.rows, "\n") }

func (d drawing) within(area screen.Rect) string {
	var out strings.Builder
	for _, row := range d.rows[area.Y:][:area.H] {
		out.WriteString(string([]rune(row)[area.X:][:area.W]))
	}
	return out.String()
}

func named(c chart.Chart, name string) []chart.Series {
	return slices.DeleteFunc(slices.Clone(c.Series), func(s chart.Series) bool { return s.Name != name })
}

// The errors and where they are greatest come from the same iterations in NumPy, against the closed form.
func TestCompareShowsWhoIsClosestAndWhereTheErrorLies(t *testing.T) {
	want := []struct {
		title   string
		closest bool
		worstAt float64
	}{
		{"error 1.50", false, 0.527},
		{"error 1.26", false, 0.527},
		{"error 0.716", false, 0.527},
		{"error 1.68", false, 0.526},
		{"error 1.24", false, 0.527},
		{"error 0.169", true, 0.527},
		{"error 0.191", true, 0.540},
		{"error 0.746", true, 0.579},
		{"error 0.336", false, 0.559},
	}
	p := pictureWith(t, "view=compare")
	for _, ascii := range []bool{false, true} {
		d := drawAt(p, 80, 19, ascii, 1) // what a window of 80×24 leaves
		if len(d.placed) != len(want) {
			t.Fatalf("%d charts in:\n%s", len(d.placed), d)
		}
		rising := []rune(" ▁▂▃▄▅▆▇")
		if ascii {
			rising = []rune(" .:x#")
		}
		for i, placed := range d.placed {
			inside := d.within(placed.Area)
			if !strings.Contains(inside, want[i].title) || strings.Contains(inside, "closest") != want[i].closest {
				t.Errorf("chart %d should be %+v in:\n%s", i, want[i], d)
			}
			var bars []int
			beneath := screen.Rect{X: placed.Area.X, Y: placed.Area.Y + placed.Area.H, W: placed.Area.W, H: 1}
			for _, glyph := range d.within(beneath) {
				bars = append(bars, slices.Index(rising, glyph))
			}
			column, _ := placed.Cell(want[i].worstAt, 0)
			// Early on, the iterates rest on the lower bound as the solution does.
			if bar := bars[column-placed.Area.X]; bar < 1 || bar < slices.Max(bars) || bars[2] != 0 {
				t.Errorf("the bars of chart %d do not peak at t = %g in:\n%s", i, want[i].worstAt, d)
			}
		}
	}
}

func TestEveryChoiceOfChartsFitsAnyComparison(t *testing.T) {
	for _, flags := range []string{
		"grid=7", "levels=-3,0,3", "bound=1", "system=thrusters", "system=wall", "at=4", "pin=method=dr:levels=-3,0,3",
	} {
		s := sceneWith(t, "view=compare grid=40 max-iter=20 "+flags)
		v := viewerOf(s)
		for _, s.Charts = range s.Find("charts").Choices {
			if s.Charts == "profile" { // which runs its own problems, whatever the flags
				continue
			}
			p := viewtest.Picture(t, v, s)
			for _, size := range [][2]int{{46, 12}, {80, 19}, {131, 44}} {
				if d := drawAt(p, size[0], size[1], false, 1); len(d.placed) == 0 {
					t.Errorf("%s, %s: no chart in:\n%s", flags, s.Charts, d)
				}
			}
		}
	}
}

// Each iteration of the paper's three methods projects once onto each set, and the direct method never.
func TestCompareCountsProjections(t *testing.T) {
	results := pictureWith(t, "view=compare methods=dr,direct iterates=5").Tables()[0]
	column := results.Index("projections")
	if dr, direct := results.Rows[0][column].Number, results.Rows[1][column].Number; dr != 2*91 || !math.IsNaN(direct) {
		t.Errorf("DR makes %g projections in its 91 iterations, and the direct method %g", dr, direct)
	}
}

func TestTheErrorChartFollowsTheRun(t *testing.T) {
	s := sceneWith(t, "method=dykstra")
	v := viewerOf(s)
	for _, k := range []int{1, 2, 3, 5, 7, 11, 21, 41, 61, 101, 201, 401} {
		s.Clock().K = k
		p := viewtest.Picture(t, v, s)
		for width := 50; width < 200; width += 4 {
			placed := drawAt(p, width, 20, false, 1).placed[2]
			first, _ := placed.Cell(0, 1)
			last, _ := placed.Cell(float64(k), 1)
			if span := last - first + 1; 100*span < 40*placed.Area.W || span > placed.Area.W {
				t.Errorf("at k = %d the curves span %d of %d columns", k, span, placed.Area.W)
			}
		}
	}
}

func TestTheStatesToDrawCanBeChosen(t *testing.T) {
	for flags, want := range map[string][]string{
		"system=crane":              {"trolley", "speed", "angle", "swing"},
		"system=crane show=swing,1": {"trolley", "swing"},
		"system=wall":               {"position"},
		"system=wall show=all":      {"position", "velocity"},
	} {
		var got []string
		for _, series := range chart.Named(pictureWith(t, "grid=40 max-iter=5 "+flags).Charts[1][0]) {
			if !series.Backdrop() {
				got = append(got, series.Name)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s draws %q, want %q", flags, got, want)
		}
	}
	s := Default()
	err := s.Apply(map[string]string{"show": "3"})
	if err == nil || !strings.Contains(err.Error(), "position and velocity") {
		t.Errorf("a third state of the car gives %v", err)
	}
}

func TestOnlyTheBoundsAndTargetsThatExistAreDrawn(t *testing.T) {
	wall := pictureWith(t, "system=wall grid=40 max-iter=5").Charts
	if len(named(wall[0][0], "bound")) != 0 || len(named(wall[1][0], "position ≤ 0.1111")) != 1 {
		t.Error("the wall bounds its position by 1/9, and its control not at all")
	}
	regulator := pictureWith(t, "system=regulator grid=40 max-iter=5").Charts
	if len(named(regulator[1][0], "target")) != 0 {
		t.Error("the regulator's end is free, but has a target")
	}
}

func TestAxesOnlyGrowWhileTheMouseDrags(t *testing.T) {
	s := sceneWith(t, "bound=3")
	v := viewerOf(s)
	before := viewtest.Picture(t, v, s).Charts[0][0].Y
	s = sceneWith(t, "bound=2.5")
	s.Dragging = true
	held := viewtest.Picture(t, v, s).Charts[0][0].Y
	s.Dragging = false
	if released := viewtest.Picture(t, v, s).Charts[0][0].Y; held != before || released.Max != 2.5 {
		t.Errorf("the axis is %+v, then %+v while dragged, and then %+v", before, held, released)
	}
}

func TestAReflectionsArrowsAreHalvedByItsMirror(t *testing.T) {
	charts := pictureWith(t, "view=steps at=5 midway=true").Charts[0]
	mirror := named(charts[0], "ũ")[0] // from the projection's own chart
	arrows := slices.DeleteFunc(slices.Clone(charts[1].Series), func(s chart.Series) bool { return !s.Arrow })
	for _, arrow := range arrows {
		middle := mirror.Y[slices.Index(mirror.X, arrow.X[0])]
		if math.Abs(arrow.Y[0]+arrow.Y[1]-2*middle) > 1e-12 {
			t.Errorf("the arrow from %g to %g meets the mirror at %g", arrow.Y[0], arrow.Y[1], middle)
		}
	}
	if len(arrows) == 0 || charts[1].Title != "Then reflect u in ũ" {
		t.Errorf("%d arrows under %q", len(arrows), charts[1].Title)
	}
	if title := pictureWith(t, "view=steps at=5 midway=true method=dykstra").Charts[0][1].Title; title != "Then q" {
		t.Errorf("Dykstra's memory is titled %q", title)
	}
}

// Braking at 2.5 from a speed of 1, the car is at 0.15 at t = 0.2, turns at 0.2, and ends at 0.
func TestTheCarDrivesOutAndBack(t *testing.T) {
	p := pictureWith(t, "view=steps at=end")
	car := func(moment float64, glyphs string) int {
		d := drawAt(p, 58, 20, true, moment)
		for _, row := range d.rows {
			if column := strings.Index(row, glyphs); column >= 0 {
				return column
			}
		}
		t.Fatalf("no %s at %g in:\n%s", glyphs, moment, d)
		return 0
	}
	start, later, turn, end := car(0, "##>"), car(0.2, "##>"), car(0.39, "##>"), car(1, "<##")
	trip := turn - start
	if !p.Moves || trip < 20 || end != start || math.Abs(float64(later-start)-0.75*float64(trip)) > 1 {
		t.Errorf("the car is in columns %d, %d, %d and %d", start, later, turn, end)
	}
}
