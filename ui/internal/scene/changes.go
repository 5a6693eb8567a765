package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Filter picks some of the settings.
type Filter func(Setting) bool

// Every is the filter that picks all the settings.
func Every(Setting) bool { return true }

// OfEveryCommand is the filter that picks the settings of a run.
func OfEveryCommand(t Setting) bool { return t.Scope == OfRun }

// Assignment is a setting and its value.
type Assignment struct {
	Setting
	Value string
}

// Changes returns the fewest assignments that turn base into s. It considers only the settings that the filter
// picks.
func (s *Scene) Changes(base Scene, among Filter) []Assignment {
	changes := s.changesFrom(base, among)
	if base.KeepsMethod || !slices.ContainsFunc(changes, Assignment.impliesMethod) {
		return changes
	}
	// A command with these flags starts from a base that keeps its method, so it may need others.
	base.KeepMethod()
	changes = s.changesFrom(base, among)
	if slices.ContainsFunc(changes, Assignment.impliesMethod) {
		return changes
	}
	method := s.Find("method")
	return append(changes, Assignment{method, method.Get(s)})
}

func (s *Scene) changesFrom(base Scene, among Filter) []Assignment {
	var changes []Assignment
	if len(base.Levels) > 0 {
		// Levels hide the bounds from the flags, so the base's bounds count as unknown.
		base.Upper = slices.Repeat([]float64{math.NaN()}, len(base.Upper))
	}
	for _, setting := range s.Table() {
		value := setting.Get(s)
		if !among(setting) || value == "" || value == setting.Get(&base) {
			continue
		}
		changes = append(changes, Assignment{setting, value})
		// One change can alter later settings, so each is applied to base before the next is compared.
		if setting.File {
			base.Own = s.Own
			base.use(s.System)
		} else {
			_ = setting.Set(&base, value) // it reads what Get wrote
		}
	}
	return changes
}

// Flags returns Changes as the words of a command line.
func (s *Scene) Flags(base Scene, among Filter) []string {
	var words []string
	for _, change := range s.Changes(base, among) {
		flag := "--" + change.Name
		switch {
		case change.Switch && change.Value == "true":
			words = append(words, flag)
		case change.Repeats:
			for value := range strings.SplitSeq(change.Value, Again) {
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

// Key identifies the computation: two scenes have the same key if and only if their views compute the same picture.
func (s *Scene) Key() string {
	var key strings.Builder
	for _, setting := range s.Table() {
		if !setting.DrawOnly {
			key.WriteString(setting.Get(s))
			key.WriteByte(' ')
		}
	}
	if clock := s.Clock(); clock != nil && clock.FromEnd {
		fmt.Fprint(&key, clock.K) // no setting counts back from the end
	}
	if s.Dragging {
		key.WriteString("dragging")
	}
	return key.String()
}
