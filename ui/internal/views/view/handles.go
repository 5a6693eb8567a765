package view

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
	"boxcar/ui/internal/scene"
)

// Pointer is where the mouse is on a chart, in the chart's values.
type Pointer struct {
	X, Y float64
	// Width and Height are what one cell spans there.
	Width, Height float64
}

// Rounded returns the pointer at the roundest values within its cell.
func (p Pointer) Rounded() Pointer {
	round := func(v, cell float64) float64 {
		step := format.NextRound(math.Abs(cell), false)
		return number.Round(math.Round(v/step)*step, 12)
	}
	p.X, p.Y = round(p.X, p.Width), round(p.Y, p.Height)
	return p
}

// Handle changes a scene when the mouse presses or drags a chart or a curve. A chart or curve names its handle by a
// tag.
type Handle func(s *scene.Scene, at Pointer) error

// IterationTag is for a chart whose horizontal axis is k. A click goes to that iteration.
const IterationTag = "iteration"

// Side is the lower or the upper of two bounds.
type Side string

// The sides.
const (
	Lower Side = "lower"
	Upper Side = "upper"
)

// BoundTag is for the line of an input's bound.
func BoundTag(side Side, input int) string { return string(side) + " u" + strconv.Itoa(input) }

// StateBoundTag is for the line of a state's bound.
func StateBoundTag(side Side, state int) string { return string(side) + " x" + strconv.Itoa(state) }

// TargetTag is for the mark at which a state must end.
func TargetTag(state int) string { return "target x" + strconv.Itoa(state) }

// Handle returns the handle that a tag names in this view and for the scene's problem, or nil if there is none.
func (k *Kind) Handle(s *scene.Scene, tag string) Handle {
	handles := map[string]Handle{}
	if k.Timing != nil {
		handles[IterationTag] = goToIteration
	}
	for _, side := range []Side{Lower, Upper} {
		for input := range s.Upper {
			handles[BoundTag(side, input)] = dragBound(side, input)
		}
		for state := range s.To {
			handles[StateBoundTag(side, state)] = dragStateBound(side, state)
			handles[TargetTag(state)] = dragTarget(state)
		}
	}
	maps.Copy(handles, k.Handles)
	return handles[tag]
}

func goToIteration(s *scene.Scene, at Pointer) error {
	*s.Clock() = scene.Clock{K: int(min(max(math.Round(at.X), 0), scene.Billion))}
	return nil
}

// dragBound moves a bound. Bounds of the form ±a stay symmetric, and inputs that share a bound move together.
func dragBound(side Side, input int) Handle {
	return func(s *scene.Scene, at Pointer) error {
		v := at.Rounded().Y
		moved := func(bounds []float64, to float64) []float64 {
			if slices.Min(bounds) == slices.Max(bounds) {
				return slices.Repeat([]float64{to}, len(bounds))
			}
			return scene.Replaced(bounds, input, to)
		}
		switch symmetric := scene.Symmetric(s.Problem); {
		case symmetric && side == Upper:
			s.Problem = scene.WithBounds(s.Problem, moved(s.Upper, max(v, 0)))
		case symmetric:
			s.Problem = scene.WithBounds(s.Problem, moved(s.Upper, max(-v, 0)))
		case side == Upper:
			s.Upper = moved(s.Upper, max(v, s.Lower[input]))
		default:
			s.Lower = moved(s.Lower, min(v, s.Upper[input]))
		}
		return nil
	}
}

func dragStateBound(side Side, state int) Handle {
	return func(s *scene.Scene, at Pointer) error {
		switch {
		case side == Upper && s.StateUpper != nil:
			s.StateUpper = scene.Replaced(s.StateUpper, state, at.Rounded().Y)
		case side == Lower && s.StateLower != nil:
			s.StateLower = scene.Replaced(s.StateLower, state, at.Rounded().Y)
		}
		return nil
	}
}

func dragTarget(state int) Handle {
	return func(s *scene.Scene, at Pointer) error {
		s.To = scene.Replaced(s.To, state, at.Rounded().Y)
		return nil
	}
}
