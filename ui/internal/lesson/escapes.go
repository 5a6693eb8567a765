package lesson

import (
	"regexp"
	"strings"
)

const doubleQuoted = `"""(?:[^\\]|\\.)*?"""|"(?:[^"\\\n]|\\.)*"`

var (
	// prose matches the keys whose values are read by people, with those values.
	prose = regexp.MustCompile(`(?ims)^[ \t]*["']?(?:text|title|choices|answer|explanation)["']?[ \t]*=[ \t]*` +
		`(?:` + doubleQuoted + `|\[(?:` + doubleQuoted + `|'[^'\n]*'|[^\]"'])*\])`)
	quoted = regexp.MustCompile(`(?s)'[^'\n]*'|` + doubleQuoted)

	// tomlEscape matches the text after a backslash, if that text is an escape of TOML and cannot be LaTeX.
	tomlEscape = regexp.MustCompile(`^(?:["\\]|[ \t]*\n|[btnfre](?:[^a-z]|$)|x[[:xdigit:]]{2}|[uU][[:xdigit:]]{4})`)
	// likeAnEscape matches the commands that begin with \t or \n, as TOML's tab and new line do.
	likeAnEscape = regexp.MustCompile(`^(?:t(?:o|op|au|an|anh|ag|iny|imes|ilde|frac|heta|herefore|hinspace|riangle\w*|` +
		`ext[a-z]*)|n(?:eq|eg|ot|otin|orm|abla|leq|geq|mid|earrow|ewline|oindent|olimits|onumber))(?:[^a-zA-Z]|$)`)
	withArgument = regexp.MustCompile(`^[a-zA-Z]+\{`)
	// oneLetter matches \nu, \ne and \ni. Each could also be a new line and a letter, as in "first\nu is".
	oneLetter = regexp.MustCompile(`^n[uei](?:[^a-zA-Z]|$)`)
)

// protectLaTeX doubles the backslash of each LaTeX command in a lesson's double-quoted prose. TOML would
// refuse \lambda, and read \epsilon \to as an escape, "psilon", a tab and "o".
func protectLaTeX(source string) string {
	return prose.ReplaceAllStringFunc(source, func(entry string) string {
		return quoted.ReplaceAllStringFunc(entry, protectString)
	})
}

func protectString(text string) string {
	if text[0] != '"' {
		return text
	}
	inMaths := make([]bool, len(text))
	for _, span := range maths.FindAllStringIndex(text, -1) {
		for i := span[0]; i < span[1]; i++ {
			inMaths[i] = true
		}
	}
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		out.WriteByte(text[i])
		if text[i] != '\\' {
			continue
		}
		if isLaTeX(text[i-1], text[i+1:], inMaths[i]) {
			out.WriteByte('\\')
		}
		i++
		out.WriteByte(text[i])
	}
	return out.String()
}

// isLaTeX judges a backslash by what stands before and after it.
func isLaTeX(before byte, after string, inMaths bool) bool {
	switch {
	case tomlEscape.MatchString(after):
		return false
	case inMaths, after[0] != 't' && after[0] != 'n', withArgument.MatchString(after):
		return true
	case after[0] == 't' && before == ' ': // a tab there would add nothing
		return true
	case oneLetter.MatchString(after):
		return strings.IndexByte(" \"\n({=+-*/^_", before) >= 0
	}
	return likeAnEscape.MatchString(after)
}
