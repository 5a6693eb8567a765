// Package terminal runs a Bubble Tea model on a terminal, local or remote. Bubble Tea keeps
// the loop and names the keys. This package sends the frames, as the cells that changed and
// no faster than the link takes them, and leaves the terminal as it found it.
package terminal

import (
	"errors"
	"io"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// ErrDumb is the refusal of a terminal that cannot move its cursor.
var ErrDumb = errors.New(`TERM is dumb, and the lab needs a terminal that can move its cursor: ` +
	`set TERM=xterm-256color if this one can, or use the command "solve" for numbers`)

// ErrGone is the end of a terminal whose window was closed, or whose link was cut.
var ErrGone = errors.New("the terminal is gone")

// Terminal is one person's keyboard and screen.
type Terminal struct {
	// Keys is what is typed. If it is nil, Bubble Tea reads the process's console.
	Keys io.Reader
	// EscapeTime is how long the rest of an escape sequence may take to arrive.
	EscapeTime time.Duration
	Screen     io.Writer
	// Sizes holds the window's size at the start, and then each new one.
	Sizes <-chan tea.WindowSizeMsg
	// Environ is the environment, with TERM.
	Environ []string
	// Ping returns once all that has been written has arrived. It is nil if Screen itself waits for that.
	Ping func() error
	// Easels is shared by the terminals of one server, and holds a mark for each that is drawing. A frame that
	// answers a key needs none, so a server with too much to draw loses frames of play, and stays quick to answer.
	Easels chan struct{}
	// Suspend stops the process, and returns when it goes on. If it is nil, ctrl+z is the model's.
	Suspend func()
}

// Size returns the message for a window's size, which is 0×0 where it is not known.
func Size(width, height int) tea.WindowSizeMsg {
	if width <= 0 || height <= 0 {
		return tea.WindowSizeMsg{Width: 80, Height: 24}
	}
	return tea.WindowSizeMsg{Width: width, Height: height}
}

// Offer puts a value in a channel that holds one, in place of any that has not been taken.
// Only one goroutine may offer at a time.
func Offer[T any](latest chan T, value T) {
	select {
	case <-latest:
	default:
	}
	latest <- value
}

func (t *Terminal) getenv(name string) (value string) {
	for _, entry := range t.Environ {
		if rest, found := strings.CutPrefix(entry, name+"="); found {
			value = rest
		}
	}
	return value
}

// Renderer returns a renderer with the terminal's colours. The terminal itself is never asked.
func (t *Terminal) Renderer() *lipgloss.Renderer {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(t.profile())
	renderer.SetHasDarkBackground(true) // no palette depends on it
	return renderer
}

func (t *Terminal) profile() termenv.Profile {
	name := t.getenv("TERM")
	monochrome := strings.HasPrefix(name, "vt") && !strings.HasPrefix(name, "vte")
	declined := t.getenv("NO_COLOR") != "" || t.getenv("CLICOLOR") == "0"
	switch found := colorprofile.Env(t.Environ); {
	case monochrome || declined || found < colorprofile.ANSI:
		return termenv.Ascii
	case found == colorprofile.ANSI:
		return termenv.ANSI
	}
	return termenv.ANSI256 // the palettes use no more
}
