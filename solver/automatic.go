package solver

import "math"

// chooseAutomatic replaces each automatic parameter for which theory has a value.
func (r *Run) chooseAutomatic() {
	for _, t := range r.method.tunables {
		if _, automatic := r.settings.Value(t.Name); !automatic {
			continue
		}
		program := r.linearProgram()
		if program == nil {
			return
		}
		if best := r.bestValue(program, t.Name); !math.IsNaN(best) {
			r.settings = r.settings.WithValue(t.Name, best)
		}
	}
}
