// Package expr is the one parser of expressions: numbers, matrices and the formulas of methods.
// It reads them as Matlab, NumPy, Julia, the paper and the screen write them.
package expr

import "fmt"

// Pos is a place in a text. Lines and columns count from 1, and columns count characters.
type Pos struct{ Line, Column int }

// Kind is what a node does with its arguments.
type Kind int

// The kinds of node.
const (
	Number    Kind = iota // Value
	Name                  // Name
	Call                  // Name(Args...)
	Negate                // −Args[0]
	Transpose             // Args[0]'
	Add                   // Args[0] + Args[1], and likewise the next five
	Subtract
	Multiply
	Divide
	Solve // Matlab's backslash
	Power
	Row   // Args side by side
	Stack // Args, which are rows, one above another
)

// The names of the projections in a [Call], however they were spelt.
const (
	ProjectA = "P_A"
	ProjectB = "P_B"
)

// Node is an expression.
type Node struct {
	Kind  Kind
	Pos   Pos     // where it begins
	Text  string  // as it was typed
	Value float64 // of a Number
	Name  string  // of a Name or a Call, as [Spell] gives it
	Args  []*Node

	operator   string // as it was typed; "(" for a name before a parenthesis, and for their product
	implicit   bool   // a product without a sign
	grouped    bool   // in parentheses
	semicolon  bool   // a Stack with semicolons between its rows
	spaced     bool   // a Row with no comma between two of its entries
	juxtaposed bool   // a Row or Stack that was typed as brackets beside one another
	ofBlocks   bool   // the list that np.block is given

	language  language
	note      string // how a pasted node was read, if that may surprise
	asPython  *Node  // Python's reading of a whole pasted value, if it has one
	usesNumPy bool   // of a whole pasted value
}

// Statement is "Target = Value", or "return Target".
type Statement struct {
	Pos     Pos
	Target  string // as [Spell] gives it
	Value   *Node  // nil after return
	Comment string // the one that ends its line, or else the one on the line above
}

// Limits bound a text: its length in bytes, and how deep brackets, signs and powers may nest.
type Limits struct{ Length, Nesting int }

// Fault is the kind of a mistake.
type Fault int

// The faults.
const (
	Syntax    Fault = iota // the text does not parse
	Unknown                // a name has no value
	NotFinite              // the result is infinite or undefined
	Refused                // the text parses, but is ambiguous, too big or of the wrong shape
)

// Error is a mistake and its place.
type Error struct {
	Pos    Pos
	Fault  Fault
	Reason string
	Name   string // that has no value, as it was typed
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Pos.Line, e.Pos.Column, e.Reason)
}

func (n *Node) fail(fault Fault, format string, args ...any) error {
	return &Error{Pos: n.Pos, Fault: fault, Reason: fmt.Sprintf(format, args...)}
}
