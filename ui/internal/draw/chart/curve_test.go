package chart

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"boxcar/theme"
)

// lines returns a frame's characters, without their colours.
func lines(frame string) [][]rune {
	var rows [][]rune
	for line := range strings.SplitSeq(ansi.Strip(frame), "\n") {
		rows = append(rows, []rune(line))
	}
	return rows
}

// dotsIn returns the braille dots of a frame, by Unicode's numbering of them.
func dotsIn(frame string) map[image.Point]bool {
	numbered := []image.Point{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}
	dots := map[image.Point]bool{}
	for y, row := range lines(frame) {
		for x, r := range row {
			for n, offset := range numbered {
				if isBraille(r) && r>>n&1 == 1 {
					dots[image.Pt(2*x, 4*y).Add(offset)] = true
				}
			}
		}
	}
	return dots
}

// pieces counts the groups of points that touch, and empties the set.
func pieces(points map[image.Point]bool) (count int) {
	var remove func(image.Point)
	remove = func(p image.Point) {
		if points[p] {
			delete(points, p)
			for i := range 9 {
				remove(p.Add(image.Pt(i%3-1, i/3-1)))
			}
		}
	}
	for p := range points {
		count++
		remove(p)
	}
	return count
}

func randomWave(random *rand.Rand, look Series) Series {
	points, speed, phase := 2+random.IntN(500), 30*random.Float64(), 7*random.Float64()
	for i := range points {
		t := float64(i) / float64(points-1)
		look.X, look.Y = append(look.X, t), append(look.Y, 0.5+0.5*math.Sin(speed*t+phase))
	}
	return look
}

func TestNoCurveHasAGapInColour(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 300 {
		stroke := []Stroke{Solid, Bold, Dashed, DashDot, Dotted}[i%5]
		c := unit(randomWave(random, Series{Stroke: stroke, Role: theme.Series(0)}))
		width, height := 16+random.IntN(100), 6+random.IntN(30)
		if frame := draw(c, width, height, false); pieces(dotsIn(frame)) != 1 {
			t.Fatalf("stroke %d is broken:\n%s", stroke, frame)
		}

		s := newScreen(true)
		area := c.Draw(s, s.Clear(width, height))[0].Area
		letters := map[image.Point]bool{}
		for y, row := range lines(s.String())[area.Y:][:area.H] {
			for x, r := range row[area.X:][:area.W] {
				if r != ' ' {
					letters[image.Pt(x, y)] = true
				}
			}
		}
		if pieces(letters) != 1 {
			t.Fatalf("stroke %d is broken in ASCII:\n%s", stroke, s.String())
		}
	}
}

func TestOnlyGuidesAndMonochromeAreDashed(t *testing.T) {
	dashed := unit(Nth(1, 2).Through("", []float64{0, 1}, []float64{0, 1}))
	s := newScreen(false)
	s.Coloured = false
	dashed.Draw(s, s.Clear(40, 12))
	if pieces(dotsIn(s.String())) < 5 || pieces(dotsIn(draw(unit(Level("", Axis{Max: 1}, 0.5)), 40, 12, false))) < 5 {
		t.Error("a guide, or the second curve without colour, is solid")
	}
}

func TestCurvesThatShareACellKeepAllTheirDots(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		curves := []Series{randomWave(random, Nth(0, 3)), randomWave(random, Nth(1, 3)), randomWave(random, Faded())}
		together := dotsIn(draw(unit(curves...), 40, 9, false))
		for i, curve := range curves {
			for dot := range dotsIn(draw(unit(curve), 40, 9, false)) {
				if !together[dot] {
					t.Fatalf("curve %d lost its dot %v in:\n%s", i, dot, draw(unit(curves...), 40, 9, false))
				}
			}
		}
	}
}

// find returns the cell at which words start.
func find(t *testing.T, frame, words string) image.Point {
	t.Helper()
	for y, row := range lines(frame) {
		if before, _, found := strings.Cut(string(row), words); found {
			return image.Pt(len([]rune(before)), y)
		}
	}
	t.Fatalf("%s is missing from:\n%s", words, frame)
	return image.Point{}
}

func TestANameIsBesideItsCurveAndHidesNothing(t *testing.T) {
	across := []float64{0, 1}
	c := unit(
		Nth(0, 2).Through("low", across, []float64{0.2, 0.2}),
		Nth(1, 2).Through("high", across, []float64{0.8, 0.8}))
	s := newScreen(false)
	placed := c.Draw(s, s.Clear(50, 16))[0]
	for _, series := range c.Series {
		_, row := placed.Cell(0, series.Y[0])
		if at := find(t, s.String(), series.Name); abs(at.Y-row) != 1 {
			t.Errorf("%s is in row %d, and its curve in row %d", series.Name, at.Y, row)
		}
	}
	if pieces(dotsIn(s.String())) != 2 {
		t.Errorf("a name breaks a curve:\n%s", s.String())
	}
}

