package expr

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"boxcar/solver/text/plain"
)

// A % after a digit, with no words behind it, is more likely a percentage or a remainder than a comment.
var percentage = regexp.MustCompile(`^%[\s\d.,;\])]*$`)

// Comments of several lines: Matlab's and Octave's, and Julia's.
var (
	blockOpener  = regexp.MustCompile(`(?m)^[ \t]*[%#]\{[ \t]*$`)
	matlabBlock  = regexp.MustCompile(blockOpener.String() + `(?s:.*?)^[ \t]*[%#]\}[ \t]*$`)
	juliaComment = regexp.MustCompile(`(?s)#=[^=].*?=#`)
)

// scanner moves through a text. It keeps its first error, and then jumps to the end of the text.
type scanner struct {
	text   string
	places []Pos // of each byte, and of the end
	at     int
	err    *Error

	language language
}

func newScanner(text string, longest int) scanner {
	if len(text) > longest {
		reason := fmt.Sprintf("the text is too long: the limit is %d bytes", longest)
		return scanner{places: []Pos{{1, 1}}, err: &Error{Pos: Pos{1, 1}, Fault: Refused, Reason: reason}}
	}
	places := make([]Pos, len(text)+1)
	place := Pos{1, 1}
	for i, r := range text {
		places[i] = place
		place.Column++
		if r == '\n' {
			place = Pos{place.Line + 1, 1}
		}
	}
	places[len(text)] = place
	s := scanner{text: text, places: places}
	s.blankBlockComments()
	return s
}

// blankBlockComments overwrites the comments of several lines with spaces, so that all else keeps its place.
func (s *scanner) blankBlockComments() {
	text := []byte(s.text)
	for _, pattern := range []*regexp.Regexp{matlabBlock, juliaComment} {
		for _, block := range pattern.FindAllIndex(text, -1) {
			if len(blockOpener.FindAll(text[block[0]:block[1]], 2)) > 1 {
				continue
			}
			for i := block[0]; i < block[1]; i++ {
				if text[i] != '\n' {
					text[i] = ' '
				}
			}
		}
	}
	s.text = string(text)
	if opener := blockOpener.FindIndex(text); opener != nil {
		s.fail(opener[0], Refused, "this block comment is never closed, or has another inside it: remove it")
	}
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) atEnd() bool { return s.at == len(s.text) }

func (s *scanner) restOfLine() string {
	line, _, _ := strings.Cut(s.rest(), "\n")
	return line
}

// sees reports whether the next character is one of those given.
func (s *scanner) sees(characters string) bool {
	r, size := utf8.DecodeRuneInString(s.rest())
	return size > 0 && strings.ContainsRune(characters, r)
}

func (s *scanner) seesSpace() bool {
	r, _ := utf8.DecodeRuneInString(s.rest())
	return unicode.IsSpace(r)
}

// take passes the first of the tokens that comes next.
func (s *scanner) take(tokens ...string) bool {
	for _, token := range tokens {
		if strings.HasPrefix(s.rest(), token) {
			s.at += len(token)
			return true
		}
	}
	return false
}

func (s *scanner) takeMinus() bool { return s.take("-", "−", "–", "‐") }

// skipBlanks passes spaces and Matlab's "...", but not the end of a line.
func (s *scanner) skipBlanks() {
	for {
		s.at = len(s.text) - len(strings.TrimLeftFunc(s.rest(), isBlank))
		dots := s.at
		if s.take("\\\n") {
			s.fail(dots, Refused, `a \ does not continue a line here: join the two lines`)
		}
		if !s.take("...", "…") {
			return
		}
		s.at = len(s.text) - len(strings.TrimLeftFunc(s.rest(), isBlank))
		s.comment()
		if !s.take("\n") && !s.atEnd() {
			s.fail(dots, Refused, `"..." must end its line: if it stands for entries that were left out, print them all`)
		}
	}
}

func isBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

// skipLines passes spaces, comments and the ends of lines.
func (s *scanner) skipLines() {
	for more := true; more; more = s.take("\n") {
		s.skipBlanks()
		s.comment()
	}
}

// comment passes a comment if one comes next, and returns its words.
func (s *scanner) comment() string {
	if !s.sees("%#") || s.sees("%") && s.language == python {
		return ""
	}
	line := s.restOfLine()
	before, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(s.text[:s.at], isBlank))
	if unicode.IsDigit(before) && percentage.MatchString(line) {
		s.fail(s.at, Syntax, "% begins a comment: write 5% as 0.05, and a remainder as its result")
		return ""
	}
	s.at += len(line)
	return strings.TrimSpace(plain.Line(strings.TrimLeft(line, "%#")))
}

func (s *scanner) fail(at int, fault Fault, reason string) {
	if s.err == nil {
		s.err = &Error{Pos: s.places[at], Fault: fault, Reason: reason}
	}
	s.at = len(s.text)
}

// expected reports that what should have come next is missing.
func (s *scanner) expected(what string) {
	found := strings.Fields(s.restOfLine())
	afterValue := strings.HasPrefix(what, "an operator")
	switch {
	case len(found) == 0:
		s.fail(s.at, Syntax, what+" is missing at the end")
	case afterValue && s.sees(":["):
		s.fail(s.at, Syntax, "a range or an index is not read: at "+plain.Quote(found[0])+", write out the entries")
	case s.sees(".") && strings.IndexAny(s.rest(), "0123456789") != 1:
		name, _, _ := strings.Cut(found[0], "(")
		s.fail(s.at, Syntax, plain.Quote(name)+" is not read: paste the result, or build it with diag, eye and np.block")
	default:
		s.fail(s.at, Syntax, "expected "+what+", not "+plain.Quote(found[0]))
	}
}
