package plain

import "testing"

func TestLine(t *testing.T) {
	for text, want := range map[string]string{
		"a\tb\nc": "a b c", "\x1b[2J": "?[2J", "right\u202eleft": "right?left", "pen\u00addu\u200dlum": "pendulum",
	} {
		if got := Line(text); got != want {
			t.Errorf("Line(%q) = %q, want %q", text, got, want)
		}
	}
}
