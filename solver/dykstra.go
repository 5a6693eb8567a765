package solver

// dykstraPass is the paper's Algorithm 1 (Boyle and Dykstra). It remembers what each
// projection onto B took off, and gives it back before the next. The affine set
// needs no such memory. From any start but zero it finds the feasible control
// nearest to that start, not the one of least energy.
func dykstraPass(_ Settings, first, second set) pass {
	return pass{
		combine(firstIn, "u + q", "give back what was cut off", times(1, u), times(1, q)),
		project(tilde, first, firstIn),
		combine(q, "v − ũ", "remember what was cut off", times(1, firstIn), times(-1, tilde)),
		project(hat, second, tilde),
		combine(next, "û", "go on from there", times(1, hat)),
	}
}

func dykstra() *declaration {
	return &declaration{
		method: Dykstra, title: "Dykstra", short: "Dykstra",
		pass: dykstraPass, first: setB, second: setA, control: tilde,
		caveat: func(s Settings) string {
			if s.Start == Zero {
				return ""
			}
			return "Dykstra finds the feasible control nearest its start, which need not have the least energy."
		},
	}
}

func dykstraB() *declaration {
	d := dykstra()
	d.method, d.title, d.short = DykstraB, "Dykstra b", "Dykstra-b"
	d.control = hat
	return d
}
