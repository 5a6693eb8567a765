package textfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"boxcar/solver/text/plain"
)

const backslashRemedy = "TOML reads a backslash in double quotes as an escape, so use single quotes"

var (
	bareKey = regexp.MustCompile(`^[\w.-]+$`)
	// These match several assignments on one line, and a Matlab comment after a valid TOML value.
	assignments = regexp.MustCompile(`^\w+\s*=[^=#]+[;,]\s*\w+\s*=`)
	afterValue  = regexp.MustCompile(`^(?:"[^"]*"|[^"';\s]+|\[[^;\s]*(?:, [^;\s]+)*\])\s+%`)
	// These LaTeX commands begin with a valid TOML escape, so they would be garbled silently.
	latex = regexp.MustCompile(`\\(b|f|theta|tau|times|rho|nabla)`)
)

// checkEscapes refuses a LaTeX command in double quotes. raw is the string as the file has it, with its quotes.
func checkEscapes(raw string) error {
	if strings.HasPrefix(raw, `"`) && latex.MatchString(strings.ReplaceAll(raw, `\\`, "")) {
		return errors.New(backslashRemedy)
	}
	return nil
}

// syntaxError adds the line and a remedy to the parser's error.
func syntaxError(text []byte, err error) error {
	failure, ok := errors.AsType[*unstable.ParserError](err)
	if !ok {
		return err
	}
	// The highlight is a slice of the text, so the difference of their capacities is its offset.
	offset := min(max(cap(text)-cap(failure.Highlight), 0), len(bytes.TrimRight(text, "\n")))
	lines := strings.Split(string(text), "\n")[:bytes.Count(text[:offset], []byte("\n"))+1]
	if line := unclosed(lines); line > 0 {
		return At(line, errors.New("not valid TOML: a [ is never closed, so add a ]"))
	}
	if remedy := cmp.Or(pastedMatrix(lines), remedyFor(strings.TrimSpace(lines[len(lines)-1]))); remedy != "" {
		return At(len(lines), errors.New("not valid TOML: "+remedy))
	}
	return At(len(lines), fmt.Errorf("not valid TOML (%s): write key = value, with anything but plain numbers in quotes",
		plain.Line(failure.Message)))
}

// pastedMatrix returns a remedy if the last line is part of a matrix of several lines that has no quotes.
func pastedMatrix(lines []string) string {
	for _, line := range slices.Backward(lines) {
		key, value, assigns := strings.Cut(line, "=")
		if !assigns {
			continue
		}
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		isOpen := strings.Count(value, "[") > strings.Count(value, "]")
		isDisplay := value == "" && len(key) <= 2 || strings.HasSuffix(value, "}:")
		if bareKey.MatchString(key) && !strings.ContainsAny(value, `"'`) && (isOpen || isDisplay) {
			return `put a pasted matrix between triple quotes, as ` + key + ` = """[0 1; ...]""", ` +
				"or write an array with commas, as [[0, 1], [2, 3]]"
		}
		break
	}
	return ""
}

// unclosed returns the line of an array that is still open when the last line sets another key. It returns 0 if there
// is no such array.
func unclosed(lines []string) int {
	last := len(lines) - 1
	if !strings.Contains(lines[last], "=") {
		return 0
	}
	open := 0
	for i, line := range slices.Backward(lines[:last]) {
		line, _, _ = strings.Cut(line, "#")
		open += strings.Count(line, "[") - strings.Count(line, "]")
		if _, value, assigns := strings.Cut(line, "="); assigns {
			if open > 0 && strings.HasPrefix(strings.TrimSpace(value), "[") {
				return i + 1
			}
			break
		}
	}
	return 0
}

// remedyFor returns the remedy for a common mistake in a line, or "" if it finds none.
func remedyFor(source string) string {
	key, value, assigns := strings.Cut(source, "=")
	value, _, _ = strings.Cut(value, "#")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	quoted := strings.HasPrefix(value, `"`)
	hasQuotes := quoted || strings.HasPrefix(value, "'") || strings.Contains(value, `"`)
	switch {
	case strings.HasPrefix(source, "```"):
		return "remove the lines with ```, which came along from Markdown"
	case strings.HasPrefix(source, "import "), strings.HasPrefix(source, "using "):
		return "this is not a program: remove the line, and put each matrix in quotes"
	case assignments.MatchString(source) && !hasQuotes:
		return `give each key a line, and put named values in quotes, as constants = "m = 2; k = 4"`
	case strings.HasPrefix(source, "%"), strings.HasPrefix(source, "//"), afterValue.MatchString(value):
		return "begin a comment with #"
	case strings.ContainsAny(source, "“”‘’") && !quoted, quoted && strings.HasSuffix(value, "”"):
		return "use straight quotes"
	case quoted && strings.Contains(value, `\`):
		return backslashRemedy
	case !assigns || value == "":
		return ""
	case !bareKey.MatchString(key):
		return "write the key " + plain.Quote(key) + " as one word in Latin letters, such as lambda"
	case quoted && strings.Count(value, `"`) == 1:
		return `close the quotes on this line, or put """ around text of several lines`
	case strings.HasPrefix(value, "'") && strings.Contains(value, "]'"):
		return "put double quotes around a matrix that has a transpose"
	case hasQuotes && strings.HasSuffix(value, ";"):
		return "remove the ; at the end"
	case !hasQuotes && strings.Count(value, "[") == strings.Count(value, "]"):
		return "put it in quotes, as " + key + " = " + plain.Quote(value)
	}
	return ""
}
