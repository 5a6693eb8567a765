package notation

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// reading is a pasted text and what must become of it. The values of Python text are those that NumPy gives,
// and the others follow the manuals of Matlab and Julia.
type reading struct {
	constants, text string
	want            string // the rows, to six digits
	says            string // a part of the notes, or of the refusal if want is empty
}

func (r reading) check(t *testing.T) {
	t.Helper()
	var notes []string
	var rows [][]float64
	c, err := Constants{}.WithNotes(&notes).Define(r.constants)
	if err == nil {
		rows, err = c.Matrix(r.text)
	}
	got, said := fmt.Sprintf("%.6g", rows), strings.Join(notes, " ")
	if err != nil {
		got, said = "", err.Error()
	}
	if got != r.want || !strings.Contains(said, r.says) || r.says == "" && said != "" {
		t.Errorf("%q with %q gives %s and says %q; want %s and %q", r.text, r.constants, got, said, r.want, r.says)
	}
}

const (
	arrays = "M = np.array([[1, 2], [3, 4]])\nK = np.array([[5, 6], [7, 8]])\nv = np.array([1, 2])"
	blocks = "M = [1 2; 3 4]; K = [5 6; 7 8]"
)

func TestPythonTextHasPythonsMeaning(t *testing.T) {
	for _, r := range []reading{
		{text: "np.diag([10]*2)", want: "[[10 0] [0 10]]"},
		{text: "np.diag([1]*2+[10]*2)", want: "[[1 0 0 0] [0 1 0 0] [0 0 10 0] [0 0 0 10]]"},
		{text: "np.array([[0, 1]]*2)", want: "[[0 1] [0 1]]"},
		{text: "np.array(2*(3,))", want: "[[3 3]]"},
		{text: "np.array([1, 2])*2", want: "[[2 4]]"},
		{text: "[1, 2] + [3, 4, 5]", want: "[[1 2 3 4 5]]"},
		{"q = [1, 2]", "np.array(q*2)", "[[1 2 1 2]]", ""},
		{"q = [1, 2]", "np.block([q, q])", "[[1 2] [1 2]]", ""},
		{"q = [3]", "np.array(q*2)", "[[3 3]]", ""},
		{"A = [0 1; 2 3]\nq = np.array([3]*2)", "q", "[[3 3]]", ""},
		{arrays, "-M*K", "[[-5 -12] [-21 -32]]", ""},
		{arrays, "(2*M)", "[[2 4] [6 8]]", ""},
		{arrays, "M*v", "[[1 4] [3 8]]", ""},
		{arrays, "1/v**2", "[[1 0.25]]", ""},
		{arrays, "M@K", "[[19 22] [43 50]]", ""},
		{arrays, "v.T@v", "[[5]]", ""},
		{arrays, "v@M@v", "[[27]]", ""},
		{arrays, "M@v + v", "[[6 13]]", ""},
		{arrays, "np.linalg.inv(M)@K", "[[-3 -4] [4 5]]", ""},
		{arrays, "np.array([v, v])", "[[1 2] [1 2]]", ""},
		{arrays, "[v, 2*v]", "[[1 2] [2 4]]", ""},
		{arrays, "np.block([v, v]).T", "[[1 2 1 2]]", ""},
		{arrays, "np.block([[M], [v]])", "[[1 2] [3 4] [1 2]]", ""},
		{arrays, "np.matrix(M)*np.matrix(K)*M", "[[85 126] [193 286]]", ""},
		{text: "np.array([(0, 1), (2, 3)])", want: "[[0 1] [2 3]]"},
		{text: "np.array(((0, 1), (2, 3)))", want: "[[0 1] [2 3]]"},
		{text: "np.array([1, 2,\n 3, 4])", want: "[[1 2 3 4]]"},
		{text: "np.array([1 -2, 3])", want: "[[-1 3]]"},
		{text: "np.array([7//2, -7//2, 7 % 4, -7 % 4])", want: "[[3 -4 3 1]]"},
		{"m = 7\nn = m % 4\nh = m//2\nI = np.eye(2)", "[n, h]", "[[3 3]]", ""},
		{text: "np.exp(np.zeros((2, 2)))", want: "[[1 1] [1 1]]"},
		{text: "2**3**2", want: "[[512]]"},

		{text: "np.diag([10^2, 1])", says: "write ** for one"},
		{text: "np.eye(2, k=1)", says: `the argument "k=" is not read`},
		{arrays, "M.reshape(4, 1)", "", `".reshape" is not read`},
		{text: "np.diag([[1, 2]])", says: "takes one list"},
		{arrays, "np.array([M, K])", "", "use np.block"},
		{arrays, "v[0]", "", "an index is not read"},
		{arrays, "np.hstack([M, K])", "", `"np.hstack" is not a function that boxcar knows`},
		{text: "np.array([1, \\\n 2])", says: "join the two lines"},
		{text: "  (0, 1)\t1.0\n  (1, 0)\t2.0", says: "sparse"},
	} {
		r.check(t)
	}
}

