package keymap

import (
	"errors"
	"strconv"

	"boxcar/solver"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// This file holds the keys that only change the scene, and so belong to no other component.

func nudge(s *scene.Scene, setting string, up bool) error {
	return s.Find(setting).Adjust(s, scene.Nudge{Up: up})
}

func changeSpeed(up bool) action.Action {
	announce := func(lab component.Lab) action.Action {
		if lab.Playing() {
			return nil // the header shows the speed
		}
		return action.Say("Speed: " + strconv.Itoa(lab.Scene.Speed) + " a second, once it plays.")
	}
	return action.Batch{action.Nudge("speed", scene.Nudge{Up: up}), component.Decide(announce)}
}

func changeMethod(next bool) action.Edit {
	return func(s *scene.Scene, _ *view.Picture) (string, error) {
		if err := nudge(s, "method", next); err != nil {
			return "", err
		}
		if remark := views.Of(s).OnMethod; remark != nil {
			return remark(s), nil
		}
		return "", nil
	}
}

func toggleAcceleration(s *scene.Scene, _ *view.Picture) (string, error) {
	if s.Source() == "" && s.View.Methods == nil {
		return "", errors.New(s.Method.Title() + " cannot be accelerated: press m for a projection method")
	}
	err := nudge(s, "accelerate", true)
	if s.Accelerate == solver.NoAcceleration {
		return "Acceleration is off.", err
	}
	return "Anderson acceleration is on: each iteration starts from a mix of the latest few.", err
}

func takeBest(s *scene.Scene, _ *view.Picture) (string, error) {
	tunables := s.Tunables()
	if len(tunables) == 0 || !tunables[0].Automatic {
		return "", errors.New(s.Method.Title() + " has no parameter to tune: press m for a method that has")
	}
	err := s.Apply(map[string]string{string(tunables[0].Name): scene.Auto})
	return tunables[0].Symbol + " is now the value that theory predicts is best, and follows the problem.", err
}

func pin(s *scene.Scene, _ *view.Picture) (string, error) {
	err := s.Pin()
	return "Pinned " + s.Short() + " as it is now. Change a setting, and Compare (3) shows both. P removes the pin.", err
}

func unpin(s *scene.Scene, _ *view.Picture) (string, error) {
	return "Removed the latest pin.", s.Unpin()
}

func changeView(next bool) component.Decide {
	return func(lab component.Lab) action.Action {
		return action.ShowView{View: scene.After(lab.Scene.Views(), lab.Scene.View, scene.Nudge{Up: next})}
	}
}

func enlarge(s *scene.Scene, shown *view.Picture) (string, error) {
	if shown == nil {
		return "", nil
	}
	s.Enlarged++
	if shown.Enlarged(s.Enlarged) == nil {
		s.Enlarged = 0
	}
	return "", nil
}

func changeTheme(s *scene.Scene, _ *view.Picture) (string, error) {
	err := nudge(s, "theme", true)
	return "Theme: " + string(s.Theme) + ".", err
}

func changeGlyphs(s *scene.Scene, _ *view.Picture) (string, error) {
	s.ASCII = !s.ASCII
	if s.ASCII {
		return "Glyphs: ASCII.", nil
	}
	return "Glyphs: braille.", nil
}
