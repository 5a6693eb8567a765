package compare

import (
	"errors"
	"fmt"
	"slices"

	"boxcar/solver"
	"boxcar/ui/internal/playback"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/plots"
	"boxcar/ui/internal/views/view"
)

// Kind describes the view.
func Kind() *view.Kind {
	return &view.Kind{
		View: scene.View{
			Name: "compare", Timing: &scene.Timing{Name: "race", Verb: "race"}, Settings: settings(),
			Borrows:    []string{"input", "show"},
			Methods:    func(s *scene.Scene) []solver.Method { return append(slices.Clip(s.Methods), s.Method) },
			ProblemSet: problemSet,
		},
		New:  func(cache *playback.Cache) view.Viewer { return &viewer{cache: cache} },
		Wide: true,
		Keys: []view.Key{
			{Label: "o", Hint: "charts", Help: "other charts, in turn", Presses: []view.Press{{Key: "o", Edit: nextMode}}},
			{
				Label: "> <", Hint: "move k", Help: "every k forward, back", Idle: showsProfile,
				Presses: []view.Press{moveKey(">", true), moveKey("<", false)},
			},
			{Label: "x", Hint: "add/drop", Help: "add, drop the method", Presses: []view.Press{{Key: "x", Edit: toggleMethod}}},
			{
				Label: "w", Hint: "worst problem", Help: "the profile's worst problem",
				Idle: func(s *scene.Scene) bool { return !showsProfile(s) }, Presses: []view.Press{{Key: "w", Edit: openWorst}},
			},
			plots.InputKey(), plots.StatesKey(1),
		},
		Hints: []string{
			"charts", "worst problem", "input", "move k", "play", "method", "add/drop", "type", "save", "enlarge", "pin",
			"select", "adjust", "unpin", "step", "command",
		},
		Terms: []view.Term{
			{Name: "error", Meaning: "an iterate's greatest distance from the solution; its bars show where that lies"},
			plots.GridErrorTerm(),
			{Name: "wins", Meaning: "the problems on which no other method makes fewer projections"},
			{Name: "proj.", Meaning: "the projections that a run makes until it converges, which ┃ marks"},
		},
		OnMethod: func(s *scene.Scene) string {
			if slices.Contains(s.Methods, s.Method) {
				return s.Method.Short() + " is in the comparison: x drops it."
			}
			return s.Method.Short() + " is not in the comparison: x adds it."
		},
		Command: &view.Command{
			Short: "Compare methods at their early iterates",
			Example: "  boxcar compare --iterates 5 --plot compare.png\n" +
				"  boxcar compare --methods dr,dr-b --pin method=dr:lambda=0.5",
			Check: Check,
			Freeze: func(s *scene.Scene) {
				if !slices.ContainsFunc(s.Methods, solver.Method.Typed) {
					s.Method, s.Formula = solver.Base().Method, "" // as the flag --formula would add it to the methods
				}
				if showsProfile(s) {
					keepOnlyMethods(s)
				} else if race := s.Clock(); race.Started() {
					s.Iterates = []int{min(race.Furthest(), s.MaxIter)}
				}
			},
		},
	}
}

// Check completes the scene of a command, or refuses it. A formula that was given as a flag joins the methods,
// unless a pin runs a formula, as it may be there only for that pin. A profile's pins may change only the method.
func Check(s *scene.Scene, given map[string]string) error {
	for _, pin := range s.Pins {
		for _, change := range s.PinChanges(pin) {
			if showsProfile(s) && change.Group != scene.MethodGroup {
				return fmt.Errorf("pin: a profile runs every method on the same problems in the same way, "+
					"so %s cannot be pinned: pin only a method and its parameters", change.Name)
			}
		}
	}
	pinned := slices.ContainsFunc(s.Pins, func(pin solver.Settings) bool { return pin.Method.Typed() })
	if given["formula"] != "" && !pinned && !slices.ContainsFunc(s.Methods, solver.Method.Typed) {
		s.Methods = append(slices.Clip(s.Methods), solver.Formula)
	}
	return s.Validate()
}

// moveKey moves every k on show by one. In a race it steps the clock.
func moveKey(key string, forward bool) view.Press {
	return view.Press{Key: key, Edit: func(s *scene.Scene, _ *view.Picture) (string, error) {
		race := s.Clock()
		switch {
		case showsProfile(s):
			return "", errors.New("the profile has no k to move: press o for other charts")
		case !race.Started():
			return "", moveIterates(s, scene.Nudge{Up: forward})
		case forward:
			race.Forward(false)
		default:
			race.Backward(false)
		}
		race.Playing = false
		return "", nil
	}}
}

// openWorst leaves the profile for the problem on which the chosen method does worst.
func openWorst(s *scene.Scene, shown *view.Picture) (string, error) {
	if !showsProfile(s) {
		return "", errors.New("w opens the worst problem of the profile: press o until the profile shows")
	}
	if shown == nil || shown.Adopt == nil {
		return "w needs the whole profile. Press it again once all the problems are judged.", nil
	}
	err := shown.Adopt(s)
	return fmt.Sprintf("It does worst on this problem: %s at a = %g. Here proj. counts until a run stops, "+
		"not until it is near the solution. Press u to go back.", s.System.Name, s.Upper[0]), err
}

func toggleMethod(s *scene.Scene, _ *view.Picture) (string, error) {
	i := slices.Index(s.Methods, s.Method)
	if i < 0 {
		s.Methods = append(slices.Clip(s.Methods), s.Method)
		return s.Method.Short() + " is added. Press m to choose another method.", nil
	}
	s.Methods = slices.Concat(s.Methods[:i], s.Methods[i+1:])
	return s.Method.Short() + " is dropped. Press x to have it back.", nil
}
