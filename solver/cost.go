package solver

import "boxcar/solver/internal/space"

// onStates is a space whose cost or bounds speak of the states.
type onStates interface {
	Cost(r space.Register) float64
	StateOvershoot(r space.Register) []float64
	BreaksStateBounds(r space.Register) bool
}

// Cost is what the problem minimises, ½∫(xᵀQx + uᵀRu) + ½x(T)ᵀQf·x(T). Without those
// weights it is the energy.
func (it Iterate) Cost() float64 {
	if w, ok := it.space.(onStates); ok {
		return w.Cost(it.register)
	}
	return it.Energy()
}

// StateOvershoot is how far each state goes outside its bounds, when the control is played.
func (it Iterate) StateOvershoot() []float64 {
	if w, ok := it.space.(onStates); ok {
		return w.StateOvershoot(it.register)
	}
	return make([]float64, len(it.problem.From))
}
