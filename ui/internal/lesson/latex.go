package lesson

import (
	"regexp"
	"strings"
)

var (
	// maths matches a formula. As in Pandoc, the dollars must hug it, so that "$5 or $6" is none.
	maths   = regexp.MustCompile(`\$\$[^$]+\$\$|\$[^\s$](?:[^$]*[^\s$])?\$\B|\\\(.+?\\\)`)
	command = regexp.MustCompile(`\\(?:[a-zA-Z]+|[|,;!{}$%&_])`)
	// The commands that take arguments, where those hold no braces themselves.
	fraction = regexp.MustCompile(`\\[td]?frac\{([^{}]*)\}\{([^{}]*)\}`)
	wrapper  = regexp.MustCompile(`\\(sqrt|tilde|hat|norm|text|textbf|textit|emph|mathrm|mathbf|mathcal|operatorname)` +
		`(?:\{([^{}]*)\}| ([a-zA-Z0-9])\b)`)
	square = regexp.MustCompile(`\^(?:2\b|\{2\})`)
	atom   = regexp.MustCompile(`^(?:\\?[a-zA-Z]+|[\d.]+|.)$`)
)

var symbols = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε", "zeta": "ζ",
	"eta": "η", "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ",
	"sigma": "σ", "tau": "τ", "phi": "φ", "varphi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
	"Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Sigma": "Σ", "Phi": "Φ", "Omega": "Ω",

	"to": "→", "rightarrow": "→", "leftarrow": "←", "gets": "←", "mapsto": "↦", "Rightarrow": "⇒", "implies": "⇒",
	"iff": "⇔", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈", "equiv": "≡",
	"in": "∈", "notin": "∉", "subset": "⊂", "subseteq": "⊆", "cap": "∩", "cup": "∪", "emptyset": "∅",
	"forall": "∀", "exists": "∃", "perp": "⊥", "pm": "±", "times": "×", "cdot": "·", "infty": "∞", "int": "∫",
	"sum": "Σ", "partial": "∂", "nabla": "∇", "ell": "ℓ", "langle": "⟨", "rangle": "⟩", "dots": "…", "ldots": "…",

	"sin": "sin", "cos": "cos", "tan": "tan", "log": "log", "exp": "exp", "min": "min", "max": "max", "lim": "lim",
	"left": "", "right": "", "quad": " ", ",": " ", ";": " ", "!": "",
	"|": "‖", "{": "{", "}": "}", "$": "$", "%": "%", "&": "&", "_": "_",
}

// Typeset returns a lesson's text with the common commands of LaTeX as their symbols. Other commands stay as
// they were typed, and so does everything on a screen that has only ASCII.
func Typeset(text string, ascii bool) string {
	if ascii || !strings.ContainsAny(text, `\$`) {
		return text
	}
	text = maths.ReplaceAllStringFunc(text, func(formula string) string {
		if formula[0] == '\\' {
			formula = formula[2 : len(formula)-2]
		}
		return square.ReplaceAllString(strings.Trim(formula, "$"), "²")
	})
	// Arguments may nest, and each round resolves the innermost.
	for before := ""; before != text; {
		before = text
		text = fraction.ReplaceAllStringFunc(text, typesetFraction)
		text = wrapper.ReplaceAllStringFunc(text, typesetWrapper)
	}
	return command.ReplaceAllStringFunc(text, func(typed string) string {
		if symbol, known := symbols[typed[1:]]; known {
			return symbol
		}
		return typed
	})
}

func typesetFraction(typed string) string {
	parts := fraction.FindStringSubmatch(typed)
	if parts[1] == "1" && parts[2] == "2" {
		return "½"
	}
	return "(" + grouped(parts[1]) + "/" + grouped(parts[2]) + ")"
}

func typesetWrapper(typed string) string {
	parts := wrapper.FindStringSubmatch(typed)
	name := parts[1]
	argument := parts[2] + parts[3]
	switch {
	case name == "sqrt":
		return "√" + grouped(argument)
	case name == "norm":
		return "‖" + argument + "‖"
	case name == "tilde" && argument == "u":
		return "ũ"
	case name == "hat" && argument == "u":
		return "û"
	case name == "tilde", name == "hat":
		return typed
	}
	return argument
}

func grouped(formula string) string {
	if atom.MatchString(formula) {
		return formula
	}
	return "(" + formula + ")"
}
