package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/problemfile"
	"boxcar/solver/text/plain"
)

const anyNumber = "a number from -1e12 to 1e12"

func problemSettings() []Setting {
	return slices.Concat(
		[]Setting{problemSetting(), systemSetting(), horizonSetting(), boundSetting()},
		endSettings(),
		[]Setting{
			oneBound("lower", "least", math.Inf(-1), func(s *Scene) *[]float64 { return &s.Lower }),
			oneBound("upper", "greatest", math.Inf(1), func(s *Scene) *[]float64 { return &s.Upper }),
			levelsSetting(),
		},
		quadraticSettings(),
	)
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
	// A user's file that began as a copy of a built-in system may still have that system's name.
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
	t.Listed = func(s *Scene) bool { return s.Scheme == solver.Hold }
	set := t.Setter
	t.Setter = func(s *Scene, text string) error {
		err := set(s, text)
		s.fitScheme()
		return err
	}
	return t
}

// fitScheme changes Euler's scheme to zoh when the problem is not the paper's car, because only the car has Euler's.
func (s *Scene) fitScheme() {
	if !s.Supports(s.Scheme) {
		s.Scheme = solver.Hold
	}
}

// decade is the power of ten at or below the greatest finite magnitude, or 1 if that is zero.
func decade(values ...float64) float64 {
	var size float64
	for _, v := range values {
		if isFinite(v) {
			size = max(size, math.Abs(v))
		}
	}
	if size == 0 {
		return 1
	}
	return math.Pow10(int(math.Floor(math.Log10(size) + 1e-9)))
}

func isFinite(v float64) bool { return !math.IsInf(v, 0) }
