package solver

// alternatingPass is the method of alternating projections. Theory promises only a
// feasible limit; from zero it has Dykstra's controls on the paper's instance.
func alternatingPass(_ Settings, first, second set) pass {
	return pass{
		project(tilde, first, u),
		project(hat, second, tilde),
		combine(next, "û", "go on from there", times(1, hat)),
	}
}

func alternating() *declaration {
	return &declaration{
		method: Alternating, title: "Alternating projections", short: "MAP", aliases: []string{"ap", "alternating"},
		pass: alternatingPass, first: setB, second: setA, control: tilde,
		caveat: func(Settings) string { return "Theory promises this method a feasible limit, not the least energy." },
	}
}
