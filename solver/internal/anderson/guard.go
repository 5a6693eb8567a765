package anderson

type guard struct{ size float64 }

func (g *guard) failed()                          {}
func (g *guard) succeeded()                       {}
func (g *guard) allows(residual float64) bool     { return true }
func (g *guard) share(jump, norm float64) float64 { return 1 }
