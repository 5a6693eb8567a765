// Package plain makes users' text safe to show, and helps to write messages about it.
package plain

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable reports whether a terminal shows r rather than obeys it.
func Printable(r rune) bool { return r >= ' ' && r < 0x7f || unicode.IsGraphic(r) }

// joiners are invisible characters that occur in ordinary text: in emoji, in Persian, and where a word may break.
const joiners = "\u00ad\u200b\u200c\u200d\u2060\ufeff"

// Line returns text on one line, with a question mark for each control character.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case strings.ContainsRune(joiners, r):
			return -1
		case !Printable(r):
			return '?'
		}
		return r
	}, text)
}

// Quote returns text for a message: in quotes, on one line, and not too long.
func Quote(text string) string {
	const longest = 40
	if runes := []rune(text[:min(len(text), utf8.UTFMax*longest+1)]); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	return `"` + Line(text) + `"`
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
