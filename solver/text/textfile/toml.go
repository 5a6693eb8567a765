// Package textfile reads the small TOML files that users write. It keeps each key's line number for messages. It
// leaves the values as text, so that files and flags share their parsers.
package textfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"boxcar/solver/text/plain"
)

var plainRow = regexp.MustCompile(`^[^\s,;]+(?:; [^\s,;]+)+$`)

// Value is a scalar's text, or an array.
type Value struct {
	Text    string
	IsArray bool
	Items   []Value

	firstLine, lastLine int // of a text in quotes
}

// LineOf returns the file's line for a line of a text in quotes, and 0 for any other value.
func (v Value) LineOf(line int) int { return min(v.firstLine+line-1, v.lastLine) }

// Flat returns the value as one text. An array's items are separated by semicolons, and the numbers within a row by
// commas.
func (v Value) Flat() string {
	if !v.IsArray {
		return v.Text
	}
	items := make([]string, len(v.Items))
	for i, item := range v.Items {
		items[i] = item.Flat()
		if len(item.Items) > 1 && plainRow.MatchString(items[i]) {
			items[i] = "[" + strings.ReplaceAll(items[i], ";", ",") + "]"
		}
	}
	return strings.Join(items, "; ")
}

// Entry is a key and its value. The key is in lower case, and has hyphens in place of underscores.
type Entry struct {
	Key   string
	Line  int
	Value Value
	typed string // the key as the file has it
}

// Section is the entries under one header. The first has no header, and no name.
type Section struct {
	Name    string
	Line    int
	Entries []Entry
}

// Error is a mistake in a file, and its place.
type Error struct {
	Line int    // from 1, or 0 if no line is at fault, as when a key is missing
	Key  string // as an [Entry] has it, or "" if no key is at fault
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Err.Error()
	}
	return fmt.Sprintf("line %d: %v", e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// At puts a line in front of an error.
func At(line int, err error) error { return &Error{Line: line, Err: err} }

func (e Entry) fail(format string, args ...any) error {
	return &Error{Line: e.Line, Key: e.Key, Err: fmt.Errorf(format, args...)}
}

func keyFor(typed string) string { return strings.ReplaceAll(strings.ToLower(typed), "_", "-") }

// Find returns the entry with the key, in any letter case and with hyphens or underscores.
func (s Section) Find(key string) (Entry, bool) {
	i := slices.IndexFunc(s.Entries, func(e Entry) bool { return e.Key == keyFor(key) })
	if i < 0 {
		return Entry{}, false
	}
	return s.Entries[i], true
}

// Only returns an error for the first unknown key. The message offers the advice for that key if there is any.
// Otherwise it offers a similar known key, or else the general advice.
func (s Section) Only(known []string, advice map[string]string, general string) error {
	for _, entry := range s.Entries {
		if slices.ContainsFunc(known, func(key string) bool { return keyFor(key) == entry.Key }) {
			continue
		}
		remedy := general
		if guess := plain.Closest(entry.Key, known); guess != "" {
			remedy = "did you mean " + guess + "?"
		}
		return entry.fail("unknown key %s: %s", plain.Quote(entry.typed), cmp.Or(advice[entry.Key], remedy))
	}
	return nil
}

// CheckVersion refuses a file that gives a version other than 1.
func (s Section) CheckVersion() error {
	if entry, ok := s.Find("version"); ok && strings.TrimSuffix(entry.Value.Flat(), ".0") != "1" {
		return entry.fail("version is %s, and this boxcar reads version 1: upgrade it", plain.Quote(entry.Value.Flat()))
	}
	return nil
}

// Sections returns a TOML file's sections.
func Sections(data []byte) ([]Section, error) {
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	var parser unstable.Parser
	parser.Reset(text)
	sections := []Section{{Line: 1}}
	for parser.NextExpression() {
		node := parser.Expression()
		entry := keyOf(&parser, node)
		if node.Kind != unstable.KeyValue {
			sections = append(sections, Section{Name: entry.Key, Line: entry.Line})
			continue
		}
		entry.Value, err = valueOf(&parser, node.Value())
		if err != nil {
			return nil, entry.fail("%w", err)
		}
		if err := sections[len(sections)-1].add(entry); err != nil {
			return nil, err
		}
	}
	if err := parser.Error(); err != nil {
		return nil, syntaxError(text, err)
	}
	return sections, nil
}

func (s *Section) add(entry Entry) error {
	earlier, repeated := s.Find(entry.Key)
	switch {
	case repeated && len(entry.Key) == 1 && entry.typed != earlier.typed:
		return entry.fail("%s is already set on line %d, as keys may be in any letter case: "+
			"remove one of them, or if it names a value, move it into constants", plain.Quote(entry.Key), earlier.Line)
	case repeated:
		return entry.fail("%s is already set on line %d: remove one of them", plain.Quote(entry.Key), earlier.Line)
	}
	s.Entries = append(s.Entries, entry)
	return nil
}

// keyOf returns an entry with its key and line, but without its value.
func keyOf(parser *unstable.Parser, node *unstable.Node) Entry {
	var entry Entry
	var parts []string
	for part := node.Key(); part.Next(); {
		parts = append(parts, string(part.Node().Data))
		entry.Line = parser.Shape(part.Node().Raw).Start.Line
	}
	entry.typed = strings.TrimSpace(strings.Join(parts, "."))
	entry.Key = keyFor(entry.typed)
	return entry
}

func stringOf(parser *unstable.Parser, node *unstable.Node) (Value, error) {
	raw := string(parser.Raw(node.Raw))
	shape := parser.Shape(node.Raw)
	value := Value{Text: string(node.Data), firstLine: shape.Start.Line, lastLine: shape.End.Line}
	if strings.HasPrefix(strings.TrimLeft(raw, `"'`), "\n") { // which TOML drops
		value.firstLine++
	}
	return value, checkEscapes(raw)
}

func valueOf(parser *unstable.Parser, node *unstable.Node) (Value, error) {
	switch node.Kind {
	case unstable.InlineTable:
		return Value{}, errors.New("braces are not used in this format: give a number, text in quotes or an array")
	case unstable.Array:
		array := Value{IsArray: true}
		for children := node.Children(); children.Next(); {
			item, err := valueOf(parser, children.Node())
			if err != nil {
				return array, err
			}
			array.Items = append(array.Items, item)
		}
		return array, nil
	case unstable.String:
		return stringOf(parser, node)
	case unstable.Integer:
		if n, err := strconv.ParseInt(string(node.Data), 0, 64); err == nil {
			return Value{Text: strconv.FormatInt(n, 10)}, nil
		}
	case unstable.Float:
		// TOML's point is always a decimal mark. Rewriting 2.000 as 2 keeps it from being refused as ambiguous.
		if v, err := strconv.ParseFloat(strings.ReplaceAll(string(node.Data), "_", ""), 64); err == nil {
			return Value{Text: strconv.FormatFloat(v, 'g', -1, 64)}, nil
		}
	}
	return Value{Text: string(node.Data)}, nil
}
