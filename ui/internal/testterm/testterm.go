// Package testterm is a terminal emulator for tests to read a program's screen from.
package testterm

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
)

// Terminal shows what is written to it. It answers no query, as some real ones do not.
type Terminal struct {
	t        testing.TB
	lock     sync.Mutex
	emulator *vt.Emulator
	raw      bytes.Buffer
}

// New returns a terminal that lasts as long as the test.
func New(t testing.TB, width, height int) *Terminal {
	term := &Terminal{t: t, emulator: vt.NewEmulator(width, height)}
	// Answers that nobody read would block the emulator.
	go func() { _, _ = io.Copy(io.Discard, term.emulator) }()
	t.Cleanup(func() { _ = term.emulator.InputPipe().(io.Closer).Close() })
	return term
}

func (term *Terminal) Write(p []byte) (int, error) {
	term.lock.Lock()
	defer term.lock.Unlock()
	term.raw.Write(p)
	return term.emulator.Write(p)
}

// Raw returns every byte so far.
func (term *Terminal) Raw() string {
	term.lock.Lock()
	defer term.lock.Unlock()
	return term.raw.String()
}

// Screen returns the text on the screen.
func (term *Terminal) Screen() string {
	term.lock.Lock()
	defer term.lock.Unlock()
	return term.emulator.String()
}

// Await waits until the screen shows all the phrases, whatever the spaces within them.
func (term *Terminal) Await(phrases ...string) {
	term.t.Helper()
	Eventually(term.t, func() bool {
		text := strings.Join(strings.Fields(term.Screen()), " ") + " "
		for _, phrase := range phrases {
			if !strings.Contains(text, phrase) {
				return false
			}
		}
		return true
	}, func() string { return "the screen lacks " + strings.Join(phrases, " | ") + ":\n" + term.Screen() })
}

// Restored reports whether the program has given back the main screen and the cursor, and
// has stopped the reports of the mouse and of pastes.
func (term *Terminal) Restored() bool {
	raw := term.Raw()
	after := func(undone, done string) bool {
		return strings.LastIndex(raw, "\x1b[?"+undone) > strings.LastIndex(raw, "\x1b[?"+done)
	}
	return after("1049l", "1049h") && after("25h", "25l") &&
		after("1002l", "1002h") && after("1006l", "1006h") && after("2004l", "2004h")
}

// AwaitRestored waits until the terminal is restored.
func (term *Terminal) AwaitRestored() {
	term.t.Helper()
	Eventually(term.t, term.Restored, func() string { return "the terminal was not restored" })
}

// AwaitGone waits until the screen no longer shows a phrase.
func (term *Terminal) AwaitGone(phrase string) {
	term.t.Helper()
	Eventually(term.t, func() bool { return !strings.Contains(term.Screen(), phrase) },
		func() string { return "the screen still has " + phrase + ":\n" + term.Screen() })
}

// Eventually waits for a condition. Its deadline only keeps a broken test from hanging.
func Eventually(t testing.TB, holds func() bool, failure func() string) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal(failure())
		}
	}
}
