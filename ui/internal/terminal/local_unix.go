//go:build unix

package terminal

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/muesli/cancelreader"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

func (c *console) attach(t *Terminal) (detach func(), err error) {
	keys, err := cancelreader.NewReader(os.Stdin) // a plain read would take a key from whatever runs next
	if err != nil {
		return nil, err
	}
	t.Keys = keys
	t.SuspendKey = true
	t.job = job{stops: make(chan os.Signal, 1), continues: make(chan os.Signal, 1)}
	t.job.stop = func() {
		c.restoreModes()
		stopJob(t.job.continues)
	}
	t.job.resume = func(ctx context.Context) bool { return resumeJob(ctx, t.job.continues) }
	if shellCanResume() {
		signal.Notify(t.job.stops, syscall.SIGTSTP)
	} else {
		t.job.stop = func() {}
	}
	signal.Notify(t.job.continues, syscall.SIGCONT)
	// The window may have changed while the process was stopped.
	changes := make(chan os.Signal, 1)
	signal.Notify(changes, syscall.SIGWINCH, syscall.SIGCONT)
	go func() {
		for range changes {
			Offer(c.sizes, windowSize())
		}
	}()
	return func() {
		signal.Stop(t.job.stops)
		signal.Stop(t.job.continues)
		signal.Stop(changes)
		close(changes)
		keys.Cancel()
	}, nil
}

// shellCanResume reports whether the process is a job of a shell. It is not if the terminal or sshd started it
// directly, and then nobody could continue it after a stop.
func shellCanResume() bool {
	session, _ := unix.Getsid(0)
	group, _ := unix.Getpgid(0)
	return group != session
}

func inForeground() bool {
	foreground, err := unix.IoctlGetInt(int(os.Stdin.Fd()), unix.TIOCGPGRP)
	group, _ := unix.Getpgid(0)
	return err != nil || foreground == group
}

// stopJob stops the whole job, as the terminal would on ctrl+z, and returns when the job continues.
// It sends SIGSTOP, because a Go program that has once asked for SIGTSTP is never again stopped by it.
func stopJob(continues <-chan os.Signal) {
	if syscall.Kill(0, syscall.SIGSTOP) == nil {
		<-continues
	}
}

// resumeJob takes the terminal back once the job is in the foreground, and reports false if ctx ends first.
// A shell also continues a job in the background: for bg, and to let it receive the signal of kill.
func resumeJob(ctx context.Context, continues <-chan os.Signal) bool {
	const signalTime = 500 * time.Millisecond // for a signal to end ctx
	for !inForeground() {
		select {
		case <-ctx.Done():
			return false
		case <-continues:
		case <-time.After(signalTime):
			if !inForeground() {
				stopJob(continues)
			}
		}
	}
	_, _ = term.MakeRaw(int(os.Stdin.Fd())) // the shell has set its own modes
	return true
}
