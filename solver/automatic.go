package solver

import (
	"context"
	"math"
)

// chooseAutomatic replaces each automatic parameter for which theory has a value.
func (r *Run) chooseAutomatic(ctx context.Context) error {
	for _, t := range r.method.tunables {
		if _, automatic := r.settings.Value(t.Name); !automatic {
			continue
		}
		if _, err := r.instance.squaredSines.get(ctx); err != nil {
			return err
		}
		program := r.linearProgram()
		if program == nil {
			return nil
		}
		if best := r.bestValue(program, t.Name); !math.IsNaN(best) {
			r.settings = r.settings.WithValue(t.Name, best)
		}
	}
	return nil
}
