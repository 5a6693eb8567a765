package solver

// Status is a run's verdict.
type Status int

const (
	// Running means that there is no verdict yet.
	Running Status = iota
	// Converged means that the iterate has stopped moving and the two projections agree.
	Converged
	// Infeasible means that no allowed control reaches the target. It is known from
	// the start, and the run can be stepped all the same.
	Infeasible
	// IterationLimit means that MaxIter passes were not enough.
	IterationLimit
	// PieceLimit means that the iterate grew to more than [MostPieces] lines.
	PieceLimit
	// Diverged means that the iterate grew beyond all measure, or stopped being a number.
	Diverged
)

// MostPieces is the most lines that a piecewise control may have.
const MostPieces = 10000

var statusWords = [...]string{
	Running:        "running",
	Converged:      "converged",
	Infeasible:     "infeasible",
	IterationLimit: "limit",
	PieceLimit:     "limit",
	Diverged:       "diverged",
}

// String returns one word. Both limits are "limit".
func (s Status) String() string { return statusWords[s] }
