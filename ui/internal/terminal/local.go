package terminal

import (
	"fmt"
	"os"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/term"
)

// console is the process's own terminal.
type console struct {
	sizes  chan tea.WindowSizeMsg
	cooked *term.State // the modes that the terminal had at the start
}

// Local takes over the process's own terminal, until release is called.
func Local() (t *Terminal, release func(), err error) {
	c := &console{sizes: make(chan tea.WindowSizeMsg, 1)}
	c.cooked, err = term.MakeRaw(int(os.Stdin.Fd()))
	if err != nil {
		return nil, nil, fmt.Errorf("the terminal cannot be switched to reading single keys: %w", err)
	}
	Offer(c.sizes, windowSize())
	t = &Terminal{EscapeTime: 100 * time.Millisecond, Screen: os.Stdout, Sizes: c.sizes, Environ: os.Environ()}
	detach, err := c.attach(t)
	if err != nil {
		c.restoreModes()
		return nil, nil, fmt.Errorf("the terminal cannot be set up: %w", err)
	}
	return t, func() {
		detach()
		c.restoreModes()
	}, nil
}

func windowSize() tea.WindowSizeMsg {
	width, height, _ := term.GetSize(int(os.Stdout.Fd())) // 0×0 on an error
	return Size(width, height)
}

// restoreModes gives back line editing and echo. In the background the modes are the shell's,
// and the system would stop a process that set them.
func (c *console) restoreModes() {
	if inForeground() {
		_ = term.Restore(int(os.Stdin.Fd()), c.cooked) // it fails only on a terminal that is gone
	}
}
