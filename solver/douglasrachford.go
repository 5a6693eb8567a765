package solver

import "boxcar/solver/internal/space"

// douglasRachfordPass is the paper's Algorithm 2, and 2b with the sets swapped.
// Shrinking by λ before the first projection is the proximal map of the energy,
// which draws the limit to the feasible control nearest to zero.
func douglasRachfordPass(s Settings, first, second set) pass {
	return pass{
		combine(firstIn, "λu", "shrink, to save energy", space.Term{Weight: s.Lambda, Costless: 1, Of: u}),
		project(tilde, first, firstIn),
		combine(secondIn, "2ũ − u", "reflect u through ũ", times(2, tilde), times(-1, u)),
		project(hat, second, secondIn),
		combine(next, "u + û − ũ", "move by their disagreement", times(1, u), times(1, hat), times(-1, tilde)),
	}
}

func douglasRachford() *declaration {
	return &declaration{
		method: DouglasRachford, title: "Douglas–Rachford", short: "DR",
		pass: douglasRachfordPass, first: setB, second: setA, control: tilde,
		tuned: Lambda,
		tunables: []Tunable{{
			Name: Lambda, Symbol: "λ", Help: "how much of u Douglas–Rachford keeps before it projects",
			Max: 1, OpenMin: true, Default: 0.7466, Automatic: true,
		}},
		caveat: func(s Settings) string {
			if s.Lambda < 1 {
				return ""
			}
			return "Theory does not cover λ = 1: the limit is feasible, but need not have the least energy."
		},
	}
}

func douglasRachfordB() *declaration {
	d := douglasRachford()
	d.method, d.title, d.short = DouglasRachfordB, "Douglas–Rachford b", "DR-b"
	d.first, d.second = setA, setB
	return d
}
