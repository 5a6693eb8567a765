package ui

import (
	"fmt"
	"testing"
)

// BenchmarkFrame is one iteration and its drawing. Its baseline is chart's BenchmarkDraw.
func BenchmarkFrame(b *testing.B) {
	for _, c := range []struct {
		view          string
		width, height int
	}{{"live", 120, 40}, {"live", 200, 60}, {"compare", 120, 40}} {
		b.Run(fmt.Sprintf("%s/%dx%d", c.view, c.width, c.height), func(b *testing.B) {
			l := open(b, "paused=false view="+c.view).resize(c.width, c.height)
			for b.Loop() {
				if l.lab().Ended() {
					l.keys("space")
				}
				l.tock().View()
			}
			b.ReportMetric(float64(len(l.View())), "bytes/frame")
		})
	}
}
