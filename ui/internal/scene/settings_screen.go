package scene

import (
	"slices"
	"strconv"

	"boxcar/theme"
)

func screenSettings() []Setting {
	speeds := []int{1, 2, 3, 5, 10, 15, 20, 30, 60}
	input := whole(Setting{Name: "input", Label: "input", Group: "Problem", Scope: OfCompare, Help: "which input to draw, where only one is"},
		1, 4, 1, func(s *Scene) *int { return &s.Input }, byOne)
	input.shown = func(s *Scene) bool { return len(s.Upper) > 1 && (s.View == Steps || s.View == Compare) }
	return []Setting{
		choice(Setting{Name: "view", Scope: OfScreen, Help: "the view"}, Views(), nil, func(s *Scene) *View { return &s.View }),
		onClock(Setting{
			Name: "at", Scope: OfScreen, Help: "the iteration to show", Range: "a whole number from 0 to 1e9, or end",
			get: func(s *Scene, _ writer) string {
				if s.Timer().K == End {
					return "end"
				}
				return strconv.Itoa(s.Timer().K)
			},
			set: func(s *Scene, text string) (err error) {
				if s.Timer().K = End; !is(text, "end") {
					s.Timer().K, err = wholeBetween(text, 0, billion)
				}
				return err
			},
		}),
		onClock(toggle(Setting{Name: "midway", Scope: OfScreen, Help: "in the Steps view, show the iteration's first projection"},
			func(s *Scene) bool { return s.Timer().Midway }, func(s *Scene, on bool) { s.Timer().Midway = on })),
		onClock(toggle(Setting{Name: "paused", Scope: OfScreen, DrawOnly: true, Help: "do not play"},
			func(s *Scene) bool { return !s.Timer().Playing }, func(s *Scene, on bool) { s.Timer().Playing = !on })),
		whole(Setting{Name: "speed", Scope: OfScreen, DrawOnly: true, Help: "ticks a second"},
			1, 60, 0, func(s *Scene) *int { return &s.Speed },
			func(n int, by Nudge) int {
				i, found := slices.BinarySearch(speeds, n)
				if found || !by.Up {
					i += by.sign()
				}
				return speeds[min(max(i, 0), len(speeds)-1)]
			}),
		choice(Setting{Name: "overlay", Scope: OfScreen, Help: "what the Live view adds"},
			[]Overlay{NoOverlay, Earlier, Governing, Adjoints, Rate}, nil, func(s *Scene) *Overlay { return &s.Overlay }),
		whole(Setting{Name: "enlarge", Scope: OfScreen, DrawOnly: true, Help: "show only this chart; 0 for all"},
			0, 20, 0, func(s *Scene) *int { return &s.Enlarged }, byOne),
		input,
		choice(Setting{Name: "theme", Scope: OfLook, DrawOnly: true, Help: "the colours"}, theme.Names(),
			map[string]theme.Name{"highcontrast": theme.Contrast, "projector": theme.Contrast, "monochrome": theme.Mono},
			func(s *Scene) *theme.Name { return &s.Theme }),
		toggle(Setting{Name: "ascii", Scope: OfLook, DrawOnly: true, Help: "write only 7-bit characters"},
			func(s *Scene) bool { return s.ASCII }, func(s *Scene, on bool) { s.ASCII = on }),
		choice(Setting{Name: "figure", Label: "save as", Group: "Run", Scope: OfLook, DrawOnly: true, Help: "the format that s saves a figure in"},
			[]string{"png", "svg", "pdf"}, nil, func(s *Scene) *string { return &s.Figure }),
	}
}

// onClock makes a setting of the view's clock harmless in a view that has none.
func onClock(t Setting) Setting {
	get, set := t.get, t.set
	t.adjust = nil // the clock has keys of its own
	t.get = func(s *Scene, f writer) string {
		if s.Timer() == nil {
			return ""
		}
		return get(s, f)
	}
	t.set = func(s *Scene, text string) error {
		if s.Timer() == nil {
			return set(&Scene{View: Live}, text)
		}
		return set(s, text)
	}
	return t
}
