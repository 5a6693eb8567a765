package solver

import (
	"flag"
	"math"
	"os"
	"slices"
	"testing"
)

// TestMain fixes rapid's seed, so that a failure can be repeated. -rapid.seed overrides it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "20180410"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// reporter is what the helpers need of a *testing.T or a *rapid.T.
type reporter interface {
	Helper()
	Fatalf(format string, args ...any)
}

type change func(*Settings)

func base(changes ...change) Settings {
	s := Base()
	for _, c := range changes {
		c(&s)
	}
	return s
}

func method(m Method) change     { return func(s *Settings) { s.Method = m } }
func grid(n int) change          { return func(s *Settings) { s.Grid = n } }
func tol(v float64) change       { return func(s *Settings) { s.Tol = v } }
func maxIter(k int) change       { return func(s *Settings) { s.MaxIter = k } }
func parameter(v float64) change { return func(s *Settings) { *s = s.WithParameter(v) } }
func held(s *Settings)           { s.Scheme = Hold }
func samples(s *Settings)        { s.Sampled = true }

func between(lower, upper float64) change {
	return func(s *Settings) {
		s.Lower, s.Upper = slices.Repeat([]float64{lower}, len(s.B[0])), slices.Repeat([]float64{upper}, len(s.B[0]))
	}
}

func bound(a float64) change { return between(-a, a) }

func ends(s0, v0, sf, vf float64) change {
	return func(s *Settings) { s.From, s.To = []float64{s0, v0}, []float64{sf, vf} }
}

func system(a, b [][]float64, from, to []float64, horizon, limit float64) change {
	return func(s *Settings) {
		s.A, s.B, s.From, s.To, s.Horizon, s.Scheme = a, b, from, to, horizon, Hold
		bound(limit)(s)
	}
}

func start(t reporter, s Settings) *Run {
	t.Helper()
	r, err := NewRun(s)
	if err != nil {
		t.Fatalf("NewRun: %v", err)
	}
	return r
}

func solve(t reporter, changes ...change) *Run {
	t.Helper()
	r := start(t, base(changes...))
	r.Finish()
	return r
}

func near(t reporter, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Fatalf("%s = %.12g, want %.12g within %g", what, got, want, within)
	}
}

func wantStatus(t reporter, r *Run, want Status) {
	t.Helper()
	if r.Status() != want {
		t.Fatalf("%s is %v (%d) at k = %d, want %v (%d)", r.settings.Method, r.Status(), r.Status(), r.K(), want, want)
	}
}

// controlAt returns the first input at a tenth of the horizon.
func controlAt(it Iterate, tenth int) float64 { return it.Trace(11).Control[0][tenth] }
