// Package results keeps what a class has handed in and how it has voted, as the rows of a CSV file.
package results

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"sync"
	"time"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/draw/table"
	"boxcar/ui/internal/lesson"
)

// Row is an entry to a challenge, or the counts of a vote. A zero is written as an empty cell, except among Votes.
type Row struct {
	Kind  string
	Step  int
	Title string

	Nickname string
	Score    float64
	Verdict  string

	Round  int
	Answer int
	Votes  []int // for each choice

	// Command reproduces the row.
	Command string
}

// table returns the row under the file's columns.
func (r Row) table() (t table.Table) {
	t.Rows = make([][]table.Cell, 1)
	text := func(key, value string) {
		t.Columns = append(t.Columns, table.Column{Key: key})
		t.Rows[0] = append(t.Rows[0], table.Text(value))
	}
	figure := func(key string, value float64) {
		t.Columns = append(t.Columns, table.Column{Key: key, Format: table.Ordinary})
		t.Rows[0] = append(t.Rows[0], table.Number(cmp.Or(value, math.NaN())))
	}
	text("time", time.Now().Format(time.RFC3339))
	text("kind", r.Kind)
	figure("step", float64(r.Step))
	text("title", r.Title)
	text("nickname", r.Nickname)
	figure("score", r.Score)
	text("verdict", r.Verdict)
	figure("round", float64(r.Round))
	figure("answer", float64(r.Answer))
	for i := range lesson.MostChoices {
		count := ""
		if i < len(r.Votes) {
			count = strconv.Itoa(r.Votes[i])
		}
		text("votes_"+strconv.Itoa(i+1), count)
	}
	text("command", r.Command)
	return t
}

// lines returns the file's first line, and the row's own.
func (r Row) lines() (header, line []byte) {
	both := r.table().CSV()
	end := bytes.IndexByte(both, '\n') + 1
	return both[:end], both[end:]
}

func header() []byte {
	header, _ := Row{}.lines()
	return header
}

// Log holds every row since the server started. The zero Log has no file. Its methods are safe for concurrent use.
type Log struct {
	path string

	lock    sync.Mutex
	rows    []byte
	failure error // of the latest write

	writing sync.Mutex // held while the file is written, so that Add never waits for the disk
	written int        // the number of bytes of rows that are in the file
}

// Open returns a log that appends to a file. It makes the file if there is none.
func Open(path string) (*Log, error) {
	l := &Log{path: path}
	if err := l.prepare(); err != nil {
		return nil, l.explain(err, "give --results another file")
	}
	return l, nil
}

// prepare checks that the file can be written and holds only results. It ends a line that a crash cut short.
func (l *Log) prepare() error {
	if info, err := os.Stat(l.path); err == nil && !info.Mode().IsRegular() {
		return errors.New("it is not an ordinary file")
	}
	if _, err := l.write(nil); err != nil {
		return err
	}
	contents, err := os.ReadFile(l.path)
	if err != nil {
		return err
	}
	// A spreadsheet may have saved the file with a byte order mark and other line ends.
	if !bytes.HasPrefix(bytes.TrimPrefix(contents, []byte("\ufeff")), bytes.TrimSpace(header())) {
		return errors.New("it holds something other than boxcar's results")
	}
	if !bytes.HasSuffix(contents, []byte("\n")) {
		_, err = l.write([]byte("\n"))
	}
	return err
}

// write appends to the file, and waits until the disk has the data. It opens the file each time,
// so that a teacher can move it away while the server runs.
func (l *Log) write(data []byte) (written int, err error) {
	file, err := os.OpenFile(l.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return 0, err
	}
	size, err := file.Seek(0, io.SeekEnd)
	if err == nil && size == 0 {
		_, err = file.Write(header())
	}
	if err == nil {
		written, err = file.Write(data)
	}
	return written, cmp.Or(err, file.Sync(), file.Close())
}

func (l *Log) explain(err error, remedy string) error {
	cause := cmp.Or(errors.Unwrap(err), err)
	return fmt.Errorf("could not write the results to %s (%w): %s", plain.Line(l.path), cause, remedy)
}

// Add keeps a row. It reaches the file at the next [Log.Flush].
func (l *Log) Add(r Row) {
	_, line := r.lines()
	l.lock.Lock()
	defer l.lock.Unlock()
	l.rows = append(l.rows, line...)
}

// Flush writes the rows that the file lacks. After a failure, the next call tries those rows again.
func (l *Log) Flush() error {
	l.writing.Lock()
	defer l.writing.Unlock()
	l.lock.Lock()
	missing := l.rows[l.written:]
	l.lock.Unlock()
	if l.path == "" || len(missing) == 0 {
		return nil
	}
	n, err := l.write(missing)
	l.written += n
	if err != nil {
		err = l.explain(err, "s on a challenge's board saves a copy")
	}
	l.lock.Lock()
	defer l.lock.Unlock()
	l.failure = err
	return err
}

// Failure returns the error of the latest write, or nil if it succeeded.
func (l *Log) Failure() error {
	l.lock.Lock()
	defer l.lock.Unlock()
	return l.failure
}

// CSV returns a whole file with all the rows.
func (l *Log) CSV() []byte {
	l.lock.Lock()
	defer l.lock.Unlock()
	return slices.Concat(header(), l.rows)
}
