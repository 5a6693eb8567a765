package number

import (
	"math"
	"strconv"
	"strings"
)

// None stands for a figure that does not exist.
const None = "–"

// Exact writes the fewest digits that read back as v.
func Exact(v float64) string { return Short(v, -1) }

// Short writes v to at most so many significant digits, without trailing zeros.
func Short(v float64, digits int) string {
	if math.IsNaN(v) {
		return None
	}
	if v += 0; digits >= 0 { // adding zero turns −0 into 0
		v = Round(v, digits)
	}
	if size := math.Abs(v); size != 0 && (size < 1e-4 || size >= 1e6) {
		return exponent(v, -1)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// Steady writes v to exactly so many significant digits, so that it keeps its width as it changes.
func Steady(v float64, digits int) string {
	size := math.Abs(Round(v, digits))
	if !(size >= 1e-2 && size < math.Pow10(digits)) {
		return Scientific(v, digits)
	}
	return strconv.FormatFloat(v, 'f', digits-1-int(math.Floor(math.Log10(size)+1e-12)), 64)
}

// Scientific writes v with an exponent, as in 1.25e-3.
func Scientific(v float64, digits int) string {
	switch {
	case math.IsNaN(v):
		return None
	case v == 0:
		return "0"
	}
	return exponent(v, digits-1)
}

func exponent(v float64, decimals int) string {
	mantissa, power, found := strings.Cut(strconv.FormatFloat(v, 'e', decimals, 64), "e")
	if !found {
		return mantissa
	}
	n, _ := strconv.Atoi(power)
	return mantissa + "e" + strconv.Itoa(n)
}

// Round rounds to significant digits.
func Round(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return rounded + 0
}

// RoundUp returns the least number of so many significant digits that is not below a positive v.
func RoundUp(v float64, digits int) float64 {
	rounded := Round(v, digits)
	if rounded < v {
		return Round(rounded+math.Pow10(int(math.Floor(math.Log10(v)))-digits+1), digits)
	}
	return rounded
}

// Join writes the values with format, and the separator between them.
func Join(values []float64, separator string, format func(float64) string) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = format(v)
	}
	return strings.Join(items, separator)
}

// To returns the format Short to so many digits.
func To(digits int) func(float64) string {
	return func(v float64) string { return Short(v, digits) }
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
		round := Round(multiple*decade, 1)
		if up && round > v {
			return round
		}
		if round < v {
			below = round
		}
	}
	return below
}
