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

// compiler numbers each control as it arises, and gives the controls their registers at the end.
type compiler struct {
	Program
	*inference
	parameters []string
	variables  []string // all that the text assigns

	values int
	before map[string]space.Register // of the controls that are read before they are assigned
	latest map[string]space.Register
	// fromU holds the controls that are computed from u, and from no other carried control.
	fromU  map[space.Register]bool
	guards []guard // of the branches that are being compiled
	// controlIsGuarded means that the control is a projection inside an if, which some passes do not make.
	controlIsGuarded bool

	// madeUp holds the parts of statements that have a step of their own, with the names that were made up for them.
	madeUp   map[*expr.Node]term
	taken    []string
	purposes map[*expr.Node]string
}

// Compile reads a formula that may use the parameters. Its error is an [*expr.Error].
//
// A formula may call a control min or norm, and min(2) is then a product. So the text is first
// read without such functions, and it is read with them only if that fails.
func Compile(text string, parameters []string) (*Program, error) {
	limits := expr.Limits{Length: mostBytes, Nesting: mostNesting}
	if statements, err := expr.ParseStatements(text, limits); err == nil {
		if program, err := compile(statements, parameters); err == nil {
			return program, nil
		}
	}
	statements, err := expr.ParseFormula(text, limits, parameters)
	if err != nil {
		return nil, err
	}
	return compile(statements, parameters)
}

func compile(statements []expr.Statement, parameters []string) (*Program, error) {
	c := &compiler{
		Program: Program{
			slots: map[*expr.Node]int{}, named: map[string]int{"k": slotOfK, "pi": slotOfPi}, slotCount: firstFreeSlot,
		},
		parameters: parameters, values: 1,
		before: map[string]space.Register{"u": 0}, latest: map[string]space.Register{},
		fromU:  map[space.Register]bool{0: true},
		madeUp: map[*expr.Node]term{}, purposes: map[*expr.Node]string{},
	}
	if err := c.declare(statements); err != nil {
		return nil, err
	}
	c.inference = inferKinds(statements, c.variables)
	for i, s := range statements {
		var err error
		switch {
		case s.Value == nil:
			err = c.returnControl(s, i == len(statements)-1)
		case c.holdsNumber(s.Target):
			err = c.assignNumber(s)
		default:
			err = c.assignControl(s)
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
		case slices.Contains(c.parameters, s.Target):
			return mistake(s.Pos, "%s is a parameter, and cannot be assigned: remove this statement, or choose another name",
				plain.Quote(s.Target))
		case IsReserved(s.Target):
			return mistake(s.Pos, "%s is a number that the formula is given, and cannot be assigned: choose another name",
				plain.Quote(s.Target))
		case len(c.variables) == mostVariables:
			return mistake(s.Pos, "there are too many variables: the limit is %d", mostVariables)
		}
		c.variables = append(c.variables, s.Target)
	}
	c.taken = slices.Concat(c.variables, c.parameters)
	return nil
}

// IsReserved reports whether the notation itself gives a name its meaning.
func IsReserved(name string) bool { return slices.Contains([]string{"u", "k", "pi", "return"}, name) }

func (c *compiler) assignNumber(s expr.Statement) error {
	if _, arguments := expr.FormulaFunction(s.Target); arguments > 0 {
		return mistake(s.Pos, "%s is a function: choose another name", plain.Quote(s.Target))
	}
	terms, err := c.terms(s.Value)
	if err != nil {
		return err
	}
	if terms != nil {
		return c.mixUp(s, aNumber, aControl)
	}
	l := line{number: s.Value, slot: c.slotOf(s.Target), output: Symbol(s.Target), purpose: purpose(s.Comment)}
	l.text = c.print(s.Value)
	return c.emit(l, s.Pos)
}

func (c *compiler) assignControl(s expr.Statement) error {
	l, err := c.lineFor(s.Value)
	if err != nil {
		return err
	}
	if l.terms == nil {
		return c.mixUp(s, aControl, aNumber)
	}
	l.output = Symbol(s.Target)
	if s.Target == "u" || slices.ContainsFunc(l.terms, func(t term) bool { return t.name == s.Target }) {
		l.output = "new " + l.output
	}
	l.purpose = cmp.Or(purpose(s.Comment), l.purpose)
	c.latest[s.Target], err = c.emitStep(l, s.Pos)
	return err
}

