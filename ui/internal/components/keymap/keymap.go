// Package keymap is the table of the lab's keys, and the help that is made from it. The views and the
// other components bring their own keys, and the table puts them in order.
package keymap

import (
	"slices"
	"strconv"
	"sync"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/components/class"
	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/editor"
	"boxcar/ui/internal/components/export"
	"boxcar/ui/internal/components/player"
	"boxcar/ui/internal/components/remedy"
	"boxcar/ui/internal/components/settings"
	"boxcar/ui/internal/views"
	"boxcar/ui/internal/views/view"
)

// Group is the bindings under one heading of the help.
type Group struct {
	Title    string
	Bindings []component.Binding
	timed    bool // they work only in a view with a clock
}

// The table is built on first use, because the help refers to it. It never changes.
var (
	buildGroups sync.Once
	groups      []Group
)

// Groups returns the keys that all views share. The list must not be changed.
func Groups() []Group {
	buildGroups.Do(func() { groups = []Group{runKeys(), changeKeys(), lookKeys(), shareKeys()} })
	return groups
}

func on(a action.Action, keys ...string) component.Stroke { return component.On(a, keys...) }

func runKeys() Group {
	return Group{Title: "Run", timed: true, Bindings: []component.Binding{
		component.Bind("space", "play", "play, pause", on(action.Play, " ")),
		component.Bind("n b", "step", "one step forward, back", on(action.StepForward, "n"), on(action.StepBack, "b")),
		component.Bind("r e", "restart/end", "restart, run to the end", on(action.Restart, "r"), on(action.RunToEnd, "e")),
		component.Bind("+ -", "speed", "faster, slower", on(changeSpeed(true), "+", "="), on(changeSpeed(false), "-", "_")),
	}}
}

func changeKeys() Group {
	return Group{Title: "Change", Bindings: append(settings.Keys(),
		component.Bind("m M", "method", "next, previous method", on(changeMethod(true), "m"), on(changeMethod(false), "M")),
		editor.Key(),
		component.Bind("A", "accelerate", "Anderson acceleration on, off", on(action.Edit(toggleAcceleration), "A")),
		component.Bind("a", "best", "best parameter, by theory", on(action.Edit(takeBest), "a")),
		remedy.Key(),
		component.Bind("u", "undo", "undo the last change", on(action.Undo, "u")),
		component.Bind("p", "pin", "pin this run for comparison", on(action.Edit(pin), "p")),
		component.Bind("P", "unpin", "remove the latest pin", on(action.Edit(unpin), "P")),
	)}
}

func lookKeys() Group {
	var strokes []component.Stroke
	for i, kind := range views.All() {
		strokes = append(strokes, on(action.ShowView{View: &kind.View}, strconv.Itoa(i+1)))
	}
	strokes = append(strokes, on(changeView(true), "tab"), on(changeView(false), "shift+tab"))
	return Group{Title: "Look", Bindings: []component.Binding{
		component.Bind("1-"+strconv.Itoa(len(views.All())), "view", "choose a view (or tab)", strokes...),
		component.Bind("z", "enlarge", "enlarge one chart, in turn", on(action.Edit(enlarge), "z")),
		settings.PanelKey(),
		component.Bind("T G", "theme", "theme, glyphs",
			on(action.Edit(changeTheme), "T"), on(action.Edit(changeGlyphs), "G")),
		component.Bind("?", "help", "help", on(component.Decide(showHelp), "?")),
		component.Bind("esc", "back", "back", on(action.Back, "esc")),
		component.Bind("q", "quit", "quit (or ctrl+c)", on(action.Quit, "q")),
	}}
}

func shareKeys() Group {
	return Group{Title: "Learn and share", Bindings: slices.Concat(player.Keys(), class.Keys(), export.Keys())}
}

// OwnKeys returns the keys that only one view has.
func OwnKeys(kind *view.Kind) Group {
	group := Group{Title: kind.Title()}
	for _, key := range kind.Keys {
		b := component.Bind(key.Label, key.Hint, key.Help)
		for _, press := range key.Presses {
			b.Strokes = append(b.Strokes, on(action.Edit(press.Edit), press.Key))
		}
		group.Bindings = append(group.Bindings, b)
	}
	return group
}

// GroupsOf returns the keys that work in a view. The view's own come first.
func GroupsOf(kind *view.Kind) []Group {
	return slices.DeleteFunc(append([]Group{OwnKeys(kind)}, Groups()...), func(g Group) bool {
		return len(g.Bindings) == 0 || g.timed && kind.Timing == nil
	})
}

// Action returns what a key does in a view. If it does nothing, the action may say why.
func Action(kind *view.Kind, key tea.KeyMsg) action.Action {
	if key.Paste {
		return action.Say("A paste is not taken as keys. Press enter first, to paste a value.")
	}
	name := key.String()
	if a := find(kind, name); a != nil {
		return a
	}
	switch {
	case slices.ContainsFunc(views.All(), func(other *view.Kind) bool { return find(other, name) != nil }):
		return action.Say("That key does nothing in this view. Press ? for the keys.")
	case unicode.In([]rune(name + " ")[0], unicode.Cyrillic, unicode.Greek):
		return action.Say("The keys are Latin letters: switch your keyboard's layout. The arrows and digits work in any.")
	}
	return action.Nothing
}

func find(kind *view.Kind, key string) action.Action {
	for _, group := range GroupsOf(kind) {
		for _, b := range group.Bindings {
			if a := b.Find(key); a != nil {
				return a
			}
		}
	}
	return nil
}
