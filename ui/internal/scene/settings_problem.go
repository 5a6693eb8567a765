package scene

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/format"
)

const anyNumber = "a number from -1e12 to 1e12"

func problemSettings() []Setting {
	from := func(s *Scene) *[]float64 { return &s.From }
	to := func(s *Scene) *[]float64 { return &s.To }
	return []Setting{
		problemSetting(), systemSetting(), horizonSetting(), boundSetting(),
		endState("s0", "from s0", "position at the start", 0, from),
		endState("v0", "from v0", "velocity at the start", 1, from),
		endState("sf", "to sf", "position at the target", 0, to),
		endState("vf", "to vf", "velocity at the target", 1, to),
		endStates("from", "the state at the start", from),
		endStates("to", "the target state", to),
		oneBound("lower", "the least value of the control", func(s *Scene) *[]float64 { return &s.Lower }),
		oneBound("upper", "the greatest value of the control", func(s *Scene) *[]float64 { return &s.Upper }),
		levelsSetting(),
	}
}

func problemSetting() Setting {
	return Setting{
		Name: "problem", File: true, Help: "a system of your own", Range: "a TOML file",
		Getter: func(s *Scene, _ Writer) string { return s.System.Path },
		Setter: func(s *Scene, path string) error {
			file, err := problemfile.Load(path)
			if err != nil {
				return Blame("problem", err)
			}
			s.Own = file
			s.use(file)
			return nil
		},
	}
}

func systemSetting() Setting {
	systems := func(s *Scene) []*problemfile.File {
		var files []*problemfile.File
		for _, name := range problemfile.Names() {
			files = append(files, problemfile.BuiltIn(name))
		}
		if s.Own != nil {
			files = append(files, s.Own)
		}
		return files
	}
	// A user's file may have the name of the built-in one that it began as.
	nameOf := func(file *problemfile.File) string {
		if file.Path != "" {
			return "own"
		}
		return file.Name
	}
	return Setting{
		Name: "system", Label: "system", Group: "Problem", Help: "what is being steered",
		Choices: problemfile.Names(), Range: plain.Or(problemfile.Names()),
		Getter: func(s *Scene, _ Writer) string { return nameOf(s.System) },
		Setter: func(s *Scene, text string) error {
			for _, file := range systems(s) {
				if Is(text, nameOf(file), squeeze(file.Name)) {
					s.use(file)
					return nil
				}
			}
			if strings.ContainsAny(text, "./") {
				return Blame("system", fmt.Errorf("system: %s looks like a file; give it with --problem", plain.Quote(text)))
			}
			return unknown(text)
		},
		Adjuster: func(s *Scene, by Nudge) error {
			s.use(After(systems(s), s.System, by))
			return nil
		},
		Display: func(s *Scene, _ bool) string { return s.System.Name },
	}
}

func horizonSetting() Setting {
	t := Decimal(
		Setting{
			Name: "horizon", Label: "horizon T", Group: "Problem", Help: "the time allowed", Range: "a number from 1e-6 to 1e6",
		},
		func(s *Scene) *float64 { return &s.Horizon },
		func(v float64, by Nudge) float64 { return by.Move(v, decade(v)/10) })
	t.Listed = func(s *Scene) bool { return !s.IsCar() || s.Scheme == solver.Hold }
	set := t.Setter
	t.Setter = func(s *Scene, text string) error {
		err := set(s, text)
		if !s.IsCar() {
			s.Scheme = solver.Hold
		}
		return err
	}
	return t
}

// decade is the power of ten at or below the greatest magnitude, or 1 if all are zero.
func decade(values ...float64) float64 {
	size := floats.Norm(values, math.Inf(1))
	if size == 0 {
		return 1
	}
	return math.Pow10(int(math.Floor(math.Log10(size) + 1e-9)))
}

// nudged returns the values, each moved by a twentieth of the decade of the scale.
func nudged(values []float64, by Nudge, scale ...float64) []float64 {
	moved := make([]float64, len(values))
	for i, v := range values {
		moved[i] = by.Move(v, decade(scale...)/20)
	}
	return moved
}

// endState is a position or velocity, of a system that has just those two states.
func endState(name, label, help string, state int, field func(*Scene) *[]float64) Setting {
	wrongSystem := Blame(name, errors.New(name+" is only for a system of two states: use from and to"))
	change := func(s *Scene, v float64) error {
		if math.Abs(v) > 1e12 {
			return OutOfRange(number.Exact(v))
		}
		*field(s) = slices.Clone(*field(s))
		(*field(s))[state] = v
		return nil
	}
	return Setting{
		Name: name, Label: label, Group: "Problem", Help: help, Range: anyNumber,
		Getter: func(s *Scene, write Writer) string {
			if len(s.A) != 2 {
				return ""
			}
			return write((*field(s))[state])
		},
		Setter: func(s *Scene, text string) error {
			if len(s.A) != 2 {
				return wrongSystem
			}
			v, err := number.Parse(text)
			if err != nil {
				return err
			}
			return change(s, v)
		},
		Adjuster: func(s *Scene, by Nudge) error {
			if len(s.A) != 2 {
				return wrongSystem
			}
			return change(s, nudged(*field(s), by, s.allEnds()...)[state])
		},
	}
}

func endStates(name, help string, field func(*Scene) *[]float64) Setting {
	return Setting{
		Name: name, Label: name, Group: "Problem", Help: help, Range: "a number for each state, such as 0,1",
		Getter: func(s *Scene, write Writer) string { return format.Join(*field(s), ",", write) },
		Setter: func(s *Scene, text string) (err error) {
			*field(s), err = number.List(text)
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			states := *field(s)
			*field(s) = append(nudged(states[:1], by, s.allEnds()...), states[1:]...)
			return nil
		},
		Listed: func(s *Scene) bool { return len(s.A) != 2 },
	}
}

// allEnds returns the values that set the scale of a nudge to a state.
func (s *Scene) allEnds() []float64 {
	return slices.Concat(s.System.Problem.From, s.System.Problem.To, s.From, s.To)
}
