//go:build unix

package cli

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"boxcar/ui/internal/testterm"
)

// mouse sends a terminal's reports, for places found on its screen.
type mouse struct {
	t *testing.T
	*testterm.Terminal
	press func(string)
}

type place struct{ column, row int }

// The buttons, as xterm numbers them.
const left, leftHeld, wheelUp, wheelDown = 0, 32, 64, 65

func localMouse(t *testing.T, flags string) mouse {
	p := onPty(t, "", strings.Fields("--paused "+flags)...)
	p.Await("q quit", "k = ")
	return mouse{t, p.Terminal, p.press}
}

// find waits for a pattern, and returns where its last group, or else all of it, begins.
func (m mouse) find(pattern string) (at place) {
	m.t.Helper()
	wanted := regexp.MustCompile(pattern)
	testterm.Eventually(m.t, func() bool {
		for row, line := range strings.Split(m.Screen(), "\n") {
			if match := wanted.FindStringSubmatchIndex(line); match != nil {
				at = place{utf8.RuneCountInString(line[:match[len(match)-2]]), row}
				return true
			}
		}
		return false
	}, func() string { return "the screen lacks " + pattern + ":\n" + m.Screen() })
	return at
}

func (m mouse) down(button int, at place) {
	m.press(fmt.Sprintf("\x1b[<%d;%d;%dM", button, at.column+1, at.row+1))
}

func (m mouse) up(at place) { m.press(fmt.Sprintf("\x1b[<0;%d;%dm", at.column+1, at.row+1)) }

func (m mouse) click(at place) {
	m.down(left, at)
	m.up(at)
}

func (m mouse) drag(from place, toRow int) {
	m.down(left, from)
	for at := from; at.row != toRow; {
		at.row += min(1, max(-1, toRow-at.row))
		m.down(leftHeld, at)
	}
	m.up(place{from.column, toRow})
}

func (m mouse) clicksAndTurns() {
	m.click(m.find("2 Steps"))
	m.Await("[2 Steps]")
	m.click(m.find("1 Live"))
	m.Await("[1 Live]")
	m.click(m.find("n/b step"))
	m.Await("k = 1 ")
	m.click(m.find("n/(b) step"))
	m.Await("k = 0 ")
	m.click(m.find("bound a"))
	m.Await("▸bound a 2.5")
	m.click(m.find("bound a"))
	m.Await("enter set")
	m.press("3")
	m.click(m.find("enter set"))
	m.Await("▸bound a 3 ")
	lambda := m.find(`λ +0\.7466`)
	m.down(wheelUp, lambda)
	m.down(wheelUp, lambda)
	m.Await("▸λ 0.7666")
	m.down(wheelDown, lambda)
	m.Await("▸λ 0.7566")
	m.click(m.find(`I shows \d+ more`))
	m.Await("levels none")
}

func TestTheMouseClicksTabsHintsAndRows(t *testing.T) {
	t.Parallel()
	localMouse(t, "").clicksAndTurns()
}

func TestTheMouseWorksOverSSH(t *testing.T) {
	t.Parallel()
	address, _ := serve(t, "--paused")
	lab := testterm.Dial(t, address).Lab("")
	lab.Await("k = 0 ")
	mouse{t, lab.Terminal, lab.Press}.clicksAndTurns()
}

func TestADragIsOneUndo(t *testing.T) {
	t.Parallel()
	m := localMouse(t, "--bound 4 --at end --enlarge 1")
	m.Await("converged")
	m.drag(place{70, m.find(`[ │]4┤`).row}, m.find(`[ │]2┤`).row)
	m.Await("bound a 2 ", "infeasible")
	m.press("u")
	m.Await("bound a 4 ", "converged")
	m.press("u")
	m.Await("nothing to undo")

	m = localMouse(t, "--at end --enlarge 2 --sf 1 --bound 9")
	m.Await("converged")
	m.drag(place{m.find("◆").column, m.find(`[ │]1┤`).row}, m.find(`[ │]0\.5┤`).row)
	m.Await("to sf 0.5 ", "converged")
}

func TestAStateBoundAndAStartCanBeDragged(t *testing.T) {
	t.Parallel()
	m := localMouse(t, "--system wall --state-upper 0.25,inf --grid 100 --enlarge 2")
	m.Await("The control ") // an earlier picture, without the reference, has other axes
	m.drag(place{70, m.find(`[ │]0\.25┤`).row}, m.find(`[ │]0\.5┤`).row)
	m.Await("x upper 0.5,inf")

	m = localMouse(t, "--system plane --view geometry --panel brief")
	m.drag(m.find("B: within the bounds"), m.find(`[ │]1┤`).row)
	m.find(`start +-?[\d.]+,1`)
}

func TestClicksOnCharts(t *testing.T) {
	t.Parallel()
	m := localMouse(t, "--at end --enlarge 3")
	m.Await("converged")
	tick := m.find(`k +0 .* (40) `)
	m.click(place{tick.column + 1, tick.row - 3})
	m.find(`k = (39|40|41) +paused`)

	// At t = 0.2 the solution is at its lower bound.
	m = localMouse(t, "--at end --enlarge 1")
	m.Await("converged")
	tick = m.find(`t +0 .* (0\.2) `)
	m.click(place{tick.column + 1, tick.row - 10})
	m.find(`At t = 0\.(19|2).*exact -2\.50`)

	m = localMouse(t, "--view sweep --bounds 3")
	tick = m.find(`λ +0 .* (0\.8) `)
	m.click(place{tick.column + 1, tick.row - 3})
	m.find(`With a=3 and λ = 0\.(79|8)`)
}

func TestTheMouseCanBeLeftToTheTerminal(t *testing.T) {
	t.Parallel()
	const reporting = "\x1b[?1002h"
	if !strings.Contains(localMouse(t, "").Raw(), reporting) {
		t.Error("the mouse is not asked for")
	}
	m := localMouse(t, "--mouse=false")
	m.click(m.find("2 Steps"))
	m.press("n")
	m.Await("k = 1 ", "[1 Live]")
	if strings.Contains(m.Raw(), reporting) {
		t.Error("the mouse is asked for")
	}
}
