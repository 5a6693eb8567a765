package terminal

import (
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"golang.org/x/sys/windows"
)

// attach has the console send keys, pastes and the mouse as the sequences that other terminals send.
// The extended flags switch off quick edit, which would keep the mouse for selecting text.
func (c *console) attach(t *Terminal) (detach func(), err error) {
	const mode = windows.ENABLE_VIRTUAL_TERMINAL_INPUT | windows.ENABLE_EXTENDED_FLAGS
	if err := windows.SetConsoleMode(windows.Handle(os.Stdin.Fd()), mode); err != nil {
		return nil, err
	}
	restore, err := termenv.EnableVirtualTerminalProcessing(termenv.NewOutput(os.Stdout))
	if err != nil {
		return nil, err
	}
	t.Keys = consoleKeys{}
	ctx, cancel := context.WithCancel(context.Background())
	go c.pollSize(ctx)
	return func() {
		cancel()
		_ = restore()
	}, nil
}

// pollSize stands in for the signal that Windows does not send when the window changes.
func (c *console) pollSize(ctx context.Context) {
	last := windowSize()
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(200 * time.Millisecond):
		}
		if size := windowSize(); size != last {
			last = size
			Offer(c.sizes, size)
		}
	}
}

// consoleKeys reads the console as UTF-8. It gives back ctrl+z, which package os reports as the end of the input.
type consoleKeys struct{}

func (consoleKeys) Read(p []byte) (int, error) {
	n, err := os.Stdin.Read(p)
	if errors.Is(err, io.EOF) {
		return copy(p, []byte{ansi.SUB}), nil
	}
	return n, err
}

func inForeground() bool { return true }
