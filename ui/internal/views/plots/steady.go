package plots

import (
	"context"
	"slices"

	"boxcar/ui/internal/scene"
)

// SteadyPreview returns the scene's preview. While the mouse drags something its ranges
// only grow, so that what is dragged stays under the pointer.
func (p *Player) SteadyPreview(ctx context.Context, s scene.Scene) (*Preview, error) {
	preview, err := p.Preview(ctx, s.Settings)
	if err != nil {
		return nil, err
	}
	if before := p.shown; s.Dragging && before != nil {
		held := *preview
		held.Control = held.Control.joined(before.Control)
		held.Governing = held.Governing.joined(before.Governing)
		held.States = held.States.joined(before.States)
		held.Moves = slices.Clone(held.Moves)
		for i := range min(len(held.Moves), len(before.Moves)) {
			held.Moves[i] = held.Moves[i].joined(before.Moves[i])
		}
		preview = &held
	}
	p.shown = preview
	return preview, nil
}

func (r Ranges) joined(others Ranges) Ranges {
	r = slices.Clone(r)
	for i := range min(len(r), len(others)) {
		r[i] = r[i].Join(others[i])
	}
	return r
}
