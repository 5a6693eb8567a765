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

var builtIn = sync.OnceValue(func() map[string]*File {
	files := map[string]*File{}
	for _, name := range Names() {
		file, err := Parse(Source(name))
		if err != nil {
			panic(name + ": " + err.Error())
		}
		files[name] = file
	}
	return files
})

// BuiltIn returns a built-in system, which must not be changed, or nil if there is none.
func BuiltIn(name string) *File { return builtIn()[name] }
