package riccati

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Gain is the greatest ratio √(Σv² / zᵀWz) among the moves z, where v are the values of one entry. So 1/Gain² is
// the least curvature of the cost along that entry. Gain² is the greatest eigenvalue of the entry's response to a
// force on itself, which power iteration finds to a few per cent. Gain is 1 for an entry that no move changes.
func (p *Plant) Gain(entry int) float64 {
	values := make([]float64, p.Steps+1)
	for k := range values {
		// An irregular start has a part along every mode.
		values[k] = 1 + math.Sin(float64(k*k)/float64(p.Steps))
	}
	z, scratch := p.NewPath(), p.factor.NewScratch()
	response := floats.Norm(values, 2)
	for pass := 0; pass < 6 && response > 0; pass++ {
		clear(z)
		for k, v := range values {
			z[k*p.Width+entry] = v / response
		}
		p.factor.Solve(z, scratch)
		for k := range values {
			values[k] = z[k*p.Width+entry]
		}
		response = floats.Norm(values, 2)
	}
	gain := math.Sqrt(response)
	if gain == 0 || entry >= p.Inputs && gain < 1e-9*p.Reach[entry-p.Inputs] {
		return 1
	}
	return gain
}
