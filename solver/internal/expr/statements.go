package expr

import (
	"cmp"
	"slices"

	"boxcar/solver/text/plain"
)

// ParseStatements reads assignments and "return NAME". Semicolons, commas or the ends of lines separate them.
func ParseStatements(text string, limits Limits) ([]Statement, error) {
	return newParser(text, limits).statements()
}

func (p *parser) statements() ([]Statement, error) {
	p.inStatements = true
	p.style = style{decimalComma: true, lines: true}
	var statements []Statement
	above := "" // the comment on the line before
	for !p.atEnd() {
		line := p.statementsOnLine()
		comment := p.comment()
		p.take("\n")
		if len(line) == 0 {
			above = comment
			continue
		}
		line[0].Comment = above
		last := &line[len(line)-1]
		last.Comment = cmp.Or(comment, last.Comment)
		statements = append(statements, line...)
		above = ""
	}
	if p.err != nil {
		return nil, p.err
	}
	return statements, nil
}

func (p *parser) statementsOnLine() []Statement {
	var statements []Statement
	for more := true; more; more = p.take(";", ",") {
		p.skip()
		if !p.seesEndOfStatement() {
			statements = append(statements, p.statement())
			p.skip()
		}
		if !p.seesEndOfStatement() {
			p.expected("an operator, or ; before the next statement")
		}
	}
	return statements
}

func (p *parser) seesEndOfStatement() bool { return p.atEnd() || p.sees(";,\n%#") }

func (p *parser) statement() Statement {
	start := p.at
	s := Statement{Pos: p.places[start], Target: p.target()}
	p.skip()
	if s.Target == "new" && leadingName(p.rest()) != "" { // the screen writes "new u = ..."
		s.Target = p.target()
		p.skip()
	}
	switch {
	case p.take("=", "←", ":=", "<-"):
		s.Value = p.value(p.comparison)
	case s.Target == "return":
		s.Target = p.target()
	case slices.Contains([]string{"import", "from", "using"}, s.Target):
		p.fail(start, Syntax, "nothing needs to be imported: delete this line")
	case p.sees(","):
		p.fail(start, Syntax, "a statement assigns only one name: write a = 1; b = 2")
	default:
		p.expected("= after " + plain.Quote(s.Target))
	}
	return s
}

func (p *parser) target() string {
	typed := leadingName(p.rest())
	switch {
	case typed == "":
		p.expected("a name")
	case !IsName(typed):
		p.fail(p.at, Syntax, plain.Quote(typed)+" is a function: choose another name")
	}
	p.take(typed)
	return Spell(typed)
}
