package terminal

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// read types the packets with a pause after each, and returns what Bubble Tea would get from each read.
func read(t *testing.T, pause time.Duration, packets ...string) (keys []string) {
	synctest.Test(t, func(t *testing.T) {
		source, keyboard := io.Pipe()
		go func() {
			for _, packet := range packets {
				_, _ = io.WriteString(keyboard, packet)
				time.Sleep(pause)
			}
			_ = keyboard.Close()
		}()
		reader := newKeyReader(t.Context(), source, 300*time.Millisecond)
		buffer := make([]byte, 2*longestPaste)
		for n, err := reader.Read(buffer); err == nil; n, err = reader.Read(buffer) {
			keys = append(keys, string(buffer[:n]))
		}
	})
	return keys
}

func TestKeysAreWholeWhereverPacketsCutThem(t *testing.T) {
	keys := []string{
		"n", "\x1b[A", "λ", "\x1b", "\x1b[1;2C", "\x1bOB", "\x1b[<0;12;7M", "\x1b[M !!", "\x1b[[A", "\x1b[2$", "\x1b", "q",
		pasteStart + "1 \x1b[A2" + pasteEnd, "界", "\r", "\x1b",
	}
	typed := strings.Join(keys, "")
	for size := 1; size <= len(typed); size++ {
		var packets []string
		for packet := range slices.Chunk([]byte(typed), size) {
			packets = append(packets, string(packet))
		}
		if got := read(t, 250*time.Millisecond, packets...); !slices.Equal(got, keys) {
			t.Fatalf("in packets of %d: %q", size, got)
		}
	}
}

func TestWhatIsNeverFinishedSwallowsNoLaterKey(t *testing.T) {
	for _, c := range []struct{ packets, want []string }{
		{[]string{"\x1b", "[", "n"}, []string{"\x1b", "[", "n"}},
		{[]string{"\x1b", "O", "n"}, []string{"\x1b", "O", "n"}},
		{[]string{"\x1b[1;", "n"}, []string{"n"}},
		{[]string{"\x1b[1;\x03"}, []string{"\x03"}},
		{[]string{"\xce", "n"}, []string{"n"}},
		{[]string{"\x1b@", "\x1b[", "\x1b€"}, []string{"@", "[", "€"}}, // AltGr
		{[]string{pasteStart + "2"}, []string{pasteStart + "2" + pasteEnd}},
	} {
		if got := read(t, time.Second, c.packets...); !slices.Equal(got, c.want) {
			t.Errorf("%q is read as %q, want %q", c.packets, got, c.want)
		}
	}
}

func TestAHugePasteIsCutShortAndStaysAPaste(t *testing.T) {
	got := read(t, 0, pasteStart+strings.Repeat("q", 2*longestPaste)+pasteEnd+"n")
	if len(got) != 2 || len(got[0]) > longestPaste+300 || !strings.HasSuffix(got[0], pasteEnd) || got[1] != "n" {
		t.Errorf("%d keys, the first of %d bytes", len(got), len(got[0]))
	}
}
