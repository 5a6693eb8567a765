package lesson

import (
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/profile"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/viewtest"
)

// figure is a number that a step states. Its value comes from the paper, a closed form, the definition of the
// problem, or the same iterations in NumPy.
type figure struct {
	printed string
	value   float64
	changes string // flags that turn the step's scene into the one that the number speaks of
	measure func(*testing.T, scene.Scene) float64
}

func started(t *testing.T, s scene.Scene) *solver.Run {
	t.Helper()
	run, err := playback.NewCache(solver.NewPool(1)).Start(t.Context(), s.Settings)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func finished(t *testing.T, s scene.Scene) *solver.Run {
	t.Helper()
	run := started(t, s)
	run.Finish()
	return run
}

func geometryOf(t *testing.T, s scene.Scene) *solver.Geometry {
	t.Helper()
	g, err := started(t, s).Geometry(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func iterations(t *testing.T, s scene.Scene) float64  { return float64(finished(t, s).K()) }
func energy(t *testing.T, s scene.Scene) float64      { return playback.FactsOf(finished(t, s)).Energy }
func degrees(t *testing.T, s scene.Scene) float64     { return geometryOf(t, s).Angle * 180 / math.Pi }
func predicted(t *testing.T, s scene.Scene) float64   { return started(t, s).Prediction().Best }
func secondLower(_ *testing.T, s scene.Scene) float64 { return s.Lower[1] }
func upper(_ *testing.T, s scene.Scene) float64       { return s.Upper[0] }
func lower(_ *testing.T, s scene.Scene) float64       { return s.Lower[0] }
func lambda(_ *testing.T, s scene.Scene) float64      { return s.Lambda }
func speed(_ *testing.T, s scene.Scene) float64       { return s.From[1] }
func distance(_ *testing.T, s scene.Scene) float64    { return s.To[0] - s.From[0] }
func cursor(_ *testing.T, s scene.Scene) float64      { return s.Scan.Cursor }

func pinnedLambda(i int) func(*testing.T, scene.Scene) float64 {
	return func(_ *testing.T, s scene.Scene) float64 { return s.Pins[i].Lambda }
}

// gain is the share of the error, in per cent, that an iteration removes late in a run.
func gain(t *testing.T, s scene.Scene) float64 {
	run := started(t, s)
	var before float64
	for run.K() == 0 || run.LastStep() > 1e-7 {
		before = run.LastStep()
		run.Step()
	}
	return 100 * (1 - run.LastStep()/before)
}

// timeOnBounds is the share of the time, in per cent, for which the last control is on a bound.
func timeOnBounds(t *testing.T, s scene.Scene) float64 {
	values := finished(t, s).Control().Trace(10_000).Control[0]
	free := slices.DeleteFunc(slices.Clone(values), func(u float64) bool { return math.Abs(u) >= s.Upper[0] })
	return 100 - 100*float64(len(free))/float64(len(values))
}

// doubleTurn is twice the mean angle by which u turns in an iteration, as a multiple of θ.
func doubleTurn(t *testing.T, s scene.Scene) float64 {
	const first, last = 5, 50
	g, run := geometryOf(t, s), started(t, s)
	var at, step complex128
	var turned float64
	for run.K() < last {
		run.Step()
		p := g.Inputs.Of(run.Governing())
		next := complex(p.Across, p.Up)
		if run.K() > first {
			turned += cmplx.Phase((next - at) / step)
		}
		at, step = next, next-at
	}
	return 2 * turned / (last - first) / g.Angle
}

// shrinking is the factor that takes the step's own start to the height of the solution, if DR's u rests there.
func shrinking(t *testing.T, s scene.Scene) float64 {
	plane := geometryOf(t, s).Inputs
	start, rest := plane.Of(started(t, s).Governing()), plane.Of(finished(t, s).Governing())
	if math.Hypot(start.Across-rest.Across, start.Up-rest.Up) > 0.01 {
		t.Errorf("u starts at %v, but rests at %v", start, rest)
	}
	return plane.Solution.Up / rest.Up
}

func gap(t *testing.T, s scene.Scene) float64 { return -geometryOf(t, s).Plane.Solution.Up }

func leastBound(t *testing.T, s scene.Scene) float64 { return started(t, s).Feasibility().LeastBound }

// refinement is the factor by which the error falls on a grid with ten times the steps, to one decimal.
func refinement(t *testing.T, s scene.Scene) float64 {
	coarse, _ := finished(t, s).Errors()
	s.Grid *= 10
	fine, _ := finished(t, s).Errors()
	return math.Round(10*coarse/fine) / 10
}

func leastMiss(t *testing.T, s scene.Scene) float64 {
	run, least := started(t, s), math.Inf(1)
	for !run.Done() {
		run.Step()
		least = min(least, playback.FactsOf(run).Miss)
	}
	return least
}

// A digit after a letter is part of a name, such as u1.
var numberInText = regexp.MustCompile(`1 \+ √2|-?\b\d+(\.\d+)?`)

// checkFigures checks that a lesson states the figures and no other number, that each is its value rounded, and that
// boxcar computes that value.
func checkFigures(t *testing.T, name string, figures map[string][]figure) {
	for _, step := range BuiltIn(name).Steps {
		var listed []string
		for _, f := range figures[step.Title] {
			listed = append(listed, f.printed)
			_, decimals, _ := strings.Cut(f.printed, ".")
			if rounded := strconv.FormatFloat(f.value, 'f', len(decimals), 64); rounded != f.printed && f.printed != "1 + √2" {
				t.Errorf("%s: %s is not %g, rounded", step.Title, f.printed, f.value)
			}
			got := f.measure(t, viewtest.Scene(t, step.Scene, f.changes))
			if !(math.Abs(got-f.value) <= 1e-3*math.Abs(f.value)) {
				t.Errorf("%s: for %s boxcar has %g, want %g", step.Title, f.printed, got, f.value)
			}
		}
		stated := numberInText.FindAllString(step.Title+" "+step.Text+" "+step.Explanation, -1)
		slices.Sort(stated)
		slices.Sort(listed)
		if stated = slices.Compact(stated); !slices.Equal(stated, listed) {
			t.Errorf("%s states %q, but %q are checked", step.Title, stated, listed)
		}
		delete(figures, step.Title)
	}
	for title := range figures {
		t.Errorf("no step has the title %q", title)
	}
}

func TestEveryNumberInTheTourIsTrue(t *testing.T) {
	if steps := len(Tour().Steps); steps > 15 {
		t.Errorf("the tour has %d steps", steps)
	}
	checkFigures(t, "tour", map[string][]figure{
		"A control is a point":            {{"-1", -1, "", lower}, {"1", 1, "", upper}},
		"Other pumps":                     {{"0.8", 0.8, "", secondLower}},
		"Does MAP find the least energy?": {{"1.83", 1.83190, "", energy}, {"1.57", 1.5682, "method=dykstra", energy}},
		"The car":                         {{"1", 1, "", speed}, {"3", 3, "", upper}},
		"The same two sets":               {{"3", 3, "", upper}, {"34", 34.2897, "", degrees}, {"45", 45, "", iterations}},
		"A tighter bound": {
			{"3", 3, "bound=3", upper}, {"34", 34.2897, "bound=3", degrees},
			{"45", 45, "bound=3", iterations}, {"32", 31.7394, "bound=3", gain},
			{"2.5", 2.5, "", upper}, {"9.5", 9.4579, "", degrees}, {"530", 530, "", iterations}, {"2.7", 2.7002, "", gain},
		},
		"Why a tight bound makes a thin wedge": {{"65", 100 * (1 - 0.8732050808 + 0.5267949192), "grid=inf", timeOnBounds}},
		"λ pulls towards zero":                 {{"0.6", 0.6, "", shrinking}},
		"Why DR spirals":                       {{"2", 2, "", doubleTurn}},
		"λ damps the spiral": {
			{"0.6", 0.6, "", pinnedLambda(0)}, {"376", 376, "lambda=0.6", iterations},
			{"0.95", 0.95, "", pinnedLambda(1)}, {"383", 383, "lambda=0.95", iterations},
			{"0.75", 0.75, "", lambda}, {"128", 128, "", iterations},
		},
	})
}

func TestTheToursRaceEndsInTheOrderThatItSays(t *testing.T) {
	race := Tour().Steps[len(Tour().Steps)-1].Scene
	count := func(method string) float64 { return iterations(t, viewtest.Scene(t, race, "method="+method)) }
	if aac, dr, dykstra := count("aac"), count("dr"), count("dykstra"); aac >= dr || dr >= dykstra {
		t.Errorf("AAC takes %g, DR %g and Dykstra %g", aac, dr, dykstra)
	}
}

func TestEveryNumberInTheFurtherLessonIsTrue(t *testing.T) {
	iterate := func(i int) func(*testing.T, scene.Scene) float64 {
		return func(_ *testing.T, s scene.Scene) float64 { return float64(s.Iterates[i]) }
	}
	level := func(i int) func(*testing.T, scene.Scene) float64 {
		return func(_ *testing.T, s scene.Scene) float64 { return s.Levels[i] }
	}
	checkFigures(t, "further", map[string][]figure{
		"No solution": {
			{"1 + √2", 1 + math.Sqrt2, "", leastBound}, {"1.5", 1.5, "", upper}, {"0.76", 0.755585, "", gap},
		},
		"Early iterates":        {{"3", 3, "", iterate(0)}, {"5", 5, "", iterate(1)}, {"15", 15, "", iterate(2)}},
		"Aragón Artacho–Campoy": {{"64", 64, "", iterations}, {"74", 74, "beta=auto", iterations}},
		"The paper's 91 is partly luck": {
			{"0.7466", 0.7466, "", cursor}, {"91", 91, "", iterations},
			{"0.7555", 0.7555, "", predicted}, {"126", 126, "lambda=0.7555", iterations},
		},
		"Spikes": {
			{"0.7824975", 0.7824975, "", cursor}, {"35", 35, "beta=0.7824975", iterations},
			{"0.782", 0.782, "cursor=0.782", cursor}, {"111", 111, "beta=0.782", iterations},
		},
		"The grid's error":  {{"10", 10, "grid=1e4 method=dykstra", refinement}},
		"Any linear system": {{"3", 3, "", distance}},
		"Only three values": {
			{"-3", -3, "", level(0)}, {"0", 0, "", level(1)}, {"3", 3, "", level(2)}, {"0.0005", 0.0005, "", leastMiss},
		},
	})
}

func TestEveryNumberInTheLessonOnOwnMethodsIsTrue(t *testing.T) {
	judged := map[string]profile.Results{}
	judge := func(t *testing.T, method solver.Settings) profile.Results {
		key := fmt.Sprint(method.Method, method.Lambda)
		for _, problem := range profile.Standard()[len(judged[key]):] {
			result, err := problem.Judge(t.Context(), solver.NewPool(1), method)
			if err != nil {
				t.Fatal(err)
			}
			judged[key] = append(judged[key], result)
		}
		return judged[key]
	}
	mean := func(t *testing.T, s scene.Scene) float64 { return math.Round(judge(t, s.Settings).GeometricMean()) }
	// winsOver counts the problems on which the scene's method needs less work than the method that the flags give.
	winsOver := func(flags string) func(*testing.T, scene.Scene) float64 {
		return func(t *testing.T, s scene.Scene) (wins float64) {
			rival := judge(t, viewtest.Scene(t, s, flags).Settings)
			for i, result := range judge(t, s.Settings) {
				if result.Projections < rival[i].Projections {
					wins++
				}
			}
			return wins
		}
	}
	problems := func(*testing.T, scene.Scene) float64 { return float64(len(profile.Standard())) }
	checkFigures(t, "own-method", map[string][]figure{
		"A method is a few lines": {
			{"2.43", 2.43, "", upper}, {"0.7466", 0.7466, "", lambda}, {"2061", 2061, "", iterations},
		},
		"Tune λ": {
			{"0.92", 0.92, "", cursor}, {"395", 395, "lambda=0.92", iterations}, {"2061", 2061, "", iterations},
		},
		"Does it win elsewhere?": {
			{"40", 40, "", problems}, {"0.92", 0.92, "", pinnedLambda(0)},
			{"9", 9, "lambda=0.92", winsOver("lambda=0.7466")}, {"31", 31, "", winsOver("lambda=0.92")},
		},
		"A performance profile":     {{"402", 402, "lambda=0.92", mean}, {"263", 263, "", mean}},
		"Start again, from Dykstra": {{"6185", 6185, "", iterations}},
		"The race":                  {{"36", 36, "", iterations}, {"395", 395, "method=dr", iterations}},
		"It wins on all of them": {
			{"40", 40, "", winsOver("method=dr")}, {"28", 28, "", mean}, {"263", 263, "method=dr", mean},
		},
	})
}
