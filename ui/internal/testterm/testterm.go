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

// AwaitRestored waits until the program has given back the main screen and the cursor.
func (term *Terminal) AwaitRestored() {
	term.t.Helper()
	Eventually(term.t, func() bool {
		raw := term.Raw()
		return strings.LastIndex(raw, "\x1b[?1049l") > strings.LastIndex(raw, "\x1b[?1049h") &&
			strings.LastIndex(raw, "\x1b[?25h") > strings.LastIndex(raw, "\x1b[?25l")
	}, func() string { return "the terminal was not restored" })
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
