package views

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
	"boxcar/ui/internal/views/viewtest"
)

// The paper's counts are 530 for Dykstra, 91 for DR and 64 for AAC.
func TestARaceSaysOnlyWhatHasHappened(t *testing.T) {
	for flags, want := range map[string]struct{ badges, says, lacks string }{
		"at=5":            {"||closest", "Closest at k = 5: AAC.", "converge"},
		"at=63":           {"||", "DR and AAC are down to the grid's own error", "converge"},
		"at=64":           {"||converged first", "First to converge: AAC, at k = 64.", "Closest"},
		"at=155":          {"|converged at 91|converged first", "Dykstra, DR and AAC are down to the grid's own", "Closest"},
		"at=end":          {"converged at 530|converged at 91|converged first", "none is closest", "Closest"},
		"iterates=155":    {"|converged at 91|converged first", "none is closest", "Closest"},
		"at=9 max-iter=9": {"limit at 9|limit at 9|limit at 9", "Closest", "converge"},
		// Alternating projections stop on a control of more than the least energy.
		"at=end system=thrusters grid=10 methods=map": {"not least", "MAP: ", "First"},
	} {
		p := pictureWith(t, "view=compare "+flags)
		var badges []string
		for _, row := range p.Charts {
			badges = append(badges, row[0].Badge)
		}
		got := strings.Join(badges, "|")
		if got != want.badges || !strings.Contains(p.Sentence, want.says) || strings.Contains(p.Sentence, want.lacks) {
			t.Errorf("%s: the badges are %q, and the sentence is %q", flags, got, p.Sentence)
		}
	}
	before := drawAt(pictureWith(t, "view=compare charts=errors at=63"), 80, 19, false, 1).String()
	if strings.Contains(before, " 64") || strings.ContainsAny(before, "┃*") {
		t.Errorf("the screen gives the result away:\n%s", before)
	}
	after := drawAt(pictureWith(t, "view=compare charts=errors at=64"), 80, 19, false, 1).String()
	if !strings.Contains(after, "64*") || !strings.Contains(after, "┃") {
		t.Errorf("the screen does not mark the winner:\n%s", after)
	}
}

// The levels are the errors of a converged Dykstra in NumPy, against the closed form.
func TestEveryErrorChartHasTheGridsOwnError(t *testing.T) {
	level := func(c chart.Chart) float64 {
		guides := named(c, "grid error")
		if len(guides) != 1 || guides[0].Y[0] < c.Y.Min {
			return 0
		}
		return guides[0].Y[0]
	}
	for flags, want := range map[string]float64{
		"grid=1000": 3.220e-2, "grid=1000 scheme=zoh": 1.6e-5, "grid=inf": 0, "system=plane": 0, "bound=1 max-iter=9": 0,
	} {
		race := sceneWith(t, "view=compare at=3 "+flags)
		for name, c := range map[string]chart.Chart{
			"Live":         pictureWith(t, "at=3 "+flags).Charts[1][1],
			"Compare":      pictureWith(t, "view=compare charts=errors "+flags).Charts[0][0],
			"a saved race": viewtest.Picture(t, viewerOf(race), race).Figure(race).Beside[0],
		} {
			if got := level(c); math.Abs(got-want) > 0.04*want {
				t.Errorf("%s, %s: the guide is at %g, want %g", name, flags, got, want)
			}
		}
	}
	if got := level(pictureWith(t, "view=compare charts=errors grid=1000").Charts[0][1]); math.Abs(got-2.177e-3) > 2e-5 {
		t.Errorf("the states' guide is at %g", got)
	}
	early, late := pictureWith(t, "at=5").Sentence, pictureWith(t, "at=30").Sentence
	if strings.Contains(early, "grid's own error") || !strings.Contains(late, "grid's own error") {
		t.Errorf("Live says %q, and then %q", early, late)
	}
}

