package classroom

import (
	"crypto/rand"
	"crypto/subtle"
	"maps"
	"net"
	"slices"
	"strings"
	"sync"
	"time"

	"charm.land/ssh"
	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/internal/teachers"
)

const (
	mostGuesses  = 3 // on one connection
	guessPenalty = 500 * time.Millisecond
	longestWait  = 2 * time.Second
)

// NewCode returns a class code of forty random bits, which is easy to read out and type.
func NewCode() string {
	// rand.Text has no 0, 1, 8 or 9, so 8 and 9 can replace l and o, which look like digits.
	letters := strings.NewReplacer("l", "8", "o", "9").Replace(strings.ToLower(rand.Text()))
	return letters[:4] + "-" + letters[4:8]
}

// doorkeeper checks class codes. Each wrong code delays later answers to the same address. Right codes are
// delayed too, because a quick answer would reveal a right guess. The delay is limited and soon expires,
// so one guesser cannot lock out a class that shares an address.
type doorkeeper struct {
	code      string
	lock      sync.Mutex
	penalties map[string]time.Time // by address, when its penalty ends
}

func newDoorkeeper(code string) *doorkeeper {
	return &doorkeeper{code: code, penalties: map[string]time.Time{}}
}

func (d *doorkeeper) check(address, typed string) (right bool, wait time.Duration) {
	tidy := func(code string) []byte {
		return []byte(strings.ToLower(strings.NewReplacer(" ", "", "-", "").Replace(code)))
	}
	right = subtle.ConstantTimeCompare(tidy(typed), tidy(d.code)) == 1
	d.lock.Lock()
	defer d.lock.Unlock()
	now := time.Now()
	maps.DeleteFunc(d.penalties, func(_ string, until time.Time) bool { return until.Before(now) })
	if until, penalised := d.penalties[address]; penalised {
		wait = until.Sub(now)
	}
	if !right {
		wait = min(wait+guessPenalty, longestWait)
		d.penalties[address] = now.Add(min(2*wait, longestWait))
	}
	return right, wait
}

func (s *Server) isTeacher(key ssh.PublicKey) bool {
	return slices.ContainsFunc(s.config.Teachers, func(listed gossh.PublicKey) bool {
		// A certificate may expire while the server runs.
		return ssh.KeysEqual(key, listed) && teachers.CheckCertificate(listed) == nil
	})
}

// askForCredentials sets up logging in. A client that is admitted without credentials never shows its key.
// So if there are teachers, even an open class asks for credentials, and then accepts any.
func (s *Server) askForCredentials(server *ssh.Server) {
	open := s.config.Code == ""
	if len(s.config.Teachers) > 0 {
		server.PublicKeyHandler = func(_ ssh.Context, key ssh.PublicKey) bool { return s.isTeacher(key) }
	} else if open {
		return
	}
	// A student's client offers each of its keys first, and each counts as a try.
	server.ServerConfigCallback = func(ssh.Context) *gossh.ServerConfig {
		return &gossh.ServerConfig{MaxAuthTries: 30, NoClientAuth: open, NoClientAuthCallback: admitGuest}
	}
	server.PasswordHandler = func(conn ssh.Context, typed string) bool { return open || s.checkCode(conn, typed) }
	server.KeyboardInteractiveHandler = func(conn ssh.Context, ask gossh.KeyboardInteractiveChallenge) bool {
		if open {
			return true
		}
		advice := ""
		if linkOf(conn).guesses > 0 {
			advice = "That is not the class code. Ask the teacher for it."
		}
		answers, err := ask("", advice, []string{"Class code (password): "}, []bool{false})
		return err == nil && len(answers) == 1 && s.checkCode(conn, answers[0])
	}
}

// admitGuest admits the user "guest" without credentials, for clients that cannot answer a prompt, as under
// OpenSSH's BatchMode. At this stage only the user name can tell such a client from a teacher's.
func admitGuest(conn gossh.ConnMetadata) (*gossh.Permissions, error) {
	if conn.User() != "guest" {
		return nil, gossh.ErrNoAuth
	}
	return &gossh.Permissions{}, nil
}

func (s *Server) checkCode(conn ssh.Context, typed string) bool {
	l := linkOf(conn)
	address, _, _ := net.SplitHostPort(l.RemoteAddr().String())
	right, wait := s.doorkeeper.check(address, typed)
	time.Sleep(wait)
	if !right {
		s.logFor(conn).Warn("wrong class code")
		l.guesses++
		if l.guesses == mostGuesses {
			_ = l.Close()
		}
	}
	return right
}
