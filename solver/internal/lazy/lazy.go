// Package lazy computes a value when it is first wanted, and lets the caller stop waiting for it.
package lazy

import (
	"context"
	"sync/atomic"
)

// Value is computed by one caller at a time. If that caller is cancelled, its result is thrown away
// and the next caller starts again.
type Value[T any] struct {
	compute func(context.Context) T
	busy    chan struct{}
	value   atomic.Pointer[T]
}

// New returns a value that is not computed yet.
func New[T any](compute func(context.Context) T) *Value[T] {
	return &Value[T]{compute: compute, busy: make(chan struct{}, 1)}
}

// Known returns the value only if it has been computed.
func (l *Value[T]) Known() (value T, ok bool) {
	if stored := l.value.Load(); stored != nil {
		return *stored, true
	}
	return value, false
}

// Get returns the value, or the context's error.
func (l *Value[T]) Get(ctx context.Context) (T, error) {
	var none T
	if value, ok := l.Known(); ok {
		return value, nil
	}
	select {
	case l.busy <- struct{}{}:
		defer func() { <-l.busy }()
	case <-ctx.Done():
		return none, ctx.Err()
	}
	if value, ok := l.Known(); ok {
		return value, nil
	}
	value := l.compute(ctx)
	if err := ctx.Err(); err != nil {
		return none, err
	}
	l.value.Store(&value)
	return value, nil
}

// Wait returns the value, however long it takes.
func (l *Value[T]) Wait() T {
	value, _ := l.Get(context.Background())
	return value
}
