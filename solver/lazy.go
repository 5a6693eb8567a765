package solver

import (
	"context"
	"sync/atomic"
)

// lazy is a value that is computed when first wanted, by one caller at a time. A computation that
// was cancelled is forgotten, so one caller's leaving costs the others nothing but time.
type lazy[T any] struct {
	compute func(context.Context) T
	busy    chan struct{}
	value   atomic.Pointer[T]
}

func newLazy[T any](compute func(context.Context) T) *lazy[T] {
	return &lazy[T]{compute: compute, busy: make(chan struct{}, 1)}
}

// known returns the value only if it has been computed.
func (l *lazy[T]) known() (value T, ok bool) {
	if stored := l.value.Load(); stored != nil {
		return *stored, true
	}
	return value, false
}

// get returns the value, or the context's error.
func (l *lazy[T]) get(ctx context.Context) (T, error) {
	var none T
	if value, ok := l.known(); ok {
		return value, nil
	}
	select {
	case l.busy <- struct{}{}:
		defer func() { <-l.busy }()
	case <-ctx.Done():
		return none, ctx.Err()
	}
	if value, ok := l.known(); ok {
		return value, nil
	}
	value := l.compute(ctx)
	if err := ctx.Err(); err != nil {
		return none, err
	}
	l.value.Store(&value)
	return value, nil
}

// wait returns the value, however long it takes.
func (l *lazy[T]) wait() T {
	value, _ := l.get(context.Background())
	return value
}
