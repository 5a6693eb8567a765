// Package examples holds published methods as formulas, for users to run and to change.
//
// Each is a file in the folder methods, named PLACE-NAME.txt, where PLACE is its number in the list. The file opens
// with three comments: a title, a source and a description. An empty line and the formula follow.
package examples

import (
	"embed"
	"regexp"
	"slices"
	"strings"
	"sync"
)

//go:embed methods
var files embed.FS

// Example is a published method.
type Example struct {
	Name, Title string
	// Source gives the authors, the title and the year.
	Source string
	// Text is what the editor shows: a line such as "rho = 1.5" for each parameter, and then the formula.
	Text string
	// Params and Formula are those two parts.
	Params, Formula string
	// File is Text with the comments that open the file.
	File string
}

// All lists the examples.
func All() []Example { return slices.Clone(list()) }

var paramLines = regexp.MustCompile(`^(?:\w+ = [\d.]+\n)*`)

var list = sync.OnceValue(func() (all []Example) {
	// Embedded files can always be read.
	entries, _ := files.ReadDir("methods")
	for _, entry := range entries {
		data, _ := files.ReadFile("methods/" + entry.Name())
		file := strings.ReplaceAll(string(data), "\r\n", "\n")
		_, name, _ := strings.Cut(strings.TrimSuffix(entry.Name(), ".txt"), "-")
		header, text, _ := strings.Cut(file, "\n\n")
		comments := strings.Split(strings.TrimPrefix(header, "# "), "\n# ")
		text = strings.TrimSpace(text)
		params := paramLines.FindString(text)
		all = append(all, Example{
			Name: name, Title: comments[0], Source: comments[1],
			Text: text, Params: params, Formula: text[len(params):], File: file,
		})
	}
	return all
})

// Named returns the example that has a name, in small letters or capitals.
func Named(name string) (Example, bool) {
	for _, e := range list() {
		if strings.EqualFold(e.Name, strings.TrimSpace(name)) {
			return e, true
		}
	}
	return Example{}, false
}

// Heading returns the comment that the editor puts above the example.
func (e Example) Heading() string { return "# " + e.Title + "\n" }

// NameOf returns the name of the example that has exactly this formula, with or without its heading.
// It returns "" if none has.
func NameOf(formula string) string {
	for _, e := range list() {
		if e.Formula == strings.TrimPrefix(formula, e.Heading()) {
			return e.Name
		}
	}
	return ""
}

// Names lists the names of the examples.
func Names() (names []string) {
	for _, e := range list() {
		names = append(names, e.Name)
	}
	return names
}
