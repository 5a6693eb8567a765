package classroom

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"time"

	"charm.land/ssh"
	"github.com/anmitsu/go-shlex"
	tea "github.com/charmbracelet/bubbletea"
	gossh "golang.org/x/crypto/ssh"

	"boxcar/solver"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/terminal"
)

// Visit is one SSH session.
type Visit struct {
	Args           []string
	Stdout, Stderr io.Writer
	// Terminal is whether the client asked for one.
	Terminal bool
	// Pool is the class's, and Patience the longest that a command may take.
	Pool     *solver.Pool
	Patience time.Duration
	// Start is the step of the lesson that the visitor has named, if any. Set it before calling Lab.
	Start lesson.Start

	server   *Server
	session  ssh.Session
	teacher  bool
	term     string
	sizes    chan tea.WindowSizeMsg // holds only the latest
	keyboard *keyboard
}

// Getenv reads the environment that the client sent.
func (v *Visit) Getenv(name string) string {
	if name == "TERM" {
		return v.term
	}
	for _, entry := range v.session.Environ() {
		if value, found := strings.CutPrefix(entry, name+"="); found {
			return value
		}
	}
	return ""
}

// messages is a visitor's standard error. Once a lab has run, it writes to standard output instead. Clients do not
// keep the two streams in order, and a message that arrived before the screen was restored would be erased.
type messages struct{ visit *Visit }

func (m messages) Write(p []byte) (int, error) {
	if m.visit.keyboard.taken.Load() {
		return m.visit.session.Write(p)
	}
	return m.visit.session.Stderr().Write(p)
}

// logFor returns the log for a connection. It leaves out the login name, which is often a student's real name.
func (s *Server) logFor(conn ssh.Context) *slog.Logger {
	return s.config.Log.With("from", conn.RemoteAddr().String())
}

// serveChannel serves one session. The connection may outlive it, as under OpenSSH's
// ControlMaster, so the visit has a context of its own.
func (s *Server) serveChannel(ctx context.Context, emulate ssh.PtyHandler, channel gossh.NewChannel, conn ssh.Context) {
	l := linkOf(conn)
	if !l.open() {
		_ = channel.Reject(gossh.ResourceShortage, "too many sessions on one connection")
		return
	}
	defer l.closeChannel()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// A client must not hold the session open before its visit or after it.
	overdue := time.AfterFunc(s.loginTime, func() { _ = l.Close() })
	var closed atomic.Bool
	defer func() {
		closed.Store(true)
		overdue.Stop()
	}()

	v := &Visit{
		Pool: s.pool, Patience: timeLimit, server: s, sizes: make(chan tea.WindowSizeMsg, 1), keyboard: newKeyboard(),
	}
	ssh.DefaultSessionHandler(&ssh.Server{
		PtyHandler: func(conn ssh.Context, session ssh.Session, pty ssh.Pty) (func() error, error) {
			release, err := emulate(conn, session, pty)
			// Pty is safe to call only here. Later it races with changes of the window.
			_, windows, _ := session.Pty()
			v.Terminal = true
			v.term = pty.Term
			go v.watchWindow(windows)
			return release, err
		},
		Handler: func(session ssh.Session) {
			overdue.Stop()
			v.session = session
			v.Stdout, v.Stderr = watched{session, l}, watched{messages{v}, l}
			if v.Terminal {
				go v.keyboard.listen(ctx, session, cancel)
			}
			status := s.serveVisit(ctx, v)
			overdue.Reset(s.frozenTime)
			if closed.Load() {
				overdue.Stop()
			}
			_ = session.Exit(status)
		},
	}, conn.Value(ssh.ContextKeyConn).(*gossh.ServerConn), channel, conn)
}

func (s *Server) serveVisit(ctx context.Context, v *Visit) (status int) {
	log := s.logFor(v.session.Context())
	began := time.Now()
	v.teacher = s.isTeacher(v.session.PublicKey())
	leave, err := s.enter(v.teacher)
	if err != nil {
		log.Warn("refused", "reason", "the class is full")
		_, _ = fmt.Fprintln(v.Stderr, "boxcar:", err)
		return 1
	}
	defer leave()
	log.Info("joined", "teacher", v.teacher, "terminal", v.Terminal)
	defer func() {
		if cause := recover(); cause != nil {
			log.Error("panic", "cause", fmt.Sprint(cause), "stack", string(debug.Stack()))
			_, _ = fmt.Fprintln(v.Stderr, "boxcar:", errBroken)
			status = 1
		}
		log.Info("left", "status", status, "after", time.Since(began).Round(time.Millisecond))
	}()
	v.Args, err = shlex.Split(v.session.RawCommand(), true)
	if err != nil {
		_, _ = fmt.Fprintln(v.Stderr, "boxcar:", unfinishedCommand(err))
		return 2
	}
	return s.config.Handle(ctx, v)
}

// unfinishedCommand explains why a command cannot be split into words.
func unfinishedCommand(err error) string {
	if errors.Is(err, shlex.ErrNoEscaped) {
		return "the command ends in a backslash: remove it"
	}
	return "the command has a quote that is not closed: close it, or put a backslash before it if it is part of a value"
}

// watchWindow keeps the latest size, within limits. It reads until the session ends,
// because the SSH library blocks if nobody reads.
func (v *Visit) watchWindow(windows <-chan ssh.Window) {
	for window := range windows {
		terminal.Offer(v.sizes, terminal.Size(min(window.Width, widest), min(window.Height, tallest)))
	}
}

// ping returns once the client has received all that was written before. It sends the request that OpenSSH's
// server uses. Every client answers it, even if only with a refusal.
func (v *Visit) ping() error {
	silent := time.AfterFunc(silentTime, func() { _ = linkOf(v.session.Context()).Close() })
	defer silent.Stop()
	_, err := v.session.SendRequest("keepalive@openssh.com", true, nil)
	return err
}
