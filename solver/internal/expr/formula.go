package expr

import (
	"math"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
)

// The names of a formula's functions that take controls, however they were spelt.
const (
	ReflectA = "R_A"
	ReflectB = "R_B"
	Dot      = "dot"
	Norm     = "norm"
	If       = "if"
)

// ParseFormula is [ParseStatements] with comparisons, and with the functions that [FormulaFunction] knows.
// A comparison becomes a [Call] whose name is its sign. The name of a parameter never calls a function.
func ParseFormula(text string, limits Limits, parameters []string) ([]Statement, error) {
	p := newParser(text, limits)
	p.inFormula, p.parameters = true, parameters
	return p.statements()
}

// FormulaFunction returns the function that a name calls in a formula only, and its number of arguments.
// That number is 0 if there is no such function.
func FormulaFunction(name string) (function string, arguments int) {
	switch name {
	case "RA", ReflectA:
		return ReflectA, 1
	case "RB", ReflectB:
		return ReflectB, 1
	}
	switch function = strings.TrimPrefix(strings.ToLower(name), "np."); function {
	case Norm, "floor":
		return function, 1
	case Dot, "min", "max", "mod":
		return function, 2
	case If:
		return function, 3
	}
	return "", 0
}

// formulaCall reads the arguments that follow the name of one of a formula's functions.
// It returns nil if the name is of no such function, or if no parenthesis follows.
func (p *parser) formulaCall(start int, name string) *Node {
	function, arguments := FormulaFunction(name)
	if !p.inFormula || arguments == 0 || slices.Contains(p.parameters, name) {
		return nil
	}
	end := p.at
	open := p.skip()
	if !p.take("(") {
		p.backTo(end)
		return nil
	}
	// Where commas separate arguments, they cannot be decimal marks.
	args := p.arguments(open, p.style.decimalComma && arguments == 1)
	n := p.node(Call, start, args...)
	n.Name = function
	return n
}

// comparison reads a sum or, in a formula, two sums with a sign such as < between them.
func (p *parser) comparison() *Node {
	start := p.skip()
	left := p.sum()
	end := p.at
	sign := p.skip()
	// An = on a later line follows a missing parenthesis, which the caller reports.
	if p.inFormula && p.places[sign].Line == p.places[start].Line && p.sees("=") && !strings.HasPrefix(p.rest(), "==") {
		p.fail(sign, Syntax, "write == to compare two numbers, or ; before the next statement")
	}
	if !p.inFormula || !p.take("==", "!=", "~=", "≠", "<=", "≤", ">=", "≥", "<", ">") {
		p.backTo(end)
		return left
	}
	name := comparisonSpelling.Replace(p.text[sign:p.at])
	right := p.sum()
	n := p.node(Call, start, left, right)
	n.Name = name
	return n
}

var comparisonSpelling = strings.NewReplacer("~=", "!=", "≠", "!=", "≤", "<=", "≥", ">=")

// IsComparison reports whether the node compares two numbers.
func (n *Node) IsComparison() bool { return n.Kind == Call && strings.ContainsAny(n.Name, "<=>") }

// Apply does the node's arithmetic on the values of its one or two arguments.
// A comparison gives 1 if it holds and 0 if not. The result of mod has the sign of the divisor.
func (n *Node) Apply(a, b float64) (float64, error) {
	if n.Kind != Call {
		return n.apply(a, b)
	}
	switch n.Name {
	case "min":
		return min(a, b), nil
	case "max":
		return max(a, b), nil
	case "floor":
		return math.Floor(a), nil
	case "mod":
		return a - b*math.Floor(a/b), nil
	case "==":
		return truth(a == b), nil
	case "!=":
		return truth(a != b), nil
	case "<":
		return truth(a < b), nil
	case "<=":
		return truth(a <= b), nil
	case ">":
		return truth(a > b), nil
	case ">=":
		return truth(a >= b), nil
	}
	if scalarFunction(n.Name) == nil {
		return 0, n.fail(Refused, "%s is not one number", plain.Quote(n.Text))
	}
	return n.apply(a, b)
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
