package geometry

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"boxcar/solver"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
	"boxcar/ui/internal/views/viewtest"
)

// sceneOf returns the scene for flags such as "method=aac at=5".
func sceneOf(t *testing.T, flags string) scene.Scene {
	t.Helper()
	kind := Kind()
	kind.Settings = append(kind.Settings, scene.PinSetting())
	return viewtest.Scene(t, scene.NewCatalogue(&kind.View).Default(), flags)
}

func fresh() view.Viewer { return newViewer(playback.NewCache(solver.NewPool(1))) }

func pictureOf(t *testing.T, flags string) *view.Picture {
	t.Helper()
	return viewtest.Picture(t, fresh(), sceneOf(t, flags))
}

func near(x, y float64, want solver.Point) bool { return math.Hypot(x-want.Across, y-want.Up) < 1e-4 }

func wantLabel(t *testing.T, c chart.Chart, text string, across, up float64) {
	t.Helper()
	i := slices.IndexFunc(c.Labels, func(l chart.Label) bool { return strings.HasPrefix(l.Text, text) })
	if i < 0 || !near(c.Labels[i].X, c.Labels[i].Y, solver.Point{Across: across, Up: up}) {
		t.Errorf("%q is not at (%g, %g): %v", text, across, up, c.Labels)
	}
}

// The coordinates are those of an independent implementation in NumPy.
func TestTheTableHasEachPass(t *testing.T) {
	rows := pictureOf(t, "grid=inf at=5").Tables()[0].Rows
	if len(rows) != 15 {
		t.Fatalf("%d rows", len(rows))
	}
	for i, want := range []struct {
		point      string
		across, up float64
	}{{"tilde", -0.35720, -0.15218}, {"hat", -0.30116, 0}, {"governing", -0.35720, 1.27857}} {
		row := rows[12+i]
		at := solver.Point{Across: want.across, Up: want.up}
		if row[0].Number != 5 || row[1].Text != want.point || !near(row[2].Number, row[3].Number, at) {
			t.Errorf("row %v, want %v", row, want)
		}
	}
	if rows := pictureOf(t, "method=dykstra at=5").Tables()[0].Rows; len(rows) != 10 {
		t.Errorf("Dykstra has no governing sequence, but %d rows", len(rows))
	}
}

// By hand: (1.9, −0.6) clips to (1, −0.6) and is mirrored in that side. From there the line is 1.44/1.16 of its
// normal (1, 0.4) away.
func TestAReflectionIsAMirrorImage(t *testing.T) {
	c := pictureOf(t, "system=plane lambda=1 start=1.9,-0.6 at=1").Charts[0][0]
	const way = 1.44 / 1.16
	wantLabel(t, c, "start", 1.9, -0.6)
	wantLabel(t, c, "ũ", 1, -0.6)
	wantLabel(t, c, "mirror image", 0.1, -0.6)
	wantLabel(t, c, "û", 0.1+way, -0.6+0.4*way)
	wantLabel(t, c, "DR's u", 1+way, -0.6+0.4*way)
	wantLabel(t, c, "solution", 1, 0.75)
	arrows := slices.DeleteFunc(slices.Clone(c.Series), func(s chart.Series) bool { return !s.Arrow })
	if len(arrows) != 2 || c.Aspect != chart.OneScale {
		t.Errorf("%d arrows, and the aspect %v", len(arrows), c.Aspect)
	}
}

func TestOnlyTheSolutionIsNamedWhereTheProjectionsMeet(t *testing.T) {
	for _, l := range pictureOf(t, "system=plane at=40").Charts[0][0].Labels {
		if l.Text == "ũ" || l.Text == "û" {
			t.Errorf("%s names the solution too", l.Text)
		}
	}
}

func TestDraggingMovesTheStartAndNotTheAxes(t *testing.T) {
	s := sceneOf(t, "system=plane at=3")
	before := viewtest.Picture(t, fresh(), s).Charts[0][0]
	drag := Kind().Handle(&s, before.Handle)
	if err := drag(&s, view.Pointer{X: 1.812, Y: -0.79, Width: 0.06, Height: 0.12}); err != nil {
		t.Fatal(err)
	}
	after := viewtest.Picture(t, fresh(), s).Charts[0][0]
	wantLabel(t, after, "start", 1.8, -0.8)
	if after.X != before.X || after.Y != before.Y {
		t.Errorf("the axes went from %v, %v to %v, %v", before.X, before.Y, after.X, after.Y)
	}
}

func TestAPinIsDrawnAtTheSamePass(t *testing.T) {
	wantLabel(t, pictureOf(t, "grid=inf at=5 pin=dykstra").Charts[0][0], "Dykstra", -0.36241, -0.15799)
	wantLabel(t, pictureOf(t, "grid=inf at=5 method=dykstra pin=dr").Charts[0][0], "DR", -0.35720, 1.27857)
}

func seriesOf(c chart.Chart, role theme.Role, stroke chart.Stroke) []chart.Series {
	return slices.DeleteFunc(slices.Clone(c.Series), func(s chart.Series) bool {
		return s.Role != role || s.Stroke != stroke
	})
}

