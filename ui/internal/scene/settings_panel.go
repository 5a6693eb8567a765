package scene

// Panel is how much of the panel shows.
type Panel string

// The forms of the panel. The brief form has the settings that people change most, and a few figures.
const (
	AutoPanel   Panel = Auto // brief, unless the view needs its room
	BriefPanel  Panel = "brief"
	FullPanel   Panel = "full"
	HiddenPanel Panel = "hidden"
)

func panelSetting() Setting {
	return Choice(Setting{Name: "panel", Scope: OfScreen, DrawOnly: true, Help: "how much of the panel shows"},
		[]Panel{AutoPanel, BriefPanel, FullPanel, HiddenPanel}, map[string]Panel{None: HiddenPanel, "off": HiddenPanel},
		func(s *Scene) *Panel { return &s.Panel })
}
