package terminal

import (
	"context"
	"sync"
	"time"
)

const (
	// pingAfter is the bytes that may go unconfirmed before it is worth asking whether they have arrived.
	pingAfter = 1000
	// A link is taken to carry between these many bytes a second. The lab has no use for more.
	slowestRate, fastestRate = 8_000, 100_000
	longestRoundTrip         = 500 * time.Millisecond
	remeasureAfter           = 5 * time.Second
)

// pacer keeps frames from queueing in a link, whose buffers would accept many seconds of
// them. A ping is answered only after all that was sent before it has arrived. SSH allows
// one at a time, so while it is out the pacer lets through only what the link carries in
// one round trip: next to nothing on a near link, and several frames on a far one.
type pacer struct {
	ping     func() error
	answered chan struct{}

	lock      sync.Mutex
	pinging   bool
	measuring bool // the ping that is out has the link to itself
	unasked   int  // bytes sent since the latest ping
	lastFrame int  // bytes, as a guess at the next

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
	return !p.pinging || !p.measuring && float64(p.unasked+p.lastFrame) <= p.rate*p.roundTrip.Seconds()
}

// sent takes note of a frame that has been written.
func (p *pacer) sent(bytes int) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.unasked += bytes
	p.lastFrame = bytes
	if p.ping != nil && !p.pinging && p.unasked >= pingAfter {
		p.ask()
	}
}

// ask sends a ping after what is unasked. With nothing unasked, it measures the round trip.
func (p *pacer) ask() {
	covered := p.unasked
	p.unasked = 0
	p.pinging = true
	p.measuring = covered == 0
	go func() {
		began := time.Now()
		// A link that has failed is never waited for again: the next write will tell.
		err := p.ping()
		p.hear(covered, time.Since(began), err)
	}()
}

func (p *pacer) hear(covered int, trip time.Duration, err error) {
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
	carried := float64(covered) / max(trip, time.Microsecond).Seconds()
	queued := trip > p.roundTrip+p.roundTrip/4+20*time.Millisecond
	if !queued {
		carried = max(p.rate, 2*carried) // it may carry more than it was given
	}
	p.rate = min(max(carried, slowestRate), fastestRate)
	// A late answer may also mean that the round trip has grown, which only an empty link can tell.
	doubtful := queued && p.unasked == 0 && time.Since(p.measured) > remeasureAfter
	if err == nil && (p.unasked >= pingAfter || doubtful) {
		p.ask()
	}
}

// signalOnce marks a channel that holds one, unless it is marked already.
func signalOnce(marked chan<- struct{}) {
	select {
	case marked <- struct{}{}:
	default:
	}
}
