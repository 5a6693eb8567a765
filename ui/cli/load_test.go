//go:build linux

package cli

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"
)

// megabytes reads a process's memory from the kernel.
func megabytes(b *testing.B, pid int, field string) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		b.Fatal(err)
	}
	kibibytes := regexp.MustCompile(field + `:\s*(\d+)`).FindSubmatch(status)[1]
	return value(string(kibibytes)) * 1.024 / 1000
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
	for name, c := range map[string]struct{ flag, awaited string }{
		"version": {"--version", "version"}, "lab": {"--speed=10", "Control"},
	} {
		b.Run(name, func(b *testing.B) {
			command(b, "")
			var total time.Duration
			for b.Loop() {
				began := time.Now()
				p := onPty(b, "", c.flag)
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
		"playing": nil, "paused": {"--paused"}, "finished": {"--at=end"},
		"million": {"--bound=1", "--max-iter=1e6", "--at=end"},
	} {
		b.Run(name, func(b *testing.B) {
			const watch = 5 * time.Second
			p := onPty(b, "", args...)
			p.Await("k = ")
			if name == "million" {
				p.Await("k = 1000000 ")
			}
			time.Sleep(300 * time.Millisecond)
			written := len(p.Raw())
			used := cpuSeconds(b, p.Process.Pid)
			time.Sleep(watch)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(len(p.Raw())-written)/watch.Seconds(), "B/s")
			b.ReportMetric(100*(cpuSeconds(b, p.Process.Pid)-used)/watch.Seconds(), "%cpu")
			b.ReportMetric(megabytes(b, p.Process.Pid, "VmHWM"), "peak-MB")
		})
	}
}
