package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/model"
	"boxcar/solver/internal/riccati"
	"boxcar/solver/internal/space"
)

// admm is the alternating direction method of multipliers, with a weight ρ for each bounded value: one input on
// one step, or one state at one node. With x a path in A, z its bounded values and y their multipliers, a pass is
//
//	x = argmin over A of cost(x) + ½Σρ(x − z + y/ρ)²
//	z = P_B(x + y/ρ)
//	y = y + ρ(x − z).
//
// The first line is one Riccati factorisation. After each pass ρ grows where z is on a bound and falls elsewhere,
// so x is soon held to the active bounds and is free of the others. The iteration is in Boyd, Parikh, Chu, Peleato
// and Eckstein, "Distributed Optimization and Statistical Learning via the Alternating Direction Method of
// Multipliers". The idea of the weights is that of Verheijen, Goswami and Lazar's SuperADMM.
//
// Theory proves convergence only for weights that stop changing, so a run stops only on a test of optimality.
func admm() *declaration {
	return &declaration{
		method: ADMM, title: "ADMM", short: "ADMM",
		needsSamples: true, needsPaths: true, neverProjects: true, adaptsToStateBounds: true,
		refusal: refuseLevels,
		start:   startADMM,
	}
}

// weightRange is the ratio of a weight's greatest value to its least. It is wide because a state's multiplier may
// sit on one node, which a fine grid makes hard to tell from the next.
const weightRange = 1e15

// firstRestart is the pass at which the weights first start again. Nearly all runs have converged before it.
const firstRestart = 120

// A run has converged if x − z is within this share of each signal's scale, and the duality gap of the cost.
const admmResidual, admmGap = 1e-7, 1e-6

// The registers that show a pass. Next holds z.
const (
	admmPath       = space.Own + iota // x
	admmMultiplier                    // y/ρ

	admmRegisters = 2
)

// signal is one input or state that has a bound.
type signal struct {
	entry        int // in a path's node
	first        int // the node of values[0]
	lower, upper float64
	scale        float64 // about how much the signal varies
	leastWeight  float64
	values       []boundedValue
}

// boundedValue is a signal at one node.
type boundedValue struct {
	z, y, weight float64
	// residual is x − z. It is updated instead of measured, as a great weight would magnify the rounding of x.
	residual float64
}

type admmIterator struct {
	work    *model.Workspace
	plant   *riccati.Plant
	signals []signal
	x       riccati.Path

	rise           float64 // the factor by which a weight may grow in a pass; it may fall by the square of that
	k, nextRestart int

	factor         *riccati.Factor
	diagonal, move riccati.Path
	scratch        []float64
}

// startADMM starts from the solution without bounds, with z its clipped values and y = 0.
func startADMM(r *Run) (iterator, error) {
	plant, err := r.work.Paths.Plant()
	if err != nil {
		return nil, err
	}
	a := &admmIterator{
		work: r.work, plant: plant, x: slices.Clone(plant.Least()), nextRestart: firstRestart,
		factor: plant.NewFactor(), diagonal: plant.NewPath(), move: plant.NewPath(),
	}
	// The weight that a state's bound needs grows as a power of the grid's size. With this rise, a finer grid than
	// the usual 2,000 steps takes no more passes.
	a.rise = max(2, math.Pow(float64(plant.Steps), 1.0/11))
	a.scratch = a.factor.NewScratch()
	box := r.instance.Problem.Box(plant)
	scales, _ := plant.Scales(box)
	for entry, scale := range scales {
		if box.Bounds(entry) {
			a.addSignal(box, entry, scale)
		}
	}
	r.space.Reserve(0, admmRegisters)
	r.weights = a.weightGrowth
	return a, nil
}

// addSignal adds one of the box's entries. Its least weight is the least curvature of the cost along the signal,
// so the method does not depend on the signal's unit.
func (a *admmIterator) addSignal(box riccati.Box, entry int, scale float64) {
	gain := a.plant.Gain(entry)
	first, end := a.plant.Movable(entry)
	s := signal{
		entry: entry, first: first, lower: box.Lower[entry], upper: box.Upper[entry], scale: scale,
		leastWeight: 1 / (gain * gain), values: make([]boundedValue, end-first),
	}
	for i := range s.values {
		x := a.x[a.index(&s, i)]
		z := min(max(x, s.lower), s.upper)
		s.values[i] = boundedValue{z: z, weight: s.leastWeight}
		// If the least cost is zero, a correction of mere rounding error would never pass the test of the gap.
		if box.Violation(entry, x, x) > 0 {
			s.values[i].residual = x - z
		}
	}
	a.signals = append(a.signals, s)
}

// index is the place in a path of a signal's value i.
func (a *admmIterator) index(s *signal, i int) int { return (s.first+i)*a.plant.Width + s.entry }

func (a *admmIterator) Iterate() float64 {
	a.k++
	if a.k == a.nextRestart {
		a.restart()
	}
	a.minimise()
	for i := range a.signals {
		s := &a.signals[i]
		zMoved, yMoved := a.clip(s)
		a.reweigh(s, zMoved, yMoved)
	}
	a.work.Space.Advance()
	copy(a.move, a.x)
	a.store(space.Next, func(v boundedValue) float64 { return v.z })
	return a.work.Space.Distance(space.Next, space.U)
}

// restart returns the weights to their least values, and makes them change more slowly. Great weights on a wrong
// active set hold x so firmly that a junction moves by only one node in several passes.
func (a *admmIterator) restart() {
	a.nextRestart = a.k * 5 / 2
	a.rise = math.Sqrt(a.rise)
	for _, s := range a.signals {
		for i := range s.values {
			s.values[i].weight = s.leastWeight
		}
	}
}