// In NumPy, Dykstra wins 6 of the 38 problems without the regulator, and fails on two.
func TestTheProfileIsDolanAndMores(t *testing.T) {
	s := sceneWith(t, "view=compare charts=profile")
	v := viewerOf(s)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := v.Picture(cancelled, s, func(*view.Picture) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled profile returns %v", err)
	}
	p, err := v.Picture(t.Context(), s, func(partial *view.Picture) {
		drawAt(partial, 80, 19, false, 1)
		if partial.Progress < 1 && !strings.Contains(partial.Sentence, "so far") {
			t.Errorf("a partial profile says %q", partial.Sentence)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	dykstra := named(p.Charts[0][0], "Dykstra")[0]
	first, last := dykstra.Y[0], dykstra.Y[len(dykstra.Y)-1]
	if dykstra.X[0] != 1 || first < 15 || first > 20 || last != 95 || !slices.IsSorted(dykstra.X) {
		t.Errorf("Dykstra's curve is %v against %v", dykstra.Y, dykstra.X)
	}
	// On the car at a = 2.5 it takes 890 projections to AAC's 100.
	if !slices.Contains(dykstra.X, 8.9) {
		t.Errorf("Dykstra's curve has no step at 8.9: %v", dykstra.X)
	}

	if ascii := drawAt(p, 80, 19, true, 1).String(); !strings.Contains(ascii, "within tau times") {
		t.Errorf("in ASCII the profile is:\n%s", ascii)
	}
	var ticks []string
	for _, tick := range p.Charts[0][0].X.Ticks(70) {
		ticks = append(ticks, tick.Label)
	}
	if got := strings.Join(ticks, " "); got != "1 2 4 8 16" {
		t.Errorf("τ is ticked at %s", got)
	}

	// The worst problem opens with the same methods, and is named. Asking too early is no error.
	keys := Of(&s).Keys
	open := keys[slices.IndexFunc(keys, func(key view.Key) bool { return key.Label == "w" })].Presses[0].Edit
	if notice, err := open(&s, nil); err != nil || !strings.Contains(notice, "again") {
		t.Errorf("too early, w says %q, with the error %v", notice, err)
	}
	notice, err := open(&s, p)
	if err != nil || s.System.Name != "pendulum" || s.Upper[0] != 0.9965 || s.Grid != 200 {
		t.Errorf("error %v, and the scene is %v", err, s.Flags(Default(), scene.Every))
	}
	if !strings.Contains(notice, "pendulum at a = 0.9965") {
		t.Errorf("w says %q", notice)
	}
}

func TestTheProfileLeavesOutTheScenesOwnProblem(t *testing.T) {
	s := sceneWith(t, "view=compare charts=profile methods=dr")
	if got := strings.Join(view.Conditions(s), ", "); got != "λ = 0.7466" {
		t.Errorf("the conditions are %q", got)
	}
	if view.CheckFormat(s, "gif") == nil || slices.Contains(Of(&s).HintsFor(&s), "play") {
		t.Error("the profile offers to play")
	}
}

func TestTheProfileFollowsAChangeOfParameter(t *testing.T) {
	s := sceneWith(t, "view=compare charts=profile methods=aac")
	v := viewerOf(s)
	mean := func() float64 {
		summary := viewtest.Picture(t, v, s).Tables()[1]
		return summary.Rows[0][summary.Index("geometric_mean")].Number
	}
	before := mean()
	s = viewtest.Scene(t, s, "bound=3 lambda=0.5 tol=0.01")
	if same := mean(); same != before {
		t.Errorf("settings that the profile does not use change AAC's mean from %v to %v", before, same)
	}
	s = viewtest.Scene(t, s, "accelerate=anderson")
	if accelerated := mean(); accelerated > before/2 {
		t.Errorf("acceleration changes AAC's mean from %v only to %v", before, accelerated)
	}
}

func TestLabelsKeepOnePlaceInAllTheSmallCharts(t *testing.T) {
	for _, flags := range []string{"", "system=lander grid=100 max-iter=20", "charts=differences", "charts=states"} {
		p := pictureWith(t, "view=compare "+flags)
		for _, size := range [][2]int{{80, 18}, {100, 30}} {
			canvas := drawAt(p, size[0], size[1], false, 1)
			rows := strings.Split(canvas.String(), "\n")
			// A title's place is its row, and its distance from the chart's left edge or from its right edge.
			left, right := map[[2]int]bool{}, map[[2]int]bool{}
			for _, placed := range canvas.placed[:9] {
				area, title := placed.Area, placed.Chart.Title
				for y := -1; y < area.H; y++ {
					before, after, found := strings.Cut(string([]rune(rows[area.Y+y])[area.X:][:area.W]), title)
					if found {
						left[[2]int{y, len([]rune(before))}] = true
						right[[2]int{y, len([]rune(after))}] = true
					}
				}
			}
			if len(left) != 1 && len(right) != 1 {
				t.Errorf("%q: the titles are at %v in:\n%s", flags, left, canvas.String())
			}
		}
	}
}

func TestOnlyRunsThatCountProjectionsAreRankedByThem(t *testing.T) {
	p := pictureWith(t, "view=compare system=lander grid=50")
	summary := p.Tables()[0]
	leads := func(row []table.Cell) bool { return row[summary.Index("projections")].Leader }
	if strings.Contains(p.Sentence, "projections") || slices.ContainsFunc(summary.Rows, leads) {
		t.Errorf("DR leads in projections, with no rival: %s", p.Sentence)
	}
	if drawn := drawAt(p, 80, 18, false, 1).String(); !strings.Contains(drawn, "reference t") {
		t.Errorf("the key or the name of the time axis is missing:\n%s", drawn)
	}
}

func TestADivergedRunKeepsItsOwnK(t *testing.T) {
	const growing = "view=compare methods=dr,formula formula=u=1e9*u+P_A(P_B(u)) "
	rows := pictureWith(t, growing+"at=end").Tables()[0]
	// u is about 1e9 to the power k − 1, so it first passes 1e30 at k = 5.
	if k := rows.Rows[1][rows.Index("k")]; k.Text != "5" || k.Number != 91 {
		t.Errorf("its k is %+v", k)
	}
	if got := pictureWith(t, growing+"charts=profile").Sentence; !strings.Contains(got, ". formula diverges on ") {
		t.Errorf("the profile says %q", got)
	}
}

func TestSmallErrorsHaveLowBars(t *testing.T) {
	drawn := drawAt(pictureWith(t, "view=compare at=155"), 80, 18, false, 1).String()
	if !strings.Contains(drawn, "▁") || strings.ContainsAny(drawn, "▂▃▄▅▆▇") {
		t.Errorf("errors of 0.013 are drawn as:\n%s", drawn)
	}
}

func TestSentencesSayWhatThePictureCannot(t *testing.T) {
	for flags, want := range map[string]string{
		"system=wall grid=50 at=3":                     "takes position past its bounds",
		"system=wall grid=50 tol=1e-3 method=dr at=25": "keeps to the bounds within the tolerance",
		"overlay=weights at=3":                         "Only ADMM has weights",
	} {
		if got := pictureWith(t, flags).Sentence; !strings.Contains(got, want) {
			t.Errorf("%s: %q lacks %q", flags, got, want)
		}
	}
}

func TestALongFormulaSaysHowManyLinesAreHidden(t *testing.T) {
	p := pictureWith(t, "view=steps at=1 formula=a=u;b=a;c=b;d=c;f=d;g=f;h=g;y=P_B(h);u=P_A(y)")
	if drawn := drawAt(p, 80, 18, false, 1).String(); !strings.Contains(drawn, " 1 more line ") {
		t.Errorf("nine lines in a box of eight are drawn as:\n%s", drawn)
	}
}

// The levels are those of the paper's Table 1, recomputed in NumPy.
func TestRefineHasOneAxisOfKAndAGuideForEachGrid(t *testing.T) {
	charts := pictureWith(t, "view=refine").Charts[0]
	for _, c := range charts {
		if c.X != charts[0].X || c.X.Max < 530 {
			t.Errorf("%s has its own axis of k: %+v", c.Title, c.X)
		}
	}
	guides := named(charts[0], "grid error")
	if len(guides) != 3 {
		t.Fatalf("Dykstra's chart has %d guides", len(guides))
	}
	for i, want := range []float64{3.22e-2, 3.22e-3, 3.22e-4} {
		if got := guides[i].Y[0]; math.Abs(got-want) > 0.02*want {
			t.Errorf("a guide is at %g, want %g", got, want)
		}
	}
}
