package notation

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func spring(t testing.TB) Constants {
	c, err := Constants{}.Define("m = 2;  k = 4;   % mass, spring\nc = m/2\nM = diag([1 m]); v = [1 2]")
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// pasted has the matrix with rows (0, 1) and (−2, −0.5), as people paste it.
var pasted = []string{
	"[0 1; -2 -.5];",
	"0, 1,\n-2, -0.5",
	"(0 1; -2 -0.5)",
	"[0\u00a01;\u200b \u22122 \u20130.5]",
	"{{0, 1}, {-2, -1/2}}",
	"[0 1; ...\n -2 -0.5]   % a comment",
	"[0 ... % first\n 1...\n; -2 -0.5]",
	"[0 1 % position; in metres\n -2 -0.5 # velocity\n]",
	"A =\n\n         0    1.0000\n   -2.0000   -0.5000\n",
	"[0 -2; 1 -0.5]'",
	"[0 2; -4 -1] / 2",
	"0.5 * [0 2; -4 -1]",
	"[[0; -2] [1; -0.5]]",
	"0.0D+00 1.0D+00; -2.0D+00 -5.0D-01",
	"[zeros(1) eye(1); -k/m -c/m]",
	"[0 ones(1,1); 1 - 3 -(1 -0.5)]",
	`M\[0 1; -k -c]`,
	"inv(M) * [0 1; -k -c]",
	"[0 1; -2 0] - diag([0 0.5])",
	"np.array([[0., 1.], [-2., -0.5]])",
	"A = np.array([[0, -2],\n  [1, -0.5],\n], dtype=float).T",
	"array([[ 0. ,  1. ],\n       [-2. , -0.5]])",
	"np.block([[np.zeros((1, 1)), np.eye(1)], [-k/m, -c/m]])",
	"np.diag([1, -2]) @ np.array([[0, 1], [1, 0.25]])",
	"[[0, 1], [-2, -0.5]]",
	"[[ 0.   1. ]\n [-2.  -0.5]]",
	"[[ 0.e+00\n   1.e+00]\n [-2.e+00\n  -5.e-01]]",
	"2×2 Matrix{Float64}:\n  0.0   1.0\n -2.0  -0.5",
	"2×2 adjoint(::Matrix{Float64}) with eltype Float64:\n   ⋅   1.0\n -2.0  -0.5",
	"[0 1; -2c -1//2]",
}

func TestMatricesAsPeoplePasteThem(t *testing.T) {
	want := [][]float64{{0, 1}, {-2, -0.5}}
	for _, text := range pasted {
		if got, err := spring(t).Matrix(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestMatricesThatWouldBeMisread(t *testing.T) {
	for text, want := range map[string]string{
		"[0 1; -9,81 0]":                       "ambiguous, as its commas may be decimal marks",
		"[0 1; -k/2m 0]":                       `"-k/2m" is ambiguous`,
		"[0 v(2)]":                             "looks like an index",
		"[0 1; 2]":                             "needs as many numbers as those above it (2), but has 1",
		"[eye(2) ones(3,1)]":                   "needs as many rows as what stands before it (2), but has 3",
		"v * v":                                "1×2 and 1×2",
		"M^2":                                  "do not fit",
		"np.eye(2) * M":                        "write @",
		"inv(zeros(2))":                        "singular",
		"[[0. ... 1.]]":                        "left out",
		"[0 1; 2 3":                            "a [ is never closed",
		"[0 1e999]":                            `"1e999" is not a finite number`,
		"[0 inf]":                              "not a finite number",
		"[1.2.3]":                              "expected an operator",
		"[0 2026-12-20]":                       "is a date",
		"zeros(1e9)":                           "too big",
		strings.Repeat("eye(32)*", 99) + "1":   "too much arithmetic",
		"zeros(1.5)":                           "whole numbers",
		"P_A(1)":                               "only for the formula of a method",
		"A =\n 1.0e+06 *\n 0 1":                "common factor",
		"  Columns 1 through 2\n 0 1\n":        "in parts",
		strings.Repeat("[", 300):               "too deep",
		"[" + strings.Repeat("1 ", 2000) + "]": "too big",
	} {
		if got, err := spring(t).Matrix(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q gives %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestLists(t *testing.T) {
	for text, want := range map[string][]float64{
		"-3,0,3": {-3, 0, 3}, "[1 -2]": {1, -2}, "1 - 2, 3": {-1, 3}, "{ 1, 2 }": {1, 2}, "0,5; 1,5": {0.5, 1.5},
		"2 * pi 1": {2 * math.Pi, 1}, "(1+1) (2+2)": {2, 4}, "(0, 1)": {0, 1}, "[]": {}, "1 2\n3": {1, 2, 3},
		"[1, 2];": {1, 2}, "[zeros(2,1); 0,5]": {0, 0, 0.5}, "[deg2rad(180) m]'": {math.Pi, 2}, "np.ones(2)": {1, 1},
		"2-element Vector{Int64}:\n 1\n -2": {1, -2}, "[0, 1]; [2, 3]": {0, 1, 2, 3},
	} {
		if got, err := spring(t).List(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("List(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{"1,000;": "ambiguous", "zeros(2)": "2×2", "1 2; 3 4": "not a list"} {
		if got, err := spring(t).List(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("List(%q) = %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestBoundsMayBeInfinite(t *testing.T) {
	inf := math.Inf(1)
	bounds := Constants{}.WithInfinity()
	for text, want := range map[string][]float64{
		"inf": {inf, inf}, "-∞": {-inf, -inf}, "1 -Inf": {1, -inf}, "1 inf": {1, inf}, "1,inf": {1, inf},
		"-3,-2": {-3, -2}, "3,+2": {3, 2}, "1,.5": {1, 0.5}, "1, sqrt(4)": {1, 2}, "1 (2)": {1, 2},
		"[np.inf, 0.5]": {inf, 0.5}, "-inf*ones(2,1)": {-inf, -inf}, "0,5; inf": {0.5, inf},
	} {
		if got, err := bounds.Each(text, 2, "inputs"); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"1,5": "write 1.5 for all inputs, or 1;5 for each", "1 2 3": "3 numbers for 2 inputs",
		"1e999": "finite", "inf 1e999": "finite", "0*inf": "finite",
	} {
		if got, err := bounds.Each(text, 2, "inputs"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestWeights(t *testing.T) {
	for text, want := range map[string][][]float64{
		"3": {{3, 0}, {0, 3}}, "3 4": {{3, 0}, {0, 4}}, "[3; 4]": {{3, 0}, {0, 4}},
		"[2, 0.5]; [0.5, 1]": {{2, 0.5}, {0.5, 1}}, "v'*v": {{1, 2}, {2, 4}}, "10*eye(2)": {{10, 0}, {0, 10}},
	} {
		if got, err := spring(t).Weight(text, 2, "states"); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}