func TestMatlabAndJuliaTextHasItsMeaning(t *testing.T) {
	for _, r := range []reading{
		{blocks, "[[K] [M]]", "[[5 6 1 2] [7 8 3 4]]", ""},
		{blocks, "M*2.*K", "[[10 24] [42 64]]", ""},
		{text: "diag(1./[1 2].^2)", want: "[[1 0] [0 0.25]]"},
		{"m = 2\n%{\nm = 3\n%}", "m", "[[2]]", ""},
		{text: "[1 2\n  %{\n  3 4\n  %}\n5 6]", want: "[[1 2] [5 6]]"},
		{"m = 2\n#= old:\nm = 3 =#", "[m #= mass =# 1]", "[[2 1]]", ""},
		{"m = 3", "m(1)", "[[3]]", ""},
		{text: "[1 -1//2]", want: "[[1 -0.5]]"},
		{text: "[[0, -2] [1, -0.5]]", want: "[[0 1] [-2 -0.5]]", says: "each list is a column"},
		{text: "1/2π", want: "[[0.159155]]", says: `"2π" in parentheses`},
		{"x = 3", "2^2x", "[[64]]", `"2x" in parentheses`},

		{"m = 3", "m(2)", "", "looks like an index"},
		{"m = 3; n = 2*m(1,1)", "n", "", "looks like an index"},
		{"c = [1; 2]", "c(1, 2)", "", "looks like an index"},
		{"%{\nm = 3", "1", "", "never closed"},
		{"%{\n%{\n%}\nm = 3\n%}", "1", "", "another inside it"},
		{text: "2^3^2*eye(2)", says: "add parentheses"},
		{text: "exp(diagm([1, 2]))", says: "function of the whole matrix"},
		{"c = [1, 2]", "c*c' + Diagonal([1, 1])", "", "write [1; 2]"},
		{"a = atan(1,2)", "a", "", "takes one number"},
		{text: "7÷2", says: "drops the remainder"},
		{blocks, "M⋅K", "", "dot product"},
		{blocks, "M .* [1, 2]", "", "do not fit"},
		{text: "[1:3]", says: "a range or an index"},
		{text: "1.0e+03 *  1.0000  2.0000", says: "common factor"},
	} {
		r.check(t)
	}
}

