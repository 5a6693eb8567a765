package shadow

import (
	"cmp"
	"math"
	"slices"

	"boxcar/solver/internal/space"
)

// generator is how far the shadow moves when one input is raised by 1 on one cell of time.
type generator struct {
	by    Point
	input int
}

// outline returns the corners of the box's shadow, anticlockwise. The shadow is a zonotope: the Minkowski sum of one
// segment for each generator. So its edge is those segments sorted by direction, first forwards and then backwards.
func outline(generators []generator, bounds []space.Set, zero Point) []Point {
	type side struct {
		by        Point
		direction float64
	}
	lowest := zero
	sides := make([]side, 0, len(generators))
	for _, s := range generators {
		from, to := bounds[s.input].Lower, bounds[s.input].Upper
		if s.by.Y < 0 || s.by.Y == 0 && s.by.X < 0 {
			from, to = to, from
		}
		lowest = lowest.plus(from, s.by)
		if by := (Point{}).plus(to-from, s.by); by != (Point{}) {
			sides = append(sides, side{by, math.Atan2(math.Abs(by.Y), by.X)})
		}
	}
	slices.SortFunc(sides, func(a, b side) int { return cmp.Compare(a.direction, b.direction) })

	var whole Point
	var area float64
	for _, s := range sides {
		area += whole.cross(s.by)
		whole = whole.plus(1, s.by)
	}
	// Neighbours are joined while that cuts off no more than this share of the area.
	const negligible = 1e-9
	var joined []Point
	for _, s := range sides {
		if last := len(joined) - 1; last >= 0 && joined[last].cross(s.by) <= negligible*area {
			joined[last] = joined[last].plus(1, s.by)
		} else {
			joined = append(joined, s.by)
		}
	}
	corners := []Point{lowest}
	for _, sign := range []float64{1, -1} {
		for _, by := range joined {
			corners = append(corners, corners[len(corners)-1].plus(sign, by))
		}
	}
	return corners[:max(1, len(corners)-1)]
}

// finiteBoxes returns the bounds as boxes. An end that is infinite, or too far off to be seen, is brought nearer.
func finiteBoxes(bounds []space.Set, size float64) []space.Set {
	boxes := make([]space.Set, len(bounds))
	for i, set := range bounds {
		far := 1e4 * max(size, math.Abs(set.Clip(0)))
		boxes[i] = space.Box(max(set.Lower, -far), min(set.Upper, far))
	}
	return boxes
}
