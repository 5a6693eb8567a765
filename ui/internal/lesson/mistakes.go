package lesson

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
)

// mostMistakes bounds the work and the output for a file that is no lesson at all.
const mostMistakes = 50

var (
	stepHeader = regexp.MustCompile(`(?im)^[ \t]*\[\[[ \t]*step[ \t]*\]\]`)
	// entryStart matches a line that begins a key's entry or a section.
	entryStart = regexp.MustCompile(`^\s*(?:[\pL_"'][\pL\d_"'-]*\s*=|\[+\s*\pL+\s*\]+\s*$)`)
	longText   = regexp.MustCompile(`^\s*[\w-]+\s*=\s*("""|''')`)
)

// Mistakes is all that is wrong with a lesson, in the order of its lines.
type Mistakes []error

// Error gives each mistake a line of its own.
func (m Mistakes) Error() string { return errors.Join(m...).Error() }

func (m Mistakes) Unwrap() []error { return m }

// report notes a mistake, unless err is nil.
func (r *reader) report(err error) {
	if err == nil {
		return
	}
	located, hasLine := errors.AsType[*textfile.Error](err)
	if !hasLine {
		located = &textfile.Error{Err: err}
	}
	r.mistakes = append(r.mistakes, located)
}

// err returns the mistakes, each after the name of the file.
func (r *reader) err() error {
	slices.SortStableFunc(r.mistakes, func(a, b *textfile.Error) int { return a.Line - b.Line })
	var all Mistakes
	for _, mistake := range r.mistakes[:min(len(r.mistakes), mostMistakes)] {
		if r.path == "" {
			all = append(all, mistake)
		} else {
			all = append(all, fmt.Errorf("%s: %w", plain.Line(r.path), mistake))
		}
	}
	if len(r.mistakes) > mostMistakes {
		all = append(all, fmt.Errorf("there are more than %d mistakes: correct these first", mostMistakes))
	}
	return all
}

// section is a section of the file. It is incomplete if an entry was left out for its syntax,
// and then a missing key is not reported as a second mistake.
type section struct {
	textfile.Section
	incomplete bool
	end        int // the line at which the next section begins
}

// sections splits the source into its head and its other sections. The TOML parser stops at its first error,
// so after an error each step is parsed alone. An unclosed quote then spoils only its own step.
func (r *reader) sections(source string) []section {
	var all []section
	if parsed, err := textfile.Sections([]byte(source)); err == nil {
		for _, s := range parsed {
			all = append(all, section{Section: s})
		}
		return all
	}
	start := 0
	for _, header := range append(stepHeader.FindAllStringIndex(source, -1), []int{len(source)}) {
		emptyLines := strings.Repeat("\n", strings.Count(source[:start], "\n")) // keep the lines' numbers
		parsed := r.parsePart(emptyLines + source[start:header[0]])
		if len(all) > 0 {
			parsed = parsed[1:] // only the first part has a head
		}
		all = append(all, parsed...)
		start = header[0]
	}
	return all
}

// parsePart reports each entry that is not valid TOML, and returns the sections without those entries.
func (r *reader) parsePart(text string) []section {
	lines := strings.Split(text, "\n")
	for attempt := 0; len(r.mistakes) <= mostMistakes; attempt++ {
		parsed, err := textfile.Sections([]byte(strings.Join(lines, "\n")))
		if err == nil {
			sections := make([]section, len(parsed))
			for i, s := range parsed {
				sections[i] = section{Section: s, incomplete: attempt > 0}
			}
			return sections
		}
		located, hasLine := errors.AsType[*textfile.Error](err)
		if !hasLine {
			r.report(err)
			break
		}
		first, end, openQuotes := entryAround(lines, located.Line-1)
		if openQuotes != "" {
			r.mistake(first+1, "not valid TOML: this text is never closed, so add %s at its end", openQuotes)
		} else {
			r.report(err)
		}
		if strings.Join(lines[first:end], "") == "" {
			break
		}
		clear(lines[first:end])
	}
	return []section{{incomplete: true}}
}

// entryAround returns the range of lines of the entry that holds the line with this index.
// If the entry opens triple quotes and does not close them, it returns those quotes too.
func entryAround(lines []string, index int) (first, end int, openQuotes string) {
	for ; end < len(lines); end++ {
		line := lines[end]
		// Within triple quotes, a line that looks like a key is text, unless it opens such quotes itself.
		starts := entryStart.MatchString(line) && (openQuotes == "" || longText.MatchString(line))
		if starts || end > 0 && stepHeader.MatchString(lines[end-1]) {
			if end > index || openQuotes != "" {
				break
			}
			first = end
		}
		if opening := longText.FindStringSubmatch(line); opening != nil {
			openQuotes = opening[1]
			line = line[len(opening[0]):]
		}
		if strings.Contains(line, openQuotes) {
			openQuotes = ""
		}
	}
	return first, end, openQuotes
}
