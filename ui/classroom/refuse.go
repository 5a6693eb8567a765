package classroom

import (
	"errors"
	"io"
	"net"
	"time"

	gossh "golang.org/x/crypto/ssh"
)

const (
	mostRefusals = 32 // at once
	refusalTime  = 5 * time.Second
)

// refuse tells a connection why it cannot log in. SSH allows a line of text before the greeting,
// but OpenSSH shows that only with -v. It always shows a banner, so refuse also does the handshake to send one.
func (s *Server) refuse(conn net.Conn, reason string) {
	s.config.Log.Warn("refused", "from", conn.RemoteAddr().String(), "reason", reason)
	message := "boxcar: " + reason + ": try again in a minute\r\n"
	_ = conn.SetDeadline(time.Now().Add(refusalTime))
	_, _ = io.WriteString(conn, message)
	select {
	case s.refusals <- struct{}{}:
		defer func() { <-s.refusals }()
	default:
		return
	}
	config := &gossh.ServerConfig{
		NoClientAuth: true,
		NoClientAuthCallback: func(gossh.ConnMetadata) (*gossh.Permissions, error) {
			return nil, &gossh.BannerError{Err: errors.New(reason), Message: message}
		},
	}
	config.AddHostKey(s.config.HostKey)
	_, _, _, _ = gossh.NewServerConn(conn, config) // it always fails
}
