// Package terminal runs a Bubble Tea model on a terminal, local or remote. Bubble Tea runs only the
// event loop. This package decodes the input, and sends each frame as the cells that changed, no faster
// than the link takes them. It leaves the terminal as it found it.
package terminal

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// ErrDumb means that the terminal cannot move its cursor.
var ErrDumb = errors.New(`TERM is dumb, and the lab needs a terminal that can move its cursor: ` +
	`set TERM=xterm-256color if this one can, or use the command "solve" for numbers`)

// ErrGone means that the terminal's window was closed, or its link was cut.
var ErrGone = errors.New("the terminal is gone")

// Terminal is one person's keyboard and screen.
type Terminal struct {
	// Keys is the bytes that the terminal sends.
	Keys io.Reader
	// EscapeTime is how long to wait after an escape before taking it as the esc key.
	EscapeTime time.Duration
	Screen     io.Writer
	// Sizes holds the window's size at the start, and then each new one.
	Sizes <-chan tea.WindowSizeMsg
	// Environ is the environment, with TERM.
	Environ []string
	// Ping returns once all that has been written has arrived. It is nil if Screen itself waits for that.
	Ping func() error
	// DrawSlots is a semaphore that limits how many terminals of one server draw at once. A frame that answers
	// a key does not wait for it, so a busy server drops frames of playback and still answers keys quickly.
	DrawSlots chan struct{}
	// SuspendKey is whether ctrl+z stops the process, outside a text field. Otherwise the model receives that key.
	SuspendKey bool

	job job
}

// job is the shell's control over the process. It is zero for a remote terminal, and on Windows.
type job struct {
	stops, continues chan os.Signal
	// stop gives the terminal's modes back, stops the process, and returns when the process continues.
	stop func()
	// resume sets the modes again. It reports false if the context ended while the process was in the background.
	resume func(context.Context) bool
}

// Size returns the message for a window's size. An unknown size, which terminals give as 0×0, becomes 80×24.
func Size(width, height int) tea.WindowSizeMsg {
	if width <= 0 || height <= 0 {
		return tea.WindowSizeMsg{Width: 80, Height: 24}
	}
	return tea.WindowSizeMsg{Width: width, Height: height}
}

// Offer puts a value in a channel of capacity one, and replaces any value that is waiting there.
// Only one goroutine may offer at a time.
func Offer[T any](latest chan T, value T) {
	select {
	case <-latest:
	default:
	}
	latest <- value
}

// Print writes lines of text after Run has returned. A terminal that is gone shows nothing, which is no error.
func (t *Terminal) Print(text string) {
	if text != "" {
		_, _ = io.WriteString(t.Screen, strings.ReplaceAll(text, "\n", "\r\n")) // the terminal may still be raw
	}
}

func (t *Terminal) getenv(name string) (value string) {
	for _, entry := range t.Environ {
		if rest, found := strings.CutPrefix(entry, name+"="); found {
			value = rest
		}
	}
	return value
}

// Renderer returns a renderer with the terminal's colours. It sends no query to the terminal.
func (t *Terminal) Renderer() *lipgloss.Renderer {
	// The output's profile says that bold and reverse work, even where the colour profile has no colours.
	renderer := lipgloss.NewRenderer(io.Discard, termenv.WithProfile(termenv.ANSI))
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
