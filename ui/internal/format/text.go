package format

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"boxcar/solver/text/plain"
)

var lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// Normalise returns typed or pasted text in the form that the screen shows. A letter and its combining accent
// become one character (NFC), each kind of line break or space becomes the plain one, and what is invisible goes.
func Normalise(text string) string {
	visible := strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case unicode.IsSpace(r):
			return ' '
		case !plain.Printable(r):
			return -1
		}
		return r
	}, lineBreaks.Replace(text))
	return norm.NFC.String(visible)
}
