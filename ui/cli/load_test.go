//go:build linux

package cli

import (
	"bytes"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"boxcar/ui/internal/testterm"
)

// megabytes reads a process's memory from the kernel.
func megabytes(b *testing.B, pid int, field string) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		b.Fatal(err)
	}
	kilobytes, _ := strconv.ParseFloat(string(regexp.MustCompile(field + `:\s*(\d+)`).FindSubmatch(status)[1]), 64)
	return kilobytes * 1.024 / 1000
}

// cpuSeconds reads the processor time that a process has used, in the kernel's hundredths.
func cpuSeconds(b *testing.B, pid int) float64 {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if err != nil {
		b.Fatal(err)
	}
	fields := strings.Fields(string(stat))
	return (value(fields[13]) + value(fields[14])) / 100
}

// BenchmarkStart is the time from starting the binary to its first chart, beside --version.
func BenchmarkStart(b *testing.B) {
	for name, c := range map[string]struct{ flag, awaited string }{"version": {"--version", "version"}, "lab": {"--speed=10", "Control"}} {
		b.Run(name, func(b *testing.B) {
			command(b, "")
			var total time.Duration
			for b.Loop() {
				began, p := time.Now(), onPty(b, "", c.flag)
				for !strings.Contains(p.Raw(), c.awaited) {
					time.Sleep(200 * time.Microsecond)
				}
				total += time.Since(began)
				p.press("q")
			}
			b.ReportMetric(total.Seconds()*1e9/float64(b.N), "ns/op")
		})
	}
}

// BenchmarkFootprint watches the binary for five seconds, at rest beside at play.
func BenchmarkFootprint(b *testing.B) {
	for name, args := range map[string][]string{
		"playing": nil, "paused": {"--paused"}, "finished": {"--at=end"}, "million": {"--bound=1", "--max-iter=1e6", "--at=end"},
	} {
		b.Run(name, func(b *testing.B) {
			const watch = 5 * time.Second
			p := onPty(b, "", args...)
			p.Await(map[bool]string{true: "k = 1000000 ", false: "k = "}[name == "million"])
			time.Sleep(300 * time.Millisecond)
			written, used := len(p.Raw()), cpuSeconds(b, p.Process.Pid)
			time.Sleep(watch)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(len(p.Raw())-written)/watch.Seconds(), "B/s")
			b.ReportMetric(100*(cpuSeconds(b, p.Process.Pid)-used)/watch.Seconds(), "%cpu")
			b.ReportMetric(megabytes(b, p.Process.Pid, "VmHWM"), "peak-MB")
		})
	}
}

// watcher is a student's screen, which only counts, and looks out for one phrase.
type watcher struct {
	bytes, frames atomic.Int64
	awaited       atomic.Pointer[[]byte]
	seen          chan struct{}
}

func (w *watcher) Write(p []byte) (int, error) {
	w.bytes.Add(int64(len(p)))
	w.frames.Add(int64(bytes.Count(p, []byte("k = "))))
	if awaited := w.awaited.Load(); awaited != nil && bytes.Contains(p, *awaited) && w.awaited.CompareAndSwap(awaited, nil) {
		w.seen <- struct{}{}
	}
	return len(p), nil
}

// attend moves the selection twice a second, times each until its frame, and restarts
// the run before it can end.
func (w *watcher) attend(session *testterm.Session, presses int) (latencies []time.Duration) {
	beat := time.NewTicker(500 * time.Millisecond)
	defer beat.Stop()
	for i := range presses {
		<-beat.C
		if i%8 == 0 {
			session.Press("r")
		}
		w.awaited.Store(new([]byte([...]string{"λ = 0.7466:", "method = dr:"}[i%2])))
		began := time.Now()
		session.Press([...]string{"j", "k"}[i%2])
		select {
		case <-w.seen:
		case <-time.After(2 * time.Second):
		}
		latencies = append(latencies, time.Since(began))
	}
	return latencies
}

// BenchmarkClass has students at 100×30 all play at ten ticks a second for eight seconds,
// on loopback. One student is the baseline. The clients share the cores with the server.
func BenchmarkClass(b *testing.B) {
	for _, c := range []struct{ students, sweepers int }{{1, 0}, {100, 0}, {100, 1}, {150, 0}, {200, 0}, {250, 0}, {300, 0}} {
		b.Run(fmt.Sprintf("students=%d/sweepers=%d", c.students, c.sweepers), func(b *testing.B) {
			const presses = 16
			server := command(b, "", "serve", "--listen", "127.0.0.1:0", "--max-visitors", "400", "--paused")
			output := testterm.New(b, 80, 24)
			server.Stdout = output
			if err := server.Start(); err != nil {
				b.Fatal(err)
			}
			defer func() { _, _ = server.Process.Kill(), server.Wait() }()
			address, empty := awaitAddress(b, output), megabytes(b, server.Process.Pid, "VmRSS")

			watchers, sessions := make([]watcher, c.students), make([]*testterm.Session, c.students)
			for i := range watchers {
				watchers[i].seen = make(chan struct{}, presses)
				sessions[i] = testterm.Dial(b, address).Start("", "xterm-256color", 100, 30, &watchers[i])
			}
			for range c.sweepers {
				testterm.Dial(b, address).Start("--view sweep --method aac --grid inf --max-iter 1e5 --limit 1e5 --spikes", "xterm-256color", 100, 30, &watcher{})
			}
			latencies, began := make([][]time.Duration, c.students), time.Now()
			var class sync.WaitGroup
			var sent, frames atomic.Int64
			for i := range watchers {
				class.Go(func() {
					w := &watchers[i]
					time.Sleep(time.Second * time.Duration(i) / time.Duration(c.students))
					bytesBefore, framesBefore := w.bytes.Load(), w.frames.Load()
					sessions[i].Press(" ")
					latencies[i] = w.attend(sessions[i], presses)
					sent.Add(w.bytes.Load() - bytesBefore)
					frames.Add(w.frames.Load() - framesBefore)
				})
			}
			class.Wait()
			all := slices.Sorted(slices.Values(slices.Concat(latencies...)))
			studentSeconds := float64(c.students) * max(presses*0.5, time.Since(began).Seconds()-1)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(all[len(all)*95/100].Seconds()*1e3, "p95-ms")
			b.ReportMetric(float64(frames.Load())/studentSeconds, "ticks/s")
			b.ReportMetric(float64(sent.Load())/studentSeconds/1e3, "kB/s-each")
			b.ReportMetric((megabytes(b, server.Process.Pid, "VmHWM")-empty)/float64(c.students+c.sweepers), "MB-each")
		})
	}
}
