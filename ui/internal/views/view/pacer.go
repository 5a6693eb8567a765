package view

import (
	"sync"
	"time"
)

// Pacer guards a view's partial results with a lock, and shows them at most ten times a second.
type Pacer struct {
	lock sync.Mutex
	due  time.Time
	show func()
}

// NewPacer returns a pacer that lets quick work finish without showing anything.
func NewPacer(show func()) *Pacer {
	return &Pacer{due: time.Now().Add(40 * time.Millisecond), show: show}
}

// Update makes a change to the results, and shows them if it is time.
func (p *Pacer) Update(change func()) {
	p.lock.Lock()
	defer p.lock.Unlock()
	change()
	if time.Now().After(p.due) {
		p.show()
		p.due = time.Now().Add(100 * time.Millisecond)
	}
}

// Tick is Update without a change.
func (p *Pacer) Tick() { p.Update(func() {}) }
