package format

import (
	"regexp"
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

// Remote quotes words for the far side of ssh, which splits them a second time.
func Remote(words []string) []string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if !bareWord.MatchString(word) {
			quoted[i] = `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(word) + `"`
		}
	}
	return quoted
}

// CommandLines is like Command, but breaks the command into lines whose width is at most the given one. It breaks only
// where a shell allows, and keeps the line breaks inside a word. The ending is added without quotes.
func CommandLines(words []string, ending string, most int, width func(string) int) []string {
	lines := []string{""}
	add := func(text string) { lines[len(lines)-1] += text }
	fits := func(text string) bool { return width(lines[len(lines)-1]+text)+2 <= most }
	begin := func(text string) {
		if lines[len(lines)-1] != "" && !fits(" "+text) {
			add(` \`)
			lines = append(lines, "")
		}
		if lines[len(lines)-1] != "" {
			add(" ")
		}
	}
	for _, word := range words {
		begin(Command(word))
		if fits(Command(word)) && !strings.Contains(word, "\n") {
			add(Command(word))
			continue
		}
		add("'")
		for _, r := range word {
			quoted := strings.ReplaceAll(plain.Line(string(r)), "'", `'\''`)
			switch {
			case r == '\n':
				lines = append(lines, "")
			case fits(quoted + " "):
				add(quoted)
			default:
				add(`'\`)
				lines = append(lines, "'"+quoted)
			}
		}
		add("'")
	}
	if ending != "" {
		begin(ending)
		add(ending)
	}
	return lines
}
