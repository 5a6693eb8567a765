package solver

// alternating is the method of alternating projections. Theory promises only a
// feasible limit; from zero it has Dykstra's controls on the paper's instance.
func alternating(_ Settings, first, second set) pass {
	return pass{
		project(tilde, first, u),
		project(hat, second, tilde),
		combine(next, "û", "go on from there", times(1, hat)),
	}
}
