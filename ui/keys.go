package ui

import (
	"slices"
	"strconv"
	"sync"

	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// binding is a line of the help, and the keys that it stands for. Help, the hints and the
// docs are made from these.
type binding struct {
	label, help string
	hint        string // a word for the bottom line
	strokes     []stroke
}

// stroke is an action, and the keys that ask for it by Bubble Tea's names.
type stroke struct {
	action action
	keys   []string
}

// task is a group of bindings.
type task struct {
	title    string
	timed    bool // they work only in a view with a clock
	bindings []binding
}

func on(a action, keys ...string) stroke { return stroke{a, keys} }

func bind(label, hint, help string, strokes ...stroke) binding {
	return binding{label: label, hint: hint, help: help, strokes: strokes}
}

// The table is built on first use, as the help refers to it, and never changes.
var (
	buildTasks sync.Once
	allTasks   []task
)

// labTasks returns the keys of every view.
func labTasks() []task {
	buildTasks.Do(func() { allTasks = []task{runKeys(), changeKeys(), lookKeys(), shareKeys()} })
	return allTasks
}

func runKeys() task {
	return task{title: "Run", timed: true, bindings: []binding{
		bind("space", "play", "play, pause", on(call((*Model).togglePlay), " ")),
		bind("n b", "step", "one step forward, back", on(stepClock{}, "n"), on(stepClock{back: true}, "b")),
		bind("r e", "restart/end", "restart, run to the end", on(jump{}, "r"), on(jump{toEnd: true}, "e")),
		bind("+ -", "speed", "faster, slower", on(changeSpeed{up: true}, "+", "="), on(changeSpeed{}, "-", "_")),
	}}
}

func changeKeys() task {
	return task{title: "Change", bindings: []binding{
		bind("↑ ↓", "select", "select a setting (or k j)",
			on(moveSelection{-1}, "up", "k"), on(moveSelection{1}, "down", "j")),
		bind("← →", "adjust", "adjust it (h l; shift: finely)",
			on(adjust{}, "left", "h"), on(adjust{up: true}, "right", "l"),
			on(adjust{fine: true}, "shift+left", "H"), on(adjust{up: true, fine: true}, "shift+right", "L")),
		bind("enter", "type", "type a value; adopt the cursor", on(call((*Model).enter), "enter", "ctrl+j")),
		bind("m M", "method", "next, previous method", on(changeMethod{next: true}, "m"), on(changeMethod{}, "M")),
		bind("E", "edit", "edit the method's lines", on(call((*Model).openEditor), "E")),
		bind("A", "accelerate", "Anderson acceleration on, off", on(call((*Model).toggleAcceleration), "A")),
		bind("a", "best", "best parameter, by theory", on(call((*Model).takeBest), "a")),
		bind(remedyKey, "remedy", "take the remedy on offer", on(call((*Model).applyRemedy), remedyKey)),
		bind("u", "undo", "undo the last change", on(call((*Model).undo), "u")),
		bind("p", "pin", "pin this run for comparison", on(call((*Model).pin), "p")),
		bind("P", "unpin", "remove the latest pin", on(call((*Model).unpin), "P")),
	}}
}

func lookKeys() task {
	var strokes []stroke
	for i, kind := range views.All() {
		strokes = append(strokes, on(showView{&kind.View}, strconv.Itoa(i+1)))
	}
	strokes = append(strokes, on(changeView{next: true}, "tab"), on(changeView{}, "shift+tab"))
	return task{title: "Look", bindings: []binding{
		bind("1-"+strconv.Itoa(len(views.All())), "view", "choose a view (or tab)", strokes...),
		bind("z", "enlarge", "enlarge one chart, in turn", on(call((*Model).enlarge), "z")),
		bind("i I", "panel", "hide the panel; show all of it",
			on(call((*Model).togglePanel), "i"), on(call((*Model).toggleUnfolded), "I")),
		bind("T G", "theme", "theme, glyphs", on(call((*Model).changeTheme), "T"), on(call((*Model).changeGlyphs), "G")),
		bind("?", "help", "help", on(call((*Model).showHelp), "?")),
		bind("esc", "back", "back", on(call((*Model).back), "esc")),
		bind("q", "quit", "quit (or ctrl+c)", on(call((*Model).askToQuit), "q")),
	}}
}

func shareKeys() task {
	return task{title: "Learn and share", bindings: []binding{
		bind("t", "tour", "tour, next step (or pgdn)", on(call((*Model).nextStep), "t", "pgdown")),
		bind("pgup", "previous", "previous step (or backspace)", on(call((*Model).previousStep), "pgup", "backspace")),
		bind("g", "steps", "go to any step", on(call((*Model).showContents), "g")),
		bind("f", "follow", "follow the teacher; how to join", on(follow{}, "f")),
		bind("F", "recall", "teacher: call everyone back", on(call((*Model).recall), "F")),
		bind("s", "save", "save figure and data", on(call((*Model).save), "s")),
		bind("c", "command", "the command for this screen", on(call((*Model).showCommand), "c")),
	}}
}

// ownKeys returns a view's keys.
func ownKeys(kind *view.Kind) task {
	t := task{title: title(&kind.View)}
	for _, key := range kind.Keys {
		b := bind(key.Label, key.Hint, key.Help)
		for _, press := range key.Presses {
			b.strokes = append(b.strokes, on(editScene(press.Edit), press.Key))
		}
		t.bindings = append(t.bindings, b)
	}
	return t
}

// tasksOf returns the keys that work in a view, its own first.
func tasksOf(kind *view.Kind) []task {
	return slices.DeleteFunc(append([]task{ownKeys(kind)}, labTasks()...), func(t task) bool {
		return len(t.bindings) == 0 || t.timed && kind.Timing == nil
	})
}

func (b binding) find(key string) (action, bool) {
	for _, s := range b.strokes {
		if slices.Contains(s.keys, key) {
			return s.action, true
		}
	}
	return nil, false
}

// lookUp returns the action that a key has in a view.
func lookUp(kind *view.Kind, key string) (action, bool) {
	for _, t := range tasksOf(kind) {
		for _, b := range t.bindings {
			if a, found := b.find(key); found {
				return a, true
			}
		}
	}
	return nil, false
}
