package solver

// douglasRachfordLines are the paper's Algorithm 2, and 2b with the sets swapped.
// Shrinking by λ before the first projection is the proximal map of the energy,
// which draws the limit to the feasible control nearest to zero.
const douglasRachfordLines = `v = lambda*u               # shrink, to save energy
u_tilde = P_B(v)
w = 2*u_tilde - u          # reflect u through u_tilde
u_hat = P_A(w)
u = u + u_hat - u_tilde    # move by their disagreement`

func douglasRachford() *declaration {
	return &declaration{
		method: DouglasRachford, title: "Douglas–Rachford", short: "DR",
		source: written(douglasRachfordLines, Lambda), fewPieces: true,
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
	d.fewPieces = false
	d.source = written(swapSets(douglasRachfordLines), Lambda)
	return d
}
