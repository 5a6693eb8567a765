package lesson

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

// Each file here is a built-in lesson, under the file's name.
//
//go:embed lessons/*.toml
var files embed.FS

var builtIn = sync.OnceValue(func() map[string]*Lesson {
	lessons := map[string]*Lesson{}
	for _, name := range Names() {
		data, _ := files.ReadFile("lessons/" + name + ".toml")
		lesson, err := Parse(data, views.Default())
		if err != nil {
			panic(name + ": " + err.Error())
		}
		lesson.Name = name
		lessons[name] = lesson
	}
	return lessons
})

// Names lists the built-in lessons. It parses none, as every start asks for it.
func Names() []string {
	var names []string
	entries, _ := files.ReadDir("lessons")
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".toml"))
	}
	return names
}

// BuiltIn returns a built-in lesson, which must not be changed, or nil if there is none of that name.
func BuiltIn(name string) *Lesson { return builtIn()[strings.ToLower(name)] }

// Tour returns the built-in tour, which must not be changed.
func Tour() *Lesson { return BuiltIn("tour") }

// Open returns the lesson in a file or, if there is no such file, the built-in one of that name.
// A built-in lesson ignores base, since its text speaks of the problems that it sets.
func Open(name string, base scene.Scene) (*Lesson, error) {
	if info, err := os.Stat(name); (err != nil || info.IsDir()) && BuiltIn(name) != nil {
		return BuiltIn(name), nil
	}
	r := reader{base: base, path: name}
	lesson, err := r.readFile()
	_, hasMistakes := errors.AsType[Mistakes](err)
	if !hasMistakes && errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		return nil, fmt.Errorf("lesson: %s is unknown; give a file, or a built-in lesson: %s",
			plain.Quote(name), plain.Or(Names()))
	}
	if err != nil {
		return nil, err
	}
	lesson.watcher = &watcher{}
	lesson.watcher.publish(lesson, nil, r.files)
	return lesson, nil
}