func TestCurvesThatCoincideGoInTheLegendWithMarks(t *testing.T) {
	across := []float64{0, 1}
	c := unit(Nth(0, 2).Through("one", across, across), Nth(1, 2).Through("two", across, across))
	frame := draw(c, 50, 16, false)
	if find(t, frame, "o one").Y != 0 || find(t, frame, "x two").Y != 0 {
		t.Errorf("the names are not in the top border:\n%s", frame)
	}
}

func TestTheGapIsFilledBetweenTheCurvesOnly(t *testing.T) {
	across := []float64{0, 1}
	c := unit()
	c.Regions = []Region{Between(Series{X: across, Y: across}, Series{X: across, Y: []float64{1, 0}})}
	for _, full := range "⣿#" {
		s := newScreen(full == '#')
		placed := c.Draw(s, s.Clear(60, 24))[0]
		// The lines cross in the middle, which leaves a triangle on each side.
		for _, at := range [][2]float64{{0.15, 0.5}, {0.85, 0.4}, {0.5, 0.8}, {0.5, 0.2}} {
			column, row := placed.Cell(at[0], at[1])
			if got := lines(s.String())[row][column]; (got == full) != (at[0] != 0.5) {
				t.Errorf("%q at %v in:\n%s", got, at, s.String())
			}
		}
	}
}

func TestASquareToOneScaleIsTwiceAsManyColumnsAsRows(t *testing.T) {
	c := Chart{X: Axis{Min: -2, Max: 2}, Y: Axis{Min: -1.5, Max: 1.5}, Aspect: OneScale}
	c.Regions = []Region{{X: []float64{-1, 1, 1, -1}, Y: []float64{-1, -1, 1, 1}, Role: theme.Ghost, Dense: true}}
	for _, size := range [][2]int{{80, 24}, {30, 40}, {160, 20}, {57, 31}} {
		s := newScreen(false)
		placed := c.Draw(s, s.Clear(size[0], size[1]))[0]
		rows := slices.DeleteFunc(lines(s.String()), func(row []rune) bool { return !slices.Contains(row, '⣿') })
		columns := strings.Count(string(rows[len(rows)/2]), "⣿")
		if abs(columns-2*len(rows)) > 2 || math.Abs(placed.Stretch()-1) > 1e-9 {
			t.Errorf("%d columns by %d rows, with a stretch of %g:\n%s", columns, len(rows), placed.Stretch(), s.String())
		}
		for _, corner := range [][2]float64{{-2, -1.5}, {2, 1.5}} {
			column, row := placed.Cell(corner[0], corner[1])
			if !image.Pt(column-placed.Area.X, row-placed.Area.Y).In(image.Rect(0, 0, placed.Area.W, placed.Area.H)) {
				t.Errorf("at %v the corner %v is off the chart", size, corner)
			}
		}
	}
	c.Aspect, c.Y = Stretched, Axis{Max: 0.1}
	find(t, draw(c, 80, 24, false), "not to scale")
}

func TestAPlaneNamesBothAxesAndShadesLightly(t *testing.T) {
	c := Chart{X: Axis{Label: "east", Max: 1}, Y: Axis{Label: "north", Max: 1}, Aspect: Stretched}
	c.Regions = []Region{{X: []float64{-1, 2, 2, -1}, Y: []float64{-1, -1, 2, 2}}}
	frame := draw(c, 60, 20, false)
	if find(t, frame, "north").Y != 1 || find(t, frame, "east").Y != 19 {
		t.Errorf("the names are not at their axes:\n%s", frame)
	}
	if dots := strings.Count(frame, "·"); dots < 60*20/8 || dots > 60*20/4 {
		t.Errorf("%d cells are shaded:\n%s", dots, frame)
	}
}

func TestAnArrowPointsItsWay(t *testing.T) {
	for head, tip := range map[string][2]float64{">": {1, 0.5}, "<": {0, 0.5}, "^": {0.5, 1}, "v": {0.5, 0}} {
		s := newScreen(true)
		c := unit(Series{X: []float64{0.5, tip[0]}, Y: []float64{0.5, tip[1]}, Arrow: true})
		column, row := c.Draw(s, s.Clear(40, 14))[0].Cell(tip[0], tip[1])
		if find(t, s.String(), head) != image.Pt(column, row) {
			t.Errorf("%s is not at %v in:\n%s", head, tip, s.String())
		}
	}
}
