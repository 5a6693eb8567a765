package solver

// aragonArtachoCampoy is the paper's Algorithm 3, and 3b with the sets swapped:
// averaged alternating modified reflections. Reflecting by 2β instead of 2 draws
// the limit to the feasible control nearest to zero.
func aragonArtachoCampoy(s Settings, first, second set) pass {
	stride := 2 * s.Alpha * s.Beta
	return pass{
		project(tilde, first, u),
		combine(secondIn, "2βũ − u", "reflect u through βũ", times(2*s.Beta, tilde), times(-1, u)),
		project(hat, second, secondIn),
		combine(next, "u + 2αβ(û − ũ)", "move by their disagreement", times(1, u), times(stride, hat), times(-stride, tilde)),
	}
}
