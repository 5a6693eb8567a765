package formula

import (
	"slices"

	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/space"
	"boxcar/solver/text/plain"
)

// checkArguments refuses a call of one of a formula's functions that has too few or too many arguments.
func checkArguments(n *expr.Node) error {
	_, wanted := expr.FormulaFunction(n.Name)
	switch {
	case n.IsComparison(), len(n.Args) == max(wanted, 1):
		return nil
	case calls(n, expr.ProjectA, expr.ProjectB, expr.ReflectA, expr.ReflectB, expr.Norm):
		return mistake(n.Pos, "%s takes one control, as in %[1]s(u)", n.Name)
	case calls(n, expr.Dot):
		return mistake(n.Pos, "dot takes two controls, as in dot(u, u)")
	case calls(n, expr.If):
		return mistake(n.Pos, "if takes a condition and two values, as in if(k == 1, 1, 0.5)")
	case wanted == 2:
		return mistake(n.Pos, "%s takes two numbers, as in %[1]s(k, 2.5)", n.Name)
	}
	return mistake(n.Pos, "%s takes one number", n.Name)
}

// argument returns the terms of an argument that must be a control.
func (c *compiler) argument(call, n *expr.Node) ([]term, error) {
	terms, err := c.operand(n)
	if err == nil && terms == nil {
		return nil, mistake(n.Pos, "%s takes a control, but %s is a number", call.Name, plain.Quote(n.Text))
	}
	return terms, err
}

// isPlain reports whether terms are one control as it stands, so that no step need add them up.
func isPlain(terms []term) bool { return len(terms) == 1 && terms[0].coefficient == nil }

// projection returns the step for P_A(x) or P_B(x). If x is a sum, it emits a step for x first.
func (c *compiler) projection(n *expr.Node) (line, error) {
	if err := checkArguments(n); err != nil {
		return line{}, err
	}
	argument := n.Args[0]
	terms, err := c.argument(n, argument)
	switch {
	case err != nil:
		return line{}, err
	case c.projections == mostProjections:
		return line{}, mistake(n.Pos, "there are too many projections: the limit is %d", mostProjections)
	case !isPlain(terms):
		terms, err = c.emitUnnamed(c.sumLine(argument, terms), argument, "v", "w")
		if err != nil {
			return line{}, err
		}
	}
	c.projections++
	l := line{onto: space.B, terms: terms}
	l.text = n.Name + "(" + Symbol(terms[0].name) + ")"
	if n.Name == expr.ProjectA {
		l.onto = space.A
	}
	l.purpose = Purpose(l.onto)
	return l, nil
}

// Purpose says what a projection is for.
func Purpose(onto space.SetName) string {
	if onto == space.A {
		return "correct it to hit the target"
	}
	return "take the nearest allowed value"
}

// reflection rewrites R(x) as 2P(x) − x, and returns its terms. The projection gives x a step, so x is computed once.
func (c *compiler) reflection(n *expr.Node) ([]term, error) {
	x := n.Args[0]
	projection := derived(n, expr.Call, x)
	projection.Name = expr.ProjectB
	if n.Name == expr.ReflectA {
		projection.Name = expr.ProjectA
	}
	*n = *derived(n, expr.Subtract, derived(n, expr.Multiply, constant(2), projection), x)
	terms, err := c.terms(n)
	if err != nil {
		return nil, err
	}
	c.purposes[n] = "reflect " + c.print(x) + " through " + c.print(projection)
	return terms, nil
}

// call compiles a function's call. It returns no terms for a number.
func (c *compiler) call(n *expr.Node) ([]term, error) {
	if err := checkArguments(n); err != nil {
		return nil, err
	}
	switch n.Name {
	case expr.ProjectA, expr.ProjectB:
		l, err := c.projection(n)
		if err != nil {
			return nil, err
		}
		return c.emitUnnamed(l, n, c.namesForProjection()...)
	case expr.ReflectA, expr.ReflectB:
		return c.reflection(n)
	case expr.Dot, expr.Norm:
		return nil, c.innerProduct(n)
	case expr.If:
		return c.choice(n, c.kindOf(n) == aControl)
	}
	return c.arithmetic(n)
}

// namesForProjection offers the paper's ũ for the first projection and û for the second, before any other name.
func (c *compiler) namesForProjection() []string {
	if c.projections == 1 {
		return []string{"u_tilde", "z"}
	}
	return []string{"u_hat", "z"}
}

// innerProduct emits the lines that compute dot(x, y), or for norm(x) the product of x with itself.
func (c *compiler) innerProduct(n *expr.Node) error {
	var factors []term
	for i, arg := range n.Args {
		if i > 0 && arg.Text == n.Args[0].Text && c.print(arg) == c.print(n.Args[0]) {
			break
		}
		terms, err := c.argument(n, arg)
		if err != nil {
			return err
		}
		if !isPlain(terms) {
			sum, err := c.emitStep(line{terms: terms}, arg.Pos)
			if err != nil {
				return err
			}
			terms = []term{{of: sum}}
		}
		factors = append(factors, terms[0])
	}
	c.Varies = true
	c.slots[n] = c.newSlot()
	return c.emit(line{number: n, terms: factors, slot: c.slots[n]}, n.Pos)
}

// choice compiles if(condition, a, b). The lines of each branch are guarded by the condition.
// A choice between controls is the sum of both branches, in which the one that is not taken has the weight 0.
func (c *compiler) choice(n *expr.Node, wantsControl bool) ([]term, error) {
	if err := checkArguments(n); err != nil {
		return nil, err
	}
	condition := n.Args[0]
	terms, err := c.terms(condition)
	if err != nil {
		return nil, err
	}
	if terms != nil {
		return nil, mistake(condition.Pos, "the condition %s is a control: compare two numbers, as in norm(u) > 1",
			plain.Quote(condition.Text))
	}
	c.Varies = true
	slot := c.newSlot()
	c.slots[n] = slot
	if err := c.emit(line{number: condition, slot: slot}, n.Pos); err != nil {
		return nil, err
	}

	compile := c.terms
	if wantsControl {
		compile = c.operand
	}
	var branches [2][]term
	outer := c.guards
	for i := range branches {
		c.guards = append(slices.Clip(outer), guard{slot: slot, holds: i == 0})
		if branches[i], err = compile(n.Args[1+i]); err != nil {
			return nil, err
		}
		for j, t := range branches[i] {
			weight := derived(n, expr.Call, condition, constant(0), constant(0))
			weight.Name, weight.Args[1+i] = expr.If, t.weight()
			c.slots[weight] = slot
			branches[i][j].coefficient = weight
		}
	}
	c.guards = outer
	if (branches[0] == nil) != (branches[1] == nil) {
		return nil, mistake(n.Pos, "%s chooses between a number and a control: make both of one kind", plain.Quote(n.Text))
	}
	return sum(branches[0], branches[1]), nil
}
