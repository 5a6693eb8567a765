package terminal

import (
	"context"
	"sync"
	"time"
)

const (
	// pingAfter is the number of bytes after which the pacer asks whether they have arrived.
	pingAfter = 1000
	// The estimate of a link's rate, in bytes a second, stays between these limits. The lab never needs more.
	slowestRate, fastestRate = 8_000, 100_000
	longestRoundTrip         = 500 * time.Millisecond
	remeasureAfter           = 5 * time.Second
)

// pacer keeps frames from queueing in a link, whose buffers would accept many seconds of them.
// The client answers a ping only after it has received all that was sent before the ping.
// SSH allows one ping at a time. While the pacer waits for the answer, it sends at most
// rate × roundTrip bytes, which is almost nothing on a near link and several frames on a far one.
type pacer struct {
	ping     func() error
	answered chan struct{}

	lock      sync.Mutex
	pinging   bool
	measuring bool // whether the ping went out on an empty link, to measure the round trip
	sincePing int  // bytes sent since the latest ping
	lastFrame int  // its size in bytes, which estimates the size of the next frame

	roundTrip time.Duration // of an empty link
	measured  time.Time
	rate      float64 // bytes a second
}

func newPacer(ping func() error) *pacer {
	p := &pacer{ping: ping, answered: make(chan struct{}, 1), rate: slowestRate}
	if ping != nil {
		p.ask()
	}
	return p
}

// wait returns when the link can take a frame, or ctx has ended.
func (p *pacer) wait(ctx context.Context) {
	for !p.hasRoom() {
		select {
		case <-p.answered:
		case <-ctx.Done():
			return
		}
	}
}

func (p *pacer) hasRoom() bool {
	p.lock.Lock()
	defer p.lock.Unlock()
	return !p.pinging || !p.measuring && float64(p.sincePing+p.lastFrame) <= p.rate*p.roundTrip.Seconds()
}

// sent records a frame that has been written.
func (p *pacer) sent(bytes int) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.sincePing += bytes
	p.lastFrame = bytes
	if p.ping != nil && !p.pinging && p.sincePing >= pingAfter {
		p.ask()
	}
}

// ask sends a ping. If nothing was sent since the last ping, this one measures the round trip.
func (p *pacer) ask() {
	confirmed := p.sincePing
	p.sincePing = 0
	p.pinging = true
	p.measuring = confirmed == 0
	go func() {
		began := time.Now()
		// A failed ping counts as answered. The next write reports the failure.
		err := p.ping()
		p.hear(confirmed, time.Since(began), err)
	}()
}

// hear updates the estimates when a ping is answered. The ping confirms so many bytes.
func (p *pacer) hear(confirmed int, trip time.Duration, err error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	defer signalOnce(p.answered)
	p.pinging = false
	if p.measuring {
		p.roundTrip = min(trip, longestRoundTrip)
		p.measured = time.Now()
		return
	}
	p.roundTrip = min(p.roundTrip, trip)
	rate := float64(confirmed) / max(trip, time.Microsecond).Seconds()
	queued := trip > p.roundTrip+p.roundTrip/4+20*time.Millisecond
	if !queued {
		rate = max(p.rate, 2*rate) // the link was not full, so it may be faster
	}
	p.rate = min(max(rate, slowestRate), fastestRate)
	// A late answer may also mean that the round trip has grown, which can be measured only on an empty link.
	remeasure := queued && p.sincePing == 0 && time.Since(p.measured) > remeasureAfter
	if err == nil && (p.sincePing >= pingAfter || remeasure) {
		p.ask()
	}
}

// signalOnce sends on a channel of capacity one, unless a signal is already waiting there.
func signalOnce(signals chan<- struct{}) {
	select {
	case signals <- struct{}{}:
	default:
	}
}
