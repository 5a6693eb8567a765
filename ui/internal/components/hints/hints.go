// Package hints chooses the keys that the bottom row names while no other component has the focus.
package hints

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"boxcar/ui/internal/components/component"
	"boxcar/ui/internal/components/keymap"
)

// Needs is what the other components ask of the row.
type Needs struct {
	// Lesson holds the keys that move through a lesson. They come after Instead and First, and before the view's.
	Lesson []component.Hint
	// Instead replaces the view's hints, unless it is nil.
	Instead []component.Hint
	// First names hints, by their words, that go before the view's.
	First []string
	// Adopts is whether enter would adopt the value under a cursor, and not start typing.
	Adopts bool
}

// Choose returns the hints that fit in a width. Those of help and quit always end the row.
func Choose(f *component.Frame, width int, lab component.Lab, needs Needs) []component.Hint {
	groups := keymap.GroupsOf(lab.Kind())
	last := []component.Hint{named(groups, "help"), named(groups, "quit")}
	wanted := needs.Instead
	if wanted == nil {
		words := needs.First
		if lab.Step == 0 || lab.Picture() != nil { // a slide of text alone has no use for the view's keys
			words = slices.Concat(words, lab.Kind().HintsFor(&lab.Scene))
		}
		for _, word := range words {
			if word == "tour" && lab.Step > 0 {
				continue
			}
			wanted = append(wanted, reworded(named(groups, word), &lab, needs))
		}
	}
	urgent := min(len(wanted), max(len(needs.Instead), len(needs.First)))
	var hints []component.Hint
	room := width - f.HintsWidth(last...)
	for _, h := range slices.Concat(wanted[:urgent], needs.Lesson, wanted[urgent:]) {
		if slices.ContainsFunc(hints, func(earlier component.Hint) bool { return slices.Equal(earlier.Keys, h.Keys) }) {
			continue
		}
		if needed := f.HintsWidth(h) + 1; needed <= room {
			hints = append(hints, h)
			room -= needed
		}
	}
	return append(hints, last...)
}

// named returns the hint of the first binding that has this word.
func named(groups []keymap.Group, word string) component.Hint {
	h := component.Hint{Word: word, Separator: "/"}
	for _, group := range groups {
		for _, b := range group.Bindings {
			if b.Hint != word {
				continue
			}
			h.Keys = strings.Fields(b.Label)
			for _, s := range b.Strokes {
				h.Actions = append(h.Actions, s.Action)
			}
			return h
		}
	}
	return h
}

// reworded makes a hint say what its key would do now, in characters that the screen has.
func reworded(h component.Hint, lab *component.Lab, needs Needs) component.Hint {
	switch {
	case h.Word == "play" && lab.Playing():
		h.Word = "pause"
	case h.Word == "play" && lab.Ended():
		h.Word = "replay"
	case h.Word == "play":
		h.Word = cmp.Or(lab.Scene.View.Timing.Verb, h.Word)
	case h.Word == "type" && needs.Adopts:
		h.Word = "adopt"
	case h.Word == "method":
		h.Keys = h.Keys[:1]
	case h.Word == "select" && lab.Scene.ASCII:
		h.Keys = []string{"k", "j"}
	case h.Word == "adjust" && lab.Scene.ASCII:
		h.Keys = []string{"h", "l"}
	case !strings.ContainsFunc(strings.Join(h.Keys, ""), unicode.IsLetter):
		h.Separator = ""
	}
	return h
}
