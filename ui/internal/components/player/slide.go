package player

import (
	"reflect"

	"boxcar/theme"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
)

// slide returns the scene that the lesson has put on the screen.
func (m *Model) slide() scene.Scene {
	if m.Revealed {
		return m.Current().Slide
	}
	return m.Current().Opening
}

// untouched reports whether the settings are still those of the slide, and the panel is hidden.
func (m *Model) untouched(lab component.Lab) bool {
	return m.Step > 0 && lab.Scene.Panel == scene.HiddenPanel && reflect.DeepEqual(lab.Scene.Study, m.slide().Study)
}

// HidesStatus reports whether the status line stays away. It comes back when the user changes a setting or opens
// the panel.
func (m *Model) HidesStatus(lab component.Lab) bool {
	return m.untouched(lab) && lab.Result.Err == nil
}

// textAlone reports whether the step has no chart, and the user has not asked for one.
func (m *Model) textAlone(lab component.Lab) bool {
	if !m.untouched(lab) {
		return false
	}
	shown, slide := m.Current().Screen, m.slide()
	if m.Revealed {
		shown = m.Current().Revealed
	}
	return shown == lesson.NoScreen && lab.Scene.View == slide.View
}

// Conceal returns the lab as a slide may draw it. While a question is open, the picture keeps its charts,
// but nothing that interprets them or says how the run ends.
func (m *Model) Conceal(lab component.Lab) component.Lab {
	switch {
	case m.textAlone(lab):
		lab.Result.Picture = nil
		lab.Scene.Pause()
	case m.Asking() && lab.Result.Picture != nil:
		p := *lab.Result.Picture
		p.Sentence, p.Status, p.Guide = "", "", ""
		p.Readouts = nil
		p.Remedy = nil
		p.Ending = screen.Span{}
		p.Tone = theme.Text
		if p.Ended || lab.Scene.Clock() == nil {
			p.Count = "" // it is the number of iterations that the run takes
		}
		lab.Result.Picture = &p
	}
	return lab
}

// StepHints returns the keys that move through the lesson, for the bottom row. A follower has none.
func (m *Model) StepHints(lab component.Lab) []component.Hint {
	if m.Step == 0 || lab.Following {
		return nil
	}
	next := "next"
	if m.Asking() {
		next = "reveal"
	} else if m.Step >= len(m.Lesson().Steps) {
		next = "finish"
	}
	return []component.Hint{
		component.HintFor("t", next, Next()),
		component.HintFor("pgup", "back", Action((*Model).previous)),
		component.HintFor("g", "steps", Action((*Model).showContents)),
		component.HintFor("esc", "leave", Leave()),
	}
}
