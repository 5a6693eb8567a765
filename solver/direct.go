package solver

// direct is the paper's baseline: discretise, then solve the quadratic programme
// by an interior-point method. It projects onto nothing, so it has no pass.
func direct() *declaration {
	return &declaration{
		method: Direct, title: "Direct (interior point)", short: "direct", aliases: []string{"interior-point", "ipm"},
		needsSamples: true,
		start:        func(r *Run) iterator { return directIterator{r.instance.newInteriorPoint(r.space)} },
	}
}

type directIterator struct{ interiorPoint }

func (d directIterator) iterate() { d.Step() }

func (d directIterator) disagreement() float64 { return d.Residual() }

func (d directIterator) steps() pass {
	return pass{combine(next, "u + Δu", "a Newton step inside the bounds", times(1, u))}
}
