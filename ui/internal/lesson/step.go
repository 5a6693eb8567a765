package lesson

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"boxcar/solver/text/plain"
	"boxcar/solver/text/textfile"
	"boxcar/ui/internal/scene"
)

// Screen says what a step shows beside its text.
type Screen string

// The values of the key "screen".
const (
	OwnScreen    Screen = "own"    // what the step's settings describe
	ScreenBefore Screen = "before" // what the step before left on the screen
	NoScreen     Screen = "none"   // the text alone
)

// Challenge says how the methods that students hand in are scored.
type Challenge string

// The values of the key "challenge".
const (
	NoChallenge      Challenge = ""
	ProblemChallenge Challenge = "problem" // the fewest projections on the step's problem
	ProfileChallenge Challenge = "profile" // the best geometric mean on the profile's problems
)

// Step is one slide of a lesson.
type Step struct {
	Title string
	// Text has a line for each paragraph and each item of a list, and an empty one between paragraphs.
	Text string
	// Scene is what the step's settings describe. A step that never shows a screen of its own
	// has the scene of the step before.
	Scene scene.Scene
	// Slide is that scene as the lab shows it: without the panel and the side charts, unless the step asks for them.
	// Opening is the scene that the step opens on. It differs from Slide if a question is asked over another screen.
	Slide, Opening scene.Scene
	// Screen is what the step opens on, and Revealed is what it shows once its question is answered.
	// They are the same in a step without a question.
	Screen, Revealed Screen

	// Choices, if there are any, make the step a question. Answer counts from 1, and is 0 if none is right.
	Choices []string
	Answer  int
	// Explanation appears with the answer. It has the form of Text.
	Explanation string
	answerLines []lineRange // where the file has the answer and the explanation

	Challenge Challenge
}

func (r *reader) step(s section, earlier []Step) Step {
	known := []string{"title", "text", "screen", "choices", "answer", "explanation", "challenge"}
	values := map[string]string{}
	for _, setting := range r.base.Table() {
		if setting.Scope == scene.OfLook {
			continue
		}
		known = append(known, setting.Name)
		if entry, given := s.Find(setting.Name); given {
			values[setting.Name] = flagValue(setting, entry.Value)
		}
	}
	advice := map[string]string{"k": "did you mean at?", "a": "did you mean bound?", "n": "did you mean grid?"}
	r.checkKeys(s, known, advice, `use title, text or a flag that "boxcar --help" lists`)

	step := Step{Title: r.title(s), Text: r.text(s), Scene: r.scene(s, maps.Clone(values))}
	step.Slide = slideOf(step.Scene, values)
	r.question(s, &step)
	r.screens(s, &step, len(values) > 0, earlier)
	r.challenge(s, &step)
	return step
}

// slideOf hides the panel and the side charts, unless the step's keys ask for them. An overlay and a choice of
// states ask for the side charts, as they are drawn there.
func slideOf(s scene.Scene, keys map[string]string) scene.Scene {
	if keys["panel"] == "" && s.Panel == scene.AutoPanel {
		s.Panel = scene.HiddenPanel
	}
	if keys["enlarge"] == "" && s.View.SideCharts && s.Overlay == scene.NoOverlay && s.Shown == nil {
		s.Enlarged = max(s.Enlarged, 1)
	}
	return s
}

// flagValue returns a key's value as its flag would give it. An array repeats a flag that can be repeated.
func flagValue(setting scene.Setting, value textfile.Value) string {
	if !setting.Repeats || !value.IsArray {
		return value.Flat()
	}
	items := make([]string, len(value.Items))
	for i, item := range value.Items {
		items[i] = item.Flat()
	}
	return strings.Join(items, scene.Again)
}

