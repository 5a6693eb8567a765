package number

import (
	"math"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{
		"2.5": 2.5, " 2,5 ": 2.5, "0,125": 0.125, "2,0000": 2, ".5": 0.5, "5.": 5, "+3": 3, "− 3": -3,
		"1E5": 1e5, "1e−3": 1e-3, "1.5D+02": 150, "10^5": 1e5, "10^-8": 1e-8, "2*10**3": 2000, "3×10^2": 300,
		"1/3": 1.0 / 3, "1 / 4": 0.25, "1//4": 0.25, "-2^2": -4, "2^3^2": 512, "(1+2)*3": 9, "1-2-3": -4,
		"2*pi": 2 * math.Pi, "2π": 2 * math.Pi, "PI/2": math.Pi / 2, "1/2 pi": math.Pi / 2, "deg2rad(90)": math.Pi / 2,
		"1+sqrt(4)": 3, "sqrt(2,25)": 1.5, "SQRT4": 2, "√4π": 2 * math.Pi, "2000 - 12 - 20": 1968, "2 % metres": 2,
		"1,000,000": 1e6, "1,000.5": 1000.5, "2 000": 2000, "2\u00a0000": 2000, "1_000": 1000, "1'000": 1000, "2.000": 2,
	} {
		if got, err := Parse(text); err != nil || got != want {
			t.Errorf("Parse(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"": "not a number", "abc": "not a number", "1 2": "not a number", "1,2,3": "not a number",
		"(1": "not a number", "10⁵": "not a number", "5%": "write 5% as 0.05", "10 % 3": "not a number",
		"NaN": "finite", "-inf": "finite", "1/0": "finite", "1e999": "finite", "inf^0": "finite", "1/(1/0)": "finite",
		"2,000": "ambiguous: write 2000 or 2", "-1,250": "write 1250 or 1.25", strings.Repeat("(", 1e5): "too long",
		"2026-12-20": "is a date", "2026-12-20T10:00:00": "is a date", "1/2/2026": "is a date", "20.12.2026": "is a date",
		"10:30:00": "not a number", "1/2sqrt(2)": "ambiguous",
	} {
		if got, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.20q) = %v, %v; want an error with %q", text, got, err, want)
		}
	}
	for text, want := range map[string]string{"2.000": "ambiguous", "2.5": "whole", "1e10": "out of range"} {
		if got, err := Whole(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Whole(%q) = %v, %v; want an error with %q", text, got, err, want)
		}
	}
}

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{Short(2.40331216, 4), "2.403"}, {Short(1e-8, 4), "1e-8"}, {Short(1e9, 4), "1e9"},
		{Short(math.NaN(), 4), "–"}, {Exact(math.Inf(1)), "inf"}, {Short(math.Inf(-1), 4), "-inf"},
		{Exact(math.Copysign(0, -1)), "0"},
		{Exact(RoundUp(2.41421, 3)), "2.42"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
