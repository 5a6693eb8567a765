// Package problemfile reads problems from files: the built-in ones, and users' own.
package problemfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

// File is a problem, and the words that go with it.
type File struct {
	Name, About    string
	States, Inputs []string
	Problem        solver.Problem
	Path           string // empty if it is built in
}

// Keys lists what a file may set.
func Keys() []string {
	return []string{"version", "name", "about", "states", "inputs", "A", "B", "horizon", "from", "to", "bound", "lower", "upper", "levels"}
}

// advice is for the keys that people expect, and that a problem file does not have.
func advice() map[string]string {
	advice := map[string]string{"t": "did you mean horizon?", "x0": "did you mean from?", "xf": "did you mean to?", "target": "did you mean to?"}
	for _, flag := range []string{"method", "lambda", "alpha", "beta", "grid", "scheme", "tol", "max-iter"} {
		advice[flag] = "that is not part of the problem, so give it as the flag --" + flag
	}
	return advice
}

// Load reads a user's file.
func Load(path string) (*File, error) {
	file, err := textfile.Load(path, Parse)
	if err == nil {
		file.Path = path
	}
	return file, err
}

// Parse reads a file's contents.
func Parse(data []byte) (*File, error) {
	sections, err := textfile.Sections(data)
	if err != nil {
		return nil, err
	}
	if len(sections) > 1 {
		return nil, textfile.At(sections[1].Line, errors.New("a problem file has no [sections]: remove this header"))
	}
	r := reader{Section: sections[0]}
	r.err = cmp.Or(r.CheckVersion(), r.Only(Keys(), advice(), "use "+plain.Or(Keys())))
	file := &File{Name: cmp.Or(r.text("name"), "custom"), About: r.text("about"), Problem: r.problem()}
	if r.err != nil {
		return nil, r.err
	}
	file.States, file.Inputs = r.names("states", "x", len(file.Problem.A)), r.names("inputs", "u", len(file.Problem.Lower))
	if r.err != nil {
		return nil, r.err
	}
	return file, nil
}

// reader keeps the first error, so that reading need not check after every key.
type reader struct {
	textfile.Section
	err error
}

func (r *reader) fail(key string, err error) {
	if entry, ok := r.Find(strings.ToLower(key)); ok {
		err = textfile.At(entry.Line, err)
	}
	r.err = cmp.Or(r.err, err)
}

func (r *reader) has(key string) bool {
	_, ok := r.Find(key)
	return ok
}

func (r *reader) required(key string) textfile.Value {
	entry, ok := r.Find(strings.ToLower(key))
	if !ok {
		r.fail(key, fmt.Errorf(`the key %s is missing: "boxcar system oscillator" prints a whole file to start from`, key))
	}
	return entry.Value
}

func (r *reader) check(key string, err error) {
	if err != nil {
		r.fail(key, fmt.Errorf("%s: %w", key, err))
	}
}

func (r *reader) text(key string) string {
	entry, _ := r.Find(key)
	return strings.TrimSpace(plain.Line(entry.Value.Flat()))
}

func (r *reader) scalar(key string) float64 {
	v, err := number.Parse(r.required(key).Flat())
	r.check(key, err)
	return v
}

func (r *reader) vector(key string) []float64 {
	values, err := vector(r.required(key))
	r.check(key, err)
	return values
}

func vector(value textfile.Value) ([]float64, error) {
	if value.IsArray && len(value.Items) > 0 {
		return number.List(value.Flat() + ";")
	}
	return number.List(value.Text)
}

// matrix reads Matlab's notation, or an array of rows. A flat array is a column.
func (r *reader) matrix(key string) [][]float64 {
	value := r.required(key)
	rows, err := number.Matrix(value.Text)
	if strings.HasSuffix(strings.TrimSpace(value.Text), "'") {
		err = errors.New(`a transpose is not read: write a column as "[0; 1]"`)
	}
	for _, item := range value.Items {
		row, rowErr := vector(item)
		rows, err = append(rows, row), cmp.Or(err, rowErr)
	}
	r.check(key, err)
	return rows
}

// perInput reads one number for all the inputs, or one for each.
func (r *reader) perInput(key string, inputs int) []float64 {
	value := r.required(key)
	values, err := vector(value)
	if !value.IsArray {
		values, err = number.PerInput(value.Text, inputs)
	}
	r.check(key, err)
	if len(values) == 1 {
		return slices.Repeat(values, inputs)
	}
	return values
}

func (r *reader) problem() solver.Problem {
	p := solver.Problem{A: r.matrix("A"), B: r.matrix("B"), Horizon: r.scalar("horizon"), From: r.vector("from"), To: r.vector("to")}
	if len(p.B) == 0 {
		r.fail("B", errors.New("the matrix B is empty: give it a row for each state"))
		return p
	}
	r.readSets(&p, len(p.B[0]))
	if r.err != nil {
		return p
	}
	settings := solver.Base()
	settings.Problem, settings.Scheme = p, solver.Hold
	if bad, ok := errors.AsType[*solver.SettingError](settings.Validate()); ok {
		if (bad.Setting == "lower" || bad.Setting == "upper") && r.has("bound") {
			bad.Setting = "bound"
		}
		r.fail(bad.Setting, bad)
	}
	return p
}

func (r *reader) readSets(p *solver.Problem, inputs int) {
	switch pair := r.has("lower") || r.has("upper"); {
	case r.has("bound") && (pair || r.has("levels")):
		r.fail("bound", errors.New("give one of bound, lower with upper, or levels, not two of them"))
	case pair && r.has("levels"):
		r.fail("levels", errors.New("give lower with upper, or levels, not both"))
	case pair:
		p.Lower, p.Upper = r.perInput("lower", inputs), r.perInput("upper", inputs)
	case r.has("levels"):
		if p.Levels = slices.Sorted(slices.Values(r.vector("levels"))); len(p.Levels) == 0 {
			r.fail("levels", errors.New("levels is empty: give 2 to 16 values"))
			return
		}
		p.Lower, p.Upper = slices.Repeat(p.Levels[:1], inputs), slices.Repeat(p.Levels[len(p.Levels)-1:], inputs)
	default:
		p.Upper = r.perInput("bound", inputs)
		for _, bound := range p.Upper {
			if p.Lower = append(p.Lower, 0-bound); bound < 0 {
				r.fail("bound", fmt.Errorf("bound must be from 0 to 1e12, not %s: for a range, give lower and upper", number.Exact(bound)))
			}
		}
	}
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
		if length := utf8.RuneCountInString(names[i]); length == 0 || length > longest || slices.Contains(names[:i], names[i]) {
			r.fail(key, fmt.Errorf("%s must be different names of 1 to %d characters, and %s is not", key, longest, plain.Quote(name)))
		}
	}
	return names
}
