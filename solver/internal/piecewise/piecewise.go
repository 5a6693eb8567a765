// Package piecewise represents the car's controls as short lists of lines, so
// that the cost of a pass does not depend on the grid.
//
// Both projections keep a control piecewise linear:
//
//	P_A(u) = u + c₁·t + c₂,  where c₁ and c₂ give the result the ∫u and ∫u·(t − ½) that the ends need,
//	P_B(u) = min(max(u, lower), upper).
//
// See Bauschke, Burachik and Kaya, "Constraint Splitting and Projection Methods for Optimal Control of
// Double Integrator".
//
// All registers share one partition of [0, 1], so combining controls is vector
// arithmetic on their coefficients. Only P_B cuts a piece, and only Advance joins
// two. On a grid, pieces end at nodes, and a step takes the line's value at its middle.
package piecewise

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver/internal/car"
	"boxcar/solver/internal/space"
)

type line struct {
	offset, slope float64
}

func (l line) at(t float64) float64 { return l.offset + l.slope*t }

func (l line) minus(m line) line { return line{l.offset - m.offset, l.slope - m.slope} }

// lines holds an offset and a slope for each piece.
type lines []float64

func (c lines) get(piece int) line { return line{c[2*piece], c[2*piece+1]} }

func (c lines) set(piece int, l line) { c[2*piece], c[2*piece+1] = l.offset, l.slope }

// Space is a space.Space for the car.
type Space struct {
	ends       car.Ends
	grid       car.Grid
	set        space.Set
	half       float64 // half a step
	mean, tilt float64 // the moments of a control that reaches the target
	size       float64 // a typical control value, which sets the level of rounding

	pieces, spare []piece
	registers     []lines
	gathered      []lines // for joining: one for each lasting register, from U on
	// A control's moments are the dot products of its coefficients with these.
	meanWeights, tiltWeights lines
	joinAbove                int // the number of pieces that makes joining worth its cost
	passes                   int
}

// These are the numbers of pieces that a new space has room for. Zeroing that memory is half the cost of a short run,
// so a method that keeps few pieces gets the small room.
const smallRoom, largeRoom = 32, 160

// cutLimit is the number of pieces at which P_B stops cutting. A run is stopped long before that, but nested
// projections could exhaust the memory within a single pass.
const cutLimit = 50_000

// New returns a space whose Next holds start.
func New(ends car.Ends, grid car.Grid, set space.Set, size float64, start []space.Segment) *Space {
	return newSpace(ends, grid, set, size, start, smallRoom)
}

// NewRoomy is like New, for a method that makes many pieces.
func NewRoomy(ends car.Ends, grid car.Grid, set space.Set, size float64, start []space.Segment) *Space {
	return newSpace(ends, grid, set, size, start, largeRoom)
}

func newSpace(ends car.Ends, grid car.Grid, set space.Set, size float64, start []space.Segment, room int) *Space {
	s := &Space{
		ends: ends, grid: grid, set: set, half: grid.Step() / 2, size: size,
		pieces: make([]piece, 0, room), spare: make([]piece, 0, room),
	}
	s.mean, s.tilt = ends.Moments(grid)
	rows := newLines(2+int(space.Own), max(room, len(start)))
	s.meanWeights, s.tiltWeights = rows[0], rows[1]
	s.registers = rows[2:]
	for _, segment := range start {
		if from, to := s.snap(segment.From), s.snap(segment.To); to > from {
			s.registers[space.Next].set(len(s.pieces), line{segment.Offset, segment.Slope})
			s.pieces = append(s.pieces, piece{from: from, to: to})
		}
	}
	s.settle()
	return s
}

func newLines(count, pieces int) []lines {
	rows := make([]lines, count)
	for i, row := range space.Table(count, 2*pieces) {
		rows[i] = row
	}
	return rows
}

// Reserve implements space.Space.
func (s *Space) Reserve(lasting, working int) {
	own := lasting + working
	rows := newLines(own+int(space.Own-space.U)+lasting, cap(s.pieces))
	s.registers = append(s.registers, rows[:own]...)
	s.gathered = rows[own:]
	s.settle()
}

// Size is the number of pieces.
func (s *Space) Size() int { return len(s.pieces) }

// Advance implements space.Space.
func (s *Space) Advance() {
	s.Swap(space.U, space.Next)
	if len(s.pieces) > s.joinAbove {
		s.join()
	}
	s.passes++
	if s.passes%levelInterval == 0 {
		s.levelSingleSteps()
	}
}

