package classroom

import (
	"bufio"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/internal/testterm"
)

func TestTheClassCode(t *testing.T) {
	c := startClass(t, withCode)
	for name, login := range map[string][]gossh.AuthMethod{
		"nothing": nil, "a wrong code": {testterm.Code("abcd")}, "an empty password": {gossh.Password("")},
		"a stranger's key": {gossh.PublicKeys(testterm.NewKey(t))},
	} {
		if _, err := testterm.TryDial(t, c.address, "guesser", login...); err == nil {
			t.Errorf("%s got in", name)
		}
	}
	for _, login := range []gossh.AuthMethod{testterm.Code(" ABCD 2345"), gossh.Password("abcd-2345"), c.teacher} {
		if _, _, status := testterm.Dial(t, c.address, login).Run("hello"); status != 0 {
			t.Errorf("status %d", status)
		}
	}
}

func TestWrongGuessesSlowAnAddressButNeverLockItOut(t *testing.T) {
	d := newDoorkeeper("right")
	var last time.Duration
	for guess := range 50 {
		_, wait := d.check("room", "wrong")
		last = wait
		if wait < guessPenalty || wait > longestWait {
			t.Fatalf("guess %d waits %v", guess, wait)
		}
	}
	right, wait := d.check("room", "right")
	_, elsewhere := d.check("home", "right")
	if last != longestWait || !right || wait == 0 || wait > longestWait || elsewhere != 0 {
		t.Errorf("the last guess waits %v, the right code %v (accepted: %t), another address %v",
			last, wait, right, elsewhere)
	}
}

func greeting(t *testing.T, address string) (string, net.Conn) {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	line, _ := bufio.NewReader(conn).ReadString('\n')
	return line, conn
}

func TestConnectionsThatDoNotLogInAreLimited(t *testing.T) {
	c := startClass(t)
	for range leastWaitingRoom + c.config.MaxVisitors {
		if line, _ := greeting(t, c.address); !strings.HasPrefix(line, "SSH-2.0") {
			t.Fatalf("greeting %q", line)
		}
	}
	if line, _ := greeting(t, c.address); !strings.Contains(line, "too many connections") {
		t.Errorf("greeting %q", line)
	}
	// OpenSSH hides that line, and shows a banner.
	_, err := testterm.TryDial(t, c.address, "student")
	if err == nil || !strings.Contains(err.Error(), "too many connections are waiting to log in") {
		t.Errorf("a client is told: %v", err)
	}
}

func TestAGuestNeedsNeitherKeyNorPromptInAnOpenClass(t *testing.T) {
	for name, c := range map[string]struct {
		change   func(*Server)
		user     string
		admitted bool
	}{
		"no teachers": {func(s *Server) { s.config.Teachers = nil }, "anyone", true},
		"teachers":    {func(*Server) {}, "guest", true},
		"a code":      {withCode, "guest", false},
	} {
		t.Run(name, func(t *testing.T) {
			class := startClass(t, c.change)
			client, err := testterm.TryDial(t, class.address, c.user)
			if admitted := err == nil; admitted != c.admitted {
				t.Fatalf("admitted: %t, %v", admitted, err)
			}
			if c.admitted {
				client.Run("hello")
				if log := class.log.Raw(); !strings.Contains(log, "teacher=false") {
					t.Errorf("log:\n%s", log)
				}
			}
		})
	}
}

func TestAConnectionThatDoesNotLogInIsDropped(t *testing.T) {
	c := startClass(t, func(s *Server) { s.loginTime = 100 * time.Millisecond })
	_, conn := greeting(t, c.address)
	_, _ = io.Copy(io.Discard, conn)
	testterm.Eventually(t, func() bool { return len(c.connections()) == 0 },
		func() string { return "the connection is still counted" })
}
