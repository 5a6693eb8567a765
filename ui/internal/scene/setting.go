package scene

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
)

// Scope is who takes a setting.
type Scope int

// The scopes. The lab takes them all.
const (
	OfRun     Scope = iota // every command
	OfCompare              // the Compare view and its command
	OfSweep                // the Sweep view and its command
	OfScreen               // only the lab
	OfLook                 // only the lab, and each person's own
)

// Scopes lists the scopes.
func Scopes() []Scope { return []Scope{OfRun, OfCompare, OfSweep, OfScreen, OfLook} }

// writer writes a number: exactly for commands, briefly for the panel.
type writer func(float64) string

// Setting is one row of the table.
type Setting struct {
	Name    string // the flag, and the key in a lesson
	Label   string // in the panel, if it is there
	Group   string // its heading in the panel
	Help    string
	Range   string
	Choices []string
	Scope   Scope

	Switch  bool // the flag needs no value
	Repeats bool // the flag may be given again, and the values join with spaces
	File    bool // the value names a file
	Cursor  bool // it places the sweep's cursor, so enter adopts what is there
	// DrawOnly settings change no computation.
	DrawOnly bool

	get    func(s *Scene, f writer) string // empty where it does not apply
	set    func(s *Scene, text string) error
	adjust func(s *Scene, by Nudge) error
	shown  func(s *Scene) bool
}

// Nudge is a press of an arrow key.
type Nudge struct {
	Up, Fine bool
}

func (n Nudge) sign() int {
	if n.Up {
		return 1
	}
	return -1
}

// move returns v moved by the step, or by a tenth of it.
func (n Nudge) move(v, step float64) float64 {
	if n.Fine {
		step /= 10
	}
	// Rounding at the step's scale, not the result's, lets a value come back to 0.
	const offset = 1e3
	return number.Round(number.Round(v+float64(n.sign())*step+offset*step, 14)-offset*step, 10)
}

// The table is built on first use, as some of its rows refer to it, and never changes.
var (
	buildTable sync.Once
	table      []Setting
)

// Settings returns the table, in the order in which settings are applied. It must not be changed.
func Settings() []Setting {
	buildTable.Do(func() {
		table = slices.Concat(problemSettings(), methodSettings(), gridSettings(), screenSettings(), compareSettings(), sweepSettings())
	})
	return table
}

// Find returns the setting with a name from the table.
func Find(name string) Setting {
	all := Settings()
	return all[slices.IndexFunc(all, func(s Setting) bool { return s.Name == name })]
}

// Get returns the value as text that Set reads back exactly.
func (t Setting) Get(s *Scene) string { return t.get(s, number.Exact) }

// Show returns the value with numbers cut to so many digits.
func (t Setting) Show(s *Scene, digits int) string { return t.get(s, format.To(digits)) }

// Shown reports whether the panel lists the setting.
func (t Setting) Shown(s *Scene) bool {
	return t.Label != "" && (t.shown == nil || t.shown(s)) && t.Get(s) != ""
}

// explained is an error that already says what to do.
type explained struct{ error }

// Set reads a value into the scene. It does not check it against the other settings.
func (t Setting) Set(s *Scene, text string) error {
	err := t.set(s, strings.TrimSpace(text))
	if _, whole := errors.AsType[explained](err); err == nil || whole {
		return err
	}
	return fmt.Errorf("%s: %w; give %s", t.Name, err, t.Range)
}

// Adjust moves the value by a step, if the scene allows the result.
func (t Setting) Adjust(s *Scene, by Nudge) error {
	if t.adjust == nil {
		return fmt.Errorf("%s has no steps: press enter, and type %s", t.Name, t.Range)
	}
	return s.Change(func(s *Scene) error { return t.adjust(s, by) })
}

// Apply sets the values, by name and in the table's order, if the result is valid.
func (s *Scene) Apply(values map[string]string) error {
	return s.Change(func(s *Scene) error { return s.setAll(values) })
}

func (s *Scene) setAll(values map[string]string) error {
	for _, pair := range [...][2]string{{"system", "problem"}, {"bound", "levels"}, {"lower", "levels"}, {"upper", "levels"}} {
		if second := values[pair[1]]; values[pair[0]] != "" && second != "" && second != none {
			return fmt.Errorf("%s and %s cannot both be given: leave one out", pair[0], pair[1])
		}
	}
	for _, setting := range Settings() {
		if text, given := values[setting.Name]; given {
			if err := setting.Set(s, text); err != nil {
				return err
			}
		}
	}
	return nil
}

// Assignment is a setting and its value.
type Assignment struct {
	Setting
	Value string
}

// Changes returns the least that turns base into s, among the given scopes.
func (s *Scene) Changes(base Scene, scopes ...Scope) []Assignment {
	var changes []Assignment
	if len(base.Levels) > 0 {
		// No flag tells the bounds that lie under levels, so none can be taken for granted.
		base.Upper = slices.Repeat([]float64{math.Inf(1)}, len(base.Upper))
	}
	for _, setting := range Settings() {
		value := setting.Get(s)
		// Applying each change shows which of the later ones it brings with it.
		if slices.Contains(scopes, setting.Scope) && value != "" && value != setting.Get(&base) {
			changes = append(changes, Assignment{setting, value})
			if setting.File {
				base.Own = s.Own
				base.use(s.System)
			} else {
				_ = setting.Set(&base, value) // it reads what Get wrote
			}
		}
	}
	return changes
}

// Flags returns Changes as the words of a command line.
func (s *Scene) Flags(base Scene, scopes ...Scope) []string {
	var words []string
	for _, change := range s.Changes(base, scopes...) {
		flag := "--" + change.Name
		switch {
		case change.Switch && change.Value == "true":
			words = append(words, flag)
		case change.Repeats:
			for value := range strings.FieldsSeq(change.Value) {
				words = append(words, flag, value)
			}
		case change.Switch || strings.HasPrefix(change.Value, "-"):
			words = append(words, flag+"="+change.Value)
		default:
			words = append(words, flag, change.Value)
		}
	}
	return words
}

// Key is the same for two scenes exactly if their views compute the same.
func (s *Scene) Key() string {
	var key strings.Builder
	for _, setting := range Settings() {
		if !setting.DrawOnly {
			key.WriteString(setting.Get(s))
			key.WriteByte(' ')
		}
	}
	return key.String()
}

// Symbol returns the letter that ends the setting's label, or else its name.
func (t Setting) Symbol() string {
	if last := t.Label[strings.LastIndex(t.Label, " ")+1:]; utf8.RuneCountInString(last) == 1 {
		return last
	}
	return t.Name
}
