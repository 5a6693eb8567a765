//go:build unix

package cli

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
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

// start starts a command that ends with the test, at the latest.
func start(t testing.TB, cmd *exec.Cmd) {
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	})
}

// process is a command on a pty.
type process struct {
	*exec.Cmd
	*testterm.Terminal
	pty *os.File
}

func onPty(t testing.TB, environment string, args ...string) process {
	return inWindow(t, command(t, environment, args...), pty.Winsize{Cols: 120, Rows: 30})
}

func inWindow(t testing.TB, cmd *exec.Cmd, size pty.Winsize) process {
	window, device, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = device.Close() }()
	t.Cleanup(func() { _ = window.Close() })
	if err := pty.Setsize(device, &size); err != nil {
		t.Fatal(err)
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = device, device, device
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	start(t, cmd)
	p := process{cmd, testterm.New(t, 120, 30), window}
	go func() { _, _ = io.Copy(p.Terminal, window) }()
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
	p.AwaitRestored()
	if p.Wait() != nil {
		t.Error("quitting was not clean")
	}
	raw := p.Raw()
	if strings.Contains(raw, "\x1b]11;?") || strings.Contains(raw, "\x1b[6n") || !strings.Contains(raw, "\x1b[38;5;") {
		t.Error("the terminal was asked a question, or sent no colour")
	}
}

func TestTheBinaryFollowsItsEnvironment(t *testing.T) {
	for environment, c := range map[string]struct{ colour, braille bool }{
		"NO_COLOR=1": {false, true}, "TERM=vt100": {false, false}, "TERM=linux": {true, false}, "LANG=C": {true, false},
	} {
		p := onPty(t, environment, "--paused", "--at", "3")
		p.Await("k = 3 ", "q quit")
		colour := regexp.MustCompile(`\x1b\[3[\d;]+m`).MatchString(p.Raw())
		braille := strings.ContainsFunc(p.Raw(), func(r rune) bool { return r > unicode.MaxASCII })
		if !strings.Contains(p.Raw(), "\x1b[1m") || !strings.Contains(p.Raw(), "\x1b[1;7") {
			t.Errorf("%s: no bold, or no reverse", environment)
		}
		if colour != c.colour || braille != c.braille {
			t.Errorf("%s: colour %t, braille %t", environment, colour, braille)
		}
	}
}

func TestAWindowWithoutASizeIsTakenAs80By24(t *testing.T) {
	p := inWindow(t, command(t, "", "--paused"), pty.Winsize{})
	p.Await("k = 0 ", "q quit")
	lines := strings.Split(strings.TrimRight(p.Screen(), " \n"), "\n")
	if width := len([]rune(strings.TrimRight(lines[2], " "))); len(lines) != 24 || width != 80 {
		t.Errorf("the frame is %d×%d", width, len(lines))
	}
}

func TestADumbTerminalGetsASentence(t *testing.T) {
	p := onPty(t, "TERM=dumb")
	p.Await("TERM is dumb")
	if p.Wait() == nil || strings.Contains(p.Raw(), "\x1b") {
		t.Errorf("it went well, or sent an escape: %q", p.Raw())
	}
}

// inShell runs a script under a shell with job control. The lab is $0, and writes its process's id to the screen.
func inShell(t *testing.T, script string) (p process, lab int) {
	cmd := command(t, "")
	shell := exec.Command("sh", "-mc", `sh -c 'echo "pid $$."; exec "$0" --paused' "$0"; `+script, cmd.Path)
	shell.Env = append([]string{"PATH=" + os.Getenv("PATH")}, cmd.Env...)
	p = inWindow(t, shell, pty.Winsize{Cols: 120, Rows: 30})
	p.Await("k = 0 ")
	lab, _ = strconv.Atoi(regexp.MustCompile(`pid (\d+)\.`).FindStringSubmatch(p.Raw())[1])
	t.Cleanup(func() {
		if t.Failed() {
			_ = syscall.Kill(lab, syscall.SIGKILL)
		}
	})
	p.press("nn")
	p.Await("k = 2 ")
	return p, lab
}

func TestStoppingAndResuming(t *testing.T) {
	for name, signal := range map[string]syscall.Signal{"ctrl+z": 0, "TSTP": syscall.SIGTSTP, "STOP": syscall.SIGSTOP} {
		t.Run(name, func(t *testing.T) {
			// An interactive shell sets its own modes, as "stty sane" does here.
			p, lab := inShell(t, `stty -a; stty sane; echo stopped; read line; fg; echo "status $?"`)
			if signal == 0 {
				p.press("\x1a")
			} else if err := syscall.Kill(lab, signal); err != nil {
				t.Fatal(err)
			}
			p.Await("stopped")
			if signal != syscall.SIGSTOP {
				p.Await(" icanon ", " echo ")
				p.AwaitRestored()
			}
			p.press("\n")
			p.AwaitGone("stopped")
			p.Await("k = 2 ", "q quit")
			p.press("n") // without enter, so the terminal is raw again
			p.Await("k = 3 ")
			p.press("q")
			p.Await("status 0")
			p.AwaitRestored()
		})
	}
}

