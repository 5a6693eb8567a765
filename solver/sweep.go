package solver

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
)

// Count is the outcome of one run of a sweep.
type Count struct {
	Value      float64 // of the tuned parameter
	Iterations int
	Status     Status
	// NotLeast means that a typed formula converged on a control of more than the least cost.
	NotLeast bool

	// score is the number of passes as a real number, by where the step crossed the
	// tolerance. It still points the way where the whole number is flat.
	score float64
}

// Count runs s to its end with its tuned parameter set to value. It shares what it can with the
// run like, and does not step an infeasible problem.
func (p *Pool) Count(ctx context.Context, like *Run, s Settings, value float64) (Count, error) {
	r, err := NewRunContext(ctx, s.WithParameter(value), like)
	if mistake, found := errors.AsType[*SettingError](err); found && mistake.Line > 0 && s.Validate() == nil {
		// A coefficient of the formula is not finite at this one value.
		return Count{Value: value, Status: Diverged}, nil
	}
	if err != nil {
		return Count{}, err
	}
	if r.Status() != Infeasible {
		err = p.Finish(ctx, r)
	}
	count := Count{Value: value, Iterations: r.k, Status: r.Status(), score: float64(r.k)}
	if count.Status == Converged && r.previous > r.tol {
		count.score -= 1 - math.Log(r.previous/r.tol)/math.Log(r.previous/r.step)
	}
	if count.Status == Converged && r.method.typed && s.convex() {
		err = p.Turn(ctx, func() { count.NotLeast = r.Reference() != nil && r.facts().AboveLeast() })
	}
	return count, err
}

// Spikes searches for the narrow minima that a scan misses, for the settings of the
// run like. The scan's values ascend evenly. A spike has wide shoulders, so the search
// closes in on the scan's sharpest dips. It returns what it finds, the least first.
func (p *Pool) Spikes(ctx context.Context, like *Run, scan []Count) ([]Count, error) {
	places := sharpestDips(scan)
	found := make([]Count, len(places))
	if err := p.Each(ctx, len(places), func(ctx context.Context, i int) (err error) {
		found[i], err = p.closeIn(ctx, like, scan[places[i]], scan[1].Value-scan[0].Value)
		return err
	}); err != nil {
		return nil, err
	}
	var spikes []Count
	for i, place := range places {
		// A mere bend in a slope is no minimum.
		if found[i].Iterations < min(scan[place-1].Iterations, scan[place+1].Iterations) {
			spikes = append(spikes, found[i])
		}
	}
	slices.SortStableFunc(spikes, func(a, b Count) int { return cmp.Compare(a.Iterations, b.Iterations) })
	return slices.CompactFunc(spikes, func(a, b Count) bool { return a.Value == b.Value }), nil
}

// sharpestDips returns the indices of the converged points that lie furthest below their neighbours' mean.
func sharpestDips(scan []Count) []int {
	const most = 6
	depth := func(i int) float64 { return (scan[i-1].score+scan[i+1].score)/2/scan[i].score - 1 }
	var places []int
	for i := 1; i < len(scan)-1; i++ {
		if scan[i].Status == Converged && depth(i) > 0 {
			places = append(places, i)
		}
	}
	slices.SortStableFunc(places, func(i, j int) int { return cmp.Compare(depth(j), depth(i)) })
	var dips []int
	for rank, i := range places {
		beside := slices.ContainsFunc(places[:rank], func(j int) bool { return j == i-1 || j == i+1 })
		if !beside && len(dips) < most {
			dips = append(dips, i)
		}
	}
	return dips
}

// closeIn narrows the interval around a dip fourfold at a time, and then drops as
// many of the value's digits as it can without losing a pass.
func (p *Pool) closeIn(ctx context.Context, like *Run, best Count, spacing float64) (Count, error) {
	low, high := like.settings.SweepRange()
	try := func(value float64, better func(Count) bool) error {
		if value <= low || value >= high {
			return nil
		}
		count, err := p.Count(ctx, like, like.settings, value)
		if err == nil && count.Status == Converged && !count.NotLeast && better(count) {
			best = count
		}
		return err
	}
	for spacing > 1e-10 {
		centre := best.Value
		spacing /= 4
		for _, offset := range [...]float64{-3, -2, -1, 1, 2, 3} {
			if err := try(centre+offset*spacing, func(c Count) bool { return c.score < best.score }); err != nil {
				return best, err
			}
		}
	}
	found := best
	for decimals := 2; decimals <= 12 && best == found; decimals++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(found.Value, 'f', decimals, 64), 64)
		if err := try(rounded, func(c Count) bool { return c.Iterations <= found.Iterations }); err != nil {
			return best, err
		}
	}
	return best, nil
}
