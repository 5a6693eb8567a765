package formula

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"boxcar/solver/internal/expr"
	"boxcar/solver/internal/space"
	"boxcar/solver/text/plain"
)

// compiler numbers each value as it arises, and gives them their registers at the end.
type compiler struct {
	Program
	parameters []string
	variables  []string // all that the text assigns

	values      int
	before      map[string]space.Register // of the variables that are read before they are assigned
	latest      map[string]space.Register
	projections int
	// madeUp holds the names that were made up for values within a statement.
	madeUp map[*expr.Node]string
	taken  []string
}

// Compile reads a formula whose coefficients may use k and the parameters. Its error is an [*expr.Error].
func Compile(text string, parameters []string) (*Program, error) {
	statements, err := expr.ParseStatements(text, expr.Limits{Length: MostBytes, Nesting: MostNesting})
	if err != nil {
		return nil, err
	}
	c := &compiler{
		parameters: parameters, values: 1,
		before: map[string]space.Register{"u": 0}, latest: map[string]space.Register{},
		madeUp: map[*expr.Node]string{},
	}
	if err := c.declare(statements); err != nil {
		return nil, err
	}
	for i, s := range statements {
		if s.Value == nil {
			err = c.choose(s, i == len(statements)-1)
		} else {
			err = c.assign(s)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := c.checkWhole(statements); err != nil {
		return nil, err
	}
	c.placeRegisters()
	return &c.Program, nil
}

func mistake(at expr.Pos, format string, args ...any) error {
	return &expr.Error{Pos: at, Fault: expr.Refused, Reason: fmt.Sprintf(format, args...)}
}

// declare finds the variables first, since one may be read above the line that assigns it.
func (c *compiler) declare(statements []expr.Statement) error {
	c.variables = []string{"u"}
	for _, s := range statements {
		switch {
		case s.Value == nil || slices.Contains(c.variables, s.Target):
			continue
		case IsReserved(s.Target) || slices.Contains(c.parameters, s.Target):
			return mistake(s.Pos, "%s is a number that the formula is given, and cannot be assigned: choose another name",
				plain.Quote(s.Target))
		case len(c.variables) == MostVariables:
			return mistake(s.Pos, "there are too many variables: the limit is %d", MostVariables)
		}
		c.variables = append(c.variables, s.Target)
	}
	c.taken = slices.Concat(c.variables, c.parameters)
	return nil
}

// IsReserved reports whether the notation itself gives a name its meaning.
func IsReserved(name string) bool { return slices.Contains([]string{"u", "k", "pi", "return"}, name) }

func (c *compiler) assign(s expr.Statement) error {
	l, err := c.lineFor(s.Value)
	if err != nil {
		return err
	}
	if l.terms == nil {
		return mistake(s.Value.Pos, "%s is a number, but a variable holds a control: "+
			"write the number where it is used, or give it as a param", plain.Quote(s.Value.Text))
	}
	l.Output = Symbol(s.Target)
	if s.Target == "u" || slices.ContainsFunc(l.terms, func(t term) bool { return t.name == s.Target }) {
		l.Output = "new " + l.Output
	}
	l.Purpose = cmp.Or(purpose(s.Comment), l.Purpose)
	c.latest[s.Target], err = c.emit(l, s.Pos)
	return err
}

// lineFor returns the step that computes n, once it has emitted those that n needs.
func (c *compiler) lineFor(n *expr.Node) (line, error) {
	if isProjection(n) {
		return c.projection(n)
	}
	terms, err := c.operand(n)
	if err != nil {
		return line{}, err
	}
	return line{terms: terms, Caption: Caption{Text: c.print(n)}}, nil
}

func isProjection(n *expr.Node) bool {
	return n.Kind == expr.Call && (n.Name == expr.ProjectA || n.Name == expr.ProjectB)
}

func (c *compiler) projection(n *expr.Node) (line, error) {
	if len(n.Args) != 1 {
		return line{}, mistake(n.Pos, "%s takes one control, as in %[1]s(u)", n.Name)
	}
	argument := n.Args[0]
	terms, err := c.operand(argument)
	switch {
	case err != nil:
		return line{}, err
	case terms == nil:
		return line{}, mistake(argument.Pos, "%s takes a control, but %s is a number", n.Name, plain.Quote(argument.Text))
	case c.projections == MostProjections:
		return line{}, mistake(n.Pos, "there are too many projections: the limit is %d", MostProjections)
	case len(terms) > 1 || terms[0].coefficient != nil:
		sum := line{terms: terms, Caption: Caption{Text: c.print(argument)}}
		terms, err = c.emitUnnamed(sum, argument, "v", "w")
		if err != nil {
			return line{}, err
		}
	}
	c.projections++
	l := line{onto: space.B, terms: terms}
	l.Text = n.Name + "(" + Symbol(terms[0].name) + ")"
	if n.Name == expr.ProjectA {
		l.onto = space.A
	}
	l.Purpose = Purpose(l.onto)
	return l, nil
}

// Purpose says what a projection is for.
func Purpose(onto space.SetName) string {
	if onto == space.A {
		return "correct it to hit the target"
	}
	return "take the nearest allowed value"
}

// emitUnnamed emits the step for a part of a statement, under the first name that is free.
func (c *compiler) emitUnnamed(l line, n *expr.Node, names ...string) ([]term, error) {
	stem := names[len(names)-1]
	for i := 2; !slices.ContainsFunc(names, c.isFree); i++ {
		names = []string{stem + strconv.Itoa(i)}
	}
	name := names[slices.IndexFunc(names, c.isFree)]
	c.taken = append(c.taken, name)
	c.madeUp[n] = name
	l.Output = Symbol(name)
	result, err := c.emit(l, n.Pos)
	return []term{{of: result, name: name}}, err
}

func (c *compiler) isFree(name string) bool { return !slices.Contains(c.taken, name) }

func (c *compiler) emit(l line, at expr.Pos) (space.Register, error) {
	if len(c.lines) == MostSteps {
		return 0, mistake(at, "there are too many steps: the limit is %d sums and projections", MostSteps)
	}
	l.result = c.newValue()
	l.Text = l.Output + " = " + l.Text
	for _, t := range l.terms {
		l.Inputs = append(l.Inputs, Symbol(t.name))
	}
	if l.onto != 0 && c.control == 0 {
		c.control = l.result
	}
	c.lines = append(c.lines, l)
	return l.result, nil
}

func (c *compiler) newValue() space.Register {
	c.values++
	return space.Register(c.values - 1)
}

// choose compiles "return NAME".
func (c *compiler) choose(s expr.Statement, last bool) error {
	value, assigned := c.latest[s.Target]
	switch {
	case !last:
		return mistake(s.Pos, "return must be the last statement")
	case !assigned:
		return mistake(s.Pos, "%s is never assigned, so it cannot be returned", plain.Quote(s.Target))
	}
	c.control = value
	return nil
}

func (c *compiler) checkWhole(statements []expr.Statement) error {
	const example = "as in u = P_A(P_B(u))"
	if len(statements) == 0 {
		return mistake(expr.Pos{Line: 1, Column: 1}, "there is no statement: write one, %s", example)
	}
	last := statements[len(statements)-1].Pos
	if c.projections == 0 {
		return mistake(last, "there is no projection: use P_A and P_B, %s", example)
	}
	if _, assigned := c.latest["u"]; !assigned {
		return mistake(last, "u is never assigned, so no iteration would move: end with u = ...")
	}
	return nil
}

// placeRegisters gives u those that every space has, and puts the lasting ones before the rest.
func (c *compiler) placeRegisters() {
	registers := map[space.Register]space.Register{c.before["u"]: space.U, c.latest["u"]: space.Next}
	free := space.Own
	place := func(value space.Register) space.Register {
		if _, placed := registers[value]; !placed {
			registers[value] = free
			free++
		}
		return registers[value]
	}
	var carried []string
	for _, name := range c.variables {
		if value, isCarried := c.before[name]; isCarried {
			place(value)
			carried = append(carried, name)
		}
	}
	for i := range c.lines {
		l := &c.lines[i]
		l.result = place(l.result)
		for j := range l.terms {
			l.terms[j].of = place(l.terms[j].of)
		}
	}
	for _, name := range carried {
		c.carried = append(c.carried, Carried{Before: place(c.before[name]), After: place(c.latest[name])})
	}
	c.control = place(c.control)
}