// scene applies a step's settings to the base. After a mistake it tries again without that setting, to find the next.
func (r *reader) scene(s section, values map[string]string) scene.Scene {
	if entry, given := s.Find("problem"); given {
		if r.path == "" {
			r.mistake(entry.Line, "problem names a file beside the lesson, and this lesson is not in a file: save it in one")
			return r.base
		}
		values["problem"] = r.besideLesson(values["problem"])
		r.files[values["problem"]] = contents(values["problem"])
	}
	for {
		result := r.base
		err := result.Apply(values)
		if err == nil {
			result.KeepsMethod = false // for the changes that the reader makes in the lab
			return result
		}
		name := scene.AtFault(err)
		entry, _ := s.Find(name)
		// A mistake in a problem file is reported once, however many steps name that file.
		same := func(m *textfile.Error) bool { return m.Err.Error() == err.Error() }
		if name != "problem" || !slices.ContainsFunc(r.mistakes, same) {
			r.report(textfile.At(cmp.Or(entry.Line, s.Line), err))
		}
		if _, given := values[name]; !given {
			return r.base
		}
		for _, setting := range r.base.Table() {
			if setting.Name == name || dependsOn(setting, name) {
				delete(values, setting.Name)
			}
		}
	}
}

// dependsOn reports whether a setting may be right although it fails without the named one.
func dependsOn(setting scene.Setting, name string) bool {
	switch name {
	case "problem", "system":
		return setting.Group != scene.MethodGroup && setting.Scope != scene.OfScreen
	case "formula", "method":
		return setting.Group == scene.MethodGroup || setting.Scope == scene.OfView
	}
	return false
}

// besideLesson returns the path of a file that the lesson names. Either kind of slash separates folders,
// so that a lesson opens on every system.
func (r *reader) besideLesson(name string) string {
	name = filepath.FromSlash(strings.ReplaceAll(strings.TrimSpace(name), `\`, "/"))
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(r.path), name)
}

// screens decides what the step shows. Without the key, a question is asked over the screen before it,
// because its own screen would give the answer away.
func (r *reader) screens(s section, step *Step, hasSettings bool, earlier []Step) {
	entry, _ := s.Find("screen")
	_, asks := s.Find("choices")
	chosen := oneOf(r, s, "screen", OwnScreen, ScreenBefore, NoScreen)
	switch {
	case chosen == "" && asks:
		step.Screen, step.Revealed = ScreenBefore, OwnScreen
	case chosen == "" || chosen == OwnScreen:
		step.Screen, step.Revealed = OwnScreen, OwnScreen
	case chosen == ScreenBefore && len(earlier) == 0:
		r.mistake(entry.Line, `screen is "before", and this is the first step: give "own" or "none"`)
	case hasSettings && asks:
		step.Screen, step.Revealed = chosen, OwnScreen
	case hasSettings && !s.incomplete:
		r.mistake(entry.Line, `screen is %q, so this step's settings would not show: remove them, or give "own"`, chosen)
	default:
		step.Screen, step.Revealed = chosen, chosen
	}
	before := Step{Scene: r.base, Slide: slideOf(r.base, nil), Revealed: NoScreen}
	if len(earlier) > 0 {
		before = earlier[len(earlier)-1]
	}
	before.Slide.Pause()
	if step.Revealed != OwnScreen {
		step.Scene, step.Slide = before.Scene, before.Slide
	}
	step.Opening = step.Slide
	if step.Screen != OwnScreen {
		step.Opening = before.Slide
	}
	for _, screen := range []*Screen{&step.Screen, &step.Revealed} {
		if *screen == ScreenBefore && before.Revealed == NoScreen {
			*screen = NoScreen
		}
	}
}

func (r *reader) challenge(s section, step *Step) {
	step.Challenge = oneOf(r, s, "challenge", ProblemChallenge, ProfileChallenge)
	entry, _ := s.Find("challenge")
	switch {
	case step.Challenge == NoChallenge:
	case len(step.Choices) > 0:
		r.mistake(entry.Line, "a step cannot have both a challenge and choices: give each a step of its own")
	case step.Screen == ScreenBefore || step.Screen == NoScreen:
		r.mistake(entry.Line, "a challenge starts from the step's own screen: remove the key screen")
	}
}

// oneOf reads a key whose value is one of a few words. It returns "" if the key is missing or wrong.
func oneOf[T ~string](r *reader, s section, key string, words ...T) T {
	entry, given := s.Find(key)
	word := T(strings.ToLower(oneLine(entry.Value.Flat())))
	if slices.Contains(words, word) {
		return word
	}
	if given {
		r.mistake(entry.Line, "%s: %s is unknown; give %s", key, plain.Quote(entry.Value.Flat()),
			plain.Or(scene.Names(words)))
	}
	return ""
}
