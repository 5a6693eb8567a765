package interior

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// factorise prepares the Newton system, given the duality gap. Eliminating each value's coupling with the widening
// leaves a diagonal Hessian, whose last entry is the Schur complement.
func (w *widener) factorise(gap float64) bool {
	n, mean := len(w.u), gap/float64(len(w.sides))
	lower, upper := w.diagonal, w.coupling
	clear(lower)
	clear(upper)
	for i := range w.sides {
		if s := &w.sides[i]; s.sign > 0 {
			lower[s.at] = s.weight()
		} else {
			upper[s.at] = s.weight()
		}
	}
	var schurComplement float64
	for at, r := range w.Ranges {
		// A value with no bound would make the Hessian singular, so each gets the curvature of a distant bound.
		distance := math.Abs(w.u[at]) + 1e3*w.Typical + r.Share*max(0, w.widening-gap)
		regularisation, below, above := mean/distance/distance, lower[at], upper[at]
		w.diagonal[at] = below + above + regularisation
		w.coupling[at] = r.Share * (below - above) / w.diagonal[at]
		w.root[at] = 1 / math.Sqrt(w.diagonal[at])
		curvature := 4*below*(above/w.diagonal[at]) + (below+above)*(regularisation/w.diagonal[at])
		schurComplement += r.Share * r.Share * curvature
	}
	w.diagonal[n], w.root[n] = schurComplement, 1/math.Sqrt(schurComplement)
	return w.orthonormalise()
}

// orthonormalise factorises the weighted rows by Gram–Schmidt. The normal equations would square the condition
// number, and lose an input with narrow bounds beside one with wide bounds.
func (w *widener) orthonormalise() bool {
	n := len(w.u)
	for r, row := range w.Rows {
		floats.MulTo(w.basis[r][:len(row)], row, w.root[:len(row)])
		w.basis[r][n-1] = 0
		w.basis[r][n] = -floats.Dot(row, w.coupling[:len(row)]) * w.root[n]
		clear(w.inverse[r])
		w.inverse[r][r] = 1
	}
	return space.Orthonormalise(w.basis, w.inverse) > 0
}

// correct adds to the move the change of least weighted norm for which Rows·change = residual. It also adds that
// change's multiplier to the multiplier's move.
func (w *widener) correct(residual []float64) {
	change := make([]float64, len(w.move))
	for r, row := range w.inverse {
		along := floats.Dot(row, residual)
		floats.AddScaled(change, along, w.basis[r])
		floats.AddScaled(w.multiplierMove, along, row)
	}
	floats.Mul(change, w.root)
	w.addMove(change)
}

// addMove adds a change to the move, and undoes the elimination: Δu = change − coupling·Δw.
func (w *widener) addMove(change []float64) {
	n := len(w.u)
	floats.Add(w.move, change)
	floats.AddScaled(w.move[:n], -change[n], w.coupling[:n])
}

// solve finds the Newton step: first without the rows, and then corrected so that Rows·(u + Δu) = Target.
func (w *widener) solve() {
	n := len(w.u)
	rhs := make([]float64, n+1)
	lift(rhs[:n-1], w.Rows, w.multiplier)
	rhs[n] = -1
	for i := range w.sides {
		s := &w.sides[i]
		rhs[s.at] += float64(s.sign) * s.complementarity / s.slack
		rhs[n] += w.Ranges[s.at].Share * s.complementarity / s.slack
	}
	rhs[n] -= floats.Dot(w.coupling[:n], rhs[:n])
	floats.Div(rhs, w.diagonal)
	clear(w.move)
	clear(w.multiplierMove)
	w.addMove(rhs)
	// The second round is iterative refinement.
	residual := make([]float64, len(w.Rows))
	for range 2 {
		for r, row := range w.Rows {
			residual[r] = w.Target[r] - floats.Dot(row, w.u[:n-1]) - floats.Dot(row, w.move[:n-1])
		}
		w.correct(residual)
	}
	for i := range w.sides {
		s := &w.sides[i]
		s.move = float64(s.sign)*w.move[s.at] + w.Ranges[s.at].Share*w.move[n]
	}
}
