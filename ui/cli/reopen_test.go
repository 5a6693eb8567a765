//go:build unix

package cli

import (
	"os/exec"
	"strings"
	"testing"

	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/internal/testterm"
)

// printedWords returns the words that a real shell reads in the command below a heading.
func printedWords(t *testing.T, screen *testterm.Terminal, heading string) []string {
	t.Helper()
	screen.Await(heading)
	_, command, _ := strings.Cut(strings.ReplaceAll(screen.Raw(), "\r", ""), heading+"\n")
	words, err := exec.Command("sh", "-c", `printf '%s\0' `+command).Output()
	if err != nil {
		t.Fatalf("%v in:\n%s", err, command)
	}
	return strings.Split(strings.TrimSuffix(string(words), "\x00"), "\x00")
}

func TestLeavingPrintsTheCommandThatReopensTheScreen(t *testing.T) {
	p := onPty(t, "", "--step", "2", "--system", "car", "--method", "dr", "--view", "live")
	p.Await("Tour 2/")
	// In the editor ctrl+z undoes the z. An accent is typed after its letter.
	p.press("pE + 0*u + sqrt(u\u0303'$ z\x1a")
	p.Await("sqrt(ũ'$ ")
	p.press("\x03")
	words := printedWords(t, p.Terminal, "To open this screen again:")

	again := onPty(t, "", words[1:]...)
	again.Await("Tour 2/")
	again.press("E")
	again.Await("u_tilde + 0*u #", "# unfinished: u = u + u_hat - u_tilde + 0*u + sqrt(ũ'$ #")
	if !strings.Contains(strings.Join(words, " "), "--pin method=dr") {
		t.Errorf("the pin is lost: %q", words)
	}
}

func TestLeavingAnUnchangedScreenPrintsNothing(t *testing.T) {
	screens := map[string]string{"--max-iter 3": "k = 3 ", "--at end": "k = 91", "--lesson tour": "Tour 1/"}
	for flags, shown := range screens {
		p := onPty(t, "", strings.Fields(flags)...)
		p.Await(shown)
		p.press("q")
		_ = p.Wait()
		p.AwaitRestored()
		if strings.Contains(p.Raw(), "To open") {
			t.Errorf("%s:\n%s", flags, p.Screen())
		}
	}
}

func TestAStudentWhoLeavesGetsTheirOwnWorkAsAnSSHLine(t *testing.T) {
	key := testterm.NewKey(t)
	address, _ := serve(t, "--paused", "--teacher-keys", writeFile(t, string(gossh.MarshalAuthorizedKey(key.PublicKey()))))
	testterm.Dial(t, address, gossh.PublicKeys(key)).Lab("").Await("connected")
	client := testterm.Dial(t, address, testterm.Code(""))
	lab := client.Lab(`--formula 'u = P_A(P_B(u)) # it is "mine"' --at 7`)
	lab.Await("k = 7 ")
	lab.Press("nf")
	lab.Await("following the teacher")
	lab.Press("q")
	lab.Status()
	words := printedWords(t, lab.Terminal, "To open your own work again:")
	login, command, _ := strings.Cut(strings.Join(words, " "), " -- ") // ssh joins the words with spaces
	if _, port, _ := strings.Cut(address, ":"); login != "ssh -t -p "+port+" 127.0.0.1" {
		t.Errorf("the login is %q", login)
	}
	again := client.Lab(command)
	again.Await("k = 8 ")
	again.Press("E")
	again.Await(`u = P_A(P_B(u)) # it is "mine"`)
}
