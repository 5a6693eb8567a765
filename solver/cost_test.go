package solver

import (
	"fmt"
	"testing"
)

func TestAWarmPassAllocatesNothing(t *testing.T) {
	for name, c := range map[string]change{"lines": grid(1e9), "samples": samples, "oscillator": systems[0].change} {
		for _, m := range Methods() {
			if name == "lines" && !base(method(m)).Piecewise() {
				continue
			}
			r := start(t, base(c, method(m), tol(1e-15)))
			r.Step()
			if allocations := testing.AllocsPerRun(3, func() { r.Step() }); allocations != 0 || r.Done() {
				t.Errorf("%s on %s: %g allocations a pass, done: %t", m, name, allocations, r.Done())
			}
		}
	}
}

func TestRoundingDoesNotBreedPieces(t *testing.T) {
	for _, m := range []Method{Dykstra, DouglasRachford} {
		for r := start(t, base(method(m))); r.Step(); {
			if r.Size() > 12 {
				t.Fatalf("%s has %d pieces at k = %d", m, r.Size(), r.K())
			}
		}
	}
}

// BenchmarkSolve has the sampled representation as its baseline.
func BenchmarkSolve(b *testing.B) {
	for _, m := range Methods()[:3] {
		for _, s := range []Settings{base(method(m), samples), base(method(m)), base(method(m), grid(1e9))} {
			b.Run(fmt.Sprintf("%s/sampled=%t/N=%d", m, s.Sampled, s.Grid), func(b *testing.B) {
				for b.Loop() {
					start(b, s).Finish()
				}
			})
		}
	}
}

// BenchmarkMeasure is what a frame or an export asks of an iterate, on two grids.
func BenchmarkMeasure(b *testing.B) {
	for _, n := range []int{2000, 1e9} {
		b.Run(fmt.Sprintf("N=%d", n), func(b *testing.B) {
			r := solve(b, grid(n), maxIter(15))
			for b.Loop() {
				r.Errors()
				r.Control().Trace(501)
			}
		})
	}
}
