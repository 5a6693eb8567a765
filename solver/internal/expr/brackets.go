package expr

import (
	"regexp"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
)

var (
	newColumn    = regexp.MustCompile(`;;\s*[^\s\]]`)
	onlyNumerals = regexp.MustCompile(`^[-+\d.eE\s[\]]+$`)
)

// ParseMatrix reads rows that are separated by semicolons or line ends, with or without brackets around them.
func ParseMatrix(text string, limits Limits) (*Node, error) {
	p := newPastedParser(text, limits)
	return p.finish(p.value(func() *Node { return p.rows(0) }))
}

// ParseList reads entries that are separated by commas or spaces.
// If semicolons separate them, commas are decimal marks.
func ParseList(text string, limits Limits) (*Node, error) {
	p := newPastedParser(text, limits)
	p.isList = true
	return p.finish(p.value(func() *Node { return p.rows(0) }))
}

// brackets reads the rest of a matrix whose opening bracket is at start.
func (p *parser) brackets(start int, closer string) *Node {
	n := p.rows(start)
	p.closing(start, closer)
	n.Text = p.text[start:p.at]
	rows := nestedRows(n)
	isSpaced := func(row *Node) bool { return row.spaced }
	switch {
	case n.semicolon && newColumn.MatchString(n.Text):
		n.note = "was read with ;; as one ; between rows. In Julia it begins a column: write that matrix row by row."
	case rows == nil:
	case !slices.ContainsFunc(n.Args, isSpaced):
		n.juxtaposed = len(n.Args) < len(rows)
		n.Args = rows
	case onlyNumerals.MatchString(n.Text):
		n.note = "was read as NumPy prints it, with a row in each inner [ ]. For one row, leave those brackets out."
		n.Args = rows
	default:
		for _, row := range n.Args {
			row.juxtaposed = true
		}
	}
	return n
}

func (p *parser) rows(start int) *Node {
	outer := p.style
	p.style = style{spaceParts: true, lines: !p.isList}
	if p.isList && p.seesSemicolon() {
		p.style = style{decimalComma: true}
	}
	var rows []*Node
	semicolon := false
	for more := true; more; more = p.take(";", "\n") {
		if row := p.row(); len(row.Args) > 0 {
			rows = append(rows, row)
		}
		p.comment()
		semicolon = semicolon || p.sees(";")
	}
	p.style = outer
	n := p.node(Stack, start, rows...)
	n.semicolon = semicolon
	return n
}

// seesSemicolon reports whether a semicolon comes before the present brackets close, and outside any others.
func (p *parser) seesSemicolon() bool {
	depth, inComment := 0, false
	for _, r := range p.rest() {
		switch {
		case inComment:
			inComment = r != '\n'
		case r == '%' || r == '#':
			inComment = true
		case r == ';' && depth == 0:
			return true
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		}
		if depth < 0 {
			break
		}
	}
	return false
}

func (p *parser) row() *Node {
	start := p.skip()
	var entries []*Node
	commaInDigits, partingSpace := false, false
	for end := start; ; end = p.at {
		for p.skip(); p.style.spaceParts && p.take(","); {
			p.skip()
		}
		if p.atEnd() || p.sees(";\n]}%#") {
			break
		}
		gap := p.text[end:p.at]
		if len(entries) > 0 && (gap == "" || !p.style.spaceParts) {
			p.expected("an operator")
			break
		}
		commaInDigits = commaInDigits || gap == "," && end > 0 && isDigit(p.text[end-1]) && isDigit(p.text[p.at])
		partingSpace = partingSpace || gap != "" && !strings.Contains(gap, ",")
		entries = append(entries, p.sum())
	}
	n := p.node(Row, start, entries...)
	n.Text = strings.TrimSpace(n.Text)
	n.spaced = partingSpace
	if commaInDigits && partingSpace {
		reason := " is ambiguous, as its commas may be decimal marks: write points for those"
		p.fail(start, Refused, plain.Quote(n.Text)+reason)
	}
	return n
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// nestedRows returns the rows of NumPy's [[0, 1], [2, 3]], or nil if the matrix is not of that form.
// Matlab would set the two side by side, but nobody writes that with commas.
func nestedRows(matrix *Node) []*Node {
	if matrix.semicolon {
		return nil
	}
	var rows []*Node
	for _, inner := range entriesOf(matrix) {
		if inner.Kind != Stack || inner.semicolon {
			return nil
		}
		rows = append(rows, &Node{Kind: Row, Pos: inner.Pos, Text: inner.Text, Args: entriesOf(inner), spaced: true})
	}
	return rows
}

func entriesOf(matrix *Node) []*Node {
	var entries []*Node
	for _, row := range matrix.Args {
		entries = append(entries, row.Args...)
	}
	return entries
}
