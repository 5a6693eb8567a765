package lesson

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"boxcar/ui/internal/scene"
)

// bareValue matches the values that TOML takes without quotes.
var bareValue = regexp.MustCompile(`^(?:-?(?:0|[1-9]\d{0,14})(?:\.\d+)?|true|false)$`)

// StepFor returns the lines of a [[step]] that shows the scene when it is pasted into this lesson. No line is longer
// than width, and all are ASCII, so that they can be copied from any screen.
func (l *Lesson) StepFor(s scene.Scene, width int) []string {
	lines := []string{"[[step]]", `text = "Say what to look at."`}
	for _, change := range s.Changes(l.base, func(t scene.Setting) bool { return t.Scope != scene.OfLook }) {
		if change.Name == "panel" && s.Panel == scene.HiddenPanel {
			continue // a slide hides it anyway
		}
		if change.File {
			change.Value = l.relativePath(change.Value)
		}
		key := change.Name + " = "
		values := strings.Split(change.Value, scene.Again)
		if len(values) == 1 {
			lines = append(lines, valueLines(key, values[0], "", width)...)
			continue
		}
		lines = append(lines, key+"[")
		for _, value := range values {
			lines = append(lines, valueLines("  ", value, ",", width)...)
		}
		lines = append(lines, "]")
	}
	return lines
}

// relativePath returns a file's path from the lesson's folder. For a built-in lesson that is the working folder.
func (l *Lesson) relativePath(path string) string {
	folder, _ := filepath.Abs(filepath.Dir(l.Name))
	absolute, _ := filepath.Abs(path)
	if relative, err := filepath.Rel(folder, absolute); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// valueLines writes a value in TOML, between a prefix and a suffix.
func valueLines(prefix, value, suffix string, width int) []string {
	if bareValue.MatchString(value) {
		return []string{prefix + value + suffix}
	}
	if line := prefix + quote(value) + suffix; len(line) <= width && !strings.Contains(value, "\n") {
		return []string{line}
	}
	// In triple quotes, a backslash at the end of a line joins it to the next, and drops the spaces that begin that one.
	lines := []string{prefix + `"""`, ""}
	for _, r := range value {
		last, escaped := len(lines)-1, quote(string(r))
		escaped = escaped[1 : len(escaped)-1]
		switch {
		case r == '\n':
			lines = append(lines, "")
		case len(lines[last]+escaped+`"""`+suffix) > width:
			lines[last] += `\`
			lines = append(lines, strings.ReplaceAll(escaped, " ", `\u0020`))
		default:
			lines[last] += escaped
		}
	}
	lines[len(lines)-1] += `"""` + suffix
	return lines
}

// quote returns text as a string of TOML, which has the escapes of Go for all that can be typed.
func quote(text string) string { return strconv.QuoteToASCII(text) }
