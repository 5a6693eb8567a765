package anderson

import "math"

const (
	// strictFailures is the number of mixes that may fail under the textbook rule: if the residual
	// grows, go back and forget everything. In a narrow valley that rule fails for ever, since any
	// long step first climbs the sides. So from then on a mix is shortened, and judged more mildly.
	strictFailures = 3
	slack          = 4 // a mix's residual may then be so many times the least so far

	runaway = 1e6 // the growth of the residual at which the mixer is abandoned
)

// guard decides how far a mix may go, and whether it stands. Its residuals are in L².
type guard struct {
	first, least, accepted float64 // residuals

	stallLimit int
	failures   int
	// stride is the length of the latest mix, and radius is the trust radius for the next. Both are multiples of
	// the accepted residual.
	stride, radius float64

	mark       float64 // the least residual at the checkpoint
	since      int     // the passes since the checkpoint, counted up from below zero during a rest
	restLength int
}

func newGuard(stallLimit int) guard {
	inf := math.Inf(1)
	return guard{stallLimit: stallLimit, least: inf, mark: inf, radius: inf, restLength: stallLimit / 2}
}

func (g *guard) strict() bool { return g.failures <= strictFailures }

// judge reports whether a mix that has this residual stands, and learns from it.
func (g *guard) judge(residual float64) bool {
	if residual <= g.accepted || !g.strict() && residual <= slack*g.least {
		g.radius = max(g.radius, 4*g.stride)
		return true
	}
	g.failures++
	if !g.strict() {
		g.radius = g.stride / 4
	}
	return false
}

// accept notes the residual of a pass that stands, and reports whether to make it the checkpoint:
// if it has made progress, or if it ends a rest.
func (g *guard) accept(residual float64) (checkpoint bool) {
	if g.first == 0 {
		g.first = residual
	}
	g.accepted = residual
	g.least = min(g.least, residual)
	g.since++
	if g.resting() || g.since > 0 && g.least >= 0.9*g.mark {
		return false
	}
	g.mark, g.since = g.least, 0
	return true
}

func (g *guard) stalled() bool { return g.since >= g.stallLimit }

// rest leaves the work to the plain method for a while, and each time for longer.
func (g *guard) rest() {
	g.since = -g.restLength
	g.restLength *= 2
}

func (g *guard) resting() bool { return g.since < 0 }

// lost reports whether the mixes may have led to where the plain method diverges.
func (g *guard) lost(residual float64) bool { return g.first > 0 && !(residual <= runaway*g.first) }

// share returns how much of a jump to take, where the checkpoint has the given size.
func (g *guard) share(jump, size float64) float64 {
	// A radius below one residual would never grow back to be of use.
	allowed := min(jump, max(g.radius, 0.1)*g.accepted, 10*size)
	g.stride = allowed / g.accepted
	return allowed / jump
}
