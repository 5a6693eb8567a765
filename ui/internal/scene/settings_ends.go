package scene

import (
	"errors"
	"math"
	"slices"
	"strings"

	"boxcar/solver/text/number"
	"boxcar/ui/internal/format"
)

// free is the word for a state that may end anywhere.
const free = "free"

func endSettings() []Setting {
	return []Setting{
		ofTwoStates(startOf(0), "s0", "from s0", "position at the start"),
		ofTwoStates(startOf(1), "v0", "from v0", "velocity at the start"),
		ofTwoStates(targetOf(0), "sf", "to sf", "position at the target"),
		ofTwoStates(targetOf(1), "vf", "to vf", "velocity at the target"),
		fromSetting(), toSetting(),
	}
}

// ofTwoStates names the setting of a position or a velocity. Only systems with two states have that setting.
func ofTwoStates(one Setting, name, label, help string) Setting {
	wrongSystem := Blame(name, errors.New(name+" is only for a system of two states: use from and to"))
	return Setting{
		Name: name, Label: label, Group: "Problem", Help: help, Range: one.Range,
		Getter: func(s *Scene, write Writer) string {
			if len(s.A) != 2 {
				return ""
			}
			return one.Getter(s, write)
		},
		Setter: func(s *Scene, text string) error {
			if len(s.A) != 2 {
				return wrongSystem
			}
			return one.Setter(s, text)
		},
		Adjuster: func(s *Scene, by Nudge) error {
			if len(s.A) != 2 {
				return wrongSystem
			}
			return one.Adjuster(s, by)
		},
	}
}

// Replaced returns a copy of the values with one replaced.
func Replaced[T any](values []T, i int, v T) []T {
	values = slices.Clone(values)
	values[i] = v
	return values
}

func parseState(text string) (float64, error) {
	v, err := number.Parse(text)
	if math.Abs(v) > 1e12 {
		return 0, OutOfRange(text)
	}
	return v, err
}

// nudgeState moves a value of a state by a step that suits the ends.
func (s *Scene) nudgeState(v float64, by Nudge) float64 {
	return by.Move(v, decade(slices.Concat(s.System.Problem.From, s.System.Problem.To, s.From, s.To)...)/20)
}

func startOf(state int) Setting {
	return Setting{
		Range:  anyNumber,
		Getter: func(s *Scene, write Writer) string { return write(s.From[state]) },
		Setter: func(s *Scene, text string) error {
			v, err := parseState(text)
			s.From = Replaced(s.From, state, v)
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			s.From = Replaced(s.From, state, s.nudgeState(s.From[state], by))
			return nil
		},
	}
}

func targetOf(state int) Setting {
	return Setting{
		Range: anyNumber + ", or free",
		Getter: func(s *Scene, write Writer) string {
			if s.IsFree(state) {
				return free
			}
			return write(s.To[state])
		},
		Setter: func(s *Scene, text string) error {
			if Is(text, free) {
				s.setTarget(state, 0, true)
				return nil
			}
			v, err := parseState(text)
			s.setTarget(state, v, false)
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			if s.IsFree(state) {
				return errors.New("this state ends freely: press enter, and type a number to fix it")
			}
			s.setTarget(state, s.nudgeState(s.To[state], by), false)
			return nil
		},
	}
}

// setTarget sets one state's target. It leaves Free nil if no state is free, so that equal problems compare as
// equal.
func (s *Scene) setTarget(state int, v float64, isFree bool) {
	marks := make([]bool, len(s.To))
	copy(marks, s.Free)
	marks[state] = isFree
	s.To = Replaced(s.To, state, v)
	s.Free = nil
	if slices.Contains(marks, true) {
		s.Free = marks
	}
	s.fitScheme()
}

func notTwoStates(s *Scene) bool { return len(s.A) != 2 }

func fromSetting() Setting {
	return Setting{
		Name: "from", Label: "from", Group: "Problem",
		Help: "the state at the start", Range: "a number for each state, such as 0,1",
		Getter: func(s *Scene, write Writer) string { return format.Join(s.From, ",", write) },
		Setter: func(s *Scene, text string) (err error) {
			s.From, err = number.List(text)
			return err
		},
		Adjuster: startOf(0).Adjuster, Listed: notTwoStates,
	}
}

func toSetting() Setting {
	return Setting{
		Name: "to", Label: "to", Group: "Problem",
		Help: "the target state", Range: "a number or free for each state, such as 1,free",
		Getter: func(s *Scene, write Writer) string {
			ends := make([]string, len(s.To))
			for i := range ends {
				ends[i] = targetOf(i).Getter(s, write)
			}
			return strings.Join(ends, ",")
		},
		Setter: func(s *Scene, text string) (err error) {
			s.To, s.Free, err = number.Target(text, len(s.A))
			s.fitScheme()
			return err
		},
		// The arrows move the first state that is not free.
		Adjuster: func(s *Scene, by Nudge) error { return targetOf(max(0, slices.Index(s.Free, false))).Adjuster(s, by) },
		Listed:   notTwoStates,
	}
}
