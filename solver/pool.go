package solver

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Pool shares a number of cores among all who use it. Work takes short turns in
// the order of arrival, so a long job cannot keep a short one waiting.
type Pool struct {
	turns chan struct{}
}

// NewPool returns a pool that keeps at most this many cores busy, and at least one.
func NewPool(cores int) *Pool { return &Pool{turns: make(chan struct{}, max(1, cores))} }

// Turn waits for a core and calls work, which should be brief. If ctx ends first it
// returns its error.
func (p *Pool) Turn(ctx context.Context, work func()) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case p.turns <- struct{}{}:
		defer func() { <-p.turns }()
		work()
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Each calls task with 0 to n−1, starting them in order on as many goroutines as
// the pool has cores. It stops at the first error. A task's panic reaches the caller.
func (p *Pool) Each(ctx context.Context, n int, task func(ctx context.Context, i int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var (
		group   sync.WaitGroup
		taken   atomic.Int64
		crashed atomic.Pointer[string]
	)
	for range min(n, cap(p.turns)) {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					crashed.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
					stop(nil)
				}
			}()
			for i := int(taken.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
				if err := task(ctx, i); err != nil {
					stop(err)
				}
			}
		})
	}
	group.Wait()
	if report := crashed.Load(); report != nil {
		panic(*report)
	}
	return context.Cause(ctx)
}

// Stride steps the run towards pass k, for about a millisecond's worth of work and at
// least one pass. It reports whether the run has further to go.
func (r *Run) Stride(k int) bool {
	// A pass over a piece costs as much as one over ten samples.
	budget := 200_000
	if r.work.Grows {
		budget /= 10
	}
	budget /= r.passCost()
	for budget > 0 && r.k < k && r.Step() {
		budget -= r.Size()
	}
	return r.k < k && !r.Done()
}

// passCost is about the work of a pass, as a multiple of a built-in method's.
func (r *Run) passCost() int {
	if r.method.needsPaths {
		return 20
	}
	if r.formula == nil {
		return 4
	}
	return r.formula.Length()
}

// Finish steps the run until it is done, a turn at a time.
func (p *Pool) Finish(ctx context.Context, r *Run) error {
	for !r.Done() {
		if err := p.Turn(ctx, func() { r.Stride(r.settings.MaxIter) }); err != nil {
			return err
		}
	}
	return nil
}
