package problemfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"boxcar/solver/internal/notation"
	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

// reader keeps the first error, so that reading need not check after every key.
type reader struct {
	textfile.Section
	constants notation.Constants
	notes     map[string]*[]string // on how each key was read
	err       error
}

// notationFor returns the constants with which to read a key. They collect its notes.
func (r *reader) notationFor(key string) notation.Constants {
	if r.notes[key] == nil {
		r.notes[key] = new([]string)
	}
	return r.constants.WithNotes(r.notes[key])
}

// notesOn returns the notes on how a key was read.
func (r *reader) notesOn(key string) (notes []string) {
	if r.notes[key] != nil {
		for _, note := range *r.notes[key] {
			notes = append(notes, key+": "+note)
		}
	}
	return notes
}

func (r *reader) has(key string) bool {
	_, found := r.Find(key)
	return found
}

// value returns the value of a key that must be there.
func (r *reader) value(key string) textfile.Value {
	entry, found := r.Find(key)
	switch {
	case found:
	case key == "to":
		r.fail(key, errors.New(`the key "to" is missing: give the target state, or write to = "free" if there is none`))
	default:
		r.fail(key, fmt.Errorf(`the key %s is missing: "boxcar system oscillator" prints a whole file to start from`, key))
	}
	return entry.Value
}

func (r *reader) fail(key string, err error) { r.failOnLine(0, key, err) }

// failOnLine records an error on a line, or on the key's own line if that is 0.
// The key's notes follow the message, as they may explain it.
func (r *reader) failOnLine(line int, key string, err error) {
	entry, _ := r.Find(key)
	if notes := r.notesOn(key); len(notes) > 0 {
		err = fmt.Errorf("%w. %s", err, strings.TrimSuffix(strings.Join(notes, " "), "."))
	}
	if r.err == nil {
		r.err = &Error{Line: cmp.Or(line, entry.Line), Key: cmp.Or(entry.Key, strings.ToLower(key)), Err: err}
	}
}

// check records the error, if any, from reading a key's value or an item of it.
func (r *reader) check(key string, value textfile.Value, err error) {
	if err == nil {
		return
	}
	line, remedy := 0, ""
	if mistake, ok := errors.AsType[*notation.Error](err); ok {
		line = value.LineOf(mistake.Line)
		remedy = r.remedyForName(mistake.Unknown)
	}
	r.failOnLine(line, key, fmt.Errorf("%s: %w%s", key, err, remedy))
}

func (r *reader) remedyForName(name string) string {
	guess := plain.Closest(name, r.constants.Names())
	switch {
	case name == "":
		return ""
	case name == "I":
		return ": for Julia's I, write eye(n)"
	case guess != "":
		return ": did you mean " + guess + "?"
	case strings.EqualFold(name, "free"):
		return ": only an entry of to may be free; for no bound, write inf"
	case r.has("constants"):
		return ": give it a value in constants, before it is used"
	}
	return ": if it is a name, give it a value with constants = " + plain.Quote(name+" = 2")
}

func (r *reader) readConstants() {
	if !r.has("constants") {
		return
	}
	value := r.value("constants")
	constants, err := r.notationFor("constants").Define(value.Flat())
	r.check("constants", value, err)
	r.constants = constants
}

func (r *reader) text(key string) string {
	entry, _ := r.Find(key)
	return strings.TrimSpace(plain.Line(entry.Value.Flat()))
}

func (r *reader) number(key string) float64 {
	value := r.value(key)
	v, err := r.notationFor(key).Number(value.Flat())
	r.check(key, value, err)
	return v
}

func (r *reader) list(key string) []float64 { return r.listIn(key, r.value(key), r.notationFor(key)) }

// listIn reads a text as a list, or an array of numbers.
func (r *reader) listIn(key string, value textfile.Value, names notation.Constants) []float64 {
	list, err := names.List(value.Text)
	r.check(key, value, err)
	for _, item := range value.Items {
		if !item.IsArray {
			if strings.TrimSpace(item.Text) == "" {
				r.check(key, item, errors.New(`"" is not a number`))
			}
			item.Text += "\n;" // a semicolon makes any comma in the item a decimal mark
		}
		list = append(list, r.listIn(key, item, names)...)
	}
	return list
}

// matrix reads a text as a matrix, or an array of rows. A flat array is a column.
func (r *reader) matrix(key string) [][]float64 {
	value := r.value(key)
	rows, err := r.notationFor(key).Matrix(value.Text)
	r.check(key, value, err)
	for _, item := range value.Items {
		rows = append(rows, r.listIn(key, item, r.notationFor(key)))
	}
	return rows
}

// bounds reads one bound for all of count things, or one for each.
func (r *reader) bounds(key string, count int, things string) []float64 {
	value := r.value(key)
	names := r.notationFor(key)
	if !value.IsArray {
		bounds, err := names.Bounds(value.Text, count, things)
		r.check(key, value, err)
		return bounds
	}
	bounds := r.listIn(key, value, names.WithInfinity())
	names.DropHuge(bounds)
	if len(bounds) == 1 {
		return slices.Repeat(bounds, count)
	}
	return bounds
}

// weight reads a matrix, a list for its diagonal, or one number. It is nil if the key is left out.
func (r *reader) weight(key string, size int, things string) [][]float64 {
	if !r.has(key) {
		return nil
	}
	value := r.value(key)
	if !value.IsArray {
		rows, err := r.notationFor(key).Weight(value.Text, size, things)
		r.check(key, value, err)
		return rows
	}
	rows := r.matrix(key)
	entries := slices.Concat(rows...)
	switch {
	case len(rows) > 1 && len(entries) > len(rows):
		return rows
	case len(entries) != 1 && len(entries) != size:
		r.fail(key, fmt.Errorf("%s has %d numbers for %d %s", key, len(entries), size, things))
		return nil
	}
	return notation.Diagonal(entries, size)
}

// names reads the names of the states or inputs, or numbers them if there are none.
func (r *reader) names(key, letter string, count int) []string {
	const longest = 24
	entry, given := r.Find(key)
	var names []string
	switch {
	case !given && count == 1:
		return []string{letter}
	case !given:
		for i := range count {
			names = append(names, letter+strconv.Itoa(i+1))
		}
	case entry.Value.IsArray:
		for _, item := range entry.Value.Items {
			names = append(names, item.Flat())
		}
	default:
		names = strings.Split(entry.Value.Text, ",")
	}
	if len(names) != count {
		r.fail(key, fmt.Errorf("%s needs a name for each of the %d that A and B have, but has %d", key, count, len(names)))
	}
	for i, name := range names {
		names[i] = strings.TrimSpace(plain.Line(name))
		length := utf8.RuneCountInString(names[i])
		if length == 0 || length > longest || slices.Contains(names[:i], names[i]) {
			r.fail(key, fmt.Errorf("%s must be different names of 1 to %d characters, and %s is not",
				key, longest, plain.Quote(name)))
		}
	}
	return names
}
