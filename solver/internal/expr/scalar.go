package expr

import (
	"math"
	"strings"

	"boxcar/solver/text/plain"
)

// constant returns the value of a name that was given none.
func (n *Node) constant() (float64, error) {
	name := strings.TrimPrefix(n.Name, "np.")
	switch {
	case strings.EqualFold(name, "pi"):
		return math.Pi, nil
	case IsInfinity(n.Name), strings.EqualFold(name, "nan"):
		return 0, n.notFinite()
	}
	return 0, &Error{Pos: n.Pos, Fault: Unknown, Reason: "unknown name " + plain.Quote(n.Text), Name: n.Text}
}

// IsInfinity reports whether a name is one of infinity's.
func IsInfinity(name string) bool {
	name = strings.TrimPrefix(name, "np.")
	return strings.EqualFold(name, "inf") || strings.EqualFold(name, "infinity")
}

func (n *Node) notFinite() error {
	return n.fail(NotFinite, "%s is not a finite number", plain.Quote(n.Text))
}

// apply does the node's arithmetic on one number, or two.
func (n *Node) apply(a, b float64) (float64, error) {
	// A sum with an infinity is refused, so that "1 -inf" can only be read as a list.
	if (isInfinite(a) || isInfinite(b)) && (n.Kind == Add || n.Kind == Subtract) {
		return 0, n.notFinite()
	}
	switch n.Kind {
	case Call:
		return scalarFunction(n.Name)(a), nil
	case Negate:
		return -a, nil
	case Add:
		return a + b, nil
	case Subtract:
		return a - b, nil
	case Multiply:
		return a * b, n.checkFactor()
	case Divide:
		if n.language == python && (n.operator == "//" || n.operator == "%") {
			return n.floored(a, b), nil
		}
		return n.quotient(a, b)
	case Solve:
		return n.quotient(b, a)
	}
	if a == 10 && b == math.Round(b) && math.Abs(b) < 400 {
		return math.Pow10(int(b)), nil // so that 10^-8 is 1e-8 to the last bit
	}
	return math.Pow(a, b), nil
}

func (n *Node) quotient(a, b float64) (float64, error) {
	if math.IsInf(a/b, 0) {
		return 0, n.notFinite()
	}
	return a / b, nil
}

// checkFactor refuses k/2m, which is k/(2m) to Julia and (k/2)m to others. But in a formula, 1/2π is half of π.
func (n *Node) checkFactor() error {
	left, right := n.Args[0], n.Args[1]
	if !n.implicit || left.Kind != Divide || left.grouped {
		return nil
	}
	for right.Kind == Power {
		right = right.Args[0]
	}
	if strings.EqualFold(right.Name, "pi") {
		return nil
	}
	return n.fail(Refused, "%s is ambiguous: write * before the last factor, or put the divisor in parentheses",
		plain.Quote(n.Text))
}

// scalarFunction returns the function of one number that has the name, or nil.
func scalarFunction(name string) func(float64) float64 {
	switch strings.TrimPrefix(name, "np.") {
	case "sqrt":
		return math.Sqrt
	case "exp":
		return math.Exp
	case "log":
		return math.Log
	case "abs":
		return math.Abs
	case "sin":
		return math.Sin
	case "cos":
		return math.Cos
	case "tan":
		return math.Tan
	case "atan", "arctan":
		return math.Atan
	case "deg2rad", "radians":
		return func(degrees float64) float64 { return degrees * (math.Pi / 180) }
	case "rad2deg":
		return func(radians float64) float64 { return radians * (180 / math.Pi) }
	}
	return nil
}
