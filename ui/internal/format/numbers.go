// Package format writes numbers and lists for the screen, and words for a shell.
package format

import (
	"math"
	"strconv"
	"strings"

	"boxcar/solver/text/number"
)

// None stands for a figure that does not exist, as in [number.Short].
const None = "–"

// Steady writes v to exactly so many significant digits, so that it keeps its width as it changes.
func Steady(v float64, digits int) string {
	size := math.Abs(number.Round(v, digits))
	if !(size >= 1e-2 && size < math.Pow10(digits)) {
		return Scientific(v, digits)
	}
	return strconv.FormatFloat(v, 'f', digits-1-int(math.Floor(math.Log10(size)+1e-12)), 64)
}

// Spoken writes v as people say it: 1.24 and 0.00218, and 3.2e-7 only when it is small or huge.
func Spoken(v float64) string {
	size := math.Abs(number.Round(v, 3))
	if !(size >= 1e-3 && size < 1e6) {
		return Scientific(v, 2)
	}
	return strconv.FormatFloat(v, 'f', max(0, 2-int(math.Floor(math.Log10(size)+1e-12))), 64)
}

// Scientific writes v with an exponent, as in 1.25e-3.
func Scientific(v float64, digits int) string {
	switch {
	case math.IsNaN(v):
		return None
	case v == 0:
		return "0"
	}
	mantissa, power, found := strings.Cut(strconv.FormatFloat(v, 'e', digits-1, 64), "e")
	if !found {
		return mantissa
	}
	n, _ := strconv.Atoi(power)
	return mantissa + "e" + strconv.Itoa(n)
}

// To returns a function that writes a number as [number.Short] does, to the given digits.
func To(digits int) func(float64) string {
	return func(v float64) string { return number.Short(v, digits) }
}

// Join writes the values with format, and the separator between them.
func Join(values []float64, separator string, format func(float64) string) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = format(v)
	}
	return strings.Join(items, separator)
}

// Seconds writes a duration to three digits, in the unit that suits it.
func Seconds(seconds float64) string {
	switch {
	case math.IsNaN(seconds):
		return None
	case seconds < 0.9995e-3:
		return Steady(seconds*1e6, 3) + " µs"
	case seconds < 0.9995:
		return Steady(seconds*1e3, 3) + " ms"
	}
	return Steady(seconds, 3) + " s"
}

// NextRound returns the next of 1, 2, 5, 10, 20 and so on, above or below a positive v.
func NextRound(v float64, up bool) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(v))))
	below := decade / 10
	for _, multiple := range [...]float64{0.5, 1, 2, 5, 10, 20} {
		round := number.Round(multiple*decade, 1)
		if up && round > v {
			return round
		}
		if round < v {
			below = round
		}
	}
	return below
}
