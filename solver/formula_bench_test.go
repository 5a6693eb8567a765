package solver

import (
	"fmt"
	"testing"
)

// BenchmarkFormula compiles and solves typed formulas. BenchmarkSolve's DR is the baseline.
func BenchmarkFormula(b *testing.B) {
	for i, text := range []string{relaxedDR, heavyBall, nesterov} {
		for _, s := range []Settings{base(typed(text), rho(1.5)), base(typed(text), rho(1.5), samples)} {
			b.Run(fmt.Sprintf("%s/sampled=%t", []string{"relaxed", "momentum", "nesterov"}[i], s.Sampled), func(b *testing.B) {
				for b.Loop() {
					start(b, s).Finish()
				}
			})
		}
	}
}
