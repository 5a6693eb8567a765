package solver

// aragonArtachoCampoyLines are the paper's Algorithm 3, and 3b with the sets swapped:
// averaged alternating modified reflections. Reflecting by 2β instead of 2 draws
// the limit to the feasible control nearest to zero.
const aragonArtachoCampoyLines = `u_tilde = P_B(u)
w = 2*beta*u_tilde - u    # reflect u through beta*u_tilde
u_hat = P_A(w)
u = u + 2*alpha*beta*(u_hat - u_tilde)    # move by their disagreement`

func aragonArtachoCampoy() *declaration {
	return &declaration{
		method: AragonArtachoCampoy, title: "Aragón Artacho–Campoy", short: "AAC", aliases: []string{"aamr"},
		source: written(aragonArtachoCampoyLines, Alpha, Beta),
		tuned:  Beta,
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
	d.source = written(swapSets(aragonArtachoCampoyLines), Alpha, Beta)
	d.aliases = nil
	return d
}
