package solver

import "boxcar/solver/internal/space"

// weighted is a space whose cost is more than the energy.
type weighted interface {
	Cost(r space.Register) float64
}

// Cost is what the problem minimises, ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T). Without those
// weights it is the energy.
func (it Iterate) Cost() float64 {
	if w, ok := it.space.(weighted); ok {
		return w.Cost(it.register)
	}
	return it.Energy()
}
