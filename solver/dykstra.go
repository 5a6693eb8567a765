package solver

// dykstra is the paper's Algorithm 1 (Boyle and Dykstra). It remembers what each
// projection onto B took off, and gives it back before the next. The affine set
// needs no such memory. From any start but zero it finds the feasible control
// nearest to that start, not the one of least energy.
func dykstra(_ Settings, first, second set) pass {
	return pass{
		combine(firstIn, "u + q", "give back what was cut off", times(1, u), times(1, q)),
		project(tilde, first, firstIn),
		combine(q, "v − ũ", "remember what was cut off", times(1, firstIn), times(-1, tilde)),
		project(hat, second, tilde),
		combine(next, "û", "go on from there", times(1, hat)),
	}
}
