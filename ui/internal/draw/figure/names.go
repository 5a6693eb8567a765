package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

// clearance is the space between words and what they name.
const clearance = 7

// note is words on a chart.
type note struct {
	words string
	style text.Style
	box   vg.Rectangle
}

func newNote(words string, role theme.Role) note {
	n := note{words: words, style: centred(14)}
	n.style.Color = role.Printed()
	return n
}

// around returns the places of a note beside a point: above, to the right, and so on.
func (n note) around(at vg.Point) []note {
	half := n.style.Rectangle(n.words).Size().Scale(0.5)
	var places []note
	for _, side := range [...]vg.Point{
		{Y: 1}, {X: 1}, {X: -1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1},
	} {
		middle := at.Add(vg.Point{X: side.X * (half.X + clearance), Y: side.Y * (half.Y + clearance)})
		n.box = vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
		places = append(places, n)
	}
	return places
}

// distance returns how far the note is from the nearest of the points.
func (n note) distance(points []vg.Point) float64 {
	nearest := math.Inf(1)
	for _, p := range points {
		across, up := max(0, n.box.Min.X-p.X, p.X-n.box.Max.X), max(0, n.box.Min.Y-p.Y, p.Y-n.box.Max.Y)
		nearest = min(nearest, float64(across*across+up*up))
	}
	return math.Sqrt(nearest)
}

// points returns points all along the curve, a few apart.
func (c curve) points() []vg.Point {
	const apart = 4
	points := slices.Clone(c.marks)
	for _, line := range c.lines {
		ahead := 0.0
		for i := 1; i < len(line); i++ {
			way := line[i].Sub(line[i-1])
			length := math.Hypot(float64(way.X), float64(way.Y))
			for ; ahead < length && length < width+height; ahead += apart {
				points = append(points, line[i-1].Add(way.Scale(vg.Length(ahead/length))))
			}
			ahead = max(0, ahead-length)
		}
	}
	return points
}

// fits reports whether a note is on the chart, and clear of the others.
func (p *panel) fits(n note) bool {
	return p.holds(n.box.Min) && p.holds(n.box.Max) && !slices.ContainsFunc(p.notes, func(other note) bool {
		a, b := n.box, other.box
		return a.Min.X < b.Max.X+clearance && b.Min.X < a.Max.X+clearance && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
	})
}

// addClearest adds the first note that is at least ample from the points to avoid. If there is none, it adds the
// furthest, provided that it is further than enough. It reports whether it added a note.
func (p *panel) addClearest(places []note, avoid []vg.Point, enough, ample float64) bool {
	var best *note
	for _, n := range places {
		if !p.fits(n) {
			continue
		}
		distance := min(ample, n.distance(avoid))
		if distance > enough {
			best, enough = &n, distance
		}
		if distance == ample {
			break
		}
	}
	if best != nil {
		p.notes = append(p.notes, *best)
	}
	return best != nil
}

func (p *panel) pointsBut(index int) []vg.Point {
	var points []vg.Point
	for i, c := range p.curves {
		if i != index {
			points = append(points, c.points()...)
		}
	}
	return points
}

// nameAll places the labels and the names, and lists those that find no room.
func (p *panel) nameAll() {
	all := p.pointsBut(-1)
	for _, label := range p.Labels {
		if at, shown := p.place(label.X, label.Y); shown && p.holds(at) {
			p.addClearest(newNote(label.Text, label.Role).around(at), all, -1, clearance/2)
		}
	}
	for i, region := range p.Regions {
		if region.Name != "" && !p.nameRegion(i, all) {
			p.unnamed = append(p.unnamed, entry{name: region.Name, sample: patch{tint(region)}})
		}
	}
	dashed := 0
	for _, series := range chart.Named(p.Chart) {
		var namesakes []int
		for i, c := range p.curves {
			if c.Name == series.Name {
				namesakes = append(namesakes, i)
			}
		}
		offChart := !slices.ContainsFunc(namesakes, func(i int) bool { return len(p.curves[i].lines) > 0 })
		if series.Stroke == chart.Guide && offChart || slices.ContainsFunc(namesakes, p.nameCurve) {
			continue
		}
		if !series.Backdrop() && series.Stroke != chart.Points {
			for _, i := range namesakes {
				p.curves[i].dashes = nthDashes(dashed)
			}
			dashed++
		}
		p.unnamed = append(p.unnamed, entry{name: series.Name, sample: p.curves[namesakes[0]]})
	}
}

