package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// given collects the text of the settings' flags. They are read only once all are known,
// as one may depend on another.
type given map[string]string

// settingFlag is a setting as a flag.
type settingFlag struct {
	scene.Setting
	given given
}

func (f settingFlag) String() string { return "" }

func (f settingFlag) Type() string {
	switch {
	case f.Switch:
		return "bool"
	case f.File:
		return "FILE"
	}
	return "VALUE"
}

func (f settingFlag) Set(text string) error {
	if earlier, again := f.given[f.Name]; again && f.Repeats {
		text = earlier + scene.Again + text
	}
	f.given[f.Name] = text
	return nil
}

// settingFlags gives the command a flag for each setting that it takes, and for how it writes.
func (a *app) settingFlags(cmd *cobra.Command, takes scene.Filter) given {
	values := given{}
	cmd.Flags().SortFlags = false
	cmd.Flags().SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(a.base.Spell(name))
	})
	for _, setting := range a.base.Table() {
		forPlot := setting.Name == "figure" && cmd.Flags().Lookup("plot") != nil
		if !takes(setting) && setting.Name != "ascii" && !forPlot {
			continue
		}
		flag := cmd.Flags().VarPF(settingFlag{setting, values}, setting.Name, "", brief(setting, &a.base))
		if setting.Switch {
			flag.NoOptDefVal = "true"
		}
		if !setting.File {
			a.complete(cmd, setting.Name, setting.Choices)
		}
	}
	return values
}

// complete offers a flag's values to the shell. Cobra keeps those for ever in a global,
// so a visitor's commands go without.
func (a *app) complete(cmd *cobra.Command, flag string, choices []string) {
	if a.visit == nil {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
	}
}

// scene returns the scene that the flags ask for.
func (a *app) scene(values given) (scene.Scene, error) { return a.sceneFrom(a.base, values) }

// sceneOf is scene for a command that shows one view, whatever the lab would open on.
func (a *app) sceneOf(kind *view.Kind, values given) (scene.Scene, error) {
	s := a.base
	s.View = &kind.View
	s.Enlarged = 0
	if kind.Command != nil {
		s.KeepMethod()
	}
	if clock := s.Clock(); clock != nil && (kind.Command == nil || !kind.Takes(s.Find("at"))) {
		*clock = scene.Clock{}
	}
	return a.sceneFrom(s, values)
}

func (a *app) sceneFrom(s scene.Scene, values given) (scene.Scene, error) {
	if text, asked := values["ascii"]; asked {
		// First, so that it holds for the messages about the rest.
		if err := s.Apply(given{"ascii": text}); err != nil {
			return s, err
		}
		a.ascii = s.ASCII
	}
	s.ASCII = a.ascii || s.ASCII
	if path, asked := values["problem"]; asked && a.visit != nil {
		// A visitor reads no file, but may name a problem that the class's lesson has already read.
		s.Own = a.usualLesson().Problem(path)
		if s.Own == nil {
			return s, noFiles("problem")
		}
		values = maps.Clone(values)
		delete(values, "problem")
		values["system"] = "own"
	}
	err := s.ApplyCommand(values)
	return s, err
}

// noFiles is the refusal of a visitor's flag that names a file.
func noFiles(flag string) error {
	return fmt.Errorf("--%s names a file, and none is read or written over SSH: "+
		"leave it out, or run boxcar on your own computer", flag)
}

func flagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if guess := plain.Closest(cmp.Or(unknown.GetSpecifiedShortnames(), unknown.GetSpecifiedName()), names); guess != "" {
			return fmt.Errorf("%w: did you mean --%s?", err, guess)
		}
	}
	return fmt.Errorf(`%w: see "%s --help"`, err, cmd.CommandPath())
}