func TestTextWithSeveralMeaningsGetsANote(t *testing.T) {
	for _, r := range []reading{
		{text: "[10]*2", want: "[[20]]", says: `"[10]*2" was read as 20. In Python it is [10 10]`},
		{text: "[1, 2] + [3, 4]", want: "[[4 6]]", says: "In Python it is [1 2 3 4]"},
		{text: "7//2", want: "[[3.5]]", says: "In Python it is 3"},
		{"m = 7\nn = m % 4", "n", "[[7]]", `"m % 4" was read as 7. In Python it is 3`},
		{"v = (1,2)", "v", "[[1.2]]", "In Python it is [1 2]"},
		{"v = [1, 2]", "[v, v]", "[[1 2 1 2]]", "In Python it is [1 2; 1 2]"},
		{text: "[(0, 1), (2, 3)]", want: "[[0 1] [2 3]]"},
		{text: "[1, 2,\n 3, 4]", want: "[[1 2] [3 4]]", says: "In Python it is [1 2 3 4]"},
		{"c = [1, 2]", "c*c'", "[[5]]", "was read as 1×1, as in Matlab"},
		{"c = [1, 2]", "c'*c", "[[1 2] [2 4]]", "was read as 2×2, as in Matlab"},
		{text: "2^3^2", want: "[[512]]", says: "Matlab means (a^b)^c"},
		{text: "exp([0 0; 0 0])", want: "[[1 1] [1 1]]", says: "exp of each entry"},
		{text: "ones(2)", want: "[[1 1] [1 1]]", says: "write ones(2,1)"},
		{text: "[1; 2;; 3; 4]", want: "[[1] [2] [3] [4]]", says: "begins a column"},
		{text: "[[0 1] [2 3]]", want: "[[0 1] [2 3]]", says: "as NumPy prints it"},
		{blocks, "[[K], [M]]", "[[5 6] [7 8] [1 2] [3 4]]", "below the one before"},
		{arrays, "[M*K; 0 0]", "[[19 22] [43 50] [0 0]]", "read as a product of matrices"},
		{text: "np.diag([10]*2) % weights", want: "[[20]]", says: "not valid Python"},
	} {
		r.check(t)
	}
}

func TestPlainTextGetsNoNote(t *testing.T) {
	for _, r := range []reading{
		{text: "[0 -9.81]", want: "[[0 -9.81]]"},
		{text: "0.5*[1, 2]", want: "[[0.5 1]]"},
		{text: "1e3*[1, 2]", want: "[[1000 2000]]"},
		{text: "2*[1 2]", want: "[[2 4]]"},
		{text: "[[0, 1],\n [2, 3]]", want: "[[0 1] [2 3]]"},
		{text: "[[0 1]\n [2 3]]", want: "[[0 1] [2 3]]"},
		{text: "[zeros(2) eye(2)]", want: "[[0 0 1 0] [0 0 0 1]]"},
		{"c = [1 2]", "c*c'", "[[5]]", ""},
		{"m = 2 % kg\ng = 9.81 % m/s^2\nw = 2^2\nI = np.eye(2)", "[m g w]", "[[2 9.81 4]]", ""},
		{"#=====\nm = 2\n#=====#", "m(m + 1)", "[[6]]", ""},
	} {
		r.check(t)
	}
}

func TestAHugeBoundIsNone(t *testing.T) {
	inf := math.Inf(1)
	for text, want := range map[string][]float64{
		"1e17": {inf, inf}, "-1e20, 1e12": {-inf, 1e12}, "1e30*np.ones(2)": {inf, inf}, "-1e12": {-1e12, -1e12},
	} {
		var notes []string
		got, err := Constants{}.WithNotes(&notes).Bounds(text, 2, "inputs")
		if err != nil || !slices.Equal(got, want) || (len(notes) == 1) != math.IsInf(want[0], 0) {
			t.Errorf("%q gives %v, %q, %v; want %v", text, got, notes, err, want)
		}
	}
}

func TestAnInfiniteConstantIsOnlyForBounds(t *testing.T) {
	c, err := Constants{}.Define("xmax = np.array([np.inf, 2])")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := c.Bounds("-xmax", 2, "states"); err != nil || !slices.Equal(got, []float64{math.Inf(-1), -2}) {
		t.Errorf("as bounds it gives %v, %v", got, err)
	}
	if got, err := c.WithFree().List("xmax"); err == nil || !strings.Contains(err.Error(), "not a finite number") {
		t.Errorf("as a target it gives %v, %v", got, err)
	}
}
