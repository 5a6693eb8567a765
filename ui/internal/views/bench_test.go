package views

import (
	"io"
	"testing"

	"github.com/charmbracelet/lipgloss"

	"boxcar/theme"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/views/view"
)

// BenchmarkDraw draws each view's picture over all of 120×40. Its baseline is chart's BenchmarkDraw.
func BenchmarkDraw(b *testing.B) {
	for _, kind := range All() {
		b.Run(kind.Name, func(b *testing.B) {
			s := Default()
			s.Enter(&kind.View)
			if s.Clock() != nil && s.View.Timing.Verb == "" {
				s.Clock().K = 20
			}
			p, err := viewerOf(s).Picture(b.Context(), s, func(*view.Picture) {})
			if err != nil {
				b.Fatal(err)
			}
			cells := screen.New(lipgloss.NewRenderer(io.Discard), theme.Default, false)
			cells.Coloured = true
			for b.Loop() {
				p.Draw(&view.Canvas{Screen: cells, Moment: 1}, cells.Clear(120, 40))
			}
		})
	}
}
