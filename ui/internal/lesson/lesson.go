// Package lesson reads lessons. A lesson is a list of steps, and each step sets up the screen and says what to look at.
package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"boxcar/solver/problemfile"
	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
	"boxcar/ui/internal/scene"
)

// Lesson is a lesson file that has been read. It never changes. Its texts keep their LaTeX: see [Typeset].
type Lesson struct {
	Title  string
	Steps  []Step
	Source string // the file, as UTF-8
	Name   string // its file's path, or the name of a built-in lesson

	base    scene.Scene // what each step starts from
	watcher *watcher    // nil if it has no file
}

// Parse reads the contents of a lesson that has no file, so its steps cannot name problem files.
// Each step starts from base. The error is of the type [Mistakes].
func Parse(data []byte, base scene.Scene) (*Lesson, error) {
	r := reader{base: base}
	return r.read(data)
}

// Problem returns the problem that a step has read from the path, or nil if no step has.
func (l *Lesson) Problem(path string) *problemfile.File {
	for _, step := range l.Steps {
		if path != "" && step.Scene.System.Path == path {
			return step.Scene.System
		}
	}
	return nil
}

// Find returns the number that a step of an older version of the lesson has in this one. It knows the step by its
// text, or else by its title. If neither is left, the step keeps its number.
func (l *Lesson) Find(older *Lesson, number int) int {
	step := older.Steps[min(number, len(older.Steps))-1]
	number = min(number, len(l.Steps))
	sameText := func(s Step) bool { return s.Text == step.Text }
	sameTitle := func(s Step) bool { return s.Title == step.Title && s.Title != "" }
	for _, same := range []func(Step) bool{sameText, sameTitle} {
		if same(l.Steps[number-1]) {
			return number
		}
		if i := slices.IndexFunc(l.Steps, same); i >= 0 {
			return i + 1
		}
	}
	return number
}

// reader reads one lesson, and goes on after a mistake so that it can report them all.
type reader struct {
	base     scene.Scene
	path     string // of the lesson's file, if it has one
	mistakes []*textfile.Error
	// files holds the contents of the lesson's file and of its problem files, by path, as they were before reading.
	files map[string]string
}

func (r *reader) read(data []byte) (*Lesson, error) {
	source, err := textfile.Decode(data)
	if err != nil {
		r.report(err)
		return nil, r.err()
	}
	r.base.KeepMethod() // so that a step shows the method that its text speaks of
	lesson := &Lesson{Source: string(source), Name: r.path, base: r.base}
	sections := r.sections(protectLaTeX(lesson.Source))
	lesson.Title = cmp.Or(r.head(sections[0]), "Lesson")
	for i, section := range sections[1:] {
		section.end = math.MaxInt
		if i+2 < len(sections) {
			section.end = sections[i+2].Line
		}
		if section.Name != "step" {
			r.mistake(section.Line, "unknown section %s: begin each step with [[step]]", plain.Quote(section.Name))
			continue
		}
		lesson.Steps = append(lesson.Steps, r.step(section, lesson.Steps))
	}
	if len(lesson.Steps) == 0 && len(r.mistakes) == 0 {
		r.report(errors.New(`there is no [[step]]: "boxcar lesson" prints a whole file to start from`))
	}
	if len(r.mistakes) > 0 {
		return nil, r.err()
	}
	return lesson, nil
}

// head reads what comes before the first step, and returns the lesson's title.
func (r *reader) head(head section) string {
	for _, key := range []string{"horizon", "a", "name"} {
		if entry, given := head.Find(key); given {
			r.mistake(entry.Line, "unknown key %q: if this is a problem file, give it with --problem", key)
			return ""
		}
	}
	r.report(head.CheckVersion())
	r.checkKeys(head, []string{"version", "title"}, nil,
		"only version and title come before the first [[step]], so move it into one")
	return r.title(head)
}

// checkKeys reports every key that is not known. See [textfile.Section.Only] for the remedies.
func (r *reader) checkKeys(s section, known []string, advice map[string]string, general string) {
	for entry := range slices.Chunk(s.Entries, 1) {
		r.report(textfile.Section{Entries: entry}.Only(known, advice, general))
	}
}

func (r *reader) mistake(line int, format string, values ...any) {
	r.report(textfile.At(line, fmt.Errorf(format, values...)))
}