func TestKillEndsASuspendedLab(t *testing.T) {
	// An interactive shell's kill sends both signals.
	p, _ := inShell(t, `kill %1; kill -CONT %1; until jobs >/dev/null; ! kill -0 %1; do sleep 0.05; done; echo gone`)
	p.press("\x1a")
	p.Await("gone")
	p.AwaitRestored()
}

func TestControlZDoesNotStopALabThatNoShellCouldResume(t *testing.T) {
	p := onPty(t, "", "--paused")
	p.Await("k = 0 ")
	p.press("\x1an")
	p.Await("k = 1 ")
}

func TestPresentingUntilASignal(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		p := onPty(t, "", "serve", "--listen", "127.0.0.1:0", "--present", "--paused")
		student := testterm.Dial(t, awaitAddress(t, p.Terminal)).Lab("")
		p.Await("1 connected, 1 following")
		p.press("nn")
		student.Await("following", "k = 2 ")
		if err := p.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		student.AwaitRestored()
		student.Await("The class has ended")
		p.AwaitRestored()
		if err := p.Wait(); err != nil {
			t.Errorf("after %v: %v", signal, err)
		}
	}
}

func TestQuittingAsksBeforeItEndsAClass(t *testing.T) {
	p := onPty(t, "", "serve", "--listen", "127.0.0.1:0", "--present", "--paused", "--results", "class.csv")
	student := testterm.Dial(t, awaitAddress(t, p.Terminal)).Lab("")
	p.Await("1 connected")
	p.press("q")
	p.Await("End the class for everyone?")
	p.press("q") // as a key that is held would
	p.Await("The class goes on", "k = 0 ")
	p.press("\x1a")
	p.Await("Suspending would stop the whole class")
	p.press("n")
	student.Await("k = 1 ")
	p.press("qy")
	p.Await("its results are in class.csv")
	student.Await("The class has ended")
	if err := p.Wait(); err != nil {
		t.Error(err)
	}
}

func TestClosingTheTeachersWindowEndsTheClassInGoodOrder(t *testing.T) {
	p := onPty(t, "", "serve", "--listen", "127.0.0.1:0", "--present")
	student := testterm.Dial(t, awaitAddress(t, p.Terminal)).Lab("")
	student.Await("following")
	_ = p.pty.Close() // it closes once the frame that is being read has come
	student.AwaitRestored()
	student.Await("The class has ended")
}

// closedPipe returns a pipe that nobody reads any more.
func closedPipe(t *testing.T) *os.File {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_ = reader.Close()
	t.Cleanup(func() { _ = writer.Close() })
	return writer
}

func TestAClosedLogDoesNotEndTheClass(t *testing.T) {
	server := command(t, "", "serve", "--listen", "127.0.0.1:0")
	output := testterm.New(t, 80, 24)
	server.Stdout, server.Stderr = output, closedPipe(t)
	start(t, server)
	if _, message, status := testterm.Dial(t, awaitAddress(t, output)).Run("solve"); status != 0 {
		t.Errorf("status %d: %s", status, message)
	}
}

func TestAClosedOutputEndsACommandQuietlyAfterItsPlot(t *testing.T) {
	solve := command(t, "", "solve", "--format", "csv", "--plot", "run.svg")
	var messages strings.Builder
	solve.Stdout, solve.Stderr = closedPipe(t), &messages
	_ = solve.Run()
	if _, err := os.Stat(filepath.Join(solve.Dir, "run.svg")); err != nil {
		t.Error(err)
	}
	if status := solve.ProcessState.ExitCode(); status != 141 || messages.Len() > 0 {
		t.Errorf("status %d: %s", status, messages.String())
	}
}

func TestALessonsControlCharactersReachAFileButNoTerminal(t *testing.T) {
	const source = "[[step]]\ntext = 'a\u009b2Jb'\n"
	path := writeFile(t, source)
	onPty(t, "", "lesson", path).Await("text = 'a?2Jb'")
	if printed := boxcar(t, "lesson", path).exits(0).stdout; printed != source {
		t.Errorf("the copy is %q", printed)
	}
}
