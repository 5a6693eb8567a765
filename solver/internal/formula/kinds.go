package formula

import (
	"slices"

	"boxcar/solver/internal/expr"
)

// kind is what a variable or an expression holds. A sum has the greatest kind of its parts.
type kind int

const (
	undecided kind = iota // a bare 0 may be either kind, and so may a variable that is given nothing else
	aNumber
	aControl
)

func (k kind) String() string { return [...]string{aNumber: "a number", aControl: "a control"}[k] }

// inference finds the kind of each variable.
type inference struct {
	kinds     map[string]kind // of every variable
	decidedOn map[string]int  // the line that decided each kind
	// byUse lets the use of an undecided variable decide it, as m*u does for m after m = 0.
	byUse bool
}

// inferKinds gives a variable the kind of what it is assigned. If that is only ever zero, its use decides.
// A variable that is still undecided then holds a control.
func inferKinds(statements []expr.Statement, variables []string) *inference {
	in := &inference{kinds: map[string]kind{}, decidedOn: map[string]int{}}
	for _, name := range variables {
		in.kinds[name] = undecided
	}
	in.decide("u", aControl, 0)
	in.repeat(statements)
	in.byUse = true
	in.repeat(statements)
	return in
}

// repeat reads the statements until they decide no more variables, since one may be read before it is assigned.
func (in *inference) repeat(statements []expr.Statement) {
	for decided := 0; len(in.decidedOn) > decided; {
		decided = len(in.decidedOn)
		for _, s := range statements {
			if s.Value == nil || isZero(s.Value) {
				continue
			}
			assigned := in.kindOf(s.Value)
			in.decide(s.Target, assigned, s.Pos.Line)
			if in.byUse && assigned == undecided && in.holdsNumber(s.Target) {
				in.makeNumber(s.Value)
			}
		}
	}
}

func (in *inference) holdsNumber(name string) bool { return in.kinds[name] == aNumber }

func (in *inference) decide(name string, k kind, line int) {
	if known, isVariable := in.kinds[name]; isVariable && known == undecided && k != undecided {
		in.kinds[name], in.decidedOn[name] = k, line
	}
}

// makeNumber decides that the undecided variables in an expression hold numbers.
func (in *inference) makeNumber(n *expr.Node) {
	if n.Kind == expr.Name {
		in.decide(n.Name, aNumber, n.Pos.Line)
	}
	for _, arg := range n.Args {
		in.makeNumber(arg)
	}
}

func (in *inference) kindOf(n *expr.Node) kind {
	if known, isVariable := in.kinds[n.Name]; isVariable && n.Kind == expr.Name {
		return known
	}
	kinds := make([]kind, len(n.Args))
	for i, arg := range n.Args {
		kinds[i] = in.kindOf(arg)
		if calls(n, expr.If) && isZero(arg) {
			kinds[i] = undecided
		}
	}
	result := resultKind(n, kinds)
	for i, arg := range n.Args {
		if in.byUse && kinds[i] == undecided && needsNumber(n, i, result) {
			in.makeNumber(arg)
		}
	}
	return result
}

// resultKind returns the kind of a node whose arguments have these kinds.
func resultKind(n *expr.Node, kinds []kind) kind {
	switch {
	case calls(n, expr.ProjectA, expr.ProjectB, expr.ReflectA, expr.ReflectB):
		return aControl
	case calls(n, expr.If) && len(kinds) > 1:
		return slices.Max(kinds[1:])
	case n.Kind == expr.Add, n.Kind == expr.Subtract, n.Kind == expr.Negate:
		return slices.Max(kinds)
	case n.Kind == expr.Multiply && !slices.Contains(kinds, aControl):
		return slices.Min(kinds) // a number times an undecided factor is undecided
	case n.Kind == expr.Multiply:
		return aControl
	case n.Kind == expr.Divide:
		return kinds[0]
	}
	return aNumber
}

// needsNumber reports whether an undecided argument must be a number, given the kind of the node's result.
func needsNumber(n *expr.Node, argument int, result kind) bool {
	switch {
	case calls(n, expr.Dot, expr.Norm):
		return false
	case calls(n, expr.If) && argument == 0, n.Kind == expr.Divide && argument == 1:
		return true
	}
	return result == aNumber || result == aControl && n.Kind == expr.Multiply
}

func isZero(n *expr.Node) bool { return n.Kind == expr.Number && n.Value == 0 }

func calls(n *expr.Node, functions ...string) bool {
	return n.Kind == expr.Call && slices.Contains(functions, n.Name)
}
