package lesson

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"boxcar/solver/text/plain"
)

// The most characters in each kind of text.
const (
	longestTitle       = 60
	longestText        = 450
	longestChoice      = 60
	longestExplanation = 300
)

var listMarker = regexp.MustCompile(`^([-*•]|\d{1,2}[.)]) `)

// Marker returns the bullet or number, and the space after it, if a line of a step's text is an item of a list.
func Marker(line string) string { return listMarker.FindString(line) }

func (r *reader) title(s section) string {
	entry, _ := s.Find("title")
	title := oneLine(entry.Value.Flat())
	r.checkLength(entry.Line, "title", title, longestTitle)
	return title
}

func (r *reader) text(s section) string {
	entry, _ := s.Find("text")
	text := reflow(entry.Value.Flat())
	if text == "" && !s.incomplete {
		r.mistake(s.Line, `this step has no text: add text = "what to look at"`)
	}
	r.checkLength(entry.Line, "text", text, longestText)
	return text
}

// checkLength counts the characters that a text shows. A text also passes if it is short enough without the
// names of its commands, which is the rule that earlier lessons were written to.
func (r *reader) checkLength(line int, what, text string, longest int) {
	length := utf8.RuneCountInString(oneLine(command.ReplaceAllString(text, "")))
	if length > longest && length < 4*longest {
		length = utf8.RuneCountInString(Typeset(text, false))
	}
	if length > longest {
		r.mistake(line, "%s has %d characters, and %d fit on the screen: shorten it", what, length, longest)
	}
}

func oneLine(text string) string { return strings.Join(strings.Fields(plain.Line(text)), " ") }

// reflow joins the lines of each paragraph and of each item of a list, as Markdown does.
func reflow(text string) string {
	var out strings.Builder
	var afterGap, inList bool
	for line := range strings.Lines(text) {
		line = oneLine(line)
		if line == "" {
			afterGap = true
			continue
		}
		// A sentence that happens to wrap before "91." does not begin a list.
		marker := Marker(line)
		numbered := strings.ContainsAny(marker, ".)")
		item := marker != "" && (!numbered || inList || afterGap || marker[:len(marker)-2] == "1")
		switch {
		case out.Len() == 0:
		case afterGap:
			out.WriteString("\n\n")
		case item:
			out.WriteString("\n")
		default:
			out.WriteString(" ")
		}
		out.WriteString(line)
		inList = item || inList && !afterGap
		afterGap = false
	}
	return out.String()
}
