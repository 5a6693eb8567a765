package screen

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/vt"
	"github.com/muesli/termenv"

	"boxcar/theme"
)

func coloured(name theme.Name) *Screen {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	return New(renderer, name, false)
}

// appearance lists what can be seen of each cell: of a space, only its background.
func appearance(terminal *vt.Emulator) []string {
	const reverse = 1 << 5
	var cells []string
	for y := range terminal.Height() {
		for x := 0; x < terminal.Width(); x++ {
			c := terminal.CellAt(x, y)
			if c.Content == " " && c.Style.Attrs&reverse == 0 {
				cells = append(cells, fmt.Sprint(x, y, " blank on ", c.Style.Bg))
			} else {
				cells = append(cells, fmt.Sprint(x, y, " ", c.Content, " ", c.Style))
			}
			x += max(c.Width-1, 0)
		}
	}
	return cells
}

func scribble(random *rand.Rand, frame *Screen) {
	words := []string{"k = 12", " ", "    ", "a", "界", "日本語", "x界y", "λ\u0301", "界\u0301", "⠁⣀⡇", "──", "🚗"}
	text := words[random.IntN(len(words))] + words[random.IntN(len(words))]
	at := Rect{X: random.IntN(frame.width+2) - 2, Y: random.IntN(frame.height), W: frame.width, H: 1}
	frame.Text(at, text, theme.Role(random.IntN(int(theme.Roles))))
}

// The reference is a second emulator that is cleared, and given the whole frame.
func TestAnEmulatorFedTheChangesHoldsTheWholeFrame(t *testing.T) {
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 0))
		frame, terminal := coloured(theme.Default), vt.NewEmulator(20, 5)
		frame.Clear(20, 5)
		whole := vt.NewEmulator(20, 5)
		var display Display
		for step := range 150 {
			switch random.IntN(20) {
			case 0:
				frame.Clear(1+random.IntN(30), 1+random.IntN(6))
				terminal.Resize(frame.width, frame.height)
			case 1:
				frame = coloured(theme.Names()[random.IntN(len(theme.Names()))])
				frame.Clear(terminal.Width(), terminal.Height())
			case 2:
				frame.Clear(frame.width, frame.height)
			case 3:
				_, _ = terminal.WriteString("\x1b[41mnoise") // and then ctrl+l
				display = Display{}
			}
			for range random.IntN(8) {
				scribble(random, frame)
			}
			changes := display.Changes(frame)
			_, _ = terminal.Write(changes)
			whole.Resize(frame.width, frame.height)
			_, _ = whole.WriteString("\x1b[m\x1b[2J\x1b[H" + strings.ReplaceAll(frame.String(), "\n", "\r\n"))
			got, want := appearance(terminal), appearance(whole)
			for i := range min(len(got), len(want)) {
				if got[i] != want[i] {
					t.Fatalf("seed %d, step %d: cell %s, want %s\nchanges %q\nframe %q",
						seed, step, got[i], want[i], changes, frame.String())
				}
			}
		}
	}
}

func TestOnlyChangedCellsAreSent(t *testing.T) {
	frame := coloured(theme.Default)
	var display Display
	draw := func(text string) string {
		frame.Text(frame.Clear(40, 3).Row(1), text, theme.Text)
		return string(display.Changes(frame))
	}
	draw("k = 19, and the energy is 2.4")
	for _, c := range []struct{ text, want string }{
		{"k = 19, and the energy is 2.4", ""},
		{"k = 20, and the energy is 3.5", "\x1b[2;5H20\x1b[20C3.5"},
		{"k = 20, and the energy is 3", "\x1b[2;28H  "},
	} {
		if got := draw(c.text); got != c.want {
			t.Errorf("%q is sent as %q, want %q", c.text, got, c.want)
		}
	}
}
