package theme

import (
	"math"
	"testing"

	"github.com/muesli/termenv"
)

func linearRGB(i ink) [3]float64 {
	r, g, b := termenv.ConvertToRGB(termenv.ANSI256Color(i.of256)).LinearRgb()
	return [3]float64{r, g, b}
}

// contrast is the ratio of the Web Content Accessibility Guidelines.
func contrast(a, b ink) float64 {
	luminance := func(c [3]float64) float64 { return 0.2126*c[0] + 0.7152*c[1] + 0.0722*c[2] + 0.05 }
	ratio := luminance(linearRGB(a)) / luminance(linearRGB(b))
	return max(ratio, 1/ratio)
}

func TestInksReadOnTheirBackgrounds(t *testing.T) {
	dark := ink{of256: 233}
	for role, pair := range inks[:firstHeat] {
		if c := min(contrast(pair.anywhere, white), contrast(pair.anywhere, dark)); pair.anywhere != terminalsOwn && c < 3 {
			t.Errorf("role %d has a contrast of %.1f on white or on dark", role, c)
		}
		if c := contrast(pair.onWhite, white); c < 4.5 && Role(role) != Ghost {
			t.Errorf("role %d has a contrast of %.1f in the contrast theme", role, c)
		}
	}
}

// Without red or green cones what is left is lightness, and blue against the rest.
func TestTheFirstCurvesDifferWithoutRedAndGreen(t *testing.T) {
	blueness := func(i ink) float64 {
		c := linearRGB(i)
		return c[2] / (c[2] + (c[0]+2*c[1])/3)
	}
	for i := range 3 {
		for j := range i {
			if apart := math.Abs(blueness(inks[Series(i)].anywhere) - blueness(inks[Series(j)].anywhere)); apart < 0.15 {
				t.Errorf("curves %d and %d are %.2f apart in blueness", j, i, apart)
			}
		}
	}
}

func TestASCII(t *testing.T) {
	const want = "Aragon-Campoy: 2*alpha*beta(u^ - u~) <= lambda1 ?"
	if got := ASCII("Aragón–Campoy: 2αβ(û − ũ) ≤ λ1 界"); got != want {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestNeedsASCII(t *testing.T) {
	type environment = map[string]string
	for _, c := range []struct {
		environment
		want bool
	}{
		{environment{"TERM": "xterm-256color"}, false},
		{environment{"TERM": "vte-256color", "LANG": "de_DE.utf8"}, false},
		{environment{"TERM": "xterm", "LANG": "en_US.UTF-8", "LC_ALL": "C"}, true},
		{environment{"TERM": "linux"}, true},
		{environment{"TERM": "vt220"}, true},
		{environment{"OS": "Windows_NT"}, true},
		{environment{"OS": "Windows_NT", "WT_SESSION": "1"}, false},
	} {
		if got := NeedsASCII(func(name string) string { return c.environment[name] }); got != c.want {
			t.Errorf("%v: %t", c.environment, got)
		}
	}
}
