package solver

// dykstraLines are the paper's Algorithm 1 (Boyle and Dykstra). It remembers what each
// projection onto B took off, and gives it back before the next. The affine set
// needs no such memory. From any start but zero it finds the feasible control
// nearest to that start, not the one of least energy.
const dykstraLines = `v = u + q          # give back what was cut off
u_tilde = P_B(v)
q = v - u_tilde    # remember what was cut off
u_hat = P_A(u_tilde)
u = u_hat          # go on from there`

func dykstra() *declaration {
	return &declaration{
		method: Dykstra, title: "Dykstra", short: "Dykstra",
		source: written(dykstraLines), fewPieces: true,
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
	d.source = written(dykstraLines + "\nreturn u_hat")
	return d
}
