package problemfile

import (
	"math"
	"reflect"
	"testing"

	"boxcar/solver"
)

func TestOptionalKeys(t *testing.T) {
	type problem = solver.Problem
	inf := math.Inf(1)
	diagonal := func(a, b float64) [][]float64 { return [][]float64{{a, 0}, {0, b}} }
	full := [][]float64{{2, 0.5}, {0.5, 1}}
	noLower := func(p *problem) { p.Lower = []float64{-inf} }
	noUpper := func(p *problem) { p.Upper = []float64{inf} }
	noBounds := func(p *problem) { p.Lower, p.Upper = []float64{-inf}, []float64{inf} }
	for text, change := range map[string]func(*problem){
		clean + "Q = 3":                           func(p *problem) { p.Q = diagonal(3, 3) },
		clean + "q = [3, 4]":                      func(p *problem) { p.Q = diagonal(3, 4) },
		clean + "Q = 'diag([3 4])'":               func(p *problem) { p.Q = diagonal(3, 4) },
		clean + "Q = [[2, 0.5], [0.5, 1]]":        func(p *problem) { p.Q = full },
		clean + "QF = '[2 .5; .5 1]'":             func(p *problem) { p.Qf = full },
		clean + "R = '0,5'":                       func(p *problem) { p.R = [][]float64{{0.5}} },
		clean + "R = [[0.5]]":                     func(p *problem) { p.R = [][]float64{{0.5}} },
		clean + "drift = [0, -0.1]":               func(p *problem) { p.Drift = []float64{0, -0.1} },
		clean + "state_lower = [-2, -inf]":        func(p *problem) { p.StateLower = []float64{-2, -inf} },
		clean + "State-Upper = '[Inf; 2]'":        func(p *problem) { p.StateUpper = []float64{inf, 2} },
		clean + "state_upper = 2":                 func(p *problem) { p.StateUpper = []float64{2, 2} },
		edited("[0.0, 0.0]", "[0, 'free']"):       func(p *problem) { p.Free = []bool{false, true} },
		edited("[0.0, 0.0]", "'[Free 0]'"):        func(p *problem) { p.Free = []bool{true, false} },
		edited("[0.0, 0.0]", "'free'"):            func(p *problem) { p.Free = []bool{true, true} },
		edited("0.26", "inf"):                     noBounds,
		edited("0.26", "1e17"):                    noBounds,
		edited("bound", "lower = '-1e30'\nupper"): noLower,
		clean + "state_upper = [1e20, 1e12]":      func(p *problem) { p.StateUpper = []float64{inf, 1e12} },
		clean + "Q = 'np.diag([3]*2)'":            func(p *problem) { p.Q = diagonal(3, 3) },
		edited("bound = 0.26", ""):                noBounds,
		edited("bound", "upper"):                  noLower,
		edited("bound = ", "lower = -"):           noUpper,
		edited("bound", "lower=-inf\nupper"):      noLower,
	} {
		plain, _ := Parse([]byte(clean))
		want := plain.Problem
		change(&want)
		if got, err := Parse([]byte(text)); err != nil || !reflect.DeepEqual(got.Problem, want) {
			t.Errorf("%+v, %v from:\n%s", got, err, text)
		}
	}
}
