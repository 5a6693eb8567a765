//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/muesli/cancelreader"
	"golang.org/x/term"
)

func (c *console) attach(t *Terminal) (detach func(), err error) {
	keys, err := cancelreader.NewReader(os.Stdin) // or a last read would take a key from whatever runs next
	if err != nil {
		return nil, err
	}
	t.Keys = keys
	t.Suspend = c.suspend
	// The window may have changed while the process was stopped.
	changes := make(chan os.Signal, 1)
	signal.Notify(changes, syscall.SIGWINCH, syscall.SIGCONT)
	go func() {
		for range changes {
			c.measure()
		}
	}()
	return func() {
		signal.Stop(changes)
		close(changes)
		keys.Cancel()
	}, nil
}

func (c *console) suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	c.cook()
	_ = syscall.Kill(0, syscall.SIGTSTP) // the whole job, as the terminal itself would
	select {
	case <-continued:
	case <-time.After(500 * time.Millisecond): // where no shell could resume it, the system does not stop it
	}
	_, _ = term.MakeRaw(int(os.Stdin.Fd()))
}