// store sets a register to the path in move, with its bounded values replaced.
func (a *admmIterator) store(r space.Register, value func(boundedValue) float64) {
	for _, s := range a.signals {
		for i, v := range s.values {
			a.move[a.index(&s, i)] = value(v)
		}
	}
	a.work.Paths.Store(r, a.move)
}

// minimise updates x, and leaves its change in move.
func (a *admmIterator) minimise() {
	a.plant.Descent(a.move, a.x)
	for _, s := range a.signals {
		for i, v := range s.values {
			at := a.index(&s, i)
			a.diagonal[at] = v.weight
			a.move[at] -= v.y + v.weight*v.residual
		}
	}
	a.factor.Set(a.diagonal, true)
	a.factor.Solve(a.move, a.scratch)
	floats.Add(a.x, a.move)
}

// clip updates a signal's z and y, and returns the greatest change of each.
func (a *admmIterator) clip(s *signal) (zMoved, yMoved float64) {
	for i := range s.values {
		v := &s.values[i]
		v.residual += a.move[a.index(s, i)]
		wanted := v.residual + v.y/v.weight // the change of z, if it had no bounds
		change := min(max(wanted, s.lower-v.z), s.upper-v.z)
		y := v.weight * (wanted - change)
		zMoved = max(zMoved, math.Abs(change))
		yMoved = max(yMoved, math.Abs(y-v.y))
		v.z = min(max(v.z+change, s.lower), s.upper)
		v.y = y
		v.residual -= change
	}
	return zMoved, yMoved
}

// reweigh raises a signal's weights where it is on a bound, and lowers them elsewhere.
//
// A free input is the exception. If its weight is far below the curvature of the cost, it overshoots its bounds
// as soon as a neighbour is held, and the active set cycles. So its weight moves towards the one at which the latest
// change of a multiplier would just carry it to a bound. That raises the multipliers in turn, so it has a limit.
func (a *admmIterator) reweigh(s *signal, zMoved, yMoved float64) {
	var mostWhenFree float64
	if s.entry < a.plant.Inputs && yMoved > 0 {
		mostWhenFree = a.freeInputLimit(s)
	}
	for i := range s.values {
		v := &s.values[i]
		weight := v.weight * a.rise
		if v.y == 0 {
			var balanced float64
			if mostWhenFree > 0 {
				room := min(v.z-s.lower, s.upper-v.z)
				balanced = min(yMoved/(room+zMoved), mostWhenFree)
			}
			weight = min(max(balanced, v.weight/(a.rise*a.rise)), weight)
		}
		v.weight = min(max(weight, s.leastWeight), weightRange*s.leastWeight)
	}
}

// freeInputLimit is the weight at which an input, held at its greatest size, would cost ten times as much as x does.
func (a *admmIterator) freeInputLimit(s *signal) float64 {
	var size float64
	for _, v := range s.values {
		size = max(size, math.Abs(v.z))
	}
	return 20 * a.plant.Cost(a.x) / (a.plant.System.Horizon * size * size)
}

// Agrees tests optimality, whatever the tolerance. The least of the Lagrangian L(x) = cost(x) + y·(x − z) over A is
// a lower bound on the least cost. If a move d leads there from x, the duality gap is cost(d) − y·(x − z).
// The control that the run returns is z, so the difference between its cost and that of x counts too.
func (a *admmIterator) Agrees(float64) bool {
	var complementarity float64
	a.plant.Descent(a.move, a.x)
	for _, s := range a.signals {
		for i, v := range s.values {
			if !(math.Abs(v.residual) <= admmResidual*s.scale) {
				return false
			}
			a.move[a.index(&s, i)] -= v.y
			complementarity += math.Abs(v.y * v.residual)
		}
	}
	a.plant.CostFactor().Solve(a.move, a.scratch)
	cost := a.plant.Cost(a.x)
	gap := a.plant.Cost(a.move) + complementarity*a.plant.Step
	return gap+math.Abs(a.work.At(space.Next).Cost()-cost) <= admmGap*cost
}

func (a *admmIterator) Control() space.Register { return space.Next }

func (a *admmIterator) Projections() int { return 0 }

// Moves calls x and z by the names that the projection methods give their points in A and in B.
func (a *admmIterator) Moves() []space.Move {
	a.work.Paths.Store(admmPath, a.x)
	clear(a.move)
	a.store(admmMultiplier, func(v boundedValue) float64 { return v.y / v.weight })
	x, z := admmPath.Named("û"), space.Next.Named("ũ")
	return []space.Move{
		{
			Formula: "û = argmin over A", Purpose: "of cost + ½Σρ(û − ũ + y/ρ)²",
			Inputs: []space.Curve{space.U.Named("old ũ")}, Output: x,
		},
		{Formula: "ũ = P_B(û + y/ρ)", Purpose: "clip to the bounds", Inputs: []space.Curve{x}, Output: z},
		{
			Formula: "y = y + ρ(û − ũ)", Purpose: "then raise ρ on the bounds",
			Inputs: []space.Curve{x, z}, Output: admmMultiplier.Named("y/ρ"),
		},
	}
}

// weightGrowth is [Run.Weights] at ascending fractions of the horizon.
func (a *admmIterator) weightGrowth(at []float64) [][]float64 {
	growth := make([][]float64, a.plant.Width)
	for _, s := range a.signals {
		row := slices.Repeat([]float64{1}, len(at))
		for i, v := range s.values {
			nearest := int(math.Round(float64((s.first+i)*(len(at)-1)) / float64(a.plant.Steps)))
			row[nearest] = max(row[nearest], v.weight/s.leastWeight)
		}
		growth[s.entry] = row
	}
	return growth
}
