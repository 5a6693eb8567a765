package lesson

import (
	"maps"
	"slices"
	"strings"

	"boxcar/theme"
)

// symbols holds the commands of LaTeX that take no argument.
var symbols = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε", "zeta": "ζ",
	"eta": "η", "theta": "θ", "vartheta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν",
	"xi": "ξ", "pi": "π", "rho": "ρ", "varrho": "ρ", "sigma": "σ", "tau": "τ", "upsilon": "υ", "phi": "φ",
	"varphi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ",
	"Xi": "Ξ", "Pi": "Π", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",

	"to": "→", "rightarrow": "→", "longrightarrow": "→", "leftarrow": "←", "gets": "←", "mapsto": "↦",
	"Rightarrow": "⇒", "Longrightarrow": "⇒", "implies": "⇒", "Leftarrow": "⇐", "iff": "⇔", "Leftrightarrow": "⇔",
	"rightharpoonup": "⇀", "uparrow": "↑", "downarrow": "↓", "le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥",
	"geq": "≥", "geqslant": "≥", "ne": "≠", "neq": "≠", "ll": "≪", "gg": "≫", "lt": "<", "gt": ">", "approx": "≈",
	"sim": "∼", "simeq": "≃", "equiv": "≡", "propto": "∝", "succ": "≻", "succeq": "≽", "prec": "≺", "preceq": "≼",
	"coloneqq": ":=", "in": "∈", "notin": "∉", "subset": "⊂", "subseteq": "⊆", "supset": "⊃", "supseteq": "⊇",
	"cap": "∩", "bigcap": "∩", "cup": "∪", "bigcup": "∪", "setminus": `\`, "emptyset": "∅", "varnothing": "∅",
	"forall": "∀", "exists": "∃", "neg": "¬", "land": "∧", "wedge": "∧", "lor": "∨", "vee": "∨", "perp": "⊥",
	"top": "T", "intercal": "T", "dagger": "†", "prime": "'", "ast": "*", "star": "*", "circ": "∘", "angle": "∠",
	"pm": "±", "mp": "∓", "times": "×", "cdot": "·", "div": "÷", "oplus": "⊕", "otimes": "⊗", "infty": "∞",
	"int": "∫", "sum": "∑", "prod": "∏", "partial": "∂", "nabla": "∇", "ell": "ℓ", "dots": "…", "ldots": "…",
	"cdots": "…", "colon": ":", "mid": "|", "vert": "|", "lvert": "|", "rvert": "|", "|": "‖", "Vert": "‖",
	"lVert": "‖", "rVert": "‖", "langle": "⟨", "rangle": "⟩", "lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈",
	"rceil": "⌉", "{": "{", "}": "}", "lbrace": "{", "rbrace": "}", "$": "$", "%": "%", "&": "&", "_": "_", "#": "#",

	"quad": " ", "qquad": " ", ",": " ", ";": " ", ":": " ", " ": " ", "!": "", "limits": "", "nolimits": "",
	"displaystyle": "", "textstyle": "", "nonumber": "", "rm": "", "bf": "", "it": "", "cal": "",
}

// openingBrackets take no space after them: the space that follows one only ends its name.
var openingBrackets = strings.Fields("langle lvert lVert lfloor lceil lbrace")

// These commands are written as their names, only choose a size, or only choose a typeface.
var (
	functionNames = strings.Fields("sin cos tan cot arcsin arccos arctan sinh cosh tanh log ln exp min max inf sup " +
		"lim liminf limsup arg argmin argmax det dim ker deg mod")
	sizeCommands = strings.Fields("left right middle big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr")
	mathsFaces   = strings.Fields("mathrm mathbf mathit mathsf mathtt mathcal mathscr mathfrak boldsymbol bm " +
		"mathop ensuremath")
	textFaces = strings.Fields("text textrm textit textsf texttt emph mbox underline")
)

// accent is a combining mark, and how ASCII writes it around its letter.
type accent struct{ mark, before, after string }

var accents = map[string]accent{
	"dot": {"\u0307", "", "'"}, "ddot": {"\u0308", "", "''"},
	"tilde": {"\u0303", "", "~"}, "widetilde": {"\u0303", "", "~"},
	"hat": {"\u0302", "", "^"}, "widehat": {"\u0302", "", "^"},
	"bar": {"\u0304", "bar(", ")"}, "overline": {"\u0304", "bar(", ")"}, "vec": {"\u20d7", "vec(", ")"},
}

// alphabet maps each character of plain to the one at the same place in styled.
type alphabet struct{ plain, styled string }

var (
	superscripts = alphabet{
		"0123456789+-=()abcdefghijklmnoprstuvwxyzNT*'∘",
		"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴺᵀ*'°",
	}
	subscripts   = alphabet{"0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"}
	doubleStruck = alphabet{"CHNPQRZ", "ℂℍℕℙℚℝℤ"}

	vulgarFractions = map[string]string{"1/2": "½", "1/3": "⅓", "2/3": "⅔", "1/4": "¼", "3/4": "¾"}
)

// write returns text in the alphabet, if the alphabet has all its characters.
func (a alphabet) write(text string) (string, bool) {
	plain, styled := []rune(a.plain), []rune(a.styled)
	var out []rune
	for _, r := range text {
		i := slices.Index(plain, r)
		if i < 0 {
			return text, false
		}
		out = append(out, styled[i])
	}
	return string(out), true
}

// asciiSymbols holds the symbols that ASCII does not write as the name of their command.
var asciiSymbols = map[string]string{
	"→": "->", "←": "<-", "↦": "|->", "⇒": "=>", "⇐": "<=", "⇔": "<=>", "⇀": "->(weakly)", "≤": "<=", "≥": ">=",
	"≠": "!=", "≪": "<<", "≫": ">>", "≈": "~", "∼": "~", "≃": "~", "≡": "==", "≻": ">", "≽": ">=", "≺": "<", "≼": "<=",
	"∉": "not in", "∩": "intersect", "∪": "union", "∅": "{}", "∀": "for all", "¬": "not", "∧": "and", "∨": "or",
	"∘": "o", "±": "+-", "∓": "-+", "×": "x", "·": "*", "÷": "/", "∞": "inf", "∂": "d", "∇": "grad", "ℓ": "l",
	"…": "...", "‖": "||", "⟨": "<", "⟩": ">", "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")",
}

// commandNames lists the names in symbols, the shortest first.
var commandNames = slices.SortedFunc(maps.Keys(symbols), func(a, b string) int { return len(a) - len(b) })

// spell returns a symbol in ASCII.
func spell(symbol string) string {
	if spelling, special := asciiSymbols[symbol]; special {
		return spelling
	}
	i := slices.IndexFunc(commandNames, func(name string) bool { return symbols[name] == symbol })
	if i < 0 || theme.ASCII(symbol) == symbol {
		return theme.ASCII(symbol)
	}
	return commandNames[i]
}
