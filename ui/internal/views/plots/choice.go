package plots

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// Input returns the input to draw in a chart that has room for only one.
func Input(s *scene.Scene) int { return min(s.Input, len(s.Upper)-1) }

// InputSetting chooses the input to draw.
func InputSetting() scene.Setting {
	return scene.Whole(scene.Setting{
		Name: "input", Label: "input", Group: "Problem", Help: "which input to draw, where not all fit",
		Listed: func(s *scene.Scene) bool { return len(s.Upper) > 1 },
	}, scene.Counting{Least: 1, Most: 4, Origin: 1}, func(s *scene.Scene) *int { return &s.Input })
}

// InputKey turns to the next input.
func InputKey() view.Key {
	onlyOne := func(s *scene.Scene) bool { return len(s.Upper) == 1 }
	next := func(s *scene.Scene, _ *view.Picture) (string, error) {
		if onlyOne(s) {
			return "", errors.New("this system has only one input")
		}
		s.Input = (Input(s) + 1) % len(s.Upper)
		return fmt.Sprintf("Input %d of %d: %s.", s.Input+1, len(s.Upper), s.System.Inputs[s.Input]), nil
	}
	return view.Key{
		Label: "v", Hint: "input", Help: "draw the next input", Idle: onlyOne,
		Presses: []view.Press{{Key: "v", Edit: next}},
	}
}

// States returns the states to draw. If the user has chosen none, it takes the count that matter most.
func States(s *scene.Scene, count int, matters func(state int) float64) []int {
	states := slices.DeleteFunc(slices.Clone(s.Shown), func(i int) bool { return i >= len(s.From) })
	if len(states) > 0 {
		return states
	}
	states = allStates(s)
	slices.SortStableFunc(states, func(a, b int) int { return cmp.Compare(matters(b), matters(a)) })
	states = states[:min(count, len(states))]
	slices.Sort(states)
	return states
}

func allStates(s *scene.Scene) []int {
	states := make([]int, len(s.From))
	for i := range states {
		states[i] = i
	}
	return states
}

// StateNames returns the names of some states.
func StateNames(s *scene.Scene, states []int) []string {
	var names []string
	for _, i := range states {
		if i < len(s.System.States) {
			names = append(names, s.System.States[i])
		}
	}
	return names
}

// StatesSetting chooses the states to draw.
func StatesSetting() scene.Setting {
	return scene.Setting{
		Name: "show", Label: "show", Group: "Problem", Help: "which states to draw",
		Range:  "their names or numbers, such as 1,3, or all or auto",
		Listed: func(s *scene.Scene) bool { return len(s.From) > 2 || s.BoundsStates() },
		// The states are written as numbers, which can be read back whatever their names are.
		Getter: func(s *scene.Scene, _ scene.Writer) string {
			var numbers []string
			for _, i := range s.Shown {
				numbers = append(numbers, strconv.Itoa(i+1))
			}
			return cmp.Or(strings.Join(numbers, ","), scene.Auto)
		},
		Setter: setStates,
		Adjuster: func(s *scene.Scene, by scene.Nudge) error {
			turnStates(s, 2, by)
			return nil
		},
	}
}

func setStates(s *scene.Scene, text string) error {
	switch {
	case scene.Is(text, scene.Auto, ""):
		s.Shown = nil
		return nil
	case scene.Is(text, "all"):
		s.Shown = allStates(s)
		return nil
	}
	var states []int
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		n, err := scene.WholeBetween(item, 1, len(s.From))
		if err != nil {
			n = 1 + slices.Index(s.System.States, item)
		}
		if n == 0 {
			return fmt.Errorf("%s is none of the states %s", plain.Quote(item), plain.And(s.System.States))
		}
		states = append(states, n-1)
	}
	slices.Sort(states)
	s.Shown = slices.Compact(states)
	return nil
}

// turnStates shows the next or the previous count states. After the last of them comes the automatic choice.
func turnStates(s *scene.Scene, count int, by scene.Nudge) {
	pages := append([][]int{nil}, slices.Collect(slices.Chunk(allStates(s), count))...)
	page := 0
	if len(s.Shown) > 0 {
		page = min(1+s.Shown[0]/count, len(pages)-1)
	}
	s.Shown = pages[(page+by.Sign()+len(pages))%len(pages)]
}

// StatesKey returns the key that shows the next count states.
func StatesKey(count int) view.Key {
	next := func(s *scene.Scene, _ *view.Picture) (string, error) {
		turnStates(s, count, scene.Nudge{Up: true})
		if len(s.Shown) == 0 {
			return "States: those that matter most.", nil
		}
		return fmt.Sprintf("States: %s, of %d.", plain.And(StateNames(s, s.Shown)), len(s.From)), nil
	}
	return view.Key{
		Label: "V", Hint: "states", Help: "draw the next states", Presses: []view.Press{{Key: "V", Edit: next}},
	}
}
