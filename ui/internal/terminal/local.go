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
	cooked *term.State
}

// Local takes over the process's own terminal, until release is called.
func Local() (t *Terminal, release func(), err error) {
	c := &console{sizes: make(chan tea.WindowSizeMsg, 1)}
	c.cooked, err = term.MakeRaw(int(os.Stdin.Fd()))
	if err != nil {
		return nil, nil, fmt.Errorf("the terminal cannot give single keys: %w", err)
	}
	c.measure()
	t = &Terminal{EscapeTime: 100 * time.Millisecond, Screen: os.Stdout, Sizes: c.sizes, Environ: os.Environ()}
	detach, err := c.attach(t)
	if err != nil {
		c.cook()
		return nil, nil, fmt.Errorf("the terminal cannot be set up: %w", err)
	}
	return t, func() {
		detach()
		c.cook()
	}, nil
}

func (c *console) measure() {
	width, height, _ := term.GetSize(int(os.Stdout.Fd())) // 0×0 on an error
	Offer(c.sizes, Size(width, height))
}

// cook gives back line editing and echo. It fails only on a terminal that is gone.
func (c *console) cook() { _ = term.Restore(int(os.Stdin.Fd()), c.cooked) }
