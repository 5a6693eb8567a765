// Package plain keeps text that users wrote as text, wherever it is shown.
package plain

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Printable reports whether a terminal shows r rather than obeys it.
func Printable(r rune) bool { return r >= ' ' && r < 0x7f || unicode.IsGraphic(r) }

// Line returns text on one line, with a question mark for each control character.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !Printable(r):
			return '?'
		}
		return r
	}, text)
}

// Quote returns text for a message: in quotes, on one line, and not too long.
func Quote(text string) string {
	const longest = 40
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	return `"` + Line(text) + `"`
}

// Cell returns text that a spreadsheet will not take for a formula.
func Cell(text string) string {
	text = strings.TrimSpace(Line(text))
	if text != "" && strings.ContainsRune("=+-@", rune(text[0])) {
		return "'" + text
	}
	return text
}

var bareWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Command joins words into a line that a POSIX shell splits into the same words.
func Command(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !bareWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(Line(word), "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Or lists the choices as a sentence does: "a, b or c".
func Or(choices []string) string { return list(choices, " or ") }

// And lists the items as a sentence does: "a, b and c".
func And(items []string) string { return list(items, " and ") }

func list(items []string, beforeLast string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + beforeLast + items[last]
}

// Counted returns a number with a noun that takes an s in the plural.
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
