package lesson

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

const (
	longestTitle = 60
	longestText  = 450
)

var listMarker = regexp.MustCompile(`^([-*•]|\d{1,2}[.)]) `)

// Marker returns the bullet or number, and the space after it, if a line of a step's text is an item of a list.
func Marker(line string) string { return listMarker.FindString(line) }

func readTitle(section textfile.Section) (string, error) {
	entry, _ := section.Find("title")
	title := oneLine(entry.Value.Flat())
	return title, checkLength(entry.Line, "title", title, longestTitle)
}

func readText(section textfile.Section) (string, error) {
	entry, _ := section.Find("text")
	text := reflow(entry.Value.Flat())
	if text == "" {
		return "", mistake(section.Line, `this step has no text: add text = "what to look at"`)
	}
	return text, checkLength(entry.Line, "text", text, longestText)
}

// checkLength leaves out the names of LaTeX's commands, which mostly take no room on the screen.
func checkLength(line int, what, text string, longest int) error {
	length := utf8.RuneCountInString(oneLine(command.ReplaceAllString(text, "")))
	if length > longest {
		return mistake(line, "%s has %d characters, and %d fit on the screen: shorten it", what, length, longest)
	}
	return nil
}

func oneLine(text string) string { return strings.Join(strings.Fields(plain.Line(text)), " ") }

// reflow joins the lines of each paragraph and of each item of a list, as Markdown does.
func reflow(text string) string {
	var out strings.Builder
	var parted, inList bool
	for line := range strings.Lines(text) {
		line = oneLine(line)
		if line == "" {
			parted = true
			continue
		}
		// A sentence that happens to wrap before "91." begins no list.
		marker := Marker(line)
		numbered := strings.ContainsAny(marker, ".)")
		item := marker != "" && (!numbered || inList || parted || marker[:len(marker)-2] == "1")
		switch {
		case out.Len() == 0:
		case parted:
			out.WriteString("\n\n")
		case item:
			out.WriteString("\n")
		default:
			out.WriteString(" ")
		}
		out.WriteString(line)
		inList = item || inList && !parted
		parted = false
	}
	return out.String()
}
