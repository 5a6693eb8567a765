package classroom

import (
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"boxcar/ui/internal/testterm"
)

func TestTerminalsGetColour(t *testing.T) {
	c := startClass(t)
	colour := regexp.MustCompile(`\x1b\[(3\d|38;5;\d+)m`)
	for _, name := range strings.Fields("screen tmux putty foot st konsole rxvt-unicode xterm-direct") {
		term := testterm.New(t, 80, 24)
		c.student().Start("", name, 80, 24, term)
		term.Await("k = 0 ")
		if !colour.MatchString(term.Raw()) {
			t.Errorf("%s got no colour", name)
		}
	}
	term := testterm.New(t, 200, 24)
	c.student().Start("", "dumb", 200, 24, term)
	term.Await("TERM is dumb")
	if strings.Contains(term.Raw(), "\x1b") {
		t.Errorf("a dumb terminal was sent %q", term.Raw())
	}
}

func TestControlLRedraws(t *testing.T) {
	lab := startClass(t).student().Lab("")
	lab.Await("k = 0 ", "energy")
	_, _ = io.WriteString(lab.Terminal, "\x1b[2J\x1b[30;100HBroadcast message")
	lab.Press("\x0c")
	lab.Await("k = 0 ", "energy")
	lab.AwaitGone("Broadcast")
}

func TestAnInputThatEndsLeavesTheLabRunning(t *testing.T) {
	c := startClass(t)
	teacher, student := testterm.Dial(t, c.address, c.teacher).Lab(""), c.student().Lab("")
	student.Await("following")
	student.EndInput()
	teacher.Press("n")
	student.Await("k = 1 ")
}

func TestKeysThatArriveInPieces(t *testing.T) {
	lab := startClass(t).student().Lab("")
	lab.Press("ti")
	lab.Await("Tour 1/", "▸method")
	for _, piece := range []string{"\x1b", "[", "B"} {
		lab.Press(piece)
		time.Sleep(30 * time.Millisecond)
	}
	lab.AwaitGone("▸method")
	lab.Await("Tour 1/")

	lab.Press("\r\x1b@\x1b€") // AltGr, as some terminals send it
	lab.Await("@€")
	lab.Press("\x1b")
	lab.AwaitGone("@€")
	lab.Press("t")
	lab.Await("Tour 2/")
	lab.Press("т")
	lab.Await("switch your keyboard's layout")
}

func TestAStalledLinkGetsTheNewestFrameAndNoQueue(t *testing.T) {
	c := startClass(t)
	teacher := testterm.Dial(t, c.address, c.teacher).Lab("")
	client := c.student()
	stalled, direct := client.Lab(""), c.student().Lab("")
	stalled.Await("following", "k = 0 ")
	direct.Await("following", "k = 0 ")
	stalledBefore, directBefore := len(stalled.Raw()), len(direct.Raw())
	resume := client.Stall()
	const steps = 20
	for k := 1; k <= steps; k++ {
		teacher.Press("n")
		direct.Await("k = " + strconv.Itoa(k) + " ")
	}
	resume()
	testterm.Eventually(t, func() bool { return stalled.Screen() == direct.Screen() }, stalled.Screen)
	if got, all := len(stalled.Raw())-stalledBefore, len(direct.Raw())-directBefore; got > all/2 {
		t.Errorf("the stalled link was sent %d bytes, and the direct one %d", got, all)
	}
}
