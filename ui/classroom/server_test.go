package classroom

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"
	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/testterm"
	"boxcar/ui/internal/views"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type testClass struct {
	*Server
	t       *testing.T
	address string
	teacher gossh.AuthMethod
	log     *testterm.Terminal
	stop    func()
}

// handle is a small command line: the lab, or one of the ways in which a visit can go wrong.
func handle(ctx context.Context, v *Visit) int {
	s := v.server.config.Scene
	switch strings.Join(v.Args, " ") {
	case "hello":
		return 0
	case "panic":
		panic("in the handler")
	case "flood":
		for {
			if _, err := v.Stdout.Write(make([]byte, 1<<16)); err != nil {
				return 1
			}
		}
	case "panic in the model":
		s.System = nil
	case "panic in the background":
		s.View = s.Views()[2]
		s.Iterates = nil
	case "endless":
		s.Problem = scene.WithBounds(s.Problem, []float64{1})
		s.MaxIter = 1e9
		*s.Clock() = scene.End()
	}
	if err := v.Lab(ctx, s, false); err != nil {
		_, _ = fmt.Fprintln(v.Stderr, err)
		return 1
	}
	return 0
}

func startClass(t *testing.T, changes ...func(*Server)) *testClass {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	key := testterm.NewKey(t)
	c := &testClass{
		t: t, address: listener.Addr().String(), teacher: gossh.PublicKeys(testterm.NewKey(t), key),
		log: testterm.New(t, 80, 24),
	}
	s := views.Default()
	s.Pause()
	c.Server = New(listener, Config{
		HostKey: testterm.NewKey(t), Teachers: []gossh.PublicKey{key.PublicKey()}, MaxVisitors: 10, Scene: s,
		Invitation: []string{"Join with: ssh"}, Log: slog.New(slog.NewTextHandler(c.log, nil)), Handle: handle,
	})
	for _, change := range changes {
		change(c.Server)
	}
	ctx, cancel := context.WithCancel(context.Background())
	served := make(chan error, 1)
	go func() { served <- c.Serve(ctx) }()
	c.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-served; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(c.stop)
	return c
}

func (c *testClass) student() *testterm.Client {
	c.t.Helper()
	return testterm.Dial(c.t, c.address, testterm.Code(c.config.Code))
}

func (c *testClass) awaitVisitors(want int) {
	c.t.Helper()
	count := func() int {
		c.lock.Lock()
		defer c.lock.Unlock()
		return c.visitors
	}
	testterm.Eventually(c.t, func() bool { return count() == want },
		func() string { return fmt.Sprintf("%d visitors, want %d", count(), want) })
}

func withCode(s *Server) { s.config.Code, s.doorkeeper.code = "abcd-2345", "abcd-2345" }

func TestFollowingTheTeacher(t *testing.T) {
	c := startClass(t)
	early := c.student().Lab("")
	early.Await("k = 0 ")
	teacher := testterm.Dial(t, c.address, c.teacher).Lab("")
	teacher.Press("mnnn")
	teacher.Await("1 connected, 1 following", "k = 3 ")
	early.Await("following the teacher", "method aac", "k = 3 ", "energy 2.453546")

	teacher.Press("j")
	early.Await("following the teacher", "▸α")

	small := testterm.New(t, 80, 24)
	late := c.student().Start("", "xterm", 80, 24, small)
	small.Await("following", "k = 3 ")
	late.Press("G")
	small.Await("following", "sigma_u")

	early.Press("n")
	early.Await("exploring", "k = 4 ")
	teacher.Await("2 connected, 1 following")
	teacher.Press("3")
	small.Await("k = 3, 5, 15", ".. exact")
	early.Await("[1 Live]", "k = 4 ")
	early.Press("f")
	early.Await("following the teacher", "k = 3, 5, 15")

	teacher.Press("ttttttt") // to the car, with Dykstra at k = 2
	early.Await("Tour 6/")
	teacher.Press("f")
	teacher.Await("Join with: ssh")
	teacher.Press("nnn")
	early.Await("k = 5 ")
	_ = teacher.Close()
	early.Await("The teacher has left", "k = 5 ")
	early.Press("i")
	early.Await("k = 5 ", "energy 1.979214")
	early.Press("n")
	early.Await("k = 6 ")
}

func TestTheLatestTeacherLeads(t *testing.T) {
	c := startClass(t)
	first, student := testterm.Dial(t, c.address, c.teacher).Lab(""), c.student().Lab("")
	first.Press("nn")
	student.Await("k = 2 ")
	second := testterm.Dial(t, c.address, c.teacher).Lab("")
	second.Press("n")
	first.Await("another teacher leads")
	student.Await("k = 1 ")
	second.Press("q")
	student.Await("following", "k = 2 ")
}

func TestNothingButTheHandlerCanBeReached(t *testing.T) {
	c := startClass(t)
	client := c.student()
	if conn, err := client.Dial("tcp", c.address); err == nil {
		t.Error("a port was forwarded", conn.Close())
	}
	if listener, err := client.Listen("tcp", "127.0.0.1:0"); err == nil {
		t.Error("a port was forwarded back", listener.Close())
	}
	session, err := client.NewSession()
	if err != nil {
		t.Fatal(err)
	}
	if session.RequestSubsystem("sftp") == nil {
		t.Error("sftp started")
	}
	for range mostChannels {
		_, err = client.NewSession()
	}
	if err == nil {
		t.Error("there is no limit on sessions")
	}
}

