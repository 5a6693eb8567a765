package formula

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"boxcar/solver/internal/expr"
	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
)

// Symbol returns the letter that a name spells, or else the name.
func Symbol(name string) string { return cmp.Or(letters()[name], name) }

// letters gives the letter for each name that spells one.
var letters = sync.OnceValue(func() map[string]string {
	byName := map[string]string{}
	for _, letter := range "αβγδεζηθκλμνξπρστφχψωũû" {
		byName[expr.Spell(string(letter))] = string(letter)
	}
	return byName
})

// nameInComment finds the names that are shown as letters in a comment, with any * that follows one.
var nameInComment = regexp.MustCompile(`\b(?:u_tilde|u_hat|lambda|alpha|beta)\b(?:\*\b)?`)

// purpose returns a comment as it is shown.
func purpose(comment string) string {
	return nameInComment.ReplaceAllStringFunc(plain.Line(comment), func(name string) string {
		return Symbol(strings.TrimSuffix(name, "*"))
	})
}

// The precedence of a node, from the lowest to the highest.
const (
	asComparison = iota
	asSum
	asQuotient
	asProduct
	asPower
	asAtom
)

func (c *compiler) precedence(n *expr.Node) int {
	if c.madeUp[n].name != "" {
		return asAtom
	}
	if n.IsComparison() {
		return asComparison
	}
	switch n.Kind {
	case expr.Add, expr.Subtract, expr.Negate:
		return asSum
	case expr.Divide:
		return asQuotient
	case expr.Multiply:
		return asProduct
	case expr.Power:
		return asPower
	}
	return asAtom
}

// print writes an expression as the paper would, with names for the parts that are steps of their own.
func (c *compiler) print(n *expr.Node) string {
	if name := c.madeUp[n].name; name != "" {
		return Symbol(name)
	}
	arg := func(i, least int) string {
		if c.precedence(n.Args[i]) < least {
			return "(" + c.print(n.Args[i]) + ")"
		}
		return c.print(n.Args[i])
	}
	switch n.Kind {
	case expr.Number:
		return number.Exact(n.Value)
	case expr.Name:
		return Symbol(n.Name)
	case expr.Call:
		if n.IsComparison() {
			return arg(0, asSum) + " " + n.Name + " " + arg(1, asSum)
		}
		args := make([]string, len(n.Args))
		for i := range args {
			args[i] = arg(i, asComparison)
		}
		return n.Name + "(" + strings.Join(args, ", ") + ")"
	case expr.Negate:
		return "−" + arg(0, asQuotient)
	case expr.Add:
		return arg(0, asSum) + " + " + arg(1, asQuotient)
	case expr.Subtract:
		return arg(0, asSum) + " − " + arg(1, asQuotient)
	case expr.Multiply:
		return product(arg(0, asProduct), arg(1, asProduct))
	case expr.Divide:
		return arg(0, asQuotient) + "/" + arg(1, asPower)
	}
	return arg(0, asAtom) + "^" + arg(1, asAtom)
}

// product writes two factors side by side. It puts a sign between them if they could be read as one name or number.
func product(left, right string) string {
	last, _ := utf8.DecodeLastRuneInString(left)
	first, _ := utf8.DecodeRuneInString(right)
	isNumber := strings.Trim(left, "0123456789.") == ""
	endsClearly := isNumber || last == ')' || unicode.Is(unicode.Greek, last)
	// 2e1 would be a number, and λ1 a name.
	beginsClearly := !unicode.IsDigit(first) && !strings.ContainsRune("eEdD_", first)
	if endsClearly && beginsClearly {
		return left + right
	}
	return left + "·" + right
}
