package number

import (
	"flag"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1804"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{
		"2.5": 2.5, " 2,5 ": 2.5, "0,125": 0.125, "2,0000": 2, ".5": 0.5, "5.": 5, "+3": 3, "− 3": -3, "1E5": 1e5, "1e−3": 1e-3,
		"10^5": 1e5, "10^-8": 1e-8, "2*10**3": 2000, "3×10^2": 300, "1/3": 1.0 / 3, "1 / 4": 0.25, "-2^2": -4, "2^3^2": 512,
		"2*pi": 2 * math.Pi, "2π": 2 * math.Pi, "PI/2": math.Pi / 2, "1+sqrt(4)": 3, "(1+2)*3": 9, "1-2-3": -4,
		"1,000,000": 1e6, "1,000.5": 1000.5, "2 000": 2000, "2\u00a0000": 2000, "1_000": 1000, "1'000": 1000, "2.000": 2,
	} {
		if got, err := Parse(text); err != nil || got != want {
			t.Errorf("Parse(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"": "not a number", "abc": "not a number", "1 2": "not a number", "1,2,3": "not a number", "(1": "not a number", "10⁵": "not a number",
		"NaN": "finite", "-inf": "finite", "1/0": "finite", "1e999": "finite", "inf^0": "finite", "1/(1/0)": "finite",
		"2,000": "ambiguous: write 2000 or 2", "-1,250": "write 1250 or 1.25", strings.Repeat("(", 1e5): "too long",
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

func TestLists(t *testing.T) {
	for text, want := range map[string][]float64{
		"-3,0,3": {-3, 0, 3}, "[1 -2]": {1, -2}, "1 - 2, 3": {-1, 3}, "{ 1, 2 }": {1, 2}, "0,5; 1,5": {0.5, 1.5},
		"2 * pi 1": {2 * math.Pi, 1}, "(1+1) (2+2)": {2, 4}, "(0, 1)": {0, 1}, "[]": {},
	} {
		if got, err := List(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("List(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	if rows, err := Matrix("[0 1; -9,81 0]"); err == nil || !strings.Contains(err.Error(), "ambiguous") {
		t.Errorf("a decimal comma in a matrix gives %v, %v", rows, err)
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	finite := rapid.Float64().Filter(func(v float64) bool { return !math.IsInf(v, 0) })
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(finite, 1, 4), 1, 4).Draw(t, "rows")
		between, lineEnd := rapid.SampledFrom([]string{" ", ", ", ",", "\t"}).Draw(t, "between"), rapid.SampledFrom([]string{";", "\n", ";\n"}).Draw(t, "line end")
		var lines []string
		for _, row := range rows {
			lines = append(lines, join(row, between))
		}
		got, err := Matrix("[" + strings.Join(lines, lineEnd) + "]")
		if err != nil || !slices.EqualFunc(got, rows, slices.Equal) {
			t.Fatalf("%q reads back as %v, %v", lines, got, err)
		}
	})
}

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{Short(2.40331216, 4), "2.403"}, {Short(1e-8, 4), "1e-8"}, {Short(1e9, 4), "1e9"}, {Short(math.NaN(), 4), "–"},
		{Exact(math.Copysign(0, -1)), "0"},
		{Exact(RoundUp(2.41421, 3)), "2.42"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"2,5", "10^-5", "[0 1; -1 0]", "sqrt(2)*pi", "1 000", "(1,2)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		rows, _ := Matrix(text)
		list, _ := List(text)
		one, err := Parse(text)
		if err != nil && strings.ContainsAny(err.Error(), "\x1b\n") {
			t.Fatalf("the message %q is not one line of text", err)
		}
		for _, v := range slices.Concat(append(rows, list, []float64{one})...) {
			if again, err := Parse(Exact(v)); err != nil || again != v {
				t.Fatalf("%q gave %v, which reads back as %v, %v", text, v, again, err)
			}
		}
	})
}