func TestAFullClassSaysSo(t *testing.T) {
	c := startClass(t, func(s *Server) { s.config.MaxVisitors = 1 })
	first := c.student().Lab("")
	first.Await("k = 0 ")
	if _, message, status := c.student().Run("hello"); status != 1 || !strings.Contains(message, "the class is full") {
		t.Errorf("status %d, message %q", status, message)
	}
	testterm.Dial(t, c.address, c.teacher).Lab("").Await("1 connected")
	first.Press("q")
	first.AwaitRestored()
	if first.Status() != 0 {
		t.Error("quitting was not clean")
	}
	if _, message, status := c.student().Run("hello"); status != 0 {
		t.Errorf("the seat was not freed: %s", message)
	}
}

func TestAPanicEndsOnlyThatVisit(t *testing.T) {
	c := startClass(t)
	other := c.student().Lab("")
	for _, command := range []string{"panic", "panic in the model", "panic in the background"} {
		lab := c.student().Lab(command)
		lab.Await("a fault in boxcar")
		if lab.Status() != 1 {
			t.Errorf("%s did not exit with 1", command)
		}
	}
	other.Press("n")
	other.Await("k = 1 ")
	c.awaitVisitors(1)
	if got := strings.Count(c.log.Raw(), "level=ERROR msg=panic"); got != 3 {
		t.Errorf("%d panics in the log:\n%s", got, c.log.Raw())
	}
}

// frozen is a screen that never takes what it is sent, until the test ends.
type frozen struct{ ctx context.Context }

func (f frozen) Write([]byte) (int, error) {
	<-f.ctx.Done()
	return 0, io.ErrClosedPipe
}

func TestAFrozenClientIsCutOff(t *testing.T) {
	c := startClass(t, func(s *Server) { s.frozenTime = 500 * time.Millisecond })
	c.student().Start("flood", "xterm", 80, 24, frozen{t.Context()})
	testterm.Eventually(t, func() bool { return strings.Contains(c.log.Raw(), "msg=left") }, c.log.Raw)
	c.awaitVisitors(0)
}

func TestALostSessionFreesItsWork(t *testing.T) {
	c := startClass(t)
	// The first connection lives on, as under ControlMaster.
	client, dropped := c.student(), c.student()
	lab := client.Lab("endless")
	lab.Await("infeasible")
	dropped.Lab("endless").Await("infeasible")
	_ = lab.Close()
	_ = dropped.Close()
	c.awaitVisitors(0)
	if _, _, status := client.Run("hello"); status != 0 {
		t.Errorf("status %d", status)
	}
}

func TestOnlyFollowersAndTeachersMayBeIdle(t *testing.T) {
	c := startClass(t, func(s *Server) { s.config.Idle = time.Second })
	teacher := testterm.Dial(t, c.address, c.teacher).Lab("")
	teacher.Await("0 connected")
	follower := c.student().Lab("")
	follower.Await("following")
	explorer := c.student().Lab("")
	explorer.Await("following")
	explorer.Press("- ")
	explorer.Await("you were idle")
	explorer.AwaitRestored()
	teacher.Press("n")
	follower.Await("k = 1 ")
}

func TestWindowSizesAreClamped(t *testing.T) {
	c := startClass(t)
	term := testterm.New(t, widest+20, tallest+20)
	session := c.student().Start("", "vt100", 0, 0, term)
	awaitSize := func(width, height int) {
		t.Helper()
		testterm.Eventually(t, func() bool {
			lines := strings.Split(strings.TrimRight(term.Screen(), " \n"), "\n")
			return len(lines) == height && len([]rune(strings.TrimRight(lines[2], " "))) == width
		}, term.Screen)
	}
	awaitSize(80, 24)
	if err := session.WindowChange(1<<30, 1<<30); err != nil {
		t.Fatal(err)
	}
	awaitSize(widest, tallest)
	if strings.Contains(term.Raw(), "\x1b[38;5;") || strings.Contains(term.Raw(), "\x1b]11;?") {
		t.Error("a vt100 was sent colours, or a query")
	}
}

func TestStoppingRestoresEveryTerminal(t *testing.T) {
	c := startClass(t)
	labs := []testterm.Lab{c.student().Lab(""), c.student().Lab("endless")}
	c.student().Start("flood", "xterm", 80, 24, frozen{t.Context()})
	for _, lab := range labs {
		lab.Await("k = ")
	}
	c.awaitVisitors(3)
	c.stop()
	for _, lab := range labs {
		lab.AwaitRestored()
		lab.Await("The class has ended")
	}
	c.awaitVisitors(0)
}

func TestTheLogHasNoLoginName(t *testing.T) {
	c := startClass(t)
	client, err := testterm.TryDial(t, c.address, "student7", testterm.Code(""))
	if err != nil {
		t.Fatal(err)
	}
	client.Run("hello")
	log := c.log.Raw()
	if strings.Contains(log, "student7") || !strings.Contains(log, "msg=joined") {
		t.Errorf("log:\n%q", log)
	}
}

func TestTheHostKeyIsMadeOnceAndKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "host_key")
	first, err := HostKey(path)
	if err != nil {
		t.Fatal(err)
	}
	second, err := HostKey(path)
	if err != nil || gossh.FingerprintSHA256(first.PublicKey()) != gossh.FingerprintSHA256(second.PublicKey()) {
		t.Errorf("the key changed, or %v", err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("mode %v, error %v", info.Mode(), err)
	}
	if err := os.WriteFile(path, []byte("my notes"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err = HostKey(path)
	if kept, _ := os.ReadFile(path); err == nil || string(kept) != "my notes" {
		t.Errorf("a file that is no key gives %v, and now holds %q", err, kept)
	}
	if _, err := TeacherKeys(path); err == nil || !strings.Contains(err.Error(), "line 1 is not a public key") {
		t.Errorf("teacher keys: %v", err)
	}
}
