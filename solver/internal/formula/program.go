// Package formula compiles the lines of a projection method, built in or typed, into steps that any
// representation of a control can take. The same steps are run, shown one by one, and linearised to predict the rate.
package formula

import (
	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/space"
)

// Limits on a formula, which may come from anyone who can reach a server.
const (
	mostBytes       = 2000
	mostNesting     = 16
	mostVariables   = 16
	mostCarried     = 6 // controls that are read before they are assigned, with u
	mostProjections = 8
	mostSteps       = 32 // sums, projections and inner products
)

// Program is a compiled formula. It never changes, so runs share it.
//
// Controls are kept in a space's registers, and numbers in a pass's slots. No register is written twice
// in a pass, so the whole pass can be shown once it is over.
type Program struct {
	// Parameters are the parameters that the formula uses, in the order of the text.
	Parameters []string
	// Varies means that the passes are not all the same: they depend on k, on the iterate or on a condition.
	Varies bool
	// Work is the number of sums, projections and inner products in a pass.
	Work int

	lines       []line
	steps       int // the lines that compute a control
	projections int
	carried     []Carried
	control     space.Register

	slots     map[*expr.Node]int // of each named number, each inner product, and the condition of each if
	named     map[string]int     // the slot of each name that holds a number
	slotCount int
}

// The slots that every program has.
const (
	slotOfK = iota
	slotOfPi
	firstFreeSlot
)

// Carried is a control that one pass leaves to the next.
type Carried struct {
	Before, After space.Register
	// FollowsU means that it is computed from u alone, as p = u is. It then stops one pass after u does.
	FollowsU bool
}

// line computes a control or a number. A line that computes a control is called a step.
type line struct {
	// A step sets result to the sum of its terms, or to the projection of its only term.
	result space.Register
	onto   space.SetName
	terms  []term

	// Any other line sets a slot to a number. An inner product has its factors in terms.
	number *expr.Node
	slot   int

	guards []guard // the line is skipped unless all of them are met

	text    string // such as "w = 2ũ − u", or empty if the line is not shown
	purpose string
	output  string
}

type term struct {
	coefficient *expr.Node // nil for 1
	of          space.Register
	name        string
}

// guard is met if the condition in a slot has the wanted truth.
type guard struct {
	slot  int
	holds bool
}

// Registers returns how many the program needs besides those that every space has.
func (p *Program) Registers() (lasting, working int) { return len(p.carried) - 1, p.steps - 1 }

// Carried is the number of controls that a pass leaves to the next.
func (p *Program) Carried() int { return len(p.carried) }

// ComputesNumbers reports whether some lines compute numbers, so that the steps must be taken one at a time.
func (p *Program) ComputesNumbers() bool { return p.steps < len(p.lines) }

// Check returns an [*expr.Error] if a coefficient is not finite in the first pass. It checks nothing if the
// formula computes numbers, since only a run can find their values.
func (p *Program) Check(parameter func(name string) float64) error {
	if p.ComputesNumbers() {
		return nil
	}
	if fault := p.NewPass(space.Own, parameter).Fault; fault != nil {
		return &expr.Error{Pos: fault.Place.Pos, Fault: expr.NotFinite, Reason: fault.Cause()}
	}
	return nil
}
