package remedy

import (
	"context"
	"math"

	"boxcar/solver/internal/model"
	"boxcar/solver/internal/space"
	"boxcar/solver/text/number"
)

// margins are the shares of the control's size by which a remedy may pass the least bounds.
// At those bounds themselves the sets only touch, and no projection method converges in time.
func margins() []float64 { return []float64{0.01, 0.05, 0.25} }

// widerBounds lists ever wider bounds for the inputs. Of uneven ones, it first moves one side only.
// It lists none if the bounds have room to spare.
func widerBounds(in *model.Instance, s Settings, facts model.Feasibility) []Settings {
	least := max(facts.LeastBound, facts.GridLeastBound)
	if !space.IsFinite(least) || -facts.Widening > margins()[0]*in.Size {
		return nil
	}
	var list []Settings
	for _, margin := range margins() {
		wider := s
		// Widening keeps the ranges' proportions, which is hopeless if an input that is needed has next to none.
		if facts.Widening < 100*(least+in.Size) {
			wider.Lower, wider.Upper = widened(in, max(0, facts.Widening), margin)
		} else {
			wider.Lower, wider.Upper = s.including(roundOutward(least*(1+margin), least*margin))
		}
		if !s.Symmetric() {
			below, above := wider, wider
			below.Upper, above.Lower = s.Upper, s.Lower
			list = append(list, below, above)
		}
		list = append(list, wider)
	}
	return list
}

// widened returns the bounds moved outward as [Feasibility.Widening] says, and by a margin, to round numbers.
func widened(in *model.Instance, by, margin float64) (lower, upper []float64) {
	p, size := in.Problem, in.Size
	var halfWidth float64
	for i := range p.Lower {
		halfWidth = max(halfWidth, (p.Upper[i]-p.Lower[i])/2)
	}
	room := margin * (min(halfWidth, size) + by)
	if room == 0 {
		room = margin * size
	}
	out := func(bound, share float64) float64 {
		standsForNone := bound > 1e4*(size+by)
		if standsForNone || share == 0 {
			return bound
		}
		return roundOutward(bound+share*(by+room), share*room)
	}
	for i, share := range p.WideningShares() {
		lower = append(lower, 0-out(-p.Lower[i], share))
		upper = append(upper, out(p.Upper[i], share))
	}
	return lower, upper
}

// including returns the bounds, widened where they leave out a part of ±a.
func (s Settings) including(a float64) (lower, upper []float64) {
	for i := range s.Lower {
		lower = append(lower, min(s.Lower[i], -a))
		upper = append(upper, max(s.Upper[i], a))
	}
	return lower, upper
}

// widerStates lists ever wider bounds for the states, of which only those that are in the way move.
func widerStates(ctx context.Context, in *model.Instance, s Settings) []Settings {
	var list []Settings
	for _, margin := range margins()[:2] {
		lower, upper, found := in.WiderStateBounds(ctx, margin)
		if !found {
			break
		}
		for i := range lower {
			oldLower, oldUpper := s.StateBounds(i)
			lower[i] = 0 - roundMove(-oldLower, -lower[i])
			upper[i] = roundMove(oldUpper, upper[i])
		}
		wider := s
		if len(s.StateLower) > 0 {
			wider.StateLower = lower
		}
		if len(s.StateUpper) > 0 {
			wider.StateUpper = upper
		}
		list = append(list, wider)
	}
	return list
}

// widerInputsAndStates is for when neither is enough to move by itself. The inputs' bounds move
// as far as the target needs, and the states' then make way.
func widerInputsAndStates(ctx context.Context, in *model.Instance, s Settings) []Settings {
	if !s.BoundsStates() {
		return nil
	}
	steering := s.Problem
	steering.StateLower, steering.StateUpper = nil, nil
	free, err := model.New(ctx, steering, s.Grid, in)
	if err != nil {
		return nil
	}
	facts, err := free.Feasibility.Get(ctx)
	wider := widerBounds(free, s, facts)
	if err != nil || len(wider) == 0 {
		return nil
	}
	s = wider[len(wider)-1]
	roomy, err := model.New(ctx, s.Problem, s.Grid, in)
	if err != nil {
		return nil
	}
	return widerStates(ctx, roomy, s)
}

// roundMove rounds up an upper bound that has moved, by a small part of the move.
func roundMove(from, to float64) float64 {
	if to == from {
		return to
	}
	return roundOutward(to, (to-from)/5)
}

// roundOutward rounds v up, by less than within, to a multiple of a power of ten.
func roundOutward(v, within float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(within))))
	return number.Round(math.Ceil(v/unit)*unit, 15)
}
