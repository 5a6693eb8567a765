package classroom

import (
	"bytes"
	"context"
	"io"
	"sync/atomic"
)

// keyboard reads what a visitor types. The emulated terminal turns ctrl+c into no signal, so the keyboard
// watches for that key until a lab takes the input.
type keyboard struct {
	pressed atomic.Bool
	taken   atomic.Bool
	packets chan []byte
	unread  []byte
}

func newKeyboard() *keyboard {
	const typeAhead = 16 // packets
	return &keyboard{packets: make(chan []byte, typeAhead)}
}

// listen reads until the session or ctx ends.
func (k *keyboard) listen(ctx context.Context, session io.Reader, interrupt func()) {
	const ctrlC = 3
	defer close(k.packets)
	buffer := make([]byte, 256)
	for {
		n, err := session.Read(buffer)
		if err != nil {
			return
		}
		k.pressed.Store(true)
		if !k.taken.Load() {
			if bytes.IndexByte(buffer[:n], ctrlC) >= 0 {
				interrupt()
			}
			if len(k.packets) == cap(k.packets) {
				continue
			}
		}
		select {
		case k.packets <- bytes.Clone(buffer[:n]):
		case <-ctx.Done():
			return
		}
	}
}

// take hands the input to a lab, with any keys that were typed ahead.
func (k *keyboard) take() io.Reader {
	k.taken.Store(true)
	return k
}

func (k *keyboard) Read(p []byte) (int, error) {
	if len(k.unread) == 0 {
		packet, open := <-k.packets
		if !open {
			return 0, io.EOF
		}
		k.unread = packet
	}
	n := copy(p, k.unread)
	k.unread = k.unread[n:]
	return n, nil
}
