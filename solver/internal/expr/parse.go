package expr

import (
	"fmt"
	"regexp"
	"strings"
)

// NumPy's last argument may name a type, which changes nothing here.
var dataType = regexp.MustCompile(`^dtype\s*=\s*(?:np\.)?(?:float\d*|double)\s*`)

// style is what spaces, commas and the ends of lines mean in a part of the text.
type style struct {
	decimalComma bool // 2,5 is one number
	spaceParts   bool // as in Matlab's brackets, "1 - 2" is one number and "1 -2" is two
	lines        bool // the end of a line ends an expression
}

// parser descends through an expression. After an error its nodes mean nothing.
type parser struct {
	scanner
	style        style
	isList       bool // brackets hold a list, whose lines are not rows
	inStatements bool
	inFormula    bool     // the text may have comparisons and a formula's functions
	parameters   []string // of the formula
	depth        int
	deepest      int
}

func newParser(text string, limits Limits) *parser {
	return &parser{scanner: newScanner(text, limits.Length), deepest: limits.Nesting}
}

// Parse reads one expression, whose numbers may have decimal commas and separators of thousands.
// Its error is an [*Error], as are all of this package's.
func Parse(text string, limits Limits) (*Node, error) {
	p := newParser(text, limits)
	p.style = style{decimalComma: true}
	return p.finish(p.sum())
}

func (p *parser) finish(n *Node) (*Node, error) {
	p.skipLines()
	if !p.atEnd() {
		p.expected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return n, nil
}

// node makes a node of the text from start to here.
func (p *parser) node(kind Kind, start int, args ...*Node) *Node {
	return &Node{Kind: kind, Pos: p.places[start], Text: p.text[start:p.at], Args: args}
}

// skip passes what means nothing in the present style, and returns where the next token begins.
func (p *parser) skip() int {
	if p.style.lines {
		p.skipBlanks()
	} else {
		p.skipLines()
	}
	return p.at
}

// backTo returns to the end of an expression, as what follows is no part of it.
func (p *parser) backTo(end int) {
	if p.err == nil {
		p.at = end
	}
}

func (p *parser) sum() *Node {
	start := p.skip()
	n := p.product()
	for {
		end := p.at
		spaced := p.skip() > end
		kind, found := p.sign()
		beginsEntry := p.style.spaceParts && spaced && !p.seesSpace()
		if !found || beginsEntry {
			p.backTo(end)
			return n
		}
		right := p.product()
		n = p.node(kind, start, n, right)
	}
}

func (p *parser) sign() (Kind, bool) {
	if p.takeMinus() {
		return Subtract, true
	}
	return Add, p.take("+")
}

func (p *parser) product() *Node {
	start := p.skip()
	n := p.signed()
	for {
		end := p.at
		spaced := p.skip() > end
		kind, implicit := Multiply, false
		at := p.sees("@")
		switch {
		case p.take("*", "×", "·", "⋅", "@"):
		case p.take("//", "/", "÷"): // Julia writes a fraction as 1//2
			kind = Divide
		case p.take(`\`):
			kind = Solve
		case p.seesFactor(spaced):
			implicit = true
		default:
			p.backTo(end)
			return n
		}
		right := p.signed()
		n = p.node(kind, start, n, right)
		n.implicit, n.at = implicit, at
	}
}

// seesFactor reports whether what comes next can multiply without a sign. Digits cannot.
// Nor, outside statements, can what stands apart, as "2 m" may be two numbers, or metres. But "2 pi" is one.
func (p *parser) seesFactor(spaced bool) bool {
	name := leadingName(p.rest())
	apart := spaced || strings.HasSuffix(p.text[:p.at], ",")
	switch {
	case name == "" && !p.sees("("):
		return false
	case apart && p.style.spaceParts:
		return false
	}
	return !apart || p.inStatements || strings.EqualFold(Spell(name), "pi")
}

func (p *parser) signed() *Node {
	start := p.skip()
	defer p.descend()()
	kind, found := p.sign()
	switch {
	case !found:
		return p.power()
	case kind == Add:
		return p.signed()
	}
	operand := p.signed()
	return p.node(Negate, start, operand)
}

// descend counts a level of nesting, until what it returns is called.
func (p *parser) descend() func() {
	if p.depth > p.deepest {
		p.fail(p.at, Refused, fmt.Sprintf("the nesting is too deep: the limit is %d levels", p.deepest))
	}
	p.depth++
	return func() { p.depth-- }
}

func (p *parser) power() *Node {
	start := p.at
	n := p.atom()
	for p.take("'", ".'", ".T", "ᵀ", "’") {
		n = p.node(Transpose, start, n)
	}
	end := p.at
	p.skip()
	if !p.take("^", "**") {
		p.backTo(end)
		return n
	}
	exponent := p.signed()
	return p.node(Power, start, n, exponent)
}

func (p *parser) atom() *Node {
	start := p.skip()
	switch {
	case p.take("("):
		return p.group(start)
	case p.take("["):
		return p.brackets(start, "]")
	case p.take("{"):
		return p.brackets(start, "}")
	}
	if n := p.literal(); n != nil {
		return n
	}
	typed := leadingName(p.rest())
	if typed == "" {
		p.expected("a number or a name")
		return p.node(Number, start)
	}
	p.take(typed)
	if n := p.formulaCall(start, Spell(typed)); n != nil {
		return n
	}
	if function, found := functionNamed(Spell(typed)); found {
		return p.call(start, function)
	}
	n := p.node(Name, start)
	n.Name = Spell(typed)
	return n
}

// group reads the rest of an expression in parentheses, or of a tuple, which is a row.
func (p *parser) group(start int) *Node {
	items := p.arguments(start, p.style.decimalComma)
	if len(items) != 1 {
		return p.node(Row, start, items...)
	}
	items[0].grouped = true
	return items[0]
}

func (p *parser) call(start int, function string) *Node {
	var args []*Node
	open := p.skip()
	switch {
	case p.take("("):
		args = p.arguments(open, p.style.decimalComma && matrixFunction(function) == nil)
	case function == "sqrt": // as in √2
		defer p.descend()()
		args = []*Node{p.atom()}
	default:
		p.expected("( after " + strings.TrimSpace(p.text[start:open]))
	}
	n := p.node(Call, start, args...)
	n.Name = function
	return n
}

// arguments reads expressions and the commas between them, up to the ) for the ( at open.
func (p *parser) arguments(open int, decimalComma bool) []*Node {
	outer := p.style
	p.style = style{decimalComma: decimalComma}
	var args []*Node
	for more := true; more; more = p.take(",") {
		p.skip()
		p.take(dataType.FindString(p.rest()))
		if p.sees(")") {
			break
		}
		args = append(args, p.comparison())
		p.skip()
	}
	p.style = outer
	p.closing(open, ")")
	return args
}

// closing passes the bracket that closes the one at open.
func (p *parser) closing(open int, bracket string) {
	switch {
	case p.take(bracket):
	case p.atEnd() || p.sees(";=←"):
		p.fail(open, Syntax, "a "+p.text[open:open+1]+" is never closed: add a "+bracket)
	default:
		p.expected("an operator or " + bracket)
	}
}
