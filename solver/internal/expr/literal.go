package expr

import (
	"regexp"
	"strconv"
	"strings"

	"boxcar/solver/text/plain"
)

const exponent = `(?:[eEdD][-+−–‐]?\d+)?` // Fortran writes D

var (
	// In a list, commas and spaces separate numbers, so a number cannot contain them.
	listedLiteral = regexp.MustCompile(`^(?:(?:\d{1,3}(?:'\d{3})+|\d+(?:_\d+)*)(?:\.\d*)?|\.\d+)` + exponent)
	loneLiteral   = regexp.MustCompile(`^(?:\d{1,3}(?:(?:,\d{3}){2,}(?:\.\d*)?|,\d{3}\.\d*)|` +
		`(?:\d{1,3}(?:(?:'|[\s\p{Z}]+)\d{3})+|\d+(?:_\d+)*)(?:[.,]\d*)?|[.,]\d+)` + exponent)

	// In 2.*x the point belongs to Matlab's operator, but in Python's 2.**x it does not.
	entrywiseOperator = regexp.MustCompile(`^\.(?:\*[^*]|/[^/]|\^)`)

	// A comma before exactly three digits is a decimal mark to some people, and separates thousands to others.
	commaOrThousands = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)

	date = regexp.MustCompile(`^(?:(?:19|20)\d\d(?:-[01]?\d-|/[01]?\d/)[0-3]?\d|\d{4}-[01]\d-[0-3]\d|` +
		`[0-3]?\d(?:-[0-3]?\d-|/[0-3]?\d/|\.[01]?\d\.)(?:19|20)\d\d)(?:\b|T)`)
)

// literal reads a number in digits, or returns nil if none comes next.
func (p *parser) literal() *Node {
	start := p.at
	pattern := listedLiteral
	if p.style.decimalComma {
		pattern = loneLiteral
	}
	digits := pattern.FindString(p.rest())
	if digits == "" {
		return nil
	}
	if day := date.FindString(p.rest()); day != "" {
		p.fail(start, Refused, plain.Quote(strings.TrimSuffix(day, "T"))+" is a date, not a number")
		return nil
	}
	if commaOrThousands.MatchString(digits) {
		p.fail(start, Refused, Ambiguous(digits))
		return nil
	}
	p.at += len(digits)
	continues := strings.HasPrefix(p.text[p.at-1:], "...")
	separates := strings.HasSuffix(digits, ",") && strings.TrimSpace(p.rest()) != "" // as in -3,-2
	beginsOperator := p.pasted && p.language != python && entrywiseOperator.MatchString(p.text[p.at-1:])
	if continues || separates || beginsOperator {
		p.at--
	}
	n := p.node(Number, start)
	n.Value = valueOfDigits(n.Text)
	return n
}

// Ambiguous is the message for a number such as 1,500, whose mark may be a decimal mark or may separate thousands.
func Ambiguous(digits string) string {
	whole, fraction := digits[:len(digits)-4], digits[len(digits)-3:]
	decimal := strings.TrimRight(strings.TrimRight(whole+"."+fraction, "0"), ".")
	return plain.Quote(digits) + " is ambiguous: write " + whole + fraction + " or " + decimal
}

func valueOfDigits(digits string) float64 {
	if strings.Count(digits, ",") == 1 && !strings.Contains(digits, ".") {
		digits = strings.Replace(digits, ",", ".", 1)
	}
	// The only error left is overflow, which gives an infinity that evaluation refuses.
	v, _ := strconv.ParseFloat(strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("0123456789.+", r):
			return r
		case strings.ContainsRune("eEdD", r):
			return 'e'
		case strings.ContainsRune("-−–‐", r):
			return '-'
		}
		return -1
	}, digits), 64)
	return v
}
