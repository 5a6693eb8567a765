package geometry

import (
	"errors"
	"fmt"
	"strconv"

	"boxcar/solver/text/number"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

const (
	zoomName = "zoom"
	follow   = "follow"
	// startHandle tags the chart on which the start can be dragged.
	startHandle = "start"
)

// Kind describes the view.
func Kind() *view.Kind {
	return &view.Kind{
		View: scene.View{
			Name: "geometry", Timing: &scene.Timing{Name: "run"}, SideCharts: true,
			Settings: []scene.Setting{zoomSetting()}, Borrows: []string{"pin"},
		},
		New: newViewer, Wide: true,
		Keys: []view.Key{
			view.ZoomKey(zoom, movesTrajectories),
			{
				Label: "o", Hint: "auto-zoom", Help: "follow the iterate in", Idle: movesTrajectories,
				Presses: []view.Press{{Key: "o", Edit: toggleFollow}},
			},
		},
		Hints: []string{
			"play", "step", "zoom", "auto-zoom", "method", "select", "adjust", "tour", "enlarge", "type", "restart/end", "pin",
			"undo", "save", "command",
		},
		Terms: []view.Term{
			{Name: "θ", Meaning: "the least angle between the sets; the chart is their shadow on the plane of that angle"},
			{Name: "ũ, û", Meaning: "the results of an iteration's first and second projection"},
			{Name: "DR's u", Meaning: "the governing sequence, which DR and AAC carry; its limit is not the solution"},
		},
		Handles: map[string]view.Handle{startHandle: dragStart},
		Command: &view.Command{
			Short: "Print a run's path in the plane in which the two sets meet",
			Example: "  boxcar geometry --method dykstra --at 20 --format csv\n" +
				"  boxcar geometry --lambda 0.95 --plot spiral.png",
			Also:  []string{"at"},
			Check: check,
		},
	}
}

// check runs the command to the end of its run, unless --at says where to stop.
func check(s *scene.Scene, given map[string]string) error {
	if given["at"] == "" {
		*s.Clock() = scene.End()
	}
	if min(s.Clock().Furthest(), s.MaxIter) > mostPasses {
		return fmt.Errorf("at: a path has at most %d passes; give --at or --max-iter no higher than that", mostPasses)
	}
	return nil
}

func dragStart(s *scene.Scene, at view.Pointer) error {
	at = at.Rounded()
	s.StartAt(at.X, at.Y)
	return nil
}

func zoomSetting() scene.Setting {
	return scene.Setting{
		Name: zoomName, Choices: []string{follow},
		Help:  "how often to double the scale about the solution",
		Range: fmt.Sprintf("a whole number from %d to %d, or follow", widestZoom, closestZoom),
		Getter: func(s *scene.Scene, _ scene.Writer) string {
			if s.Zoom.Follow {
				return follow
			}
			return strconv.Itoa(s.Zoom.Level)
		},
		Setter: func(s *scene.Scene, text string) error {
			if scene.Is(text, follow, scene.Auto) {
				s.Zoom = scene.Zoom{Follow: true}
				return nil
			}
			level, err := number.Whole(text)
			if err == nil && (level < widestZoom || level > closestZoom) {
				return scene.OutOfRange(text)
			}
			s.Zoom = scene.Zoom{Level: level}
			return err
		},
		Adjuster: zoom,
	}
}

// zoom goes one level in or out. If the zoom was following the run, it starts from the level on screen.
func zoom(s *scene.Scene, by scene.Nudge) error {
	level := s.Zoom.Level
	if s.Zoom.Follow {
		level = int(by.Found[zoomName])
	}
	level += by.Sign()
	switch {
	case level > closestZoom:
		return errors.New("zoom can go no closer: press < to zoom out")
	case level < widestZoom:
		return errors.New("zoom can go no wider: press > to zoom in")
	}
	s.Zoom = scene.Zoom{Level: level}
	return nil
}

func toggleFollow(s *scene.Scene, _ *view.Picture) (string, error) {
	s.Zoom = scene.Zoom{Follow: !s.Zoom.Follow}
	if s.Zoom.Follow {
		return "The zoom follows the iterate in. Press o again for the whole run.", nil
	}
	return "", nil
}
