package terminal

import (
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"boxcar/ui/internal/testterm"
)

// simulatedLink keeps the books of a link, in synctest's time.
type simulatedLink struct {
	lock sync.Mutex
	testterm.Link
	busyUntil time.Time
}

// send returns how long it is until the bytes have arrived and an answer has come back.
func (l *simulatedLink) send(bytes int) time.Duration {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.busyUntil = l.Pass(l.busyUntil, bytes)
	return time.Until(l.busyUntil) + l.RoundTrip
}

func (l *simulatedLink) become(link testterm.Link) {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.Link = link
}

func (l *simulatedLink) ping() error {
	time.Sleep(l.send(50))
	return nil
}

// offer has a frame ready at each tick for ten seconds. It returns the frames sent a second, and
// the longest that a key would take: it just misses one frame, and shows with the next.
func offer(t *testing.T, p *pacer, link *simulatedLink, frame int, period time.Duration) (float64, time.Duration) {
	const span = 10 * time.Second
	ticks := time.NewTicker(period)
	defer ticks.Stop()
	began, drawn := time.Now(), time.Now()
	var frames float64
	var slowest time.Duration
	for time.Since(began) < span {
		<-ticks.C
		p.wait(t.Context())
		slowest = max(slowest, time.Since(drawn)+link.send(frame))
		drawn = time.Now()
		p.sent(frame)
		frames++
	}
	return frames / span.Seconds(), slowest
}

// The bounds follow from each link: one that carries what is offered should lose no frame, and
// on one that does not, a key should wait for little more than the frame before it and its own.
func TestFramesArePacedToTheLink(t *testing.T) {
	const ms = time.Millisecond
	near, far := testterm.Link{RoundTrip: ms}, testterm.Link{RoundTrip: 300 * ms}
	slow := testterm.Link{Rate: 10_000, RoundTrip: ms}
	for name, c := range map[string]struct {
		before, link testterm.Link
		frame        int
		period       time.Duration
		leastFrames  float64
		longestKey   time.Duration
	}{
		"near, an arrow held":   {near, near, 3000, frameTime, 29.5, 50 * ms},
		"far, playing":          {far, far, 500, 100 * ms, 9.9, 450 * ms},
		"far, an arrow held":    {far, far, 2000, frameTime, 29, 450 * ms},
		"slow, playing":         {slow, slow, 500, 100 * ms, 9.9, 200 * ms},
		"slow, an arrow held":   {slow, slow, 3000, frameTime, 3, 700 * ms},
		"slow all of a sudden":  {near, slow, 3000, frameTime, 3, 700 * ms},
		"far all of a sudden":   {near, far, 500, 100 * ms, 8, 1000 * ms},
		"slow and far, playing": {far, testterm.Link{Rate: 10_000, RoundTrip: 300 * ms}, 500, 100 * ms, 9.9, 500 * ms},
	} {
		synctest.Test(t, func(t *testing.T) {
			link := &simulatedLink{Link: c.before}
			p := newPacer(link.ping)
			offer(t, p, link, c.frame, c.period)
			link.become(c.link)
			frames, key := offer(t, p, link, c.frame, c.period)
			if frames < c.leastFrames || key > c.longestKey {
				t.Errorf("%s: %.1f frames a second, and a key takes %v", name, frames, key)
			}
			time.Sleep(time.Minute) // for the last ping
		})
	}
}
