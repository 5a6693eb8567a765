// Package worker computes a view's pictures in the background, one job at a time, so
// that Update never waits and a view needs no locks between jobs.
package worker

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// Worker runs the jobs of one model.
type Worker struct {
	ctx       context.Context
	timeLimit time.Duration
	job       *job
}

type job struct {
	key     string
	view    *scene.View
	cancel  context.CancelFunc
	reports chan Report // holds only the latest
	heard   bool        // whether it has reported yet
}

// Report is a message from a job. It holds a picture, or says that the job has ended, or is empty if the job is
// slow.
type Report struct {
	Key     string
	View    *scene.View
	Picture *view.Picture
	Done    bool
	Err     error
}

// Crash is a panic in a job.
type Crash struct{ report string }

func (c Crash) Error() string { return c.report }

// New returns a worker whose jobs end with ctx, or after timeLimit if that is not 0.
func New(ctx context.Context, timeLimit time.Duration) *Worker {
	return &Worker{ctx: ctx, timeLimit: timeLimit}
}

// Busy reports whether a job is under way.
func (w *Worker) Busy() bool { return w.job != nil }

// Start starts a job. The worker must not be busy.
func (w *Worker) Start(v view.Viewer, s scene.Scene, key string) tea.Cmd {
	ctx, cancel := context.WithCancel(w.ctx)
	j := &job{key: key, view: s.View, cancel: cancel, reports: make(chan Report, 1)}
	w.job = j
	return func() tea.Msg {
		go j.run(ctx, w.timeLimit, v, s)
		return j.next()
	}
}

func (j *job) run(ctx context.Context, timeLimit time.Duration, v view.Viewer, s scene.Scene) {
	final := Report{Done: true}
	defer func() {
		if cause := recover(); cause != nil {
			final.Err = Crash{fmt.Sprintf("panic: %v\n%s", cause, debug.Stack())}
		}
		j.cancel()
		j.post(final)
	}()
	if timeLimit > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, timeLimit)
		defer stop()
	}
	final.Picture, final.Err = v.Picture(ctx, s, func(p *view.Picture) { j.post(Report{Picture: p}) })
}

// post replaces any report that has not been collected. Only one goroutine posts at a time.
func (j *job) post(r Report) {
	select {
	case <-j.reports:
	default:
	}
	j.reports <- r
}

// next waits for a report. After 200 ms it returns an empty one, so that the lab can show that the job is slow.
func (j *job) next() tea.Msg {
	var r Report
	select {
	case r = <-j.reports:
	case <-time.After(200 * time.Millisecond):
	}
	r.Key, r.View = j.key, j.view
	return r
}

// Receive records a report, and returns the command that waits for the next one.
func (w *Worker) Receive(r Report) tea.Cmd {
	if r.Done {
		w.job = nil
		return nil
	}
	w.job.heard = true
	return w.job.next
}

// Abandon cancels the job unless it is for this key. A job for the same view may first deliver one picture.
// Otherwise a key that is held down would cancel every job before it showed anything.
func (w *Worker) Abandon(key string, v *scene.View) {
	if j := w.job; j != nil && j.key != key && (j.heard || j.view != v) {
		j.cancel()
	}
}
