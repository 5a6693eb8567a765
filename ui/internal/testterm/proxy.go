package testterm

import (
	"io"
	"net"
	"sync"
	"testing"
	"time"
)

// Link is a network that is slow, or far, or both.
type Link struct {
	Rate      float64 // bytes a second, each way; 0 for no limit
	RoundTrip time.Duration
}

// Proxy returns an address on loopback that reaches a server of the test's own through the link.
// Like a real network it accepts far more than it can carry, and delivers it late.
func (l Link) Proxy(t testing.TB, server string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			go l.connect(near, server)
		}
	}()
	return listener.Addr().String()
}

func (l Link) connect(near net.Conn, server string) {
	defer func() { _ = near.Close() }()
	far, err := net.Dial("tcp", server)
	if err != nil {
		return
	}
	var ways sync.WaitGroup
	ways.Go(func() { l.carry(far, near) })
	ways.Go(func() { l.carry(near, far) })
	ways.Wait()
}

type packet struct {
	data []byte
	due  time.Time
}

func (l Link) carry(to io.WriteCloser, from io.Reader) {
	const packetSize, buffered = 1400, 4096
	packets := make(chan packet, buffered)
	go func() {
		defer close(packets)
		var busyUntil time.Time
		for {
			data := make([]byte, packetSize)
			n, err := from.Read(data)
			if err != nil {
				return
			}
			busyUntil = l.Pass(busyUntil, n)
			packets <- packet{data[:n], busyUntil.Add(l.RoundTrip / 2)}
		}
	}()
	for p := range packets {
		time.Sleep(time.Until(p.due))
		_, _ = to.Write(p.data) // if this side has gone, the other way closes the rest
	}
	_ = to.Close()
}

// Pass returns when bytes that are sent now will have passed the link's bottleneck.
func (l Link) Pass(busyUntil time.Time, bytes int) time.Time {
	if now := time.Now(); busyUntil.Before(now) {
		busyUntil = now
	}
	if l.Rate == 0 {
		return busyUntil
	}
	return busyUntil.Add(time.Duration(float64(bytes) / l.Rate * float64(time.Second)))
}
