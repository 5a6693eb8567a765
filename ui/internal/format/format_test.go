package format

import (
	"math"
	"testing"

	"boxcar/solver/text/number"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Steady(2.5, 4), "2.500"}, {Steady(9.9999, 3), "10.0"}, {Steady(0.001234, 3), "1.23e-3"},
		{number.Exact(NextRound(2000, true)), "5000"}, {number.Exact(NextRound(1000, false)), "500"},
		{Spoken(1.2449), "1.24"}, {Spoken(0.21849), "0.218"}, {Spoken(3.24e-7), "3.2e-7"}, {Spoken(-0.0009999), "-0.00100"},
		{Spoken(12345.6), "12346"}, {Spoken(0.99999), "1.00"}, {Spoken(0), "0"},
		{Spoken(math.NaN()), None}, {Spoken(2e9), "2.0e9"},
		{Seconds(0.0009999), "1.00 ms"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
