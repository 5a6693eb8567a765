package lesson

import (
	"context"
	"maps"
	"os"
	"sync/atomic"
	"time"

	"boxcar/solver/text/textfile"
)

// pollTime is how often the files are read. Reading them by name finds a save whether the editor
// rewrites the file or renames another over it, and on network drives too.
const pollTime = 200 * time.Millisecond

// Version is a lesson as it stood after one save of its files. All the labs of a class share it.
type Version struct {
	// Lesson is the last one that had no mistakes.
	Lesson *Lesson
	// Err says what is wrong with the files, if anything is.
	Err error

	outdated chan struct{} // closed when there is a newer version
}

// Watched reports whether a newer version can come.
func (v *Version) Watched() bool {
	return v.outdated != nil && v.Lesson.watcher.started.Load()
}

// Next waits until there is a newer version, and returns the latest. It returns nil if ctx ends first.
func (v *Version) Next(ctx context.Context) *Version {
	select {
	case <-v.outdated:
		return v.Lesson.Latest()
	case <-ctx.Done():
		return nil
	}
}

// watcher reads a lesson again when its files change. Only one goroutine polls, and any may read latest.
type watcher struct {
	started atomic.Bool
	latest  atomic.Pointer[Version]
	// read holds the files' contents, by path, as the latest version was read from them, and seen as of the last poll.
	read, seen map[string]string
}

// Latest returns the newest version of the lesson, which may be nil.
func (l *Lesson) Latest() *Version {
	if l == nil || l.watcher == nil {
		return &Version{Lesson: l}
	}
	return l.watcher.latest.Load()
}

// Watch makes a new version whenever the lesson's file, or a problem file that it names, is saved.
// It does so in the background, until ctx ends. It does nothing if the lesson is nil or has no file.
func (l *Lesson) Watch(ctx context.Context) {
	if l == nil || l.watcher == nil || l.watcher.started.Swap(true) {
		return
	}
	go func() {
		for ctx.Err() == nil {
			time.Sleep(pollTime)
			l.watcher.poll()
		}
	}()
}

// poll reads the lesson again if its files have changed. It waits until they are the same at two polls
// in a row, because a file is empty or missing for a moment while an editor saves it.
func (w *watcher) poll() {
	before := w.seen
	w.seen = map[string]string{}
	for path := range w.read {
		w.seen[path] = contents(path)
	}
	if maps.Equal(w.seen, w.read) || !maps.Equal(w.seen, before) {
		return
	}
	old := w.latest.Load()
	r := reader{base: old.Lesson.base, path: old.Lesson.Name}
	lesson, err := r.readFile()
	if err == nil {
		lesson.watcher = w
	} else {
		lesson = old.Lesson
	}
	w.publish(lesson, err, r.files)
	close(old.outdated)
}

func (w *watcher) publish(lesson *Lesson, err error, files map[string]string) {
	w.read = files
	w.latest.Store(&Version{Lesson: lesson, Err: err, outdated: make(chan struct{})})
}

// readFile reads the lesson at the reader's path.
func (r *reader) readFile() (*Lesson, error) {
	r.files = map[string]string{r.path: contents(r.path)}
	source, err := load(r.path)
	if err != nil {
		return nil, err
	}
	return r.read([]byte(source))
}

func load(path string) (string, error) {
	return textfile.Load(path, func(data []byte) (string, error) { return string(data), nil })
}

// contents returns what is in a file, or nothing if that cannot be read. It leaves a pipe alone,
// as a pipe can be read only once.
func contents(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	text, _ := load(path)
	return text
}
