package expr

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	// A Greek letter is a name by itself, so that λu is a product. It may have an index, as in ω0 or ω_n.
	word = regexp.MustCompile(`^(?:[π∞√]|[\p{Greek}µ]\p{M}*(?:_[\p{Latin}\d]+|[\d₀-₉]+)?|` +
		`(?:(?:np|numpy|math)\.(?:linalg\.)?)?[\p{Latin}_][\p{Latin}\p{M}\d₀-₉_]*⁺?)`)
	// A root and pi need no space after them, as in sqrt2.
	runTogether = regexp.MustCompile(`(?i)^(?:(sqrt)(?:\d|pi|sqrt)|(pi)(?:pi)+\b)`)

	spelling = strings.NewReplacer(
		"α", "alpha", "β", "beta", "γ", "gamma", "δ", "delta", "ε", "epsilon", "ϵ", "epsilon", "ζ", "zeta",
		"η", "eta", "θ", "theta", "κ", "kappa", "λ", "lambda", "μ", "mu", "µ", "mu", "ν", "nu", "ξ", "xi",
		"π", "pi", "ρ", "rho", "σ", "sigma", "τ", "tau", "φ", "phi", "ϕ", "phi", "χ", "chi", "ψ", "psi",
		"ũ", "u_tilde", "û", "u_hat", "ω", "omega", "∞", "inf", "√", "sqrt", "numpy.", "np.", "math.", "np.",
		"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
)

// Spell returns the one spelling of a name, in which λ is lambda and ũ is u_tilde.
func Spell(name string) string { return spelling.Replace(norm.NFC.String(name)) }

// IsName reports whether text is one name that may be given a value.
func IsName(text string) bool {
	_, isFunction := functionNamed(Spell(text))
	return text != "" && leadingName(text) == text && !isFunction && !strings.Contains(text, ".")
}

// leadingName returns the name with which text begins, as it is typed, or "".
func leadingName(text string) string {
	name := word.FindString(text)
	if parts := runTogether.FindStringSubmatch(name); parts != nil {
		return parts[1] + parts[2]
	}
	return name
}

// functionNamed returns the function that a name calls. Any other name before a parenthesis is a factor.
func functionNamed(name string) (string, bool) {
	switch name {
	case "PA", ProjectA:
		return ProjectA, true
	case "PB", ProjectB:
		return ProjectB, true
	}
	name = strings.ToLower(name)
	return name, scalarFunction(name) != nil || matrixFunction(name) != nil
}
