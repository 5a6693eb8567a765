package terminal

import (
	"bytes"
	"context"
	"io"
	"strings"
	"time"
	"unicode/utf8"
)

const (
	escape     = 0x1b
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"

	longestSequence = 32
	longestPaste    = 64 << 10
	// sequenceTime is how long the rest may take of what is surely more than the esc key.
	sequenceTime = 700 * time.Millisecond
	pasteTime    = 5 * time.Second

	// altGrSigns are the ASCII characters that keyboards type with AltGr, which some terminals send after an escape.
	altGrSigns = "@#$^`~|\\{}[]<>"
)

// keyReader gives Bubble Tea one whole key, mouse report or paste at a time, however the
// bytes were cut into packets. Bubble Tea takes each read as complete.
type keyReader struct {
	ctx        context.Context
	packets    <-chan []byte
	escapeTime time.Duration

	pending []byte // that has arrived, and is not yet known to be whole
	key     []byte // what is left to hand over of a whole one
}

func newKeyReader(ctx context.Context, source io.Reader, escapeTime time.Duration) *keyReader {
	packets := make(chan []byte)
	go func() {
		defer close(packets)
		buffer := make([]byte, 256)
		for {
			n, err := source.Read(buffer)
			select {
			case packets <- bytes.Clone(buffer[:n]):
			case <-ctx.Done():
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return &keyReader{ctx: ctx, packets: packets, escapeTime: escapeTime}
}

func (r *keyReader) Read(p []byte) (int, error) {
	for len(r.key) == 0 {
		key, length := firstKey(r.pending)
		if length == 0 && r.await() {
			continue
		}
		if len(r.pending) == 0 {
			return 0, io.EOF
		}
		if length == 0 {
			key, length = unfinished(r.pending), len(r.pending)
		}
		r.key, r.pending = key, r.pending[length:]
	}
	n := copy(p, r.key)
	r.key = r.key[n:]
	return n, nil
}

// await adds the next packet to what is pending, and reports whether it came in time.
func (r *keyReader) await() bool {
	var overdue <-chan time.Time
	switch {
	case bytes.HasPrefix(r.pending, []byte(pasteStart)):
		overdue = time.After(pasteTime)
		if len(r.pending) > longestPaste+len(pasteEnd) {
			// The middle of a paste that is too long goes, but its end has yet to be found.
			r.pending = append(r.pending[:longestPaste], r.pending[len(r.pending)-len(pasteEnd):]...)
		}
	case len(r.pending) == 1 && r.pending[0] == escape:
		overdue = time.After(r.escapeTime)
	case len(r.pending) > 0:
		overdue = time.After(sequenceTime)
	}
	select {
	case packet, open := <-r.packets:
		r.pending = append(r.pending, packet...)
		return open
	case <-overdue:
	case <-r.ctx.Done():
	}
	return false
}

// firstKey returns the first key in the input, and the bytes that it takes up: none if more are needed.
func firstKey(input []byte) (key []byte, length int) {
	switch {
	case !utf8.FullRune(input):
	case input[0] != escape:
		_, length = utf8.DecodeRune(input)
	case !utf8.FullRune(input[1:]):
	case bytes.HasPrefix(input, []byte(pasteStart)):
		if end := bytes.Index(input, []byte(pasteEnd)); end >= 0 {
			length = end + len(pasteEnd)
		}
	case bytes.HasPrefix(input, []byte("\x1b[M")): // an old terminal's mouse
		return fixedKey(input, 6)
	case bytes.HasPrefix(input, []byte("\x1b[[")): // the Linux console's function keys
		return fixedKey(input, 4)
	case input[1] == '[' || input[1] == 'O':
		return firstSequence(input)
	case input[1] >= utf8.RuneSelf || strings.IndexByte(altGrSigns, input[1]) >= 0:
		return nil, 1
	default:
		length = 1 // esc, and then another key
	}
	return input[:length], length
}

func fixedKey(input []byte, length int) ([]byte, int) {
	if len(input) < length {
		return nil, 0
	}
	return input[:length], length
}

// firstSequence is firstKey for an escape sequence. One that breaks off is dropped.
func firstSequence(input []byte) (key []byte, length int) {
	for i := 2; i < len(input); i++ {
		switch b := input[i]; {
		case b < ' ' || b > '~' || i == longestSequence:
			return nil, i
		case b >= '@' || b == '$': // rxvt ends its shifted keys with $
			return input[:i+1], i + 1
		}
	}
	return nil, 0
}

// unfinished returns what to make of input whose rest never came.
func unfinished(input []byte) []byte {
	switch {
	case bytes.HasPrefix(input, []byte(pasteStart)):
		return append(bytes.Clone(input), pasteEnd...)
	case len(input) == 1 && input[0] == escape:
		return input
	case len(input) == 2 && input[0] == escape:
		return input[1:] // [ or O, typed with AltGr or Alt
	}
	return nil
}
