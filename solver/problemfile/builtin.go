package problemfile

import (
	"embed"
	"sync"
)

//go:embed systems/*.toml
var systems embed.FS

// Names lists the built-in systems.
func Names() []string {
	return []string{
		"car", "oscillator", "damped", "jerk", "pendulum", "crane", "masses", "plane", "thrusters",
		"wall", "lander", "regulator",
	}
}

// Source returns a built-in system's file, or nil if there is none of that name.
func Source(name string) []byte {
	data, _ := systems.ReadFile("systems/" + name + ".toml")
	return data
}

// builtIn parses each system when it is first used, because parsing them all would delay every start.
var builtIn = func() map[string]func() *File {
	files := map[string]func() *File{}
	for _, name := range Names() {
		files[name] = sync.OnceValue(func() *File {
			file, err := Parse(Source(name))
			if err != nil {
				panic(name + ": " + err.Error())
			}
			return file
		})
	}
	return files
}()

// BuiltIn returns a built-in system, which must not be changed, or nil if there is none.
func BuiltIn(name string) *File {
	if file, known := builtIn[name]; known {
		return file()
	}
	return nil
}
