package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// untilSignal returns a context that ends when a signal asks the process to end. The process can then restore every
// terminal first. A second ctrl+c ends it at once. Calling stop restores the usual handling of signals.
func untilSignal() (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	requests := make(chan os.Signal, 1)
	signal.Notify(requests, os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT)
	// A window that closes may send SIGHUP twice. Under nohup, SIGHUP stays ignored.
	hangups := make(chan os.Signal, 1)
	if !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(hangups, syscall.SIGHUP)
	}
	// A write to a closed pipe then fails, instead of killing a class or losing a figure.
	closedPipes := make(chan os.Signal, 1)
	signal.Notify(closedPipes, syscall.SIGPIPE)
	go func() {
		select {
		case <-requests:
		case <-hangups:
		case <-ctx.Done():
		}
		signal.Stop(requests)
		cancel()
	}()
	return ctx, func() {
		cancel()
		signal.Stop(hangups)
		signal.Stop(closedPipes)
	}
}
