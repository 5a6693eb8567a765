package piecewise

import (
	"math"

	"boxcar/solver/internal/space"
)

// piece is an interval of the partition. A cut puts the new piece at the end of
// the list, so that nothing has to move; the links give the order in time.
type piece struct {
	from, to    float64
	first, last float64 // the first and last times at which the piece is sampled
	next        int     // the piece that follows, or 0 after the last
}

func (p *piece) length() float64 { return p.to - p.from }

// largest is the greatest magnitude that l takes on the piece.
func (p *piece) largest(l line) float64 {
	return space.Largest(0).Or(l.at(p.first)).Or(l.at(p.last)).Value()
}

// variance returns the variance of the sample times within a piece of this length: (length² − step²)/12.
func (s *Space) variance(length float64) float64 {
	return (length*length - 4*s.half*s.half) * (1.0 / 12)
}

// weigh computes a piece's sample times and moment weights from its ends.
func (s *Space) weigh(i int) {
	p := &s.pieces[i]
	p.first, p.last = p.from+s.half, p.to-s.half
	length, middle := p.length(), (p.from+p.to)/2
	s.meanWeights.set(i, line{length, length * middle})
	s.tiltWeights.set(i, line{length * (middle - 0.5), length * (middle*(middle-0.5) + s.variance(length))})
}

// settle computes the links and weights of a partition whose pieces are in order of time and have only their ends set.
func (s *Space) settle() {
	n := len(s.pieces)
	for r := range s.registers {
		s.registers[r] = s.registers[r][:2*n]
	}
	s.meanWeights, s.tiltWeights = s.meanWeights[:2*n], s.tiltWeights[:2*n]
	for i := range n {
		s.pieces[i].next = i + 1
		s.weigh(i)
	}
	s.pieces[n-1].next = 0
	s.joinAbove = n + n/4 + 2
}

// cut splits a piece at a time inside it, and returns the later part.
func (s *Space) cut(i int, at float64) int {
	later := len(s.pieces)
	s.pieces = append(s.pieces, piece{from: at, to: s.pieces[i].to, next: s.pieces[i].next})
	s.pieces[i].to, s.pieces[i].next = at, later
	for r := range s.registers {
		c := &s.registers[r]
		*c = append(*c, (*c)[2*i], (*c)[2*i+1])
	}
	s.meanWeights, s.tiltWeights = append(s.meanWeights, 0, 0), append(s.tiltWeights, 0, 0)
	s.weigh(i)
	s.weigh(later)
	return later
}

// join merges neighbouring pieces whose lines differ only by rounding. Without it, the cuts of all earlier passes
// would pile up. Only the lasting registers keep their values.
func (s *Space) join() {
	lasting := s.lasting()
	for r := range s.gathered {
		s.gathered[r] = s.gathered[r][:0]
	}
	joined := s.spare[:0]
	keep := func(i int, p piece) {
		for r, c := range lasting {
			s.gathered[r] = append(s.gathered[r], c[2*i], c[2*i+1])
		}
		joined = append(joined, p)
	}
	lender, run := 0, s.pieces[0]
	for i := run.next; i != 0; i = s.pieces[i].next {
		p := &s.pieces[i]
		// The merged piece takes the lines of the longer piece, so that no line is extrapolated far.
		longer := p.length() > run.length()
		switch {
		case longer && s.covers(i, lender, &run):
			lender = i
			run.to, run.last = p.to, p.last
		case !longer && s.covers(lender, i, p):
			run.to, run.last = p.to, p.last
		default:
			keep(lender, run)
			lender = i
			run = *p
		}
	}
	keep(lender, run)
	for r := range lasting {
		lasting[r], s.gathered[r] = s.gathered[r], lasting[r]
	}
	s.pieces, s.spare = joined, s.pieces
	s.settle()
}

// levelInterval is the number of passes between two calls of levelSingleSteps.
const levelInterval = 32

// levelSingleSteps replaces a steep line by its value, on each piece that is one step long. The slope has no
// effect there, so a method with long steps can make it grow until its rounding error spoils the value.
func (s *Space) levelSingleSteps() {
	for i := range s.pieces {
		p := &s.pieces[i]
		if p.length() >= 3*s.half {
			continue
		}
		for _, c := range s.lasting() {
			if l := c.get(i); math.Abs(l.slope) > 1000*s.size {
				c.set(i, line{offset: l.at(p.first)})
			}
		}
	}
}

func (s *Space) lasting() []lines { return s.registers[space.U:][:len(s.gathered)] }

// covers reports whether the lender's lines equal the borrower's on p, up to rounding, in every lasting register.
func (s *Space) covers(lender, borrower int, p *piece) bool {
	const rounding = 4 * 0x1p-52
	for _, c := range s.lasting() {
		l := c.get(lender)
		if !(p.largest(l.minus(c.get(borrower))) <= rounding*(s.size+math.Abs(l.offset)+math.Abs(l.slope))) {
			return false
		}
	}
	return true
}

// segments returns a control's pieces in the order of time.
func (s *Space) segments(r space.Register) []space.Segment {
	segments := make([]space.Segment, len(s.pieces))
	i := 0
	for j := range segments {
		p, l := &s.pieces[i], s.registers[r].get(i)
		segments[j] = space.Segment{From: p.from, To: p.to, Offset: l.offset, Slope: l.slope}
		i = p.next
	}
	return segments
}