// mixUp is the mistake of giving a variable a value of the other kind.
func (c *compiler) mixUp(s expr.Statement, holds, given kind) error {
	where := ""
	if line := c.decidedOn[s.Target]; line > 0 {
		where = " on line " + strconv.Itoa(line)
	}
	return mistake(s.Value.Pos, "%s is %v, but %s holds %v%s: assign it to another name",
		plain.Quote(s.Value.Text), given, Symbol(s.Target), holds, where)
}

// lineFor emits the lines that n needs, and returns the step that computes n itself.
func (c *compiler) lineFor(n *expr.Node) (line, error) {
	if calls(n, expr.ProjectA, expr.ProjectB) {
		return c.projection(n)
	}
	terms, err := c.operand(n)
	if err != nil {
		return line{}, err
	}
	return c.sumLine(n, terms), nil
}

func (c *compiler) sumLine(n *expr.Node, terms []term) line {
	return line{terms: terms, text: c.print(n), purpose: c.purposes[n]}
}

// emitUnnamed emits the step for a part of a statement, under the first name that is free.
func (c *compiler) emitUnnamed(l line, n *expr.Node, names ...string) ([]term, error) {
	stem := names[len(names)-1]
	for i := 2; !slices.ContainsFunc(names, c.isFree); i++ {
		names = []string{stem + strconv.Itoa(i)}
	}
	name := names[slices.IndexFunc(names, c.isFree)]
	c.taken = append(c.taken, name)
	l.output = Symbol(name)
	result, err := c.emitStep(l, n.Pos)
	c.madeUp[n] = term{of: result, name: name}
	return []term{c.madeUp[n]}, err
}

func (c *compiler) isFree(name string) bool { return !slices.Contains(c.taken, name) }

// emitStep emits a line that computes a control, and returns that control.
func (c *compiler) emitStep(l line, at expr.Pos) (space.Register, error) {
	l.result = c.newValue()
	c.fromU[l.result] = !slices.ContainsFunc(l.terms, func(t term) bool { return !c.fromU[t.of] })
	if l.onto != 0 && c.control == 0 {
		c.control = l.result
		c.controlIsGuarded = len(c.guards) > 0
	}
	c.steps++
	return l.result, c.emit(l, at)
}

func (c *compiler) emit(l line, at expr.Pos) error {
	if l.terms != nil {
		c.Work++
	}
	if c.Work > mostSteps {
		return mistake(at, "there are too many steps: the limit is %d sums, projections and inner products", mostSteps)
	}
	if l.text != "" {
		l.text = l.output + " = " + l.text
	}
	l.guards = c.guards
	c.lines = append(c.lines, l)
	return nil
}

func (c *compiler) newSlot() int {
	c.slotCount++
	return c.slotCount - 1
}

func (c *compiler) slotOf(name string) int {
	if _, found := c.named[name]; !found {
		c.named[name] = c.newSlot()
	}
	return c.named[name]
}

func (c *compiler) newValue() space.Register {
	c.values++
	return space.Register(c.values - 1)
}

// returnControl compiles "return NAME".
func (c *compiler) returnControl(s expr.Statement, last bool) error {
	value, assigned := c.latest[s.Target]
	switch {
	case !last:
		return mistake(s.Pos, "return must be the last statement")
	case c.holdsNumber(s.Target):
		return mistake(s.Pos, "%s holds a number, and only a control can be returned", plain.Quote(s.Target))
	case !assigned:
		return mistake(s.Pos, "%s is never assigned, so it cannot be returned", plain.Quote(s.Target))
	}
	c.control = value
	c.controlIsGuarded = false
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
	if c.controlIsGuarded {
		return mistake(last, "the first projection is inside an if, so it cannot be the control: end with return and a name")
	}
	return nil
}

// placeRegisters gives u the registers that every space has. The other carried controls come next, and then the rest.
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
		if l.number == nil {
			l.result = place(l.result)
		}
		for j := range l.terms {
			l.terms[j].of = place(l.terms[j].of)
		}
	}
	for _, name := range carried {
		c.carried = append(c.carried, Carried{
			Before: place(c.before[name]), After: place(c.latest[name]), FollowsU: c.fromU[c.latest[name]],
		})
	}
	c.control = place(c.control)
}
