// Package notation reads the values that people type or paste: numbers, lists and matrices.
package notation

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"boxcar/solver/internal/expr"
	"boxcar/solver/text/plain"
)

// limits bound every text that this package reads. The length is that of the longest file.
func limits() expr.Limits { return expr.Limits{Length: 64 << 10, Nesting: longestNumber} }

// Constants are the names that a text may use. The zero value has none.
type Constants struct {
	values   map[string]expr.Matrix
	infinity bool // whether inf is a name
	free     bool // whether free is a name; its value is infinite too
	notes    *[]string
}

// Error is a mistake in a text.
type Error struct {
	Line    int    // within the text, from 1
	Unknown string // the name that has no value, if that is the mistake
	reason  string
}

func (e *Error) Error() string { return e.reason }

const aNumber = "a number"

// explain turns the parser's error into a message. what is the expected value, such as "a number".
func explain(err error, text, what string) error {
	mistake, ok := errors.AsType[*expr.Error](err)
	if !ok {
		return err
	}
	reason := mistake.Reason
	switch {
	case mistake.Fault == expr.Unknown:
		reason = plain.Quote(mistake.Name) + " is not a number"
	case mistake.Fault == expr.NotFinite && what == aNumber:
		reason = plain.Quote(strings.TrimSpace(text)) + " is not a finite number"
	case mistake.Fault == expr.Syntax && strings.TrimSpace(text) == "":
		reason = `"" is not ` + what
	case mistake.Fault == expr.Syntax && !strings.Contains(text, "\n"):
		reason = plain.Quote(strings.TrimSpace(text)) + " is not " + what + " (" + reason + ")"
	}
	return &Error{Line: mistake.Pos.Line, Unknown: mistake.Name, reason: reason}
}

// Define reads assignments such as "m = 2; c = m/2", and returns their constants. Each may use those before it.
func (c Constants) Define(text string) (Constants, error) {
	const what = "a list of name = value"
	statements, err := expr.ParseConstants(text, limits())
	if err != nil {
		return c, explain(err, text, what)
	}
	c.values = map[string]expr.Matrix{}
	for _, statement := range statements {
		value, err := c.WithInfinity().evaluate(statement.Value.Matrix)
		if err != nil {
			return c, explain(err, text, what)
		}
		c.values[statement.Target] = value
	}
	return c, nil
}

// WithNotes returns constants that append to notes how a text was read, wherever that may surprise.
func (c Constants) WithNotes(notes *[]string) Constants {
	c.notes = notes
	return c
}

func (c Constants) note(notes ...string) {
	for _, note := range notes {
		if c.notes != nil && !slices.Contains(*c.notes, note) {
			*c.notes = append(*c.notes, note)
		}
	}
}

// evaluate calls one of a tree's two ways to evaluate itself, and keeps the notes.
func (c Constants) evaluate(tree func(expr.Lookup) (expr.Matrix, []string, error)) (expr.Matrix, error) {
	value, notes, err := tree(c.value)
	if err == nil {
		c.note(notes...)
	}
	return value, err
}

// Names lists the constants, in order.
func (c Constants) Names() []string { return slices.Sorted(maps.Keys(c.values)) }

// WithInfinity returns the constants and inf, as bounds need.
func (c Constants) WithInfinity() Constants {
	c.infinity = true
	return c
}

// WithFree returns the constants and free, as a target needs. See [Target].
func (c Constants) WithFree() Constants {
	c.free = true
	return c
}

func (c Constants) value(name string) (expr.Matrix, bool) {
	if c.infinity && expr.IsInfinity(name) || c.free && strings.EqualFold(name, "free") {
		return expr.Single(math.Inf(1)), true
	}
	value, known := c.values[name]
	if !c.infinity && slices.ContainsFunc(value.Entries, func(v float64) bool { return math.IsInf(v, 0) }) {
		return expr.Single(math.NaN()), true // which is refused as not finite, and cannot pass for free
	}
	return value, known
}

// Target splits a list that was read [Constants.WithFree] into the final states and a mark for each free one.
// The marks are nil if no state is free. One "free" stands for all the states.
func Target(list []float64, states int) (to []float64, free []bool) {
	if len(list) == 1 && math.IsInf(list[0], 0) {
		list = slices.Repeat(list, states)
	}
	to = slices.Clone(list)
	free = make([]bool, len(list))
	for i, v := range list {
		if math.IsInf(v, 0) {
			to[i] = 0
			free[i] = true
		}
	}
	if !slices.Contains(free, true) {
		return to, nil
	}
	return to, free
}
