package number

import (
	"math"
	"slices"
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
	if math.IsInf(v, 0) {
		return strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(v, 'f', 0, 64), "+"))
	}
	v += 0 // turns −0 into 0
	if digits >= 0 {
		v = Round(v, digits)
	}
	if size := math.Abs(v); size != 0 && (size < 1e-4 || size >= 1e6) {
		return exponent(v)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

func exponent(v float64) string {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
	n, _ := strconv.Atoi(power)
	return mantissa + "e" + strconv.Itoa(n)
}

// Round rounds to significant digits.
func Round(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return rounded + 0
}

// RoundUp rounds a positive v up to the given number of significant digits.
func RoundUp(v float64, digits int) float64 {
	rounded := Round(v, digits)
	if rounded < v {
		return Round(rounded+math.Pow10(int(math.Floor(math.Log10(v)))-digits+1), digits)
	}
	return rounded
}

// Each writes values so that [PerInput] reads them back. Equal values are written as one number. In a list every
// number has a point, so that no comma can be taken for a decimal mark.
func Each(values []float64, write func(float64) string) string {
	if len(values) > 0 && slices.Min(values) == slices.Max(values) {
		return write(values[0])
	}
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = write(v)
		if !strings.ContainsAny(items[i], ".ei") {
			items[i] += ".0"
		}
	}
	return strings.Join(items, ",")
}
