package scene

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
)

// Scope says which commands accept a setting.
type Scope int

// The scopes. The lab takes them all.
const (
	OfRun    Scope = iota // every command
	OfView                // one view, and its command
	OfScreen              // only the lab
	OfLook                // only the lab, and each person's own
)

// Again separates the values of a flag that is given several times. It cannot occur in a command line.
const Again = "\x00"

// Writer writes a number: exactly for commands, briefly for the panel.
type Writer func(float64) string

// Setting is one row of the table.
type Setting struct {
	Name    string // the flag, and the key in a lesson
	Label   string // in the panel, if it is there
	Group   string // its heading in the panel
	Help    string
	Range   string
	Choices []string
	Scope   Scope
	Owner   *View // for the scope OfView

	Switch  bool // the flag needs no value
	Repeats bool // the flag may be given again, and the values join with [Again]
	File    bool // the value names a file
	Bound   bool // the value is a bound, so a huge one counts as none
	Cursor  bool // it places a cursor, so enter adopts what is there
	HasKey  bool // a key of its own turns it, so the panel can fold it away
	// DrawOnly settings change no computation.
	DrawOnly bool

	// Getter returns text that Setter reads back. The text is empty where the setting does not apply.
	Getter   func(s *Scene, write Writer) string
	Setter   func(s *Scene, text string) error
	Adjuster func(s *Scene, by Nudge) error
	// Listed reports whether the panel has a row for the setting. If it is nil, the panel always has one.
	Listed func(s *Scene) bool
	// Display returns the words that the panel shows in place of the value, or "" to show the value. It is told
	// whether the value fits in the row.
	Display func(s *Scene, fits bool) string
}

// Automatic holds the values that a view chose for the settings that are "auto".
type Automatic map[string]float64

// Nudge is a press of an arrow key, or a notch of the wheel.
type Nudge struct {
	Up, Fine bool
	// Found holds the value from which a setting that is "auto" starts to move.
	Found Automatic
}

// Sign is 1 for up, and −1 for down.
func (n Nudge) Sign() int {
	if n.Up {
		return 1
	}
	return -1
}

// Move returns v moved by the step, or by a tenth of it.
func (n Nudge) Move(v, step float64) float64 {
	if n.Fine {
		step /= 10
	}
	// The result is rounded at the scale of the step, so that a value can come back to exactly 0.
	const offset = 1e3
	return number.Round(number.Round(v+float64(n.Sign())*step+offset*step, 14)-offset*step, 10)
}

// Get returns the value as text that Set reads back exactly.
func (t Setting) Get(s *Scene) string { return t.Getter(s, number.Exact) }

// Show returns the value with numbers cut to so many digits.
func (t Setting) Show(s *Scene, digits int) string { return t.Getter(s, format.To(digits)) }

// Shown reports whether the panel lists the setting.
func (t Setting) Shown(s *Scene) bool {
	if t.Label == "" || t.Scope == OfView && !s.View.Takes(t) || slices.Contains(s.View.Hides, t.Name) {
		return false
	}
	ofProblem := t.Group != MethodGroup && t.Owner != s.View && t.Scope != OfLook
	if ofProblem && s.ProblemSet() != "" {
		return false
	}
	return (t.Listed == nil || t.Listed(s)) && t.Get(s) != ""
}

// Set reads a value into the scene. It does not check it against the other settings.
func (t Setting) Set(s *Scene, text string) error {
	err := t.Setter(s, strings.TrimSpace(text))
	if _, explained := errors.AsType[settingError](err); err == nil || explained {
		return err
	}
	return Blame(t.Name, fmt.Errorf("%s: %w; give %s", t.Name, err, t.Range))
}

// Adjust moves the value by a step, if the scene allows the result.
func (t Setting) Adjust(s *Scene, by Nudge) error {
	if t.Adjuster == nil {
		return fmt.Errorf("the arrows do not change %s: press enter, and type %s", t.Name, t.Range)
	}
	return s.Change(func(s *Scene) error { return t.Adjuster(s, by) })
}

// Symbol returns the letter that ends the setting's label, or else its name.
func (t Setting) Symbol() string {
	if last := t.Label[strings.LastIndex(t.Label, " ")+1:]; utf8.RuneCountInString(last) == 1 {
		return last
	}
	return t.Name
}

// Apply sets the values, by name and in the table's order, if the result is valid.
func (s *Scene) Apply(values map[string]string) error {
	return s.Change(func(s *Scene) error { return s.setAll(values) })
}

func (s *Scene) setAll(values map[string]string) error {
	rivals := [...][2]string{{"system", "problem"}, {"bound", "levels"}, {"lower", "levels"}, {"upper", "levels"}}
	for _, pair := range rivals {
		if values[pair[0]] != "" && !Is(values[pair[1]], "", None, "off") {
			return Blame(pair[0], fmt.Errorf("%s and %s cannot both be given: leave one out", pair[0], pair[1]))
		}
	}
	s.TypedNotes = nil
	for _, setting := range s.Rows() {
		text, given := values[setting.Name]
		if !given {
			continue
		}
		if err := setting.Set(s, text); err != nil {
			return err
		}
		for _, note := range number.Notes(text, setting.Bound) {
			s.TypedNotes = append(s.TypedNotes, setting.Name+": "+note)
		}
	}
	return nil
}
