package component

import (
	"strings"

	"boxcar/theme"
	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/draw/screen"
)

// Hint is some keys, and a word for what they would do now. Each key can be clicked.
type Hint struct {
	Keys      []string
	Separator string
	Word      string
	Actions   []action.Action // one for each key
}

// HintFor returns the hint of a single key.
func HintFor(key, word string, a action.Action) Hint {
	return Hint{Keys: []string{key}, Word: word, Actions: []action.Action{a}}
}

// HintsWidth returns the columns that hints take, with a space after each and one more between two.
func (f *Frame) HintsWidth(hints ...Hint) int {
	width := len(hints) - 1
	for _, h := range hints {
		width += f.Width(strings.Join(h.Keys, h.Separator)) + f.Width(h.Word) + 2
	}
	return width
}

// DrawHints writes hints along a row.
func (f *Frame) DrawHints(row screen.Rect, hints ...Hint) {
	for i, h := range hints {
		if i > 0 {
			row = f.Text(row, " ", theme.Accent)
		}
		for j, key := range h.Keys {
			if j > 0 {
				row = f.Text(row, h.Separator, theme.Accent)
			}
			row = f.Button(row, h.Actions[j], screen.Span{Text: key, Role: theme.Accent})
		}
		row = f.Button(row, h.Actions[0], screen.Span{Text: " " + h.Word + " ", Role: theme.Muted})
	}
}
