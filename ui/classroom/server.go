// Package classroom serves the lab over SSH. Its names serve ui/cli.
//
// A visitor reaches only the function in [Config.Handle]: there is no shell, no
// subsystem and no forwarding.
package classroom

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net"
	"runtime"
	"sync"
	"time"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"

	"boxcar/solver"
	components "boxcar/ui/internal/components/class"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/results"
	"boxcar/ui/internal/scene"
)

// What one visitor may take.
const (
	mostSampledGrid   = 20_000
	mostIterations    = 100_000
	timeLimit         = time.Minute // for one piece of background work
	widest, tallest   = 300, 100
	mostChannels      = 10          // on one connection
	leastWaitingRoom  = 16          // connections that may wait to log in, besides one for each seat
	defaultLoginTime  = time.Minute // also how long a connection may go without a session
	defaultFrozenTime = 20 * time.Second
	silentTime        = 2 * time.Minute // that a link may be down for, without losing its seat
	farewellTime      = 1500 * time.Millisecond
)

// errEnded is the cause with which visits end when the class does.
var errEnded = fmt.Errorf("the class has ended: %w", context.Canceled)

// Limits returns the limits on every scene in a class.
func Limits() scene.Limits {
	return scene.Limits{SampledGrid: mostSampledGrid, Iterations: mostIterations}
}

// Config is what a class is made from.
type Config struct {
	HostKey  gossh.Signer
	Code     string // empty if the class is open
	Teachers []gossh.PublicKey

	MaxVisitors int
	Idle        time.Duration // since the last key; 0 for no limit

	Scene  scene.Scene
	Lesson *lesson.Lesson
	Start  lesson.Start // where in the lesson a lab opens, unless its visitor names a step
	// Invitation tells how to join, for a teacher to show.
	Invitation []string
	Log        *slog.Logger
	// Results takes the entries and the counts of the votes. If it is nil, they stay in memory.
	Results *results.Log
	// Handle serves one visit, and returns its exit status.
	Handle func(ctx context.Context, visit *Visit) int
}

// Server is a class.
type Server struct {
	config     Config
	listener   net.Listener
	pool       *solver.Pool
	drawSlots  chan struct{}
	class      *class
	room       *components.Room
	doorkeeper *doorkeeper
	refusals   chan struct{} // one for each that is under way

	loginTime, frozenTime time.Duration

	lock     sync.Mutex
	links    map[*link]struct{}
	visitors int
	closing  bool
	visits   sync.WaitGroup
}

// New returns a server for the connections that come to the listener.
func New(listener net.Listener, config Config) *Server {
	// Jobs and frames of play each leave a core free, or a key would wait behind them.
	cores := max(1, runtime.GOMAXPROCS(0)-1)
	s := &Server{
		config: config, listener: listener, class: &class{}, doorkeeper: newDoorkeeper(config.Code),
		links: map[*link]struct{}{}, refusals: make(chan struct{}, mostRefusals),
		pool: solver.NewPool(cores), drawSlots: make(chan struct{}, cores),
		loginTime: defaultLoginTime, frozenTime: defaultFrozenTime,
	}
	s.room = components.NewRoom(s.pool, cmp.Or(config.Results, &results.Log{}), func(failure error) {
		if failure != nil {
			config.Log.Error("results", "cause", failure)
		}
		s.class.refresh()
	})
	return s
}

// Serve serves until ctx ends. It then lets each visit restore its terminal, and returns
// within two seconds.
func (s *Server) Serve(ctx context.Context) error {
	lecture, end := context.WithCancelCause(context.WithoutCancel(ctx))
	defer end(errEnded)
	server := &ssh.Server{
		HostSigners:  []ssh.Signer{s.config.HostKey},
		ConnCallback: s.admit,
		ChannelHandlers: map[string]ssh.ChannelHandler{
			"session": func(server *ssh.Server, _ *gossh.ServerConn, channel gossh.NewChannel, conn ssh.Context) {
				s.serveChannel(lecture, server.PtyHandler, channel, conn)
			},
		},
		RequestHandlers:   map[string]ssh.RequestHandler{},
		SubsystemHandlers: map[string]ssh.SubsystemHandler{},
	}
	s.askForCredentials(server)
	if err := server.SetOption(ssh.EmulatePty()); err != nil {
		return err
	}
	defer context.AfterFunc(ctx, func() { _ = s.listener.Close() })()
	err := server.Serve(s.listener)
	end(errEnded)
	s.dismiss()
	unsaved := s.room.Close()
	if ctx.Err() == nil {
		return fmt.Errorf("the server stopped accepting connections: %w", err)
	}
	return unsaved
}

// dismiss waits a moment for the visits to end, and then cuts off those that have not.
func (s *Server) dismiss() {
	s.lock.Lock()
	s.closing = true
	s.lock.Unlock()
	gone := make(chan struct{})
	go func() {
		s.visits.Wait()
		close(gone)
	}()
	wait := func(limit time.Duration) {
		select {
		case <-gone:
		case <-time.After(limit):
		}
	}
	wait(farewellTime)
	for _, l := range s.connections() {
		_ = l.Close()
	}
	wait(farewellTime / 5)
}

// enter takes a seat, and returns the function that gives it back. There is always one for a teacher.
func (s *Server) enter(teacher bool) (leave func(), err error) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if teacher {
		return func() {}, nil
	}
	if s.visitors >= s.config.MaxVisitors {
		return nil, fmt.Errorf("the class is full, with %d visitors: "+
			"try again later, or ask the teacher to raise --max-visitors", s.visitors)
	}
	s.visitors++
	return func() {
		s.lock.Lock()
		defer s.lock.Unlock()
		s.visitors--
	}, nil
}

// Login returns the words of the ssh command that reaches an address.
func Login(address net.Addr) []string {
	host, port, _ := net.SplitHostPort(address.String())
	if port == "22" {
		return []string{"ssh", host}
	}
	return []string{"ssh", "-p", port, host}
}
