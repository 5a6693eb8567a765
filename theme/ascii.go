package theme

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var spellings = map[rune]string{
	'╭': "+", '╮': "+", '╰': "+", '╯': "+", '├': "+", '┤': "+", '┬': "+", '─': "-", '│': "|",
	'▸': ">", '▶': ">", '‖': "||", '›': ">", '‹': "<", '◆': "@", '●': "O",
	'▼': "v", '▲': "^", '◀': "<", '★': "*", '○': "o", '┃': "@",
	'█': "#", '▆': "#", '▓': "%", '▒': "+", '░': ":", '·': ".", '×': "x", '…': "...",
	'↑': "up", '↓': "down", '←': "left", '→': "right",
	'–': "-", '—': "-", '−': "-", '‘': "'", '’': "'", '“': `"`, '”': `"`, '\u00a0': " ",
	'±': "+-", '≤': "<=", '≥': ">=", '≈': "~", '°': "deg",
	'²': "^2", '½': "1/2", '∫': "int ", 'Σ': "sum ", '∞': "inf", '√': "sqrt ", 'µ': "u",
	'ũ': "u~", 'û': "u^", 'Δ': "d", 'ß': "ss",
	'α': "alpha", 'β': "beta", 'θ': "theta", 'λ': "lambda", 'π': "pi", 'τ': "tau",
	'ρ': "rho", 'σ': "sigma", 'φ': "phi", 'ω': "omega",
}

// ASCII spells text in 7-bit characters. Letters lose their accents, and what has
// no spelling becomes a question mark.
func ASCII(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	var out strings.Builder
	var previous rune
	for _, r := range text {
		// A product such as 2βũ needs its signs once the letters are words.
		afterGreek := unicode.Is(unicode.Greek, previous) && unicode.IsLetter(r)
		if afterGreek || unicode.IsDigit(previous) && unicode.Is(unicode.Greek, r) {
			out.WriteByte('*')
		}
		out.WriteString(spell(r))
		previous = r
	}
	return out.String()
}

func spell(r rune) string {
	if r < utf8.RuneSelf {
		return string(r)
	}
	if spelling, ok := spellings[r]; ok || unicode.Is(unicode.Mn, r) {
		return spelling
	}
	if bare := norm.NFD.String(string(r))[0]; bare < utf8.RuneSelf {
		return string(bare)
	}
	return "?"
}

// NeedsASCII reports whether the terminal that an environment describes cannot show
// braille, or draws Greek letters and box lines at double width. No locale at all, as
// is usual over SSH, counts as UTF-8.
func NeedsASCII(getenv func(string) string) bool {
	term := getenv("TERM")
	locale := strings.ToLower(cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG"), "utf-8"))
	oldWindowsConsole := getenv("OS") == "Windows_NT" && term == "" && getenv("WT_SESSION") == ""
	return strings.HasPrefix(term, "linux") || strings.HasPrefix(term, "vt") && !strings.HasPrefix(term, "vte") ||
		term == "dumb" || term == "ansi" || term == "cons25" || oldWindowsConsole ||
		!strings.Contains(locale, "utf") || getenv("RUNEWIDTH_EASTASIAN") == "1"
}
