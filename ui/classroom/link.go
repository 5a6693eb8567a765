package classroom

import (
	"io"
	"maps"
	"net"
	"slices"
	"time"

	"charm.land/ssh"
)

// link is one connection. A connection that has no open session is waiting. The server limits how many
// connections wait, and for how long. The server's lock guards the fields.
type link struct {
	net.Conn
	server   *Server
	channels int
	guesses  int
	deadline *time.Timer
}

type linkKey struct{}

func linkOf(conn ssh.Context) *link { return conn.Value(linkKey{}).(*link) }

// admit takes a new connection in, unless too many are waiting.
func (s *Server) admit(ctx ssh.Context, conn net.Conn) net.Conn {
	l := s.newLink(conn)
	if l == nil {
		s.refuse(conn, "too many connections are waiting to log in")
		return nil
	}
	ctx.SetValue(linkKey{}, l)
	return l
}

func (s *Server) newLink(conn net.Conn) *link {
	s.lock.Lock()
	defer s.lock.Unlock()
	waiting := 0
	for l := range s.links {
		if l.channels == 0 {
			waiting++
		}
	}
	if s.closing || waiting >= leastWaitingRoom+s.config.MaxVisitors {
		return nil
	}
	l := &link{Conn: conn, server: s}
	l.deadline = time.AfterFunc(s.loginTime, func() { _ = l.Close() })
	s.links[l] = struct{}{}
	return l
}

func (s *Server) connections() []*link {
	s.lock.Lock()
	defer s.lock.Unlock()
	return slices.Collect(maps.Keys(s.links))
}

func (l *link) Close() error {
	l.server.lock.Lock()
	l.deadline.Stop()
	delete(l.server.links, l)
	l.server.lock.Unlock()
	return l.Conn.Close()
}

// open counts a new session, if the connection may have it.
func (l *link) open() bool {
	l.server.lock.Lock()
	defer l.server.lock.Unlock()
	if l.server.closing || l.channels >= mostChannels {
		return false
	}
	l.channels++
	l.deadline.Stop()
	l.server.visits.Add(1)
	return true
}

func (l *link) closeChannel() {
	l.server.lock.Lock()
	defer l.server.lock.Unlock()
	_, connected := l.server.links[l]
	l.channels--
	if l.channels == 0 && connected {
		l.deadline.Reset(l.server.loginTime)
	}
	l.server.visits.Done()
}

// watched is a writer that closes the connection if the client stops reading.
// Otherwise the write would block for ever.
type watched struct {
	io.Writer
	link *link
}

func (w watched) Write(p []byte) (written int, err error) {
	for part := range slices.Chunk(p, 32<<10) {
		frozen := time.AfterFunc(w.link.server.frozenTime, func() { _ = w.link.Close() })
		n, err := w.Writer.Write(part)
		frozen.Stop()
		written += n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}
