package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver"
)

func TestGeometryZoomsAndFollows(t *testing.T) {
	l := open(t, "paused method=dykstra at=100").resize(120, 36).keys("6").shows("k = 100", "θ = 9.46°").lacks("zoom ×")
	l.keys("> >").shows("zoom ×4").keys("< < <").shows("zoom ×0.5").lacks("zero at")
	// At k = 100 Dykstra is about 0.016 from the solution, and at k = 2 it was 0.57.
	l.keys("o").shows("zoom ×32").keys("<").shows("zoom ×16").keys("e").shows("zoom ×16")
}

func TestTheMouseDragsTheStart(t *testing.T) {
	l := open(t, "paused view=geometry system=plane method=map at=2").resize(120, 36)
	l.View()
	at := func(action tea.MouseAction, u1, u2 float64) tea.MouseMsg {
		column, row := l.frame.Placed[0].Cell(u1, u2)
		return tea.MouseMsg{X: column, Y: row, Action: action, Button: tea.MouseButtonLeft}
	}
	l.send(at(tea.MouseActionPress, 0, 0))
	l.send(at(tea.MouseActionMotion, 2, -1))
	l.send(at(tea.MouseActionRelease, 2, -1)).shows("k = 2")
	if l.scene.Start != solver.StartAt(2, -1) || !strings.Contains(l.text(), "★") {
		t.Errorf("the start is %q:\n%s", l.scene.Start, l.text())
	}
	l.choose("system").keys("left").shows("masses")
	if l.scene.Start != solver.Zero {
		t.Errorf("another system starts from %q", l.scene.Start)
	}
}

// The base instance's angle is 9.46°, whose sine squared is 0.027.
func TestGeometrySaysAllItsSentenceInASmallWindow(t *testing.T) {
	open(t, "paused view=geometry method=dykstra at=12").resize(80, 24).shows("in turn", "sin²θ = 2.7% of the way.")
}

func TestGeometryOffersAnotherViewWhereItShowsNothing(t *testing.T) {
	for _, flags := range []string{"system=wall grid=100 at=end", "sf=free vf=free"} {
		l := open(t, "paused view=geometry "+flags).resize(80, 24).shows("No picture of the sets", "Press 1 for Live")
		l.lacks("B: within").keys("1").shows("[1 Live]")
	}
}

func TestGeometryHasSideChartsOnlyInALargeWindow(t *testing.T) {
	l := open(t, "paused view=geometry at=9").resize(80, 24)
	l.shows("DR's u", "its control", "distance along A", "distance from A").lacks("End states").lacks("The control")
	l.resize(160, 48).shows("End states within reach", "The control ●")
}

func TestAProblemOfTwoNumbersHasNoGrid(t *testing.T) {
	open(t, "paused system=plane panel=full").resize(120, 60).lacks("grid N 2000").lacks("scheme")
	open(t, "paused system=plane panel=full start=ramp").resize(120, 60).shows("grid N 2000")
}

// BenchmarkGeometryFrame is one iteration and its drawing, early and late in a run. Its baseline is BenchmarkFrame.
func BenchmarkGeometryFrame(b *testing.B) {
	for name, flags := range map[string]string{
		"dr": "", "dykstra": "method=dykstra", "follow": "method=dykstra zoom=follow", "plane": "system=plane",
		"late": "method=dykstra bound=2.42 max-iter=1e5 at=9000",
	} {
		b.Run(name, func(b *testing.B) {
			l := open(b, "paused=false view=geometry "+flags).resize(120, 40)
			for b.Loop() {
				if l.lab().Ended() {
					l.keys("space")
				}
				l.tock().View()
			}
		})
	}
}
