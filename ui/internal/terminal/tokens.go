package terminal

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

const (
	escape     = ansi.ESC
	pasteStart = ansi.BracketedPasteStart
	pasteEnd   = ansi.BracketedPasteEnd
)

// stringOpenings lists the control strings in which terminals reply (OSC, DCS and APC), by the byte after the
// escape. Each has the bytes that a reply can begin with. Anything else is alt with a key, and then more keys.
var stringOpenings = map[byte]string{']': "0123456789lL", 'P': "0123456789>=!+$", '_': "G"}

// tokenLength returns the length of the character, sequence or paste that the input begins with,
// or 0 if more bytes are needed. The forms are those of ECMA-48, with the exceptions of real terminals.
func tokenLength(input []byte) int {
	switch {
	case !utf8.FullRune(input):
		return 0
	case input[0] != escape:
		_, length := utf8.DecodeRune(input)
		return length
	case !utf8.FullRune(input[1:]):
		return 0
	case bytes.HasPrefix(input, []byte(pasteStart)):
		if end := bytes.Index(input, []byte(pasteEnd)); end >= 0 {
			return end + len(pasteEnd)
		}
		return 0
	case input[1] == '[' || input[1] == 'O':
		return sequenceLength(input)
	case stringOpenings[input[1]] != "":
		return stringLength(input)
	case input[1] == escape:
		return doubleEscapeLength(input)
	}
	_, length := utf8.DecodeRune(input[1:]) // alt with a key
	return 1 + length
}

// sequenceLength is tokenLength for a control sequence (CSI or SS3). A control character breaks it off.
func sequenceLength(input []byte) int {
	// An X10 mouse report and the Linux console's function keys go on after their final byte.
	for prefix, length := range map[string]int{"\x1b[M": 6, "\x1b[[": 4} {
		if bytes.HasPrefix(input, []byte(prefix)) {
			if len(input) < length {
				return 0
			}
			return length
		}
	}
	for i := 2; i < len(input); i++ {
		switch b := input[i]; {
		case b < ' ' || b > '~':
			return i
		case b >= '@':
			return i + 1
		case b == '$' && !bytes.ContainsAny(input[:i], ";?"): // rxvt's shifted keys, but not a mode report
			return i + 1
		}
	}
	return 0
}

// stringLength is tokenLength for a control string, which ends with BEL or with an escape and a backslash.
func stringLength(input []byte) int {
	if len(input) > 2 && strings.IndexByte(stringOpenings[input[1]], input[2]) < 0 {
		return 2
	}
	for i := 2; i < len(input); i++ {
		switch b := input[i]; {
		case b == ansi.BEL:
			return i + 1
		case b == escape && i+1 == len(input):
			return 0
		case b == escape && input[i+1] == '\\':
			return i + 2
		case b < ' ':
			return i
		}
	}
	return 0
}

// doubleEscapeLength is tokenLength for two escapes. Some terminals send alt with an arrow as an escape and
// then the arrow's sequence. Before anything but such a key, the first escape is the esc key.
func doubleEscapeLength(input []byte) int {
	if len(input) == 2 {
		return 0
	}
	if input[2] != '[' && input[2] != 'O' {
		return 1
	}
	length := sequenceLength(input[1:])
	switch {
	case length == 0:
		return 0
	case isKey(input[1 : 1+length]):
		return 1 + length
	}
	return 1
}
