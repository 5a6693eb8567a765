package solver

import (
	"context"
	"math"

	"boxcar/solver/internal/formula"
	"boxcar/solver/internal/space"
)

// Prediction is what theory expects of a projection method near the solution,
// where the iteration is linear.
type Prediction struct {
	// Angle is the smallest principal angle between the two sets, in radians.
	Angle float64
	// Rate is the factor by which each pass shrinks the error.
	Rate float64
	// Best is the value of the tuned parameter, to four decimals, that makes Rate least.
	Best float64
}

// Prediction returns the theory for this run. There is none for the direct method, for levels,
// or for an infeasible problem. There is only an angle where the passes are not all alike: for
// Newton, under acceleration, and for a formula that uses k, dot, norm or if, or that carries a number.
func (r *Run) Prediction() Prediction {
	none := math.NaN()
	p := Prediction{Angle: none, Rate: none, Best: none}
	if squaredSines := r.squaredSines(); squaredSines != nil {
		p.Angle = math.Asin(math.Sqrt(min(1, squaredSines[0])))
	}
	if program := r.linearProgram(); program != nil {
		p.Rate = r.rate(program, r.settings)
		p.Best = r.bestValue(program, r.method.tuned)
	}
	return p
}

// squaredSines returns those of the principal angles, or nil if they predict nothing.
func (r *Run) squaredSines() []float64 {
	if r.method.neverProjects {
		return nil
	}
	squaredSines := r.instance.SquaredSines.Wait()
	// At the least bound the sets touch, and convergence is slower than linear.
	if len(squaredSines) == 0 || squaredSines[0] < 1e-14 {
		return nil
	}
	return squaredSines
}

// linearProgram returns the run's program if theory can predict its rate, and otherwise nil.
func (r *Run) linearProgram() *formula.Program {
	if r.method.source == nil || r.settings.accelerated() {
		return nil
	}
	program, _ := r.method.source.program()
	if program.Varies || r.squaredSines() == nil {
		return nil
	}
	return program
}

func (r *Run) rate(program *formula.Program, s Settings) float64 {
	pass := program.NewPass(space.Own, s.coefficient)
	if pass.Fault != nil {
		return math.NaN()
	}
	return pass.Rate(r.squaredSines())
}

// bestValue returns the value of a parameter at which the rate is least. It is NaN if no value converges.
func (r *Run) bestValue(program *formula.Program, p Parameter) float64 {
	if p == NoParameter {
		return math.NaN()
	}
	low, high := r.settings.sweepRange(p)
	best, rate := leastAt(low, high, func(v float64) float64 { return r.rate(program, r.settings.WithValue(p, v)) })
	if !(rate < 1) {
		return math.NaN()
	}
	return best
}

// leastAt returns the value between low and high, to one part in 10000, at which f is least.
// It settles one decimal after another.
func leastAt(low, high float64, f func(float64) float64) (at, least float64) {
	const whole = 10000
	value := func(part int) float64 { return (low*whole + (high-low)*float64(part)) / whole }
	best, least := whole/2, math.Inf(1)
	for stride := whole / 10; stride >= 1; stride /= 10 {
		from := best - 9*stride
		for part := from; part <= from+18*stride; part += stride {
			if part <= 0 || part >= whole {
				continue
			}
			if here := f(value(part)); here < least {
				best, least = part, here
			}
		}
	}
	return value(best), least
}

// chooseAutomatic replaces each automatic parameter for which theory has a value.
func (r *Run) chooseAutomatic(ctx context.Context) error {
	for _, t := range r.method.tunables {
		if _, automatic := r.settings.Value(t.Name); !automatic {
			continue
		}
		if _, err := r.instance.SquaredSines.Get(ctx); err != nil {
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
