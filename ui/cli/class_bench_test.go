//go:build linux

package cli

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"boxcar/ui/internal/testterm"
)

// hall is the binary serving a class.
type hall struct {
	b       *testing.B
	pid     int
	address string
	teacher gossh.AuthMethod
}

func openHall(b *testing.B, flags ...string) hall {
	key := testterm.NewKey(b)
	keys := filepath.Join(b.TempDir(), "teachers")
	if err := os.WriteFile(keys, gossh.MarshalAuthorizedKey(key.PublicKey()), 0o600); err != nil {
		b.Fatal(err)
	}
	server := command(b, "", "serve", "--listen=127.0.0.1:0", "--max-visitors=1001", "--paused", "--teacher-keys", keys)
	server.Args = append(server.Args, flags...)
	output := testterm.New(b, 80, 24)
	server.Stdout = output
	start(b, server)
	return hall{b, server.Process.Pid, awaitAddress(b, output), gossh.PublicKeys(key)}
}

// watcher is a screen at 120×36 that only counts. A frame comes in one SSH packet, and so arrives whole.
type watcher struct {
	*testterm.Session
	bytes, ticks atomic.Int64
	moved        chan time.Time // when the panel's selection did
}

func (h hall) join(address, args string, login gossh.AuthMethod) *watcher {
	w := &watcher{moved: make(chan time.Time, 1)}
	w.Session = testterm.Dial(h.b, address, login).Start(args, "xterm-256color", 120, 36, w)
	<-w.moved
	return w
}

func (h hall) student(address string) *watcher { return h.join(address, "", testterm.Code("")) }

func (w *watcher) Write(p []byte) (int, error) {
	w.bytes.Add(int64(len(p)))
	if bytes.Contains(p, []byte("\x1b[1;")) { // the header, with k
		w.ticks.Add(1)
	}
	if bytes.Contains(p, []byte("▸")) {
		select {
		case w.moved <- time.Now():
		default:
		}
	}
	return len(p), nil
}

// lag returns how long after a moment the selection moved.
func (w *watcher) lag(since time.Time) time.Duration {
	const hopeless = 5 * time.Second
	timeout := time.After(hopeless - time.Since(since))
	for {
		select {
		case moved := <-w.moved:
			if moved.After(since) {
				return moved.Sub(since)
			}
		case <-timeout:
			return hopeless
		}
	}
}

const (
	keyPeriod  = 500 * time.Millisecond
	movesInRun = 16 // 80 of the run's 91 iterations
	moves      = 2 * movesInRun
)

// play plays the run, moves the selection twice a second, and restarts the run before it can end.
// It returns the time of each move on each of the screens.
func (w *watcher) play(screens ...*watcher) (lags []time.Duration) {
	beat := time.NewTicker(keyPeriod)
	defer beat.Stop()
	w.Press(" ")
	for i := range moves {
		<-beat.C
		if i%movesInRun == movesInRun-1 {
			w.Press("r")
		}
		pressed := time.Now()
		w.Press([...]string{"j", "k"}[i%2])
		for _, screen := range screens {
			lags = append(lags, screen.lag(pressed))
		}
	}
	return lags
}

// holdArrow holds an arrow on the method's parameter for a second at a time, at thirty repeats a
// second, and times a move of the selection at the end of each.
func (w *watcher) holdArrow(holds int, screen *watcher) (lags []time.Duration) {
	for i := range holds {
		moved := time.Now()
		w.Press("j")
		screen.lag(moved)
		for range 30 + i {
			w.Press([...]string{"\x1b[D", "\x1b[C"}[i%2])
			time.Sleep(time.Second / 30)
		}
		moved = time.Now()
		w.Press("k")
		lags = append(lags, screen.lag(moved))
	}
	return lags
}

// meter reports what screens received from now until it is called, and the lags' 95th percentile and worst.
func (h hall) meter(screens ...*watcher) func(lags []time.Duration) {
	for _, w := range screens {
		w.bytes.Store(0)
		w.ticks.Store(0)
	}
	began := time.Now()
	used := cpuSeconds(h.b, h.pid)
	return func(lags []time.Duration) {
		var sent, ticks int64
		for _, w := range screens {
			sent += w.bytes.Load()
			ticks += w.ticks.Load()
		}
		seconds := float64(len(screens)) * time.Since(began).Seconds()
		slices.Sort(lags)
		h.b.ReportMetric(0, "ns/op")
		h.b.ReportMetric(lags[len(lags)*95/100].Seconds()*1e3, "p95-ms")
		h.b.ReportMetric(lags[len(lags)-1].Seconds()*1e3, "worst-ms")
		h.b.ReportMetric(float64(ticks)/seconds, "ticks/s")
		h.b.ReportMetric(float64(sent)/seconds/1e3, "kB/s-each")
		h.b.ReportMetric(100*(cpuSeconds(h.b, h.pid)-used)/seconds, "%cpu-each")
	}
}

