package interior

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/space"
)

// factorise prepares the Newton system, given the sum of slack·multiplier.
func (w *widener) factorise(gap float64) bool {
	n, mean := len(w.u), gap/float64(len(w.sides))
	lower, upper := w.diagonal, w.coupling
	clear(lower)
	clear(upper)
	for i := range w.sides {
		if s := &w.sides[i]; s.sign > 0 {
			lower[s.at] = s.stiffness()
		} else {
			upper[s.at] = s.stiffness()
		}
	}
	var ofWidening float64
	for at, r := range w.Ranges {
		// A value is held as if by a distant bound that moves along with it, or one that has none would run off.
		distance := math.Abs(w.u[at]) + 1e3*w.Typical + r.Share*max(0, w.widening-gap)
		held, below, above := mean/distance/distance, lower[at], upper[at]
		w.diagonal[at] = below + above + held
		w.coupling[at] = r.Share * (below - above) / w.diagonal[at]
		w.root[at] = 1 / math.Sqrt(w.diagonal[at])
		ofWidening += r.Share * r.Share * (4*below*(above/w.diagonal[at]) + (below+above)*(held/w.diagonal[at]))
	}
	w.diagonal[n], w.root[n] = ofWidening, 1/math.Sqrt(ofWidening)
	return w.orthonormalise()
}

// orthonormalise factorises the weighted rows themselves. Their Gram matrix would lose a narrow
// input beside a wide one.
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

// meet adds to the move the least change, in the Newton system's weights, that adds missing to Rows·u.
// It adds that change's multiplier to the multiplier's move.
func (w *widener) meet(missing []float64) {
	change := make([]float64, len(w.move))
	for r, row := range w.inverse {
		along := floats.Dot(row, missing)
		floats.AddScaled(change, along, w.basis[r])
		floats.AddScaled(w.multiplierMove, along, row)
	}
	floats.Mul(change, w.root)
	w.addMove(change)
}

// addMove adds a change to the move. The values follow the widening's part as their bounds push them.
func (w *widener) addMove(change []float64) {
	n := len(w.u)
	floats.Add(w.move, change)
	floats.AddScaled(w.move[:n], -change[n], w.coupling[:n])
}

// solve finds the Newton direction towards the aims.
func (w *widener) solve() {
	n := len(w.u)
	pull := make([]float64, n+1)
	lift(pull[:n-1], w.Rows, w.multiplier)
	pull[n] = -1
	for i := range w.sides {
		s := &w.sides[i]
		pull[s.at] += float64(s.sign) * s.aim / s.slack
		pull[n] += w.Ranges[s.at].Share * s.aim / s.slack
	}
	pull[n] -= floats.Dot(w.coupling[:n], pull[:n])
	floats.Div(pull, w.diagonal)
	clear(w.move)
	clear(w.multiplierMove)
	w.addMove(pull)
	// The second round takes up the rounding of the first.
	missing := make([]float64, len(w.Rows))
	for range 2 {
		for r, row := range w.Rows {
			missing[r] = w.Target[r] - floats.Dot(row, w.u[:n-1]) - floats.Dot(row, w.move[:n-1])
		}
		w.meet(missing)
	}
	for i := range w.sides {
		s := &w.sides[i]
		s.move = float64(s.sign)*w.move[s.at] + w.Ranges[s.at].Share*w.move[n]
	}
}
