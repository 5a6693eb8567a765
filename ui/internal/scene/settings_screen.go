package scene

import (
	"slices"
	"strconv"

	"boxcar/solver/text/plain"
	"boxcar/theme"
)

func screenSettings(views []*View) []Setting {
	midway := Toggle(Setting{
		Name: "midway", Scope: OfScreen, Help: "in the Steps view, show the iteration's first projection",
	}, func(s *Scene) *bool { return &s.Clock().Midway })

	speed := Whole(Setting{
		Name: "speed", Scope: OfScreen, DrawOnly: true, Help: "ticks a second, and a GIF's frames a second",
	}, Counting{Least: 1, Most: 60, Step: bySpeeds}, func(s *Scene) *int { return &s.Speed })

	enlarge := Whole(Setting{
		Name: "enlarge", Scope: OfScreen, DrawOnly: true, Help: "show only this chart; 0 for all",
	}, Counting{Most: 20}, func(s *Scene) *int { return &s.Enlarged })

	onlyLab := []Setting{
		viewSetting(views), onClock(atSetting()), onClock(midway), onClock(pausedSetting()), speed, enlarge, panelSetting(),
	}
	return append(onlyLab, lookSettings()...)
}

func lookSettings() []Setting {
	palettes := map[string]theme.Name{
		"highcontrast": theme.Contrast, "projector": theme.Contrast, "monochrome": theme.Mono,
	}
	settings := []Setting{
		Choice(Setting{Name: "theme", Help: "the colours"},
			theme.Names(), palettes, func(s *Scene) *theme.Name { return &s.Theme }),
		Toggle(Setting{Name: "ascii", Help: "write only 7-bit characters"}, func(s *Scene) *bool { return &s.ASCII }),
		Toggle(Setting{Name: "mouse", Help: "take clicks, drags and the wheel"}, func(s *Scene) *bool { return &s.Mouse }),
		Choice(Setting{Name: "figure", Label: "save as", Group: "Run", Help: "the format for s, and for --plot -"},
			[]string{"png", "svg", "pdf", "gif"}, nil, func(s *Scene) *string { return &s.Figure }),
	}
	for i := range settings {
		settings[i].Scope = OfLook
		settings[i].DrawOnly = true
	}
	return settings
}

func viewSetting(views []*View) Setting {
	var names []string
	for _, v := range views {
		names = append(names, v.Name)
	}
	return Setting{
		Name: "view", Scope: OfScreen, Help: "the view", Choices: names, Range: plain.Or(names),
		Getter: func(s *Scene, _ Writer) string { return s.View.Name },
		Setter: func(s *Scene, text string) error {
			name, err := pick(text, names, nil)
			if err == nil {
				s.View = views[slices.Index(names, name)]
			}
			return err
		},
		Adjuster: func(s *Scene, by Nudge) error {
			s.Enter(After(views, s.View, by))
			return nil
		},
	}
}

func atSetting() Setting {
	return Setting{
		Name: "at", Scope: OfScreen, Help: "the iteration to show", Range: "a whole number from 0 to 1e9, or end",
		Getter: func(s *Scene, _ Writer) string {
			if s.Clock().FromEnd {
				return "end"
			}
			return strconv.Itoa(s.Clock().K)
		},
		Setter: func(s *Scene, text string) (err error) {
			clock := s.Clock()
			clock.K = 0
			clock.FromEnd = Is(text, "end")
			if !clock.FromEnd {
				clock.K, err = WholeBetween(text, 0, Billion)
			}
			return err
		},
	}
}

func pausedSetting() Setting {
	return Setting{
		Name: "paused", Scope: OfScreen, DrawOnly: true, Switch: true, Help: "do not play", Range: "true or false",
		Getter: func(s *Scene, _ Writer) string { return strconv.FormatBool(!s.Clock().Playing) },
		Setter: func(s *Scene, text string) error {
			paused, err := truth(text)
			s.Clock().Playing = !paused
			return err
		},
	}
}

func panelSetting() Setting {
	return Choice(Setting{Name: "panel", Scope: OfScreen, DrawOnly: true, Help: "how much of the panel shows"},
		[]Panel{AutoPanel, BriefPanel, FullPanel, HiddenPanel}, map[string]Panel{None: HiddenPanel, "off": HiddenPanel},
		func(s *Scene) *Panel { return &s.Panel })
}

func bySpeeds(n int, by Nudge) int {
	speeds := []int{1, 2, 3, 5, 10, 15, 20, 30, 60}
	i, found := slices.BinarySearch(speeds, n)
	if found || !by.Up {
		i += by.Sign()
	}
	return speeds[min(max(i, 0), len(speeds)-1)]
}

// onClock wraps a setting of the view's clock, so that the setting does nothing in a view without a clock.
func onClock(t Setting) Setting {
	timed := t
	t.Adjuster = nil // the clock has keys of its own
	t.Getter = func(s *Scene, write Writer) string {
		if s.Clock() == nil {
			return ""
		}
		return timed.Getter(s, write)
	}
	t.Setter = func(s *Scene, text string) error {
		if s.Clock() == nil {
			s = new(s.Default()) // only to check the text
		}
		return timed.Setter(s, text)
	}
	return t
}
