package solver

import "boxcar/solver/internal/space"

// douglasRachford is the paper's Algorithm 2, and 2b with the sets swapped.
// Shrinking by λ before the first projection is the proximal map of the energy,
// which draws the limit to the feasible control nearest to zero.
func douglasRachford(s Settings, first, second set) pass {
	return pass{
		combine(firstIn, "λu", "shrink, to save energy", space.Term{Weight: s.Lambda, Costless: 1, Of: u}),
		project(tilde, first, firstIn),
		combine(secondIn, "2ũ − u", "reflect u through ũ", times(2, tilde), times(-1, u)),
		project(hat, second, secondIn),
		combine(next, "u + û − ũ", "move by their disagreement", times(1, u), times(1, hat), times(-1, tilde)),
	}
}
