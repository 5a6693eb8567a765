package formula

import (
	"cmp"
	"slices"

	"boxcar/solver/internal/expr"
	"boxcar/solver/text/plain"
)

// operand is terms for a place that needs a control, where a bare 0 is the control that is zero.
func (c *compiler) operand(n *expr.Node) ([]term, error) {
	switch {
	case isZero(n):
		return []term{{coefficient: n, of: c.before["u"], name: "u"}}, nil
	case calls(n, expr.If):
		return c.choice(n, true)
	}
	return c.terms(n)
}

// terms multiplies out a linear combination, and emits the lines that it needs. It returns no terms for a number.
func (c *compiler) terms(n *expr.Node) ([]term, error) {
	if emitted, found := c.madeUp[n]; found {
		return []term{emitted}, nil
	}
	switch n.Kind {
	case expr.Number:
		return nil, nil
	case expr.Name:
		return c.name(n)
	case expr.Call:
		return c.call(n)
	case expr.Negate, expr.Add, expr.Subtract, expr.Multiply, expr.Divide, expr.Power:
		return c.arithmetic(n)
	}
	return nil, mistake(n.Pos, "%s is neither a number nor a sum of controls", plain.Quote(n.Text))
}

func (c *compiler) arithmetic(n *expr.Node) ([]term, error) {
	var operands [2][]term
	for i, arg := range n.Args {
		terms, err := c.terms(arg)
		if err != nil {
			return nil, err
		}
		operands[i] = terms
	}
	if operands[0] != nil || operands[1] != nil {
		return combine(n, operands[0], operands[1])
	}
	// Some arithmetic is refused whatever its values, such as the ambiguous k/2m.
	_, err := n.Apply(1, 1)
	return nil, err
}

// combine does a node's arithmetic on operands of which at least one is a control.
func combine(n *expr.Node, left, right []term) ([]term, error) {
	quoted := plain.Quote(n.Text)
	isSum := n.Kind == expr.Add || n.Kind == expr.Subtract
	switch {
	case n.Kind == expr.Negate:
		return negated(left), nil
	case isSum && (left == nil || right == nil):
		return nil, mistake(n.Pos, "%s adds a number to a control: a number can only multiply one", quoted)
	case n.Kind == expr.Add:
		return sum(left, right), nil
	case n.Kind == expr.Subtract:
		return sum(left, negated(right)), nil
	case n.Kind == expr.Multiply && left == nil:
		return scaled(n, right, n.Args[0]), nil
	case right == nil && (n.Kind == expr.Multiply || n.Kind == expr.Divide):
		return scaled(n, left, n.Args[1]), nil
	case n.Kind == expr.Multiply:
		return nil, mistake(n.Pos, "%s is a product of two controls: one factor must be a number", quoted)
	case n.Kind == expr.Divide:
		return nil, mistake(n.Pos, "%s divides by a control: the divisor must be a number", quoted)
	}
	return nil, mistake(n.Pos, "%s needs a number, but is given a control: use norm or dot to get a number", quoted)
}

func constant(v float64) *expr.Node { return &expr.Node{Kind: expr.Number, Value: v} }

func (t term) weight() *expr.Node { return cmp.Or(t.coefficient, constant(1)) }

// derived returns a node that is not in the text. Its faults are reported at the node like.
func derived(like *expr.Node, kind expr.Kind, args ...*expr.Node) *expr.Node {
	return &expr.Node{Kind: kind, Pos: like.Pos, Text: like.Text, Args: args}
}

func negated(terms []term) []term {
	for i, t := range terms {
		terms[i].coefficient = derived(t.weight(), expr.Negate, t.weight())
	}
	return terms
}

// scaled multiplies or divides by a number, as the node does.
func scaled(n *expr.Node, terms []term, by *expr.Node) []term {
	for i, t := range terms {
		terms[i].coefficient = derived(n, n.Kind, t.weight(), by)
	}
	return terms
}

// sum gathers like terms, so that a step reads each control once.
func sum(terms, more []term) []term {
	for _, t := range more {
		i := slices.IndexFunc(terms, func(other term) bool { return other.of == t.of })
		if i < 0 {
			terms = append(terms, t)
			continue
		}
		terms[i].coefficient = derived(t.weight(), expr.Add, terms[i].weight(), t.weight())
	}
	return terms
}

// name returns the term for a name that holds a control. For one that holds a number, it notes the slot.
func (c *compiler) name(n *expr.Node) ([]term, error) {
	switch {
	case c.holdsNumber(n.Name):
		_, assigned := c.named[n.Name]
		c.Varies = c.Varies || !assigned
	case slices.Contains(c.variables, n.Name):
		return c.variable(n)
	case slices.Contains(c.parameters, n.Name):
		if !slices.Contains(c.Parameters, n.Name) {
			c.Parameters = append(c.Parameters, n.Name)
		}
	case n.Name == "k":
		c.Varies = true
	case n.Name != "pi":
		return nil, c.unknown(n)
	}
	c.slots[n] = c.slotOf(n.Name)
	return nil, nil
}

func (c *compiler) variable(n *expr.Node) ([]term, error) {
	if value, assigned := c.latest[n.Name]; assigned {
		return []term{{of: value, name: n.Name}}, nil
	}
	if _, carried := c.before[n.Name]; !carried {
		if len(c.before) == mostCarried {
			return nil, mistake(n.Pos, "too many controls are carried from one iteration to the next: the limit is %d",
				mostCarried)
		}
		c.before[n.Name] = c.newValue()
	}
	return []term{{of: c.before[n.Name], name: n.Name}}, nil
}

func (c *compiler) unknown(n *expr.Node) error {
	known := slices.Concat(c.variables, c.parameters, []string{expr.ProjectA, expr.ProjectB, expr.ReflectA, expr.ReflectB})
	if function, arguments := expr.FormulaFunction(n.Name); arguments > 0 {
		return mistake(n.Pos, "%s is a function: write its arguments after it, in parentheses", function)
	}
	remedy := "assign it, or give it a value as a param"
	if closest := plain.Closest(n.Name, known); closest != "" {
		remedy = "did you mean " + closest + "? If not, " + remedy
	}
	return &expr.Error{Pos: n.Pos, Fault: expr.Unknown, Reason: "unknown name " + plain.Quote(n.Text) + ": " + remedy}
}