// Run implements space.Space. It repeats space.Run, because with so few pieces the calls through an interface would
// take a noticeable share of the time.
func (s *Space) Run(steps []space.Step) {
	for i := range steps {
		switch step := &steps[i]; step.Onto {
		case space.A:
			s.ProjectA(step.Result, step.Terms[0].Of)
		case space.B:
			s.ProjectB(step.Result, step.Terms[0].Of)
		default:
			s.Combine(step.Result, step.Terms)
		}
	}
}

// Swap implements space.Space.
func (s *Space) Swap(a, b space.Register) {
	s.registers[a], s.registers[b] = s.registers[b], s.registers[a]
}

// Combine implements space.Operations.
func (s *Space) Combine(dst space.Register, terms []space.Term) {
	const short = 32 // below this length, a plain loop beats a call to vector code
	out := s.registers[dst]
	if len(out) >= short {
		space.Sum(out, terms, func(r space.Register) []float64 { return s.registers[r] })
		return
	}
	for i, v := range s.registers[terms[0].Of][:len(out)] {
		out[i] = terms[0].Weight * v
	}
	for _, term := range terms[1:] {
		for i, v := range s.registers[term.Of][:len(out)] {
			out[i] += term.Weight * v
		}
	}
}

// ProjectA implements space.Operations: it adds one line to every piece.
func (s *Space) ProjectA(dst, src space.Register) {
	mean, tilt := s.moments(src)
	offset, slope := s.grid.Correction(s.mean-mean, s.tilt-tilt)
	in := s.registers[src]
	out := s.registers[dst][:len(in)]
	for i := 0; i < len(in)-1; i += 2 {
		out[i], out[i+1] = in[i]+offset, in[i+1]+slope
	}
}

// moments returns ∫u and ∫u·(t − ½).
func (s *Space) moments(r space.Register) (mean, tilt float64) {
	return floats.Dot(s.meanWeights, s.registers[r]), floats.Dot(s.tiltWeights, s.registers[r])
}

// ProjectB implements space.Operations.
func (s *Space) ProjectB(dst, src space.Register) {
	for i, n := 0, len(s.pieces); ; i++ {
		if s.set.Free >= 0 {
			i += clipWhole(s.registers[dst][2*i:], s.registers[src][2*i:], s.pieces[i:n], s.set.Lower, s.set.Upper)
		}
		if i == n {
			return
		}
		p, l := &s.pieces[i], s.registers[src].get(i)
		s.projectAcross(dst, i, l, s.set.Region(l.at(p.first)), s.set.Region(l.at(p.last)))
	}
}

// clipWhole clips pieces until it meets one that crosses a bound, and returns how many it did.
func clipWhole(out, in lines, pieces []piece, lower, upper float64) int {
	for i := range pieces {
		l := in.get(i)
		low, high := l.at(pieces[i].first), l.at(pieces[i].last)
		if l.slope < 0 {
			low, high = high, low
		}
		switch {
		case low >= lower && high <= upper:
		case high <= lower:
			l = line{offset: lower}
		case low >= upper:
			l = line{offset: upper}
		default:
			return i
		}
		out.set(i, l)
	}
	return len(pieces)
}

// projectAcross cuts a piece wherever its line passes from one of the set's
// regions to the next, and projects the parts.
func (s *Space) projectAcross(dst space.Register, piece int, l line, region, last int) {
	for region != last {
		cut, next := region, region+1
		if last < region {
			cut, next = region-1, region-1
		}
		at := s.snap((s.set.Cuts[cut] - l.offset) / l.slope)
		if at >= s.pieces[piece].to || len(s.pieces) >= cutLimit {
			break
		}
		if at > s.pieces[piece].from {
			s.registers[dst].set(piece, s.projected(l, region))
			piece = s.cut(piece, at)
		}
		region = next
	}
	s.registers[dst].set(piece, s.projected(l, region))
}

func (s *Space) projected(l line, region int) line {
	if region == s.set.Free {
		return l
	}
	return line{offset: s.set.Values[region]}
}

// Distance implements space.Space.
func (s *Space) Distance(x, y space.Register) float64 {
	var worst space.Largest
	a, b := s.registers[x], s.registers[y]
	pieces := s.pieces
	for i := range pieces {
		p, difference := &pieces[i], a.get(i).minus(b.get(i))
		worst = worst.Or(difference.at(p.first)).Or(difference.at(p.last))
	}
	return worst.Value()
}

// snap rounds t to a node. The steps before that node are those whose middles lie before t.
func (s *Space) snap(t float64) float64 {
	if s.grid.N == 0 {
		return t
	}
	return math.Ceil(t*s.grid.N-0.5) / s.grid.N
}
