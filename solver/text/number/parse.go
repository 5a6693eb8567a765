// Package number reads numbers as people type them, and writes them as people read them.
package number

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"boxcar/solver/text/plain"
)

var (
	typography = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "×", "*", "·", "*", "÷", "/", "π", "pi", "**", "^", "√", "sqrt")
	literal    = regexp.MustCompile(`^(?:\d{1,3}(?:(?:,\d{3}){2,}(?:\.\d*)?|(?:,\d{3})\.\d*)|` +
		`(?:\d{1,3}(?:[ ']\d{3})+|\d+(?:_\d+)*)(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`)
	// A mark before exactly three digits is a decimal mark to some and a separator to others.
	commaOrThousands = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
	pointOrThousands = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

	errSyntax    = errors.New("is not a number")
	errNotFinite = errors.New("is not a finite number")
)

func tidy(text string) string {
	return strings.Join(strings.Fields(strings.ToLower(typography.Replace(text))), " ")
}

// Parse reads a finite number. It may have a decimal comma, and be a sum, product,
// quotient or power of numbers, pi and square roots.
func Parse(text string) (float64, error) {
	const longest = 200
	if len(text) > longest {
		return 0, fmt.Errorf("%s is too long for a number", plain.Quote(text))
	}
	p := parser{rest: tidy(text)}
	v := p.sum()
	switch {
	case p.err == nil && p.rest != "":
		p.err = errSyntax
	case p.err == nil && (math.IsNaN(v) || math.IsInf(v, 0)):
		p.err = errNotFinite
	}
	if p.err != nil {
		return 0, fmt.Errorf("%s %w", plain.Quote(strings.TrimSpace(text)), p.err)
	}
	return v + 0, nil // adding zero turns −0 into 0
}

// Whole reads a whole number.
func Whole(text string) (int, error) {
	if typed := tidy(text); pointOrThousands.MatchString(typed) {
		return 0, fmt.Errorf("%s %w", plain.Quote(typed), ambiguous(typed))
	}
	v, err := Parse(text)
	switch whole := math.Round(v); {
	case err != nil:
		return 0, err
	case math.Abs(v) > math.MaxInt32-1:
		return 0, fmt.Errorf("%s is out of range", plain.Quote(text))
	case math.Abs(v-whole) > 1e-14*math.Abs(v):
		return 0, fmt.Errorf("%s is not a whole number", plain.Quote(text))
	default:
		return int(whole), nil
	}
}

func ambiguous(digits string) error {
	whole, fraction := digits[:len(digits)-4], digits[len(digits)-3:]
	return fmt.Errorf("is ambiguous: write %s%s or %s", whole, fraction, strings.TrimRight(strings.TrimRight(whole+"."+fraction, "0"), "."))
}

// parser descends through an expression. After an error its values mean nothing.
type parser struct {
	rest string
	err  error
}

func (p *parser) take(token string) bool {
	rest, found := strings.CutPrefix(p.rest, token)
	p.rest = strings.TrimSpace(rest)
	return found
}

func (p *parser) fail(err error) float64 {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
	return 0
}

func (p *parser) sum() float64 {
	for v := p.product(); ; {
		switch {
		case p.take("+"):
			v += p.product()
		case p.take("-"):
			v -= p.product()
		default:
			return v
		}
	}
}

func (p *parser) product() float64 {
	for v := p.power(); ; {
		switch {
		case p.take("*"), strings.HasPrefix(p.rest, "pi"):
			v *= p.power()
		case p.take("/"):
			if v /= p.power(); math.IsInf(v, 0) {
				return p.fail(errNotFinite)
			}
		default:
			return v
		}
	}
}

func (p *parser) power() float64 {
	if p.take("-") {
		return -p.power()
	}
	p.take("+")
	base := p.atom()
	if !p.take("^") {
		return base
	}
	exponent := p.power()
	if base == 10 && exponent == math.Round(exponent) && math.Abs(exponent) < 400 {
		return math.Pow10(int(exponent)) // so that 10^-8 is 1e-8 to the last bit
	}
	return math.Pow(base, exponent)
}

func (p *parser) atom() float64 {
	switch {
	case p.take("pi"):
		return math.Pi
	case p.take("sqrt"):
		return math.Sqrt(p.atom())
	case p.take("("):
		if v := p.sum(); p.take(")") {
			return v
		}
		return p.fail(errSyntax)
	case p.take("infinity"), p.take("inf"), p.take("∞"), p.take("nan"):
		return p.fail(errNotFinite)
	}
	digits := literal.FindString(p.rest)
	p.take(digits)
	if commaOrThousands.MatchString(digits) {
		return p.fail(ambiguous(digits))
	}
	if strings.Count(digits, ",") == 1 && !strings.Contains(digits, ".") {
		digits = strings.Replace(digits, ",", ".", 1)
	}
	v, err := strconv.ParseFloat(strings.Map(func(r rune) rune {
		if r == ',' || r == '_' || r == '\'' || unicode.IsSpace(r) {
			return -1
		}
		return r
	}, digits), 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return p.fail(errSyntax)
	}
	return v
}
