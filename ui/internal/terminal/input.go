package terminal

import (
	"bytes"
	"context"
	"io"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// altTime tells alt with a key from esc and then the key. A terminal sends both as the same bytes,
	// but a person needs longer than this between two keys.
	altTime = 100 * time.Millisecond
	// introducerTime is how long to wait after an escape and one more byte, which may be all of a key.
	introducerTime = 700 * time.Millisecond
	// sequenceTime is how long to wait for the rest of what can only be a sequence or a paste.
	sequenceTime = 5 * time.Second

	longestSequence = 256
	longestPaste    = 64 << 10
)

// inputReader turns a terminal's bytes into messages, however the bytes were cut into packets.
// It waits until a key, sequence or paste is whole, because a decoder takes its input as complete.
type inputReader struct {
	ctx        context.Context
	packets    <-chan []byte
	escapeTime time.Duration

	pending []byte // has arrived, and is not yet decoded
	paused  bool   // whether pending begins with an escape that was followed by a pause of over altTime

	// overdue is the start of a sequence whose rest did not come in time, and overdueAt is when the wait ended.
	overdue   []byte
	overdueAt time.Time
}

func newInputReader(ctx context.Context, source io.Reader, escapeTime time.Duration) *inputReader {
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
	return &inputReader{ctx: ctx, packets: packets, escapeTime: escapeTime}
}

// next returns the next key, paste or mouse event, or nil when the input has ended.
func (r *inputReader) next() tea.Msg {
	for {
		token := r.nextToken()
		if len(token) == 0 {
			return nil
		}
		if msg := decode(token); msg != nil {
			return msg
		}
	}
}

// nextToken returns the bytes of one character, sequence or paste. They are incomplete if the rest never came.
func (r *inputReader) nextToken() []byte {
	length := tokenLength(r.pending)
	for length == 0 && r.await() {
		length = tokenLength(r.pending)
	}
	if length == 0 {
		length = len(r.pending)
		r.overdue = bytes.Clone(r.pending)
		r.overdueAt = time.Now()
	}
	token := r.pending[:length]
	twoEscapes := bytes.HasPrefix(token, []byte{escape, escape})
	if r.paused && (twoEscapes || utf8.RuneCount(token) == 2) || twoEscapes && length == 2 {
		token = token[:1] // the esc key, with another key after it
	}
	r.paused = false
	r.pending = r.pending[len(token):]
	return token
}

// await adds the next packet to what is pending, and reports whether it came in time.
func (r *inputReader) await() bool {
	var timeout <-chan time.Time
	afterEscape := bytes.Equal(r.pending, []byte{escape})
	switch {
	case len(r.pending) == 0:
	case r.pending[len(r.pending)-1] == escape && len(r.pending) <= 2:
		timeout = time.After(r.escapeTime)
	case len(r.pending) <= 2:
		timeout = time.After(introducerTime)
	default:
		timeout = time.After(sequenceTime)
	}
	began := time.Now()
	select {
	case packet, open := <-r.packets:
		r.paused = r.paused || afterEscape && time.Since(began) > altTime
		r.add(packet)
		return open
	case <-timeout:
	case <-r.ctx.Done():
	}
	return false
}

func (r *inputReader) add(packet []byte) {
	if len(r.pending) == 0 && r.continuesOverdue(packet) {
		r.pending = r.overdue
		if bytes.HasPrefix(r.pending, []byte(pasteStart)) {
			r.pending = []byte(pasteStart) // the text so far has been delivered
		}
	}
	r.overdue = nil
	longest := longestSequence
	if bytes.HasPrefix(r.pending, []byte(pasteStart)) {
		longest = longestPaste
	}
	// What is too long loses its middle. Its last bytes stay, because they may begin its terminator.
	if tail := len(r.pending) - len(pasteEnd); tail > longest {
		r.pending = append(r.pending[:longest], r.pending[tail:]...)
	}
	r.pending = append(r.pending, packet...)
}

// continuesOverdue reports whether a packet is the late rest of a sequence, as after a stall of the link.
// A person's keys come one to a packet, and so are not mistaken for it.
func (r *inputReader) continuesOverdue(packet []byte) bool {
	if len(r.overdue) == 0 || time.Since(r.overdueAt) > sequenceTime {
		return false
	}
	if utf8.RuneCount(packet) < 2 || packet[0] == escape {
		return false
	}
	joined := append(bytes.Clone(r.overdue), packet...)
	length := tokenLength(joined)
	return length == 0 || utf8.RuneCount(joined[:length]) > 2
}
