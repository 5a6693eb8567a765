package expr

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
)

// NumPy's last argument may name a type, which changes nothing here.
var dataType = regexp.MustCompile(`^dtype\s*=\s*(?:np\.)?(?:float\d*|double)\s*`)

// style is what spaces, commas and the ends of lines mean in a part of the text.
type style struct {
	decimalComma bool // 2,5 is one number
	spaceParts   bool // as in Matlab's brackets, "1 - 2" is one number and "1 -2" is two
	lines        bool // the end of a line ends an expression
}

// parser reads an expression by recursive descent. After an error, the nodes that it returns are not valid.
type parser struct {
	scanner
	style        style
	isList       bool // brackets hold a list, whose lines are not rows
	inStatements bool
	inFormula    bool     // the text may have comparisons and a formula's functions
	parameters   []string // of the formula
	depth        int
	deepest      int

	pasted      bool // the text is a value, and not the formula of a method
	nameEnd     int  // where the latest name ends
	usesNumPy   bool // something has been read that only Python has
	signTouches bool // a sum has been read that Matlab's brackets would split, such as "1 -2"
}

func newParser(text string, limits Limits) *parser {
	return &parser{scanner: newScanner(text, limits.Length), deepest: limits.Nesting}
}

// Parse reads one expression, whose numbers may have decimal commas and separators of thousands.
// Its error is an [*Error], as are all of this package's.
func Parse(text string, limits Limits) (*Node, error) {
	p := newPastedParser(text, limits)
	p.style = style{decimalComma: true}
	return p.finish(p.value(p.sum))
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
	return &Node{Kind: kind, Pos: p.places[start], Text: p.text[start:p.at], Args: args, language: p.language}
}

// skip passes spaces, and also line ends if the style ignores them. It returns where the next token begins.
func (p *parser) skip() int {
	if p.style.lines {
		p.skipBlanks()
	} else {
		p.skipLines()
	}
	return p.at
}

// backTo moves back to the end of an expression, once the text after it has turned out not to belong to it.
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
		touches := spaced && !p.seesSpace()
		if !found || touches && p.style.spaceParts {
			p.backTo(end)
			return n
		}
		p.signTouches = p.signTouches || touches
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
		kind, operator := p.productOperator()
		implicit := operator == "" && p.seesFactor(spaced)
		switch {
		case operator == "" && !implicit:
			p.backTo(end)
			return n
		case implicit && end == p.nameEnd && p.sees("("):
			operator = "("
		}
		right, note := p.signed(), ""
		if kind == Divide && strings.EqualFold(Spell(leadingName(p.rest())), "pi") {
			right, note = p.withTouchingFactors(right)
		}
		n = p.node(kind, start, n, right)
		n.implicit, n.operator, n.note = implicit, operator, note
	}
}

