package number

import (
	"math"
	"strconv"
	"strings"
)

// Exact writes the fewest digits that read back as v.
func Exact(v float64) string { return Short(v, -1) }

// Short writes v to at most so many significant digits, without trailing zeros. NaN is a dash.
func Short(v float64, digits int) string {
	if math.IsNaN(v) {
		return "–"
	}
	if v += 0; digits >= 0 { // adding zero turns −0 into 0
		v = Round(v, digits)
	}
	if size := math.Abs(v); size != 0 && (size < 1e-4 || size >= 1e6) {
		return exponent(v)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

func exponent(v float64) string {
	mantissa, power, found := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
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

func join(values []float64, separator string) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = Exact(v)
	}
	return strings.Join(items, separator)
}
