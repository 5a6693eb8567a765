// Package lesson reads tours: steps that each set up the screen and say what to look at.
package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
	"boxcar/ui/internal/scene"
)

const notALesson = "if this is a problem file, give it with --problem"

// Lesson is a tour. Its texts keep their LaTeX as it was typed: see [Typeset].
type Lesson struct {
	Title  string
	Steps  []Step
	Source string // the file, as UTF-8
}

// Step is one screen of a lesson.
type Step struct {
	Title string
	// Text has a line for each paragraph and each item of a list, and an empty one between paragraphs.
	Text  string
	Scene scene.Scene
	// Choices, if there are any, make the step a question. Answer counts from 1, and is 0 if none is right.
	Choices []string
	Answer  int
}

// Parse reads a lesson file's contents. Each step starts from base.
func Parse(data []byte, base scene.Scene) (*Lesson, error) {
	source, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	sections, err := textfile.Sections([]byte(protectLaTeX(string(source))))
	if err != nil {
		return nil, err
	}
	title, err := readHead(sections[0])
	if err != nil {
		return nil, err
	}
	lesson := &Lesson{Title: cmp.Or(title, "Lesson"), Source: string(source)}
	for _, section := range sections[1:] {
		if section.Name != "step" {
			return nil, mistake(section.Line, "unknown section %s: begin each step with [[step]]", plain.Quote(section.Name))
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

func mistake(line int, format string, values ...any) error {
	return textfile.At(line, fmt.Errorf(format, values...))
}

// readHead reads what comes before the first step.
func readHead(section textfile.Section) (title string, err error) {
	advice := map[string]string{"horizon": notALesson, "a": notALesson, "name": notALesson}
	unknown := section.Only([]string{"version", "title"}, advice,
		"only version and title come before the first [[step]], so move it into one")
	title, err = readTitle(section)
	return title, cmp.Or(section.CheckVersion(), unknown, err)
}

func readStep(section textfile.Section, base scene.Scene) (Step, error) {
	known := []string{"title", "text", "choices", "answer"}
	values := map[string]string{}
	for _, setting := range base.Table() {
		if setting.Scope == scene.OfLook || setting.File {
			continue
		}
		known = append(known, setting.Name)
		if entry, given := section.Find(setting.Name); given {
			values[setting.Name] = flagValue(setting, entry.Value)
		}
	}
	unknown := section.Only(known, map[string]string{
		"k": "did you mean at?", "a": "did you mean bound?", "n": "did you mean grid?",
		"problem": "give --problem beside --lesson",
	}, `use title, text or a flag that "boxcar --help" lists`)
	title, titleErr := readTitle(section)
	text, textErr := readText(section)
	choices, choicesErr := readChoices(section)
	answer, answerErr := readAnswer(section, choices)
	if err := cmp.Or(unknown, titleErr, textErr, choicesErr, answerErr); err != nil {
		return Step{}, err
	}
	if err := base.Apply(values); err != nil {
		entry, _ := section.Find(scene.AtFault(err))
		return Step{}, textfile.At(cmp.Or(entry.Line, section.Line), err)
	}
	return Step{Title: title, Text: text, Scene: base, Choices: choices, Answer: answer}, nil
}

// flagValue returns a key's value as its flag would give it. An array repeats a flag that can be repeated.
func flagValue(setting scene.Setting, value textfile.Value) string {
	if !setting.Repeats || !value.IsArray {
		return value.Flat()
	}
	items := make([]string, len(value.Items))
	for i, item := range value.Items {
		items[i] = item.Flat()
	}
	return strings.Join(items, scene.Again)
}