// The coordinates are those of an independent implementation in NumPy.
func TestDouglasRachfordIsOnePathAndALineToItsControl(t *testing.T) {
	c := pictureOf(t, "grid=inf at=5").Charts[0][0]
	paths, links := seriesOf(c, pathRole, chart.Bold), seriesOf(c, latestRole, chart.Guide)
	if len(paths) != 1 || len(paths[0].X) != 6 || len(links) != 1 || len(seriesOf(c, pathRole, chart.Solid)) > 0 {
		t.Fatalf("the paths are %v, and the lines to the control %v", paths, links)
	}
	for _, point := range []struct {
		of         chart.Series
		index      int
		across, up float64
	}{
		{paths[0], 0, -0.51623, -1.98531}, {paths[0], 2, -0.50789, 0.55286}, {paths[0], 5, -0.35720, 1.27857},
		{links[0], 0, -0.35720, 1.27857}, {links[0], 1, -0.35720, -0.15218},
	} {
		x, y := point.of.X[point.index], point.of.Y[point.index]
		if !near(x, y, solver.Point{Across: point.across, Up: point.up}) {
			t.Errorf("(%g, %g) should be (%g, %g)", x, y, point.across, point.up)
		}
	}
}

func inSight(c chart.Chart, x, y float64) bool {
	return x >= c.X.Min && x <= c.X.Max && y >= c.Y.Min && y <= c.Y.Max
}

func TestAGoverningSequenceIsWholeOnAxesThatHoldStill(t *testing.T) {
	for _, flags := range []string{
		"lambda=0.5", "lambda=0.95", "method=aac", "method=dr-b", "system=crane grid=50", "system=plane grid=2 lambda=0.2",
	} {
		first, c := pictureOf(t, flags).Charts[0][0], pictureOf(t, flags+" at=80").Charts[0][0]
		path := seriesOf(c, pathRole, chart.Bold)[0]
		for i := range path.X {
			if !inSight(c, path.X[i], path.Y[i]) || c.X != first.X || c.Y != first.Y {
				t.Fatalf("%s: (%g, %g) on the axes %v, %v", flags, path.X[i], path.Y[i], c.X, c.Y)
			}
		}
	}
}

// control returns the place of the mark that a chart draws last.
func control(c chart.Chart) (x, y float64) {
	last := c.Series[len(c.Series)-1]
	return last.X[0], last.Y[0]
}

func TestThePresentPointIsAlwaysInSight(t *testing.T) {
	for _, flags := range []string{
		"method=dykstra", "scheme=zoh lambda=0.95", "method=aac", "method=direct grid=100", "method=dr-b bound=3",
		"method=map bound=5", "bound=2 scheme=zoh", "system=plane grid=2", "system=thrusters grid=2 start=upper",
	} {
		for _, zoom := range []string{"0", follow} {
			s := sceneOf(t, flags+" zoom="+zoom)
			v := fresh()
			var level float64
			for k := range 60 {
				s.Clock().K = k
				p := viewtest.Picture(t, v, s)
				c := p.Charts[0][0]
				x, y := control(c)
				if paths := seriesOf(c, pathRole, chart.Bold); len(paths) > 0 && zoom == follow && !inSight(c, x, y) {
					x, y = paths[0].X[len(paths[0].X)-1], paths[0].Y[len(paths[0].Y)-1] // a close-up follows u
				}
				if !inSight(c, x, y) || p.Automatic[zoomName] < level {
					t.Fatalf("%s, k = %d: (%g, %g) in %v, %v at %v", flags, k, x, y, c.X, c.Y, p.Automatic)
				}
				level = p.Automatic[zoomName]
			}
		}
	}
}

func TestFollowingKeepsTheIterateAwayFromTheSolution(t *testing.T) {
	for _, k := range []string{"20", "200", "400"} {
		c := pictureOf(t, "method=dykstra zoom=follow at="+k).Charts[0][0]
		if x, _ := control(c); x > c.X.Min/4 {
			t.Errorf("at k = %s the control is at %g, on an axis from %g", k, x, c.X.Min)
		}
	}
}

func TestAPictureDoesNotDependOnTheWayThere(t *testing.T) {
	v := fresh()
	for _, flags := range []string{"method=aac at=3", "method=dykstra at=end", "method=dykstra at=900"} {
		viewtest.Picture(t, v, sceneOf(t, "bound=2.45 "+flags))
	}
	const flags = "method=dykstra bound=2.45 at=700 zoom=follow"
	if !reflect.DeepEqual(viewtest.Picture(t, v, sceneOf(t, flags)).Charts[0], pictureOf(t, flags).Charts[0]) {
		t.Error("the charts differ")
	}
}

func TestALongPathIsThinned(t *testing.T) {
	points := 0
	for _, series := range pictureOf(t, "method=dykstra bound=2.42 at=10000").Charts[0][0].Series {
		points += len(series.X)
	}
	if points > 1500 {
		t.Errorf("%d points", points)
	}
}

// The gap at a = 2 is from an independent computation in NumPy.
func TestThePictureSaysWhatItIs(t *testing.T) {
	for flags, want := range map[string]string{
		"at=3":                               "the u that the method carries",
		"at=end":                             "dashes lead to its control",
		"method=dykstra at=3":                "sin²θ = 2.7%",
		"method=dykstra at=3 grid=8 bound=3": "the error of Euler's scheme",
		"bound=5":                            "no wedge: no bound",
		"levels=-3,0,3 scheme=zoh":           "no wedge: levels",
		"bound=2 grid=inf":                   "0.342 apart",
		"system=plane":                       "nearest to zero",
		"system=plane start=ramp":            "the mean of each input",
	} {
		p := pictureOf(t, flags)
		if said := p.Sentence + p.Charts[0][0].Title; !strings.Contains(said, want) {
			t.Errorf("%s: %q lacks %q", flags, said, want)
		}
	}
}
