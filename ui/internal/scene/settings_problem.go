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
	from, to := func(s *Scene) *[]float64 { return &s.From }, func(s *Scene) *[]float64 { return &s.To }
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
		get: func(s *Scene, _ writer) string { return s.System.Path },
		set: func(s *Scene, path string) error {
			file, err := problemfile.Load(path)
			if err != nil {
				return explained{err}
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
		get: func(s *Scene, _ writer) string { return nameOf(s.System) },
		set: func(s *Scene, text string) error {
			for _, file := range systems(s) {
				if is(text, nameOf(file), squeeze(file.Name)) {
					s.use(file)
					return nil
				}
			}
			if strings.ContainsAny(text, "./") {
				return explained{fmt.Errorf("system: %s looks like a file; give it with --problem", plain.Quote(text))}
			}
			return fmt.Errorf("%s is unknown", plain.Quote(text))
		},
		adjust: func(s *Scene, by Nudge) error {
			s.use(after(systems(s), s.System, by))
			return nil
		},
	}
}

func horizonSetting() Setting {
	t := decimal(
		Setting{Name: "horizon", Label: "horizon T", Group: "Problem", Help: "the time allowed", Range: "a number from 1e-6 to 1e6"},
		func(s *Scene) *float64 { return &s.Horizon },
		func(v float64, by Nudge) float64 { return by.move(v, decade(v)/10) })
	t.shown = func(s *Scene) bool { return !s.IsCar() || s.Scheme == solver.Hold }
	set := t.set
	t.set = func(s *Scene, text string) error {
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
		moved[i] = by.move(v, decade(scale...)/20)
	}
	return moved
}

// perInput writes one number if all the inputs share it. In a list every number has a
// point, so that no comma can pass for a decimal one.
func perInput(values []float64, f writer) string {
	if slices.Min(values) == slices.Max(values) {
		return f(values[0])
	}
	return format.Join(values, ",", func(v float64) string {
		if text := f(v); strings.ContainsAny(text, ".e") {
			return text
		}
		return f(v) + ".0"
	})
}

func boundSetting() Setting {
	return Setting{
		Name: "bound", Label: "bound a", Group: "Problem",
		Help: "the control must keep to |u| ≤ a", Range: "a number from 0 to 1e12, or one for each input",
		get: func(s *Scene, f writer) string {
			if !Symmetric(s.Problem) || len(s.Levels) > 0 {
				return ""
			}
			return perInput(s.Upper, f)
		},
		set: func(s *Scene, text string) error {
			bounds, err := number.PerInput(text, len(s.Upper))
			if err == nil && (slices.Min(bounds) < 0 || slices.Max(bounds) > 1e12) {
				return outOfRange(text)
			}
			s.Problem = WithBounds(s.Problem, bounds)
			return err
		},
		adjust: func(s *Scene, by Nudge) error {
			s.Problem = WithBounds(s.Problem, nudged(s.Upper, by, s.Upper...))
			return nil
		},
	}
}

func oneBound(name, help string, field func(*Scene) *[]float64) Setting {
	return Setting{
		Name: name, Label: name, Group: "Allowed values", Help: help, Range: anyNumber + ", or one for each input",
		get: func(s *Scene, f writer) string {
			if len(s.Levels) > 0 {
				return ""
			}
			return perInput(*field(s), f)
		},
		set: func(s *Scene, text string) (err error) {
			*field(s), err = number.PerInput(text, len(s.B[0]))
			s.Levels = nil
			return err
		},
		adjust: func(s *Scene, by Nudge) error {
			*field(s) = nudged(*field(s), by, slices.Concat(s.Lower, s.Upper)...)
			return nil
		},
	}
}

func levelsSetting() Setting {
	return Setting{
		Name: "levels", Label: "levels", Group: "Allowed values",
		Help: "allow only these values, which is nonconvex", Range: "2 to 16 numbers such as -3,0,3, or none",
		get: func(s *Scene, f writer) string {
			if len(s.Levels) == 0 {
				return none
			}
			return format.Join(s.Levels, ",", f)
		},
		set: func(s *Scene, text string) (err error) {
			if s.Levels = nil; !is(text, none, "off", "") {
				s.Levels, err = number.List(text)
				slices.Sort(s.Levels)
			}
			return err
		},
		// The arrows go through 3, 2 and 5 even levels, a fifth wider than the bounds.
		adjust: func(s *Scene, by Nudge) error {
			count := after([]int{0, 3, 2, 5}, len(s.Levels), by)
			if s.Levels = nil; count > 0 {
				margin := (s.Upper[0] - s.Lower[0]) / 10
				s.Levels = floats.Span(make([]float64, count), number.Round(s.Lower[0]-margin, 3), number.Round(s.Upper[0]+margin, 3))
				for i, level := range s.Levels {
					s.Levels[i] = number.Round(level, 10)
				}
			}
			return nil
		},
	}
}

// endState is a position or velocity, of a system that has just those two states.
func endState(name, label, help string, state int, field func(*Scene) *[]float64) Setting {
	change := func(s *Scene, v float64) error {
		if math.Abs(v) > 1e12 {
			return outOfRange(number.Exact(v))
		}
		*field(s) = slices.Clone(*field(s))
		(*field(s))[state] = v
		return nil
	}
	return Setting{
		Name: name, Label: label, Group: "Problem", Help: help, Range: anyNumber,
		get: func(s *Scene, f writer) string {
			if len(s.A) != 2 {
				return ""
			}
			return f((*field(s))[state])
		},
		set: func(s *Scene, text string) error {
			if len(s.A) != 2 {
				return explained{errors.New(name + " is only for a system of two states: use from and to")}
			}
			v, err := number.Parse(text)
			if err != nil {
				return err
			}
			return change(s, v)
		},
		adjust: func(s *Scene, by Nudge) error {
			return change(s, nudged(*field(s), by, slices.Concat(s.System.Problem.From, s.System.Problem.To, s.From, s.To)...)[state])
		},
	}
}

func endStates(name, help string, field func(*Scene) *[]float64) Setting {
	return Setting{
		Name: name, Label: name, Group: "Problem", Help: help, Range: "a number for each state, such as 0,1",
		get: func(s *Scene, f writer) string { return format.Join(*field(s), ",", f) },
		set: func(s *Scene, text string) (err error) {
			*field(s), err = number.List(text)
			return err
		},
		adjust: func(s *Scene, by Nudge) error {
			states := *field(s)
			*field(s) = append(nudged(states[:1], by, slices.Concat(s.System.Problem.From, s.System.Problem.To, s.From, s.To)...), states[1:]...)
			return nil
		},
		shown: func(s *Scene) bool { return len(s.A) != 2 },
	}
}
