package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"pgregory.net/rapid"
)

const testEscapeTime = 300 * time.Millisecond

// packet is some bytes, and the silence after them.
type packet struct {
	bytes string
	pause time.Duration
}

func packetsOf(pause time.Duration, texts ...string) (packets []packet) {
	for _, text := range texts {
		packets = append(packets, packet{text, pause})
	}
	return packets
}

// read sends the packets on a simulated clock, and returns the name of each message that they give.
func read(t *testing.T, packets []packet) (names []string) {
	synctest.Test(t, func(t *testing.T) {
		source, keyboard := io.Pipe()
		go func() {
			for _, p := range packets {
				_, _ = io.WriteString(keyboard, p.bytes)
				time.Sleep(p.pause)
			}
			_ = keyboard.Close()
		}()
		reader := newInputReader(t.Context(), source, testEscapeTime)
		for msg := reader.next(); msg != nil; msg = reader.next() {
			name := fmt.Sprint(msg)
			if mouse, isMouse := msg.(tea.MouseMsg); isMouse {
				name += fmt.Sprintf(" %d,%d", mouse.X, mouse.Y)
			}
			names = append(names, name)
		}
	})
	return names
}

// meaning is what a terminal sends, and the name of the message that it must give. A paste is named in brackets.
type meaning struct{ bytes, name string }

// The bytes are those of xterm's "Control Sequences", and of rxvt, Konsole, tmux and the Linux console.
var meanings = []meaning{
	{"q", "q"}, {"Q", "Q"}, {"[", "["}, {"O", "O"}, {" ", " "}, {"λ", "λ"}, {"界", "界"}, {"\u00a0", " "},
	{"\r", "enter"}, {"\n", "ctrl+j"}, {"\t", "tab"}, {"\x7f", "backspace"}, {"\b", "ctrl+h"}, {"\x03", "ctrl+c"},
	{"\x1a", "ctrl+z"}, {"\x1f", "ctrl+_"}, {"\x00", ""}, {"\u200b", ""}, {"\u009b", ""}, {"\xff", ""},

	{"\x1b[A", "up"}, {"\x1bOB", "down"}, {"\x1b[1;2C", "shift+right"}, {"\x1b[1;5D", "ctrl+left"},
	{"\x1b[1;3D", "alt+left"}, {"\x1b[Z", "shift+tab"}, {"\x1b[5~", "pgup"}, {"\x1b[6~", "pgdown"},
	{"\x1b[3~", "delete"}, {"\x1b[H", "home"}, {"\x1b[4~", "end"}, {"\x1bOH", "home"}, {"\x1bOF", "end"},
	{"\x1bOM", "enter"}, {"\x1bOa", "ctrl+up"}, {"\x1bOb", "ctrl+down"}, {"\x1bOc", "ctrl+right"},
	{"\x1b[3$", "delete"}, {"\x1b[d", "shift+left"}, {"\x1bOq", "1"}, {"\x1bOm", "-"}, {"\x1bOP", "f1"},
	{"\x1b[27;2;13~", "enter"}, {"\x1b[99;5u", "ctrl+c"}, {"\x1b[113;3u", ""}, {"\x1b[[A", ""}, {"\x1bOz", ""},

	{"\x1b[<0;12;7M", "left press 11,6"}, {"\x1b[<0;12;7m", "left release 11,6"}, {"\x1b[M q!", "left press 80,0"},
	{"\x1b[<65;1;2M", "wheel down 0,1"}, {"\x1b[<32;-3;-5M", "left motion 0,0"}, {"\x1b[<0;9;-5m", "left release 8,0"},
	{"\x1b[<4;1;1M", "shift+left press 0,0"},

	{"\x1b]11;rgb:1c1c/1c1c/1c1c\a", ""}, {"\x1b]10;rgb:ffff/ffff/ffff\x1b\\", ""}, {"\x1b]lq “title”\x1b\\", ""},
	{"\x1b]52;c;" + strings.Repeat("cXE=", 200) + "\x1b\\", ""}, {"\x1bP>|tmux 3.4\x1b\\", ""},
	{"\x1bP1$r0 q\x1b\\", ""}, {"\x1b_Gi=1;OK\x1b\\", ""}, {"\x1b[?62;4c", ""}, {"\x1b[>0;276;0c", ""},
	{"\x1b[?2026;2$y", ""}, {"\x1b[4;2$y", ""}, {"\x1b[12;40R", ""}, {"\x1b[1;2R", ""}, {"\x1b[0n", ""},
	{"\x1b[8;24;80t", ""}, {"\x1b[I", ""}, {"\x1b[O", ""}, {pasteEnd, ""},

	{pasteStart + "q \x1b[A2" + pasteEnd, "[q 2]"}, {pasteStart + "a\x1b[27;5;106~b\r\nc" + pasteEnd, "[a\nb\nc]"},
	{pasteStart + "2*u\u0303\u200b\u00a0-\tu" + pasteEnd, "[2*ũ - u]"},
}

// altMeanings are the keys whose bytes could also be esc and another key, if they came slowly.
var altMeanings = []meaning{
	{"\x1bq", ""}, {"\x1bQ", ""}, {"\x1b3", ""}, {"\x1b ", ""}, {"\x1b\x03", ""}, {"\x1bX", ""},
	{"\x1bb", "alt+left"}, {"\x1bf", "alt+right"}, {"\x1bd", "alt+delete"}, {"\x1b\x7f", "alt+backspace"},
	{"\x1b\x1b[D", "alt+left"}, {"\x1b@", "@"}, {"\x1b€", "€"},
}

