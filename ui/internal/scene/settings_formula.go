package scene

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"boxcar/solver"
	"boxcar/solver/text/number"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/examples"
)

func formulaSetting() Setting {
	return Setting{
		Name: "formula", Group: MethodGroup,
		Help: "a method of your own", Range: "its lines, such as 'u = P_A(P_B(u))'",
		// An example's name keeps a command short.
		Getter: func(s *Scene, _ Writer) string { return cmp.Or(examples.NameOf(s.Formula), s.Formula) },
		Setter: setFormula,
	}
}

var oneWord = regexp.MustCompile(`^[\pL\d_./–-]+$`)

// fromFile removes what an editor may add to a saved formula: a byte-order mark, and other line ends.
var fromFile = strings.NewReplacer("\uFEFF", "", "\r\n", "\n", "\r", "\n")

// setFormula takes a formula's lines, or the name of an example.
func setFormula(s *Scene, text string) error {
	example, found := examples.Named(text)
	switch {
	case found:
		s.UseFormula(example.Formula)
		for line := range strings.Lines(example.Params) {
			name, value, _ := paramLine(line)
			if _, given := s.Params[solver.Parameter(name)]; !given {
				_ = s.SetParam(name, value) // the examples are tested
			}
		}
	case oneWord.MatchString(text):
		return Blame("formula", fmt.Errorf("formula %s is not an example: give %s, or lines such as 'u = P_A(P_B(u))'",
			plain.Quote(text), strings.Join(examples.Names(), ", ")))
	case strings.HasPrefix(text, "\xff\xfe"), strings.HasPrefix(text, "\xfe\xff"):
		return Blame("formula", errors.New("formula is in UTF-16: save its file as UTF-8"))
	default:
		s.UseFormula(fromFile.Replace(text))
	}
	return nil
}

// UseFormula makes a formula the method. A scene's first formula is also added to the runs to compare.
func (s *Scene) UseFormula(text string) {
	if s.Formula == "" && !slices.ContainsFunc(s.Methods, solver.Method.Typed) && len(s.Methods)+len(s.Pins) < MostRuns {
		s.Methods = append(slices.Clip(s.Methods), solver.Formula)
	}
	s.Settings = s.WithFormula(text)
}

func paramSetting() Setting {
	return Setting{
		Name: "param", Group: MethodGroup, Repeats: true,
		Help: "a number that the formula names", Range: "a name and a value, such as rho=1.5",
		Getter: func(s *Scene, write Writer) string {
			var params []string
			for _, p := range OwnParameters(s.Settings) {
				params = append(params, string(p)+"="+ValueText(s.Settings, p, write))
			}
			return strings.Join(params, Again)
		},
		Setter: setParams,
	}
}

// OwnParameters lists the parameters that were given for a formula, used or not.
func OwnParameters(s solver.Settings) []solver.Parameter {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(s.Params)), isBuiltIn)
}

// UsedParameters lists the parameters that a run's method uses.
func UsedParameters(s solver.Settings) (used []solver.Parameter) {
	for _, t := range s.Tunables() {
		used = append(used, t.Name)
	}
	return used
}

func isBuiltIn(p solver.Parameter) bool {
	return slices.ContainsFunc(solver.Tunables(), func(t solver.Tunable) bool { return t.Name == p })
}

// paramName matches the "name=" that begins each parameter in a list. A value may hold commas and spaces.
var paramName = regexp.MustCompile(`(?:^|[\s,;` + Again + `]+)([^\s,;=` + Again + `]+)\s*=`)

func setParams(s *Scene, text string) error {
	names := paramName.FindAllStringSubmatchIndex(text, -1)
	if len(names) == 0 || names[0][0] > 0 {
		return fmt.Errorf("%s is not NAME=VALUE", plain.Quote(text))
	}
	for i, name := range names {
		end := len(text)
		if i+1 < len(names) {
			end = names[i+1][0]
		}
		if err := s.SetParam(text[name[2]:name[3]], text[name[1]:end]); err != nil {
			return err
		}
	}
	return nil
}

