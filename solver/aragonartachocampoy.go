package solver

// aragonArtachoCampoyPass is the paper's Algorithm 3, and 3b with the sets swapped:
// averaged alternating modified reflections. Reflecting by 2β instead of 2 draws
// the limit to the feasible control nearest to zero.
func aragonArtachoCampoyPass(s Settings, first, second set) pass {
	stride := 2 * s.Alpha * s.Beta
	return pass{
		project(tilde, first, u),
		combine(secondIn, "2βũ − u", "reflect u through βũ", times(2*s.Beta, tilde), times(-1, u)),
		project(hat, second, secondIn),
		combine(next, "u + 2αβ(û − ũ)", "move by their disagreement", times(1, u), times(stride, hat), times(-stride, tilde)),
	}
}

func aragonArtachoCampoy() *declaration {
	return &declaration{
		method: AragonArtachoCampoy, title: "Aragón Artacho–Campoy", short: "AAC", aliases: []string{"aamr"},
		pass: aragonArtachoCampoyPass, first: setB, second: setA, control: tilde,
		tuned: Beta,
		tunables: []Tunable{
			{Name: Alpha, Symbol: "α", Help: "how far AAC moves in an iteration", Max: 1, OpenMin: true, Default: 1},
			{
				Name: Beta, Symbol: "β", Help: "how strongly AAC reflects",
				Max: 1, OpenMin: true, OpenMax: true, Default: 0.8617, Automatic: true,
			},
		},
		remark: func(s Settings) string {
			if s.Alpha < 1 {
				return ""
			}
			return "Theory does not cover α = 1, which the paper uses."
		},
	}
}

func aragonArtachoCampoyB() *declaration {
	d := aragonArtachoCampoy()
	d.method, d.title, d.short = AragonArtachoCampoyB, "Aragón Artacho–Campoy b", "AAC-b"
	d.first, d.second = setA, setB
	d.aliases = nil
	return d
}
