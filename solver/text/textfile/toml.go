// Package textfile reads the small files that users write. Of TOML, it keeps each key's
// line for messages, and leaves values as text for the parsers that flags use too.
package textfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"boxcar/solver/text/plain"
)

// Value is a scalar's text, or an array.
type Value struct {
	Text    string
	IsArray bool
	Items   []Value
}

// Flat returns the value as one text, with semicolons between an array's items.
func (v Value) Flat() string {
	if !v.IsArray {
		return v.Text
	}
	items := make([]string, len(v.Items))
	for i, item := range v.Items {
		items[i] = item.Flat()
	}
	return strings.Join(items, "; ")
}

// Entry is a key, in lower case and with hyphens for underscores, and its value.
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

// At puts a line in front of an error.
func At(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }

// Find returns the entry with the key.
func (s Section) Find(key string) (Entry, bool) {
	i := slices.IndexFunc(s.Entries, func(e Entry) bool { return e.Key == key })
	if i < 0 {
		return Entry{}, false
	}
	return s.Entries[i], true
}

// Only returns an error for the first key that is not among those known. Its remedy is the
// advice for that key, or else the nearest known key, or else the general one.
func (s Section) Only(known []string, advice map[string]string, general string) error {
	for _, entry := range s.Entries {
		if slices.ContainsFunc(known, func(key string) bool { return strings.EqualFold(key, entry.Key) }) {
			continue
		}
		remedy := general
		if guess := plain.Closest(entry.Key, known); guess != "" {
			remedy = "did you mean " + guess + "?"
		}
		return At(entry.Line, fmt.Errorf("unknown key %s: %s", plain.Quote(entry.typed), cmp.Or(advice[entry.Key], remedy)))
	}
	return nil
}

// CheckVersion refuses a file whose optional version is not the one there is.
func (s Section) CheckVersion() error {
	if entry, ok := s.Find("version"); ok && strings.TrimSuffix(entry.Value.Flat(), ".0") != "1" {
		return At(entry.Line, fmt.Errorf("version is %s, and this boxcar reads version 1: upgrade it", plain.Quote(entry.Value.Flat())))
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
		node, current := parser.Expression(), &sections[len(sections)-1]
		typed, line := keyOf(&parser, node)
		key := strings.ReplaceAll(strings.ToLower(typed), "_", "-")
		if node.Kind != unstable.KeyValue {
			sections = append(sections, Section{Name: key, Line: line})
			continue
		}
		if earlier, repeated := current.Find(key); repeated {
			return nil, At(line, fmt.Errorf("%s is already set on line %d: remove one of them", plain.Quote(key), earlier.Line))
		}
		value, err := valueOf(&parser, node.Value())
		if err != nil {
			return nil, At(line, err)
		}
		current.Entries = append(current.Entries, Entry{Key: key, Line: line, Value: value, typed: typed})
	}
	if err := parser.Error(); err != nil {
		return nil, syntaxError(text, err)
	}
	return sections, nil
}

func keyOf(parser *unstable.Parser, node *unstable.Node) (key string, line int) {
	var parts []string
	for part := node.Key(); part.Next(); {
		parts, line = append(parts, string(part.Node().Data)), parser.Shape(part.Node().Raw).Start.Line
	}
	return strings.TrimSpace(strings.Join(parts, ".")), line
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
		return Value{Text: string(node.Data)}, checkEscapes(string(parser.Raw(node.Raw)))
	case unstable.Integer:
		if n, err := strconv.ParseInt(string(node.Data), 0, 64); err == nil {
			return Value{Text: strconv.FormatInt(n, 10)}, nil
		}
	case unstable.Float:
		// TOML's point is never a separator of thousands, so leave no doubt of it.
		if v, err := strconv.ParseFloat(strings.ReplaceAll(string(node.Data), "_", ""), 64); err == nil {
			return Value{Text: strconv.FormatFloat(v, 'g', -1, 64)}, nil
		}
	}
	return Value{Text: string(node.Data)}, nil
}