func namesOf(input []meaning) (names []string) {
	for _, m := range input {
		if m.name != "" {
			names = append(names, m.name)
		}
	}
	return names
}

func TestEachSequenceMeansTheSameWhereverItIsSplit(t *testing.T) {
	for _, m := range slices.Concat(meanings, altMeanings) {
		pause := testEscapeTime - time.Millisecond
		if slices.Contains(altMeanings, m) {
			pause = altTime
		}
		for at := range len(m.bytes) {
			got := read(t, packetsOf(pause, m.bytes[:at], m.bytes[at:]+"n"))
			if want := append(namesOf([]meaning{m}), "n"); !slices.Equal(got, want) {
				t.Errorf("%q, split at %d, gives %q, want %q", m.bytes, at, got, want)
			}
		}
	}
}

func TestAnyRunOfSequencesMeansTheSameInAnyPackets(t *testing.T) {
	// Sequences that no terminal sends today must be dropped as well.
	unknown := rapid.Map(rapid.StringMatching(`\x1b(\[[?>=][0-9;]{0,9}[ -#]?[@-~]|\][0-9][ -~]{0,20}(\a|\x1b\\))`),
		func(bytes string) meaning { return meaning{bytes, ""} })
	rapid.Check(t, func(r *rapid.T) {
		known, longestPause := meanings, testEscapeTime-time.Millisecond
		if rapid.Bool().Draw(r, "with alt") {
			known, longestPause = slices.Concat(meanings, altMeanings), altTime
		}
		input := rapid.SliceOfN(rapid.OneOf(rapid.SampledFrom(known), unknown), 1, 12).Draw(r, "input")
		var rest string
		for _, m := range input {
			rest += m.bytes
		}
		var packets []packet
		for rest != "" {
			size := rapid.IntRange(1, len(rest)).Draw(r, "size")
			pause := time.Duration(rapid.Int64Range(0, int64(longestPause)).Draw(r, "pause"))
			packets = append(packets, packet{rest[:size], pause})
			rest = rest[size:]
		}
		if got, want := read(t, packets), namesOf(input); !slices.Equal(got, want) {
			r.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestNoBytesGiveAControlCharacterAsText(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		likely := rapid.SampledFrom([]byte("\x1b\x1b[[O]P<;;279~uM_"))
		bytes := rapid.SliceOf(rapid.OneOf(rapid.Byte(), likely)).Draw(r, "bytes")
		for _, name := range read(t, packetsOf(0, string(bytes))) {
			if strings.ContainsFunc(name, func(char rune) bool { return char < ' ' && char != '\n' }) {
				r.Fatalf("a message is %q", name)
			}
		}
	})
}

func TestPausesInTheInput(t *testing.T) {
	const quick, stall = 150 * time.Millisecond, 2 * time.Second
	for _, c := range []struct {
		pause         time.Duration
		packets, want []string
	}{
		// A quick typist's esc and next key.
		{quick, []string{"\x1b", "3"}, []string{"esc", "3"}},
		{quick, []string{"\x1b", "P"}, []string{"esc", "P"}},
		{quick, []string{"\x1b", "P", "n"}, []string{"esc", "P", "n"}},
		{quick, []string{"\x1b", "\x1b[B"}, []string{"esc", "down"}},
		{0, []string{"\x1b\x1b"}, []string{"esc", "esc"}},
		{0, []string{"\x1b\x1b[<0;1;1M"}, []string{"esc", "left press 0,0"}},
		// What is never finished swallows no later key.
		{stall, []string{"\x1b", "[", "n"}, []string{"esc", "[", "n"}},
		{stall, []string{"\x1b", "nn"}, []string{"esc", "n", "n"}},
		{stall, []string{"\x1b[", "n", "\x1b]", "1"}, []string{"[", "n", "]", "1"}}, // AltGr
		{stall, []string{"\xce", "n"}, []string{"n"}},
		{0, []string{"\x1b[1;\x03\x1b]11;\x03"}, []string{"ctrl+c", "ctrl+c"}},
		{2 * sequenceTime, []string{"\x1b[1;", "n"}, []string{"n"}},
		{2 * sequenceTime, []string{pasteStart + "2", "n"}, []string{"[2]", "n"}},
		// A link stalls inside a sequence. A lone escape has to be taken as esc, but the rest gives no keys.
		{stall, []string{"\x1b[<0;1", "2;7M"}, []string{"left press 11,6"}},
		{stall, []string{"\x1b]11;rgb:", "1c/1c/1c\x1b", "\\"}, nil},
		{stall, []string{"\x1b", "[<0;12;7M"}, []string{"esc", "left press 11,6"}},
		{stall, []string{"\x1b", "]11;rgb:1c/1c/1c\a"}, []string{"esc"}},
		{sequenceTime + stall, []string{pasteStart + "s", "qrt" + pasteEnd}, []string{"[s]", "[qrt]"}},
	} {
		if got := read(t, packetsOf(c.pause, c.packets...)); !slices.Equal(got, c.want) {
			t.Errorf("%q with pauses of %v gives %q, want %q", c.packets, c.pause, got, c.want)
		}
	}
}

func TestAHugePasteIsCutShortAndStaysAPaste(t *testing.T) {
	got := read(t, packetsOf(0, pasteStart+strings.Repeat("q", 2*longestPaste)+pasteEnd+"n"))
	if len(got) != 2 || len(got[0]) > longestPaste+300 || got[0][0] != '[' || got[1] != "n" {
		t.Errorf("%d keys, the first of %d bytes", len(got), len(got[0]))
	}
}
