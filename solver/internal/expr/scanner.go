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

// scanner moves through a text. It keeps the first error, and from then on is at the end.
type scanner struct {
	text   string
	places []Pos // of each byte, and of the end
	at     int
	err    *Error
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
	return scanner{text: text, places: places}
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
		if !s.take("...", "…") {
			return
		}
		s.at = len(s.text) - len(strings.TrimLeftFunc(s.rest(), isBlank))
		s.comment()
		if !s.take("\n") && !s.atEnd() {
			s.fail(dots, Refused, `"..." stands for entries that were left out: print them all`)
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
	if !s.sees("%#") {
		return ""
	}
	line := s.restOfLine()
	before, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(s.text[:s.at], isBlank))
	if unicode.IsDigit(before) && percentage.MatchString(line) {
		s.fail(s.at, Syntax, "% begins a comment: write 5% as 0.05")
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

// expected fails where something else should have come.
func (s *scanner) expected(what string) {
	found := strings.Fields(s.restOfLine())
	if len(found) == 0 {
		s.fail(s.at, Syntax, what+" is missing at the end")
		return
	}
	s.fail(s.at, Syntax, "expected "+what+", not "+plain.Quote(found[0]))
}
