package solver

// alternating is the method of alternating projections. Theory promises only a
// feasible limit; from zero it has Dykstra's controls on the paper's instance.
func alternating() *declaration {
	return &declaration{
		method: Alternating, title: "Alternating projections", short: "MAP", aliases: []string{"ap", "alternating"},
		source: written(`u_tilde = P_B(u)
u_hat = P_A(u_tilde)
u = u_hat    # go on from there`),
		caveat: func(Settings) string { return "Theory promises this method a feasible limit, not the least energy." },
	}
}
