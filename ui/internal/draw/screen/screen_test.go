package screen

import (
	"io"
	"slices"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"boxcar/theme"
)

func TestTextStaysTextAndStaysInside(t *testing.T) {
	for _, c := range []struct {
		text, want string
		ascii      bool
	}{
		{"\x1b[2J\a\u202e", "?[2J??  ", false},
		{"a long line", "a long …", false},
		{"界界界界界", "界界界… ", false},
		{"e\u0301e\ufe0f", "e\u0301e      ", false},
		{"λ é 界", "lambd...", true},
		{"é 界", "e ?     ", true},
	} {
		s := New(lipgloss.NewRenderer(io.Discard), theme.Default, c.ascii)
		s.Text(s.Clear(8, 1), c.text, theme.Text)
		if got := s.String(); got != c.want {
			t.Errorf("%q is drawn as %q, want %q", c.text, got, c.want)
		}
	}
}

func TestWrap(t *testing.T) {
	s := New(lipgloss.NewRenderer(io.Discard), theme.Default, false)
	if got, want := s.Wrap("to be 界界界界界 or not", 6), []string{"to be", "界界界", "界界", "or not"}; !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestATitleDoesNotKeepTheBordersColour(t *testing.T) {
	r := lipgloss.NewRenderer(io.Discard)
	r.SetColorProfile(termenv.ANSI256)
	s := New(r, theme.Default, false)
	s.Spans(s.Clear(3, 1), Span{"a", theme.Border}, Span{"b", theme.Title}, Span{"c", theme.Text})
	if got, want := s.String(), "\x1b[38;5;242ma\x1b[m\x1b[1mb\x1b[mc"; got != want {
		t.Errorf("%q, want %q", got, want)
	}
}