// nameCurve writes a curve's name at a place that is clearly nearer to it than to other curves.
func (p *panel) nameCurve(index int) bool {
	const tries = 24
	c := p.curves[index]
	own, name := c.points(), newNote(c.Name, c.Role)
	var places []note
	count := min(tries, len(own))
	for i := range count {
		// The places are tried from two thirds of the way along the curve.
		for _, place := range name.around(own[(i+count*2/3)%count*len(own)/count]) {
			if place.distance(own) > clearance/2 {
				places = append(places, place)
			}
		}
	}
	var rivals, others []vg.Point
	for i, other := range p.curves {
		switch {
		case i == index:
		case c.Stroke == chart.Points, other.Backdrop() && !c.Backdrop(), other.Stroke == chart.Guide:
			others = append(others, other.points()...)
		default:
			rivals = append(rivals, other.points()...)
		}
	}
	places = slices.DeleteFunc(places, func(n note) bool { return n.distance(others) < clearance/2 })
	if p.addClearest(places, rivals, 1.7*clearance, 3*clearance) {
		return true
	}
	// A name just after the end of its curve is unambiguous, even if other curves are close.
	if len(c.lines) == 0 || len(own) == 0 {
		return false
	}
	const right = 1
	after := name.around(own[len(own)-1])[right]
	return after.distance(own) > clearance/2 &&
		p.addClearest([]note{after}, append(rivals, others...), clearance, 2*clearance)
}

// nameRegion writes a region's name inside it, as near to the bottom right as there is room.
func (p *panel) nameRegion(index int, avoid []vg.Point) bool {
	const step = 16
	name, shape := newNote(p.Regions[index].Name, theme.Text), p.shapes[index]
	size := name.style.Rectangle(name.words).Size()
	var places []note
	for y := p.data.Min.Y + step; y < p.data.Max.Y; y += step {
		for x := p.data.Max.X - step; x > p.data.Min.X; x -= step {
			name.box = vg.Rectangle{Min: vg.Point{X: x - size.X, Y: y}, Max: vg.Point{X: x, Y: y + size.Y}}
			left, right := x-size.X-clearance, x+clearance
			bottom, top := y-clearance, y+size.Y+clearance
			spans := func(y vg.Length) bool { return encloses(shape, left, y) && encloses(shape, right, y) }
			if spans(bottom) && spans(top) {
				places = append(places, name)
			}
		}
	}
	return p.addClearest(places, avoid, clearance/2, clearance)
}

// encloses reports whether a point is inside a polygon, by the even-odd rule.
func encloses(polygon []vg.Point, x, y vg.Length) bool {
	inside := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > y) != (b.Y > y) && x < a.X+(y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}

// noteInOneCorner gives each panel its words, all in the same corner: the first in which the fewest
// of them touch a curve or another note.
func noteInOneCorner(panels []*panel, words []string) {
	var best []note
	fewest := len(panels) + 1
	for _, corner := range [...]vg.Point{{X: 0, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: 0}, {X: 0, Y: 0}} {
		var notes []note
		touching := 0
		for i, p := range panels {
			n := p.noteInCorner(words[i], corner)
			if !p.fits(n) || n.distance(p.pointsBut(-1)) < clearance/2 {
				touching++
			}
			notes = append(notes, n)
		}
		if touching < fewest {
			best, fewest = notes, touching
		}
	}
	for i, p := range panels {
		p.notes = append(p.notes, best[i])
	}
}

// noteInCorner returns a note in a corner of the chart, from (0, 0) at the bottom left to (1, 1) at the top right.
func (p *panel) noteInCorner(words string, corner vg.Point) note {
	inner := draw.Crop(p.data, clearance, -clearance, clearance, -clearance)
	n := newNote(words, theme.Text)
	n.style = shrunk(n.style, words, inner.Size().X)
	size := n.style.Rectangle(words).Size()
	spare := inner.Size().Sub(size)
	n.box.Min = inner.Min.Add(vg.Point{X: corner.X * spare.X, Y: corner.Y * spare.Y})
	n.box.Max = n.box.Min.Add(size)
	return n
}
