//go:build unix

package cli

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"unicode"

	"github.com/creack/pty"
	"go.uber.org/goleak"

	"boxcar/ui/internal/testterm"
)

var (
	buildFolder string
	buildOnce   = sync.OnceValues(func() ([]byte, error) {
		return exec.Command("go", "build", "-o", buildFolder, "boxcar").CombinedOutput()
	})
)

func TestMain(m *testing.M) {
	var err error
	if buildFolder, err = os.MkdirTemp("", "boxcar-test"); err != nil {
		panic(err)
	}
	goleak.VerifyTestMain(m, goleak.Cleanup(func(status int) {
		_ = os.RemoveAll(buildFolder)
		os.Exit(status)
	}))
}

// command returns the real binary with an environment of its own: CI would turn off
// both colour and the query that these tests guard against.
func command(t testing.TB, environment string, args ...string) *exec.Cmd {
	if output, err := buildOnce(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	cmd := exec.Command(filepath.Join(buildFolder, "boxcar"), args...)
	cmd.Dir = t.TempDir()
	cmd.Env = append([]string{"TERM=xterm-256color", "LANG=C.UTF-8", "HOME=" + cmd.Dir}, strings.Fields(environment)...)
	return cmd
}

// process is the binary on a pty.
type process struct {
	*exec.Cmd
	*testterm.Terminal
	pty *os.File
}

func onPty(t testing.TB, environment string, args ...string) process {
	p := process{Cmd: command(t, environment, args...), Terminal: testterm.New(t, 120, 30)}
	var err error
	if p.pty, err = pty.StartWithSize(p.Cmd, &pty.Winsize{Cols: 120, Rows: 30}); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = io.Copy(p.Terminal, p.pty) }()
	t.Cleanup(func() { _, _, _ = p.Process.Kill(), p.Wait(), p.pty.Close() })
	return p
}

func (p process) press(keys string) { _, _ = p.pty.WriteString(keys) }

func TestTheBinaryPlaysOnASilentTerminal(t *testing.T) {
	p := onPty(t, "")
	p.Await("10/s")
	p.press("++++")
	p.Await("k = 91 converged")
	p.press("\x1b[B\x1b[C")
	p.Await("λ 0.7566", "before")
	p.press("q")
	if p.AwaitRestored(); p.Wait() != nil {
		t.Error("quitting was not clean")
	}
	if raw := p.Raw(); strings.Contains(raw, "\x1b]11;?") || strings.Contains(raw, "\x1b[6n") || !strings.Contains(raw, "\x1b[38;5;") {
		t.Error("the terminal was asked a question, or sent no colour")
	}
}

func TestTheBinaryFollowsItsEnvironment(t *testing.T) {
	for environment, c := range map[string]struct{ colour, braille bool }{
		"NO_COLOR=1": {false, true}, "TERM=linux": {true, false}, "LANG=C": {true, false},
	} {
		p := onPty(t, environment, "--paused", "--at", "3")
		p.Await("k = 3 ", "q quit")
		colour, braille := regexp.MustCompile(`\x1b\[3[\d;]+m`).MatchString(p.Raw()), strings.ContainsFunc(p.Raw(), func(r rune) bool { return r > unicode.MaxASCII })
		if colour != c.colour || braille != c.braille {
			t.Errorf("%s: colour %t, braille %t", environment, colour, braille)
		}
	}
}

func TestPresentingUntilASignal(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		p := onPty(t, "", "serve", "--listen", "127.0.0.1:0", "--present", "--paused")
		student := testterm.Dial(t, awaitAddress(t, p.Terminal)).Lab("")
		p.Await("1 connected, 1 following")
		p.press("nn")
		student.Await("following", "k = 2 ")
		if err := p.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		student.AwaitRestored()
		p.AwaitRestored()
		if err := p.Wait(); err != nil {
			t.Errorf("after %v: %v", signal, err)
		}
	}
}
