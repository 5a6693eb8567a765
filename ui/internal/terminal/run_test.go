package terminal

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/testterm"
)

// counter shows how many keys it has had. Its key m switches the mouse, and ! panics in the background.
type counter struct {
	screen *screen.Screen
	keys   int
	mouse  bool
}

func (c *counter) Init() tea.Cmd    { return nil }
func (c *counter) View() string     { return "" }
func (c *counter) WantsMouse() bool { return c.mouse }

func (c *counter) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	key, isKey := msg.(tea.KeyMsg)
	if !isKey {
		return c, nil
	}
	c.keys++
	switch key.String() {
	case "m":
		c.mouse = !c.mouse
	case "!":
		return c, tea.Batch(func() tea.Msg { return nil }, func() tea.Msg { panic("in a command") })
	}
	return c, nil
}

func (c *counter) Typing() bool { return false }

func (c *counter) Frame() *screen.Screen {
	c.screen.Text(c.screen.Clear(20, 2), "keys: "+strconv.Itoa(c.keys), theme.Text)
	return c.screen
}

// count runs a counter on a terminal of a server that has no free slot for drawing.
func count(t *testing.T) (shown *testterm.Terminal, press func(string), ended <-chan error) {
	shown = testterm.New(t, 20, 2)
	keys, keyboard := io.Pipe()
	t.Cleanup(func() { _ = keyboard.Close() })
	sizes := make(chan tea.WindowSizeMsg, 1)
	sizes <- Size(20, 2)
	term := &Terminal{Keys: keys, Screen: shown, Sizes: sizes, DrawSlots: make(chan struct{})}
	result := make(chan error, 1)
	go func() {
		result <- term.Run(t.Context(), &counter{screen: screen.New(term.Renderer(), theme.Default, false)}, nil)
	}()
	return shown, func(typed string) { _, _ = io.WriteString(keyboard, typed) }, result
}

func TestABusyServerStillAnswersKeys(t *testing.T) {
	shown, press, _ := count(t)
	press("abc")
	shown.Await("keys: 3")
	if strings.Contains(shown.Raw(), "keys: 0") {
		t.Error("a frame that answered no key was drawn without a slot")
	}
}

func TestTheMouseIsReportedOnlyWhileItIsWanted(t *testing.T) {
	shown, press, _ := count(t)
	for i, want := range []struct{ key, modes string }{{"a", ""}, {"m", "h"}, {"m", "hl"}} {
		press(want.key)
		shown.Await("keys: " + strconv.Itoa(i+1))
		modes := ""
		for _, after := range strings.Split(shown.Raw(), "\x1b[?1002")[1:] {
			modes += after[:1]
		}
		if modes != want.modes {
			t.Errorf("after %d keys the mode was set %q, want %q", i+1, modes, want.modes)
		}
	}
}

func TestAPanicInACommandRestoresTheTerminal(t *testing.T) {
	shown, press, ended := count(t)
	press("m!")
	crash, _ := errors.AsType[Crash](<-ended)
	if !strings.Contains(crash.Report, "in a command") || !shown.Restored() {
		t.Errorf("restored: %t, report %q", shown.Restored(), crash.Report)
	}
}
