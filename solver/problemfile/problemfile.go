// Package problemfile reads problems from files: the built-in ones, and users' own.
package problemfile

import (
	"cmp"
	"errors"

	"boxcar/solver"
	"boxcar/solver/text/textfile"
)

// File is a problem, and the words that go with it.
type File struct {
	Name, About    string
	States, Inputs []string
	Problem        solver.Problem
	Path           string   // empty if it is built in
	Notes          []string // sentences on what was ignored, and on how ambiguous text was read
}

// Error is a mistake in a file's contents, with its line and key.
type Error = textfile.Error

// Load reads a user's file.
func Load(path string) (*File, error) {
	file, err := textfile.Load(path, Parse)
	if err == nil {
		file.Path = path
	}
	return file, err
}

// Parse reads a file's contents. It reports a mistake as an [*Error], which
// wraps a [*solver.SettingError] if it is the solver that refuses a value.
func Parse(data []byte) (*File, error) {
	sections, err := textfile.Sections(data)
	if err != nil {
		return nil, err
	}
	if len(sections) > 1 && sections[1].Name == "step" {
		return nil, textfile.At(sections[1].Line, errors.New("only a lesson has steps: give this file with --lesson"))
	}
	if len(sections) > 1 {
		return nil, textfile.At(sections[1].Line, errors.New("a problem file has no [sections]: remove this header"))
	}
	r := reader{Section: sections[0], notes: map[string]*[]string{}}
	r.err = cmp.Or(r.CheckVersion(), checkKeys(r.Section))
	r.readConstants()
	file := &File{Name: cmp.Or(r.text("name"), "custom"), About: r.text("about"), Problem: r.problem()}
	if r.err != nil {
		return nil, r.err
	}
	file.States = r.names("states", "x", len(file.Problem.A))
	file.Inputs = r.names("inputs", "u", len(file.Problem.Lower))
	file.Notes = r.allNotes()
	if r.err != nil {
		return nil, r.err
	}
	return file, nil
}
