package expr

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
)

// A pasted value is parsed twice. The usual reading is Matlab's, with the forms of NumPy and Julia that do not
// conflict with it. The other reading is Python's, if the text is valid Python. Python's reading wins if the text
// uses NumPy, or if the usual one fails. Otherwise the usual reading stands, with a note if the two differ.
//
// Matlab and Julia differ in only a few places, and each of those calls [evaluator.differs].

// language is what a text is written in.
type language int

const (
	anyLanguage language = iota // the text does not show it, or mixes several
	matlab
	julia
	python
)

var (
	commentWords = regexp.MustCompile(`#.*|(%).*`)
	onlyMatlab   = regexp.MustCompile(`%|\.\.\.|\b(?:eye|diag)\(`)
	onlyJulia    = regexp.MustCompile(`\b(?:diagm|Diagonal)\(|π|//|\b\d+[a-cf-z(]`)
)

// invisible removes the characters of no width that come along from web pages.
var invisible = strings.NewReplacer("\u00ad", "", "\u200b", "", "\u2060", "", "\ufeff", "")

// matlabOrJulia returns the one of the two languages that the text shows signs of, if there is just one.
func matlabOrJulia(text string) language {
	code := commentWords.ReplaceAllString(text, "$1")
	switch isMatlab, isJulia := onlyMatlab.MatchString(code), onlyJulia.MatchString(code); {
	case isMatlab == isJulia:
		return anyLanguage
	case isMatlab:
		return matlab
	}
	return julia
}

func newPastedParser(text string, limits Limits) *parser {
	p := newParser(invisible.Replace(text), limits)
	p.pasted = true
	p.language = matlabOrJulia(p.text)
	return p
}

// value parses a whole value: in the usual way, which is given, and also as Python if it was pasted.
func (p *parser) value(usual func() *Node) *Node {
	if !p.pasted {
		return usual()
	}
	q := *p
	q.language = python
	q.usesNumPy, q.signTouches = false, false
	q.style = style{lines: p.inStatements}
	asPython := q.sum()
	isPython := q.seesEndOfValue() && q.err == nil && (q.usesNumPy || !q.signTouches)
	asPython.usesNumPy = q.usesNumPy

	n := usual()
	if p.err != nil && isPython && q.usesNumPy {
		p.at, p.err = q.at, nil
		return asPython
	}
	n.usesNumPy = strings.Contains(n.Text, "np.")
	if isPython && (q.at >= p.at || !p.inStatements) {
		n.asPython = asPython
	}
	return n
}

func (p *parser) seesEndOfValue() bool {
	p.skip()
	if p.inStatements {
		return p.seesEndOfStatement()
	}
	p.take(";")
	p.skipLines()
	return p.atEnd()
}

// ParseConstants reads pasted assignments. If all are valid Python and one uses NumPy, all are Python.
func ParseConstants(text string, limits Limits) ([]Statement, error) {
	statements, err := newPastedParser(text, limits).statements()
	allPython, usesNumPy := true, false
	for _, s := range statements {
		if s.Value == nil {
			return nil, &Error{Pos: s.Pos, Fault: Refused, Reason: "return has no place here: write name = value"}
		}
		allPython = allPython && (s.Value.asPython != nil || s.Value.language == python) &&
			!strings.Contains(s.Value.Text, "^")
		usesNumPy = usesNumPy || s.Value.usesNumPy
	}
	for _, s := range statements {
		if allPython && usesNumPy && s.Value.asPython != nil {
			s.Value.asPython.usesNumPy = true
		}
	}
	return statements, err
}

// Lookup returns the value of a name, if it has one.
type Lookup func(name string) (Matrix, bool)

// Matrix evaluates a pasted value. The notes say how it was read where the languages differ.
// An entry may be infinite only if a name had an infinite value.
func (n *Node) Matrix(value Lookup) (m Matrix, notes []string, err error) {
	return n.read(value, (*evaluator).entry)
}

// List is like [Node.Matrix], but strings the rows and columns in brackets together into one row.
func (n *Node) List(value Lookup) (m Matrix, notes []string, err error) {
	return n.read(value, (*evaluator).flattened)
}

// read evaluates both readings of a value, and chooses between them.
func (n *Node) read(value Lookup, evaluate func(*evaluator, *Node) (Matrix, error)) (Matrix, []string, error) {
	usual := evaluator{value: value, usesNumPy: n.usesNumPy}
	m, err := evaluate(&usual, n)
	if n.asPython == nil {
		return m, usual.notes, err
	}
	other := evaluator{value: value, usesNumPy: n.asPython.usesNumPy}
	inPython, pythonErr := evaluate(&other, n.asPython)
	mistake, _ := errors.AsType[*Error](pythonErr)
	switch {
	case mistake != nil && (mistake.Fault == Unknown || !other.usesNumPy): // not Python, as in "4 % stiffness"
	case other.usesNumPy || err != nil && n.language == anyLanguage:
		return inPython, other.notes, pythonErr
	case err != nil || other.usesMatlab:
	case !slices.Equal(m.Entries, inPython.Entries), m.Rows != inPython.Rows && (!m.isVector() || !inPython.isVector()):
		usual.note(n.asPython, "was read as %s. In Python it is %s: write that if you mean it.", m.text(), inPython.text())
	case m.Rows == inPython.Rows:
		m.class = inPython.class // for Python text that uses this value later
	}
	return m, usual.notes, err
}

// note records a sentence that begins with the node's text.
func (e *evaluator) note(n *Node, format string, args ...any) {
	e.notes = append(e.notes, plain.Quote(n.Text)+" "+fmt.Sprintf(format, args...))
}

// differs deals with a node that another language does not read as boxcar does. If the text can only be in that
// language, the node is refused. Otherwise it gets a note.
func (e *evaluator) differs(n *Node, other language, reading, remedy string) error {
	switch n.language {
	case other:
		return n.fail(Refused, "%s would be misread. %s", plain.Quote(n.Text), strings.TrimSuffix(remedy, "."))
	case anyLanguage:
		e.note(n, "was read as %s. %s", reading, remedy)
	}
	return nil
}

// text writes a matrix for a note, as Matlab would, and shortens a long one.
func (m Matrix) text() string {
	if m.isSingle() {
		return fmt.Sprintf("%.6g", m.Entries[0])
	}
	rows := fmt.Sprintf("%.6g", slices.Collect(slices.Chunk(m.Entries, max(m.Columns, 1))))
	return strings.Trim(plain.Quote(strings.NewReplacer("] [", "; ", "[[", "[", "]]", "]").Replace(rows)), `"`)
}