// BenchmarkLink has one student behind a slow or a far link, beside a direct one.
func BenchmarkLink(b *testing.B) {
	for _, link := range []struct {
		name string
		testterm.Link
	}{
		{"direct", testterm.Link{}},
		{"10kBps", testterm.Link{Rate: 10_000}},
		{"300ms", testterm.Link{RoundTrip: 300 * time.Millisecond}},
	} {
		for _, who := range []string{"own", "teacher"} {
			for _, keys := range []string{"playing", "arrow"} {
				b.Run(link.name+"/"+who+"/"+keys, func(b *testing.B) {
					h := openHall(b)
					student := h.student(link.Proxy(b, h.address))
					typist := student
					if who == "teacher" {
						typist = h.join(h.address, "", h.teacher)
					}
					if keys == "arrow" {
						typist.Press("nnnnn")
					}
					time.Sleep(time.Second)
					report := h.meter(student)
					if keys == "arrow" {
						report(typist.holdArrow(8, student))
					} else {
						report(typist.play(student))
					}
				})
			}
		}
	}
}

func (h hall) fill(students int) []*watcher {
	empty := megabytes(h.b, h.pid, "VmRSS")
	h.b.Cleanup(func() { h.b.ReportMetric((megabytes(h.b, h.pid, "VmHWM")-empty)/float64(students), "MB-each") })
	class := make([]*watcher, students)
	for i := range class {
		class[i] = h.student(h.address)
	}
	return class
}

// BenchmarkClassPlaying has students all play runs of their own, on loopback. One student is the
// baseline. The clients share the cores with the server.
func BenchmarkClassPlaying(b *testing.B) {
	for _, c := range []struct{ students, sweepers int }{{1, 0}, {100, 0}, {100, 1}, {200, 0}, {300, 0}, {400, 0}} {
		b.Run(fmt.Sprintf("students=%d/sweepers=%d", c.students, c.sweepers), func(b *testing.B) {
			h := openHall(b)
			class := h.fill(c.students)
			for range c.sweepers {
				const heaviest = "--view sweep --method aac --grid inf --max-iter 1e5 --limit 1e5 --spikes"
				h.join(h.address, heaviest, testterm.Code(""))
			}
			report := h.meter(class...)
			lags := make([][]time.Duration, len(class))
			var playing sync.WaitGroup
			for i, w := range class {
				playing.Go(func() {
					time.Sleep(keyPeriod * time.Duration(i) / time.Duration(len(class)))
					lags[i] = w.play(w)
				})
			}
			playing.Wait()
			report(slices.Concat(lags...))
		})
	}
}

// BenchmarkClassFollowing has students follow a teacher who plays a run, and times the teacher's keys on their screens.
func BenchmarkClassFollowing(b *testing.B) {
	for _, students := range []int{1, 100, 500, 1000} {
		b.Run(fmt.Sprintf("students=%d", students), func(b *testing.B) {
			h := openHall(b)
			teacher := h.join(h.address, "", h.teacher)
			class := h.fill(students)
			report := h.meter(class...)
			report(teacher.play(class...))
		})
	}
}

// BenchmarkClassHandingIn has every student hand in a method of their own at the same moment, on the profile's set.
// Each then moves the selection twice a second, until all have a score. One student is the baseline.
func BenchmarkClassHandingIn(b *testing.B) {
	const lecture = "[[step]]\ntext = 'Beat it.'\nchallenge = 'profile'\npanel = 'auto'"
	for _, students := range []int{1, 100} {
		b.Run(fmt.Sprintf("students=%d", students), func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "lecture.toml")
			if err := os.WriteFile(path, []byte(lecture), 0o600); err != nil {
				b.Fatal(err)
			}
			h := openHall(b, "--lesson", path, "--results", path+".csv")
			h.join(h.address, "", h.teacher)
			class := make([]*watcher, students)
			for i := range class {
				flags := fmt.Sprintf("--step 1 --paused --lambda %g", 0.5+0.004*float64(i))
				class[i] = h.join(h.address, flags, testterm.Code(""))
				class[i].Press(fmt.Sprint("Hstudent ", i))
			}
			time.Sleep(time.Second)
			report := h.meter(class...)
			began := time.Now()
			var scored atomic.Bool
			lags := make([][]time.Duration, students)
			var typing sync.WaitGroup
			for i, w := range class {
				w.Press("\r")
				typing.Go(func() {
					time.Sleep(keyPeriod * time.Duration(i) / time.Duration(students))
					for move := 0; move == 0 || !scored.Load(); move++ {
						pressed := time.Now()
						w.Press([...]string{"j", "k"}[move%2])
						lags[i] = append(lags[i], w.lag(pressed))
						time.Sleep(keyPeriod - time.Since(pressed))
					}
				})
			}
			scores := awaitScores(path+".csv", students)
			b.ReportMetric(time.Since(began).Seconds(), "s-to-score-all")
			scored.Store(true)
			typing.Wait()
			report(slices.Concat(lags...))
			if scores < students {
				b.Fatalf("only %d entries have a score", scores)
			}
		})
	}
}

// awaitScores waits up to three minutes for a results file to have so many scores, and returns how many it has.
func awaitScores(path string, wanted int) (scores int) {
	withScore := regexp.MustCompile(`,student \d+,\d`)
	for began := time.Now(); scores < wanted && time.Since(began) < 3*time.Minute; time.Sleep(50 * time.Millisecond) {
		contents, _ := os.ReadFile(path)
		scores = len(withScore.FindAll(contents, -1))
	}
	return scores
}
