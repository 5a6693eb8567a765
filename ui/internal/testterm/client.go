package testterm

import (
	"bytes"
	"crypto/ed25519"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"sync"
	"testing"

	"golang.org/x/crypto/ssh"
)

// NewKey returns a fresh SSH key.
func NewKey(t testing.TB) ssh.Signer {
	seed := []byte(rand.Text() + rand.Text())[:ed25519.SeedSize]
	key, err := ssh.NewSignerFromKey(ed25519.NewKeyFromSeed(seed))
	if err != nil {
		t.Fatal(err)
	}
	return key
}

// Code returns a login that answers every prompt with the class code.
func Code(code string) ssh.AuthMethod {
	return ssh.KeyboardInteractive(func(_, _ string, questions []string, _ []bool) ([]string, error) {
		return slices.Repeat([]string{code}, len(questions)), nil
	})
}

// Client is an SSH connection that lasts as long as the test, at most.
type Client struct {
	*ssh.Client
	t    testing.TB
	wire *wire
}

// wire is a connection that delivers nothing while it is locked.
type wire struct {
	net.Conn
	sync.Mutex
}

func (w *wire) Read(p []byte) (int, error) {
	n, err := w.Conn.Read(p)
	w.Lock()
	defer w.Unlock()
	return n, err
}

// Stall holds back all that the server sends, until resume is called.
func (c *Client) Stall() (resume func()) {
	c.wire.Lock()
	resume = sync.OnceFunc(c.wire.Unlock)
	c.t.Cleanup(resume)
	return resume
}

// TryDial connects to a server of the test's own. Its error has any banner that the server showed.
func TryDial(t testing.TB, address, user string, logins ...ssh.AuthMethod) (*Client, error) {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return nil, err
	}
	t.Cleanup(func() { _ = conn.Close() })
	var banner string
	w := &wire{Conn: conn}
	secured, channels, requests, err := ssh.NewClientConn(w, address, &ssh.ClientConfig{
		User: user, Auth: logins, HostKeyCallback: ssh.InsecureIgnoreHostKey(),
		BannerCallback: func(message string) error {
			banner += message
			return nil
		},
	})
	if err != nil {
		return nil, fmt.Errorf("%s%w", banner, err)
	}
	return &Client{ssh.NewClient(secured, channels, requests), t, w}, nil
}

// Dial is TryDial for a login that should work.
func Dial(t testing.TB, address string, logins ...ssh.AuthMethod) *Client {
	t.Helper()
	client, err := TryDial(t, address, "student", logins...)
	if err != nil {
		t.Fatal(err)
	}
	return client
}

func (c *Client) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

// Run runs a command without a terminal.
func (c *Client) Run(command string) (stdout, stderr string, status int) {
	c.t.Helper()
	session, err := c.NewSession()
	c.must(err)
	var out, messages bytes.Buffer
	session.Stdout, session.Stderr = &out, &messages
	status = exitStatus(session.Run(command))
	return out.String(), messages.String(), status
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*ssh.ExitError](err); ok {
		return exit.ExitStatus()
	}
	if err != nil {
		return -1
	}
	return 0
}

// Session is a command on a terminal.
type Session struct {
	*ssh.Session
	keys io.WriteCloser
}

// Start runs a command on a terminal of the given kind and size, whose output goes to screen.
func (c *Client) Start(command, term string, width, height int, screen io.Writer) *Session {
	c.t.Helper()
	session, err := c.NewSession()
	c.must(err)
	keys, err := session.StdinPipe()
	c.must(err)
	session.Stdout, session.Stderr = screen, screen
	c.must(session.RequestPty(term, height, width, nil))
	c.must(session.Start(command))
	return &Session{session, keys}
}

// Lab is a session with its terminal.
type Lab struct {
	*Session
	*Terminal
}

// Lab runs a command on a 256-colour terminal of 120×30.
func (c *Client) Lab(command string) Lab {
	c.t.Helper()
	term := New(c.t, 120, 30)
	return Lab{c.Start(command, "xterm-256color", 120, 30, term), term}
}

// Press sends keys. If the session is over, what the test awaits next will say so.
func (s *Session) Press(keys string) { _, _ = io.WriteString(s.keys, keys) }

// EndInput closes the keyboard, as "ssh -tt < /dev/null" does.
func (s *Session) EndInput() { _ = s.keys.Close() }

// Status waits for the session to end, and returns its exit status, or -1 if it had none.
func (s *Session) Status() int { return exitStatus(s.Wait()) }