// SetParam gives a formula's parameter a number, or leaves it to theory.
func (s *Scene) SetParam(name, value string) error {
	p, err := solver.ParameterNamed(name)
	if err != nil {
		return Blame("param", err)
	}
	// The panel and pins know a parameter by its name alone.
	if !isBuiltIn(p) && slices.ContainsFunc(s.Table(), func(t Setting) bool { return t.Name == string(p) }) {
		return Blame("param", fmt.Errorf("param cannot be named %s, which is a setting: choose another name", p))
	}
	if Is(value, Auto) {
		s.Settings = s.WithAutomatic(p)
		return nil
	}
	v, err := number.Parse(value)
	s.Settings = s.WithValue(p, v)
	return err
}

// KeepParams drops all the formula's parameters except those listed.
func (s *Scene) KeepParams(kept []solver.Parameter) { s.Settings = keepParams(s.Settings, kept) }

func keepParams(s solver.Settings, kept []solver.Parameter) solver.Settings {
	all := s
	s.Params, s.AutoParams = nil, nil
	for p := range all.Params {
		if !isBuiltIn(p) && !slices.Contains(kept, p) {
			continue
		}
		v, automatic := all.Value(p)
		s = s.WithValue(p, v)
		if automatic {
			s = s.WithAutomatic(p)
		}
	}
	return s
}

// Rows returns the table of settings, with one more row for each of the formula's own parameters. These rows follow
// the method's row. They have no flags of their own: --param sets them.
func (s *Scene) Rows() []Setting {
	var own []Setting
	for _, p := range OwnParameters(s.Settings) {
		own = append(own, parameterSetting(p.Tunable()))
	}
	if own == nil {
		return s.Table()
	}
	after := slices.IndexFunc(s.Table(), func(t Setting) bool { return t.Name == "method" }) + 1
	return slices.Insert(slices.Clone(s.Table()), after, own...)
}

// Find returns the row with a name.
func (s *Scene) Find(name string) Setting {
	rows := s.Rows()
	return rows[slices.IndexFunc(rows, func(t Setting) bool { return t.Name == name })]
}

func accelerateSetting() Setting {
	return Setting{
		Name: "accelerate", Label: "speed-up", Group: MethodGroup, Help: "extrapolate from the latest iterations",
		Choices: []string{None, string(solver.Anderson)}, Range: "anderson or none", HasKey: true,
		Getter: func(s *Scene, _ Writer) string { return cmp.Or(string(s.Accelerate), None) },
		Setter: func(s *Scene, text string) (err error) {
			aliases := map[string]solver.Acceleration{None: solver.NoAcceleration, "off": solver.NoAcceleration}
			s.Accelerate, err = pick(text, []solver.Acceleration{solver.Anderson}, aliases)
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			s.Accelerate = After([]solver.Acceleration{solver.NoAcceleration, solver.Anderson}, s.Accelerate, by)
			return nil
		},
		Listed: func(s *Scene) bool {
			return s.runsAny(func(settings solver.Settings) bool { return settings.Source() != "" })
		},
	}
}

// Typeable spells a formula with characters that any keyboard has. It leaves the comments as they are.
func Typeable(formula string) string {
	lines := strings.Split(formula, "\n")
	for i, line := range lines {
		code := line
		if comment := strings.IndexAny(line, "#%"); comment >= 0 {
			code = line[:comment]
		}
		lines[i] = typeableSigns.Replace(letterAsName.ReplaceAllStringFunc(code, spellLetter)) + line[len(code):]
	}
	return strings.Join(lines, "\n")
}

var (
	typeableSigns = strings.NewReplacer("−", "-", "–", "-", "·", "*", "⋅", "*", "×", "*", "÷", "/", "←", "=")
	letterAsName  = regexp.MustCompile(`[\p{Greek}µ](?:_\w+|[\d₀-₉]+)?|ũ|û`)
)

// spellLetter sets the name apart with spaces, since λu is a product and lambdau is not.
func spellLetter(letter string) string {
	name, err := solver.ParameterNamed(letter)
	if err != nil {
		return letter
	}
	return " " + string(name) + " "
}