// productOperator passes a sign of multiplication or division. The operator is "" if none comes next.
func (p *parser) productOperator() (kind Kind, operator string) {
	start := p.at
	kind = Multiply
	isPython := p.language == python
	switch {
	case p.take("@"):
		p.usesNumPy = true
	case p.take("//", "/"), isPython && p.take("%"), !isPython && p.take("÷", "./"): // Julia writes a fraction as 1//2
		kind = Divide
	case p.take("*"), isPython:
	case p.take(`\`):
		kind = Solve
	default:
		p.take("×", "·", "⋅", ".*")
	}
	return kind, p.text[start:p.at]
}

// withTouchingFactors multiplies a divisor or an exponent by a factor that follows it without a sign or a space.
// Only Julia allows that, and it reads 1/2π as 1/(2π) and 2^2x as 2^(2x).
func (p *parser) withTouchingFactors(operand *Node) (n *Node, note string) {
	if !p.pasted || p.at == p.nameEnd || !p.seesFactor(false) {
		return operand, ""
	}
	start := p.at
	factor := p.signed()
	n = p.node(Multiply, start, operand, factor)
	return n, "was read as Julia reads it, with " + plain.Quote(operand.Text+factor.Text) +
		" in parentheses. If you mean otherwise, write * before the last factor."
}

// seesFactor reports whether what comes next can multiply without a sign. Digits cannot. Outside statements,
// a name after a space cannot either, because "2 m" may be two numbers or two metres. The exception is "2 pi".
func (p *parser) seesFactor(spaced bool) bool {
	name := leadingName(p.rest())
	if name == "" && !p.sees("(") || spaced && p.style.spaceParts || p.language == python {
		return false
	}
	return !spaced || p.inStatements || strings.EqualFold(Spell(name), "pi")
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

// descend enters a level of nesting, and returns the function that leaves it.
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
	for p.take(".T") || p.language != python && p.take("'", ".'", "ᵀ", "’", "′") {
		p.usesNumPy = p.usesNumPy || p.language == python
		n = p.node(Transpose, start, n)
	}
	end := p.at
	sign := p.skip()
	if !p.take("^", "**") && (p.language == python || !p.take(".^")) {
		p.backTo(end)
		return n
	}
	operator := p.text[sign:p.at]
	p.usesNumPy = p.usesNumPy || operator == "**"
	exponent, note := p.withTouchingFactors(p.signed())
	n = p.node(Power, start, n, exponent)
	n.operator, n.note = operator, note
	return n
}

func (p *parser) atom() *Node {
	start := p.skip()
	switch {
	case p.take("("):
		return p.group(start)
	case p.language == python && p.take("["):
		items := p.arguments(start, false)
		isTuple := func(n *Node) bool { return n.Kind == Row && strings.HasPrefix(n.Text, "(") }
		p.usesNumPy = p.usesNumPy || slices.ContainsFunc(items, isTuple)
		return p.node(Row, start, items...)
	case p.take("["):
		return p.brackets(start, "]")
	case p.language != python && p.take("{"):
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
	p.usesNumPy = p.usesNumPy || isNumPy(Spell(typed))
	if n := p.formulaCall(start, Spell(typed)); n != nil {
		return n
	}
	if function, found := functionNamed(Spell(typed)); found {
		return p.call(start, function)
	}
	n := p.node(Name, start)
	n.Name = Spell(typed)
	p.nameEnd = p.at
	if p.sees("(") {
		n.operator = "("
	}
	return n
}

// group reads the rest of an expression in parentheses, or of a tuple, which is a row.
func (p *parser) group(start int) *Node {
	items := p.arguments(start, p.style.decimalComma)
	endsInComma := strings.HasSuffix(p.text[:p.at], ",)")
	if len(items) != 1 || endsInComma && p.language == python {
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
		hasOneArgument := matrixFunction(function) == nil && (!p.pasted || function != "atan" && function != "log")
		args = p.arguments(open, p.style.decimalComma && hasOneArgument)
	case function == "sqrt": // as in √2
		defer p.descend()()
		args = []*Node{p.atom()}
	default:
		p.expected("( after " + strings.TrimSpace(p.text[start:open]))
	}
	n := p.node(Call, start, args...)
	n.Name = function
	if function == "np.block" && len(args) == 1 {
		args[0].asBlocks()
	}
	return n
}

// arguments reads expressions and the commas between them, up to the bracket that closes the one at open.
func (p *parser) arguments(open int, decimalComma bool) []*Node {
	closer := ")"
	if p.text[open] == '[' {
		closer = "]"
	}
	outer := p.style
	p.style = style{decimalComma: decimalComma}
	var args []*Node
	for more := true; more; more = p.take(",") {
		p.skip()
		p.take(dataType.FindString(p.rest()))
		if p.sees(closer) {
			break
		}
		args = append(args, p.comparison())
		p.skip()
	}
	if p.pasted && len(args) > 1 && p.sees("=") {
		p.fail(p.at, Refused, "the argument "+plain.Quote(args[len(args)-1].Text+"=")+" is not read: paste the result")
	}
	p.style = outer
	p.closing(open, closer)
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
