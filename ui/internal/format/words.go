package format

import (
	"regexp"
	"strconv"
	"strings"

	"boxcar/solver/text/plain"
)

var bareWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Command joins words into a line that a POSIX shell splits into the same words.
func Command(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if !bareWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(plain.Line(word), "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Counted returns a number with a noun that takes an s in the plural.
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
