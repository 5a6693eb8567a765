package textfile

import (
	"bytes"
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
	// These LaTeX commands begin with a valid escape, and would be garbled without a word.
	latex = regexp.MustCompile(`\\(b|f|theta|tau|times|rho|nabla)`)
)

// checkEscapes looks at a string as it stands in the file.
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
	// The highlight is a part of the text, so what lies beyond each tells where it begins.
	offset := min(max(cap(text)-cap(failure.Highlight), 0), len(bytes.TrimRight(text, "\n")))
	lines := strings.Split(string(text), "\n")[:bytes.Count(text[:offset], []byte("\n"))+1]
	if line := unclosed(lines); line > 0 {
		return At(line, errors.New("not valid TOML: a [ is never closed, so add a ]"))
	}
	if remedy := remedyFor(strings.TrimSpace(lines[len(lines)-1])); remedy != "" {
		return At(len(lines), errors.New("not valid TOML: "+remedy))
	}
	return At(len(lines), fmt.Errorf("not valid TOML (%s): write key = value, with anything but plain numbers in quotes", plain.Line(failure.Message)))
}

// unclosed returns the line of an array that is still open when the last line sets another key, or 0.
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

// remedyFor recognises the usual mistakes in a line.
func remedyFor(source string) string {
	key, value, assigns := strings.Cut(source, "=")
	value, _, _ = strings.Cut(value, "#")
	switch key, value = strings.TrimSpace(key), strings.TrimSpace(value); {
	case strings.HasPrefix(source, "%"), strings.HasPrefix(source, "//"), strings.Contains(value, " %") && !strings.ContainsAny(value, `"'`):
		return "begin a comment with #"
	case strings.ContainsAny(source, "“”‘’") && !strings.HasPrefix(value, `"`), strings.HasPrefix(value, `"`) && strings.HasSuffix(value, "”"):
		return "use straight quotes"
	case strings.HasPrefix(value, `"`) && strings.Contains(value, `\`):
		return backslashRemedy
	case !assigns || value == "":
		return ""
	case !bareKey.MatchString(key):
		return "write the key " + plain.Quote(key) + " as one word in Latin letters, such as lambda"
	case strings.HasPrefix(value, `"`) && strings.Count(value, `"`) == 1:
		return `close the quotes on this line, or put """ around text of several lines`
	case !strings.ContainsAny(value, `"'`) && strings.Count(value, "[") == strings.Count(value, "]") && !strings.HasPrefix(value, "[["):
		return "put it in quotes, as " + key + " = " + plain.Quote(value)
	}
	return ""
}
