// Package lesson reads tours: steps that each set up the screen and say what to look at.
package lesson

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
	"boxcar/ui/internal/scene"
)

//go:embed tour.toml
var tour []byte

const notALesson = "if this is a problem file, give it with --problem"

// Lesson is a tour.
type Lesson struct {
	Title string
	Steps []Step
}

// Step is one screen of a lesson.
type Step struct {
	Title, Text string
	Scene       scene.Scene
}

// Source returns the built-in tour's file.
func Source() string { return string(tour) }

var builtIn = sync.OnceValue(func() *Lesson {
	lesson, err := Parse(tour, scene.Default())
	if err != nil {
		panic("the built-in tour: " + err.Error())
	}
	return lesson
})

// Tour returns the built-in tour, which must not be changed.
func Tour() *Lesson { return builtIn() }

// Load reads a teacher's lesson, whose steps each start from base.
func Load(path string, base scene.Scene) (*Lesson, error) {
	return textfile.Load(path, func(data []byte) (*Lesson, error) { return Parse(data, base) })
}

// Parse reads a lesson file's contents.
func Parse(data []byte, base scene.Scene) (*Lesson, error) {
	sections, err := textfile.Sections(data)
	if err != nil {
		return nil, err
	}
	title, err := words(sections[0], "title", 60)
	unknown := sections[0].Only([]string{"version", "title"}, map[string]string{"horizon": notALesson, "a": notALesson, "name": notALesson},
		"only version and title come before the first [[step]], so move it into one")
	if err := cmp.Or(sections[0].CheckVersion(), unknown, err); err != nil {
		return nil, err
	}
	lesson := &Lesson{Title: cmp.Or(title, "Lesson")}
	for _, section := range sections[1:] {
		if section.Name != "step" {
			return nil, textfile.At(section.Line, fmt.Errorf("unknown section %s: begin each step with [[step]]", plain.Quote(section.Name)))
		}
		step, err := readStep(section, base)
		if err != nil {
			return nil, err
		}
		lesson.Steps = append(lesson.Steps, step)
	}
	if len(lesson.Steps) == 0 {
		return nil, errors.New(`there is no [[step]]: "boxcar lesson" prints a whole file to start from`)
	}
	return lesson, nil
}

// words returns a key's text, on one line.
func words(section textfile.Section, key string, longest int) (string, error) {
	entry, _ := section.Find(key)
	text := strings.Join(strings.Fields(plain.Line(entry.Value.Flat())), " ")
	if length := utf8.RuneCountInString(text); length > longest {
		return "", textfile.At(entry.Line, fmt.Errorf("%s has %d characters, and %d fit on the screen: shorten it", key, length, longest))
	}
	return text, nil
}

func readStep(section textfile.Section, base scene.Scene) (Step, error) {
	known, values := []string{"title", "text"}, map[string]string{}
	for _, setting := range scene.Settings() {
		if setting.Scope == scene.OfLook || setting.File {
			continue
		}
		known = append(known, setting.Name)
		if entry, given := section.Find(setting.Name); given {
			values[setting.Name] = entry.Value.Flat()
		}
	}
	title, titleErr := words(section, "title", 60)
	text, textErr := words(section, "text", 450)
	unknown := section.Only(known, map[string]string{
		"k": "did you mean at?", "a": "did you mean bound?", "n": "did you mean grid?", "problem": "give --problem beside --lesson",
	}, `use title, text or a flag that "boxcar --help" lists`)
	if err := cmp.Or(unknown, titleErr, textErr); err != nil {
		return Step{}, err
	}
	if text == "" {
		return Step{}, textfile.At(section.Line, errors.New(`this step has no text: add text = "what to look at"`))
	}
	if err := base.Apply(values); err != nil {
		// Every message about a setting begins with its name.
		name, _, _ := strings.Cut(err.Error(), " ")
		entry, _ := section.Find(strings.TrimSuffix(name, ":"))
		return Step{}, textfile.At(cmp.Or(entry.Line, section.Line), err)
	}
	return Step{Title: title, Text: text, Scene: base}, nil
}
