// Package field is a text that somebody types, of one line or several, with the usual keys and undo.
//
// The text inputs of bubbles do not serve here. They have no undo and no way to place the cursor at a click,
// they cut a long paste short in silence, and they do not normalise text.
package field

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/components/action"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/format"
)

const mostUndos = 200

// state is a text, and the index of the character after the cursor. The slice is replaced, never changed.
type state struct {
	text   []rune
	cursor int
}

// Model is a field. The component that owns it handles esc, and enter in a field of one line.
type Model struct {
	state
	longest int
	oneLine bool
	// selected means that what is typed next replaces the whole text.
	selected bool

	undos, redos []state
	inWord       bool // whether the latest key added to a word, which one undo takes back whole

	// These are from the latest drawing: where the field was, and how far it had scrolled.
	area      screen.Rect
	top, left int
	ruler     screen.Screen
}

// OneLine returns an empty field for one line of at most so many characters.
func OneLine(longest int) *Model { return &Model{longest: longest, oneLine: true} }

// Lines returns a field that starts with a text, and holds at most so many characters.
func Lines(text string, longest int) *Model {
	return &Model{state: state{text: []rune(format.Normalise(text))}, longest: longest}
}

// Value returns the text.
func (m *Model) Value() string { return string(m.text) }

// Replace swaps the whole text for another. It can be undone.
func (m *Model) Replace(text string) {
	m.remember()
	m.state = state{text: []rune(format.Normalise(text))}
	m.inWord = false
}

// SelectAll lets the next typed text replace the whole text. Any other key, or a click, ends the selection.
func (m *Model) SelectAll() { m.selected = true }

// MoveTo puts the cursor at a line and a column, from 0, or as near to them as the text allows.
func (m *Model) MoveTo(line, column int) {
	lines := m.lines()
	line = max(0, min(line, len(lines)-1))
	m.cursor = max(0, min(column, len(lines[line])))
	for _, above := range lines[:line] {
		m.cursor += len(above) + 1
	}
	m.inWord = false
	m.selected = false
}

// Key edits the text or moves the cursor. It returns a notice if the field has no room for what was typed.
func (m *Model) Key(key tea.KeyMsg) action.Action {
	if key.Type == tea.KeyRunes || key.Type == tea.KeySpace {
		return m.insert(string(key.Runes))
	}
	m.inWord = false
	m.selected = false
	line, column := m.place()
	start := m.cursor - column
	end := start + len(m.lines()[line])
	switch key.String() {
	case "enter", "ctrl+j":
		return m.insert("\n")
	case "left", "shift+left", "ctrl+b":
		m.cursor = max(m.cursor-1, 0)
	case "right", "shift+right", "ctrl+f":
		m.cursor = min(m.cursor+1, len(m.text))
	case "ctrl+left", "alt+left":
		m.cursor = m.wordStart()
	case "ctrl+right", "alt+right":
		m.cursor = m.wordEnd()
	case "up", "ctrl+p":
		m.MoveTo(line-1, column)
	case "down", "ctrl+n":
		m.MoveTo(line+1, column)
	case "home", "ctrl+a":
		m.cursor = start
	case "end", "ctrl+e":
		m.cursor = end
	case "ctrl+home", "pgup":
		m.cursor = 0
	case "ctrl+end", "pgdown":
		m.cursor = len(m.text)
	case "backspace", "ctrl+h":
		m.remove(m.cursor-1, m.cursor)
	case "delete", "ctrl+d":
		m.remove(m.cursor, m.cursor+1)
	case "alt+backspace", "ctrl+w":
		m.remove(m.wordStart(), m.cursor)
	case "alt+delete":
		m.remove(m.cursor, m.wordEnd())
	case "ctrl+u": // at the start of a line, it removes the line break
		m.remove(min(start, m.cursor-1), m.cursor)
	case "ctrl+k":
		m.remove(m.cursor, max(end, m.cursor+1))
	case "ctrl+z", "ctrl+_":
		m.restore(&m.undos, &m.redos)
	case "ctrl+y":
		m.restore(&m.redos, &m.undos)
	}
	return action.Nothing
}

func (m *Model) insert(typed string) action.Action {
	if m.selected {
		m.Replace("")
		m.selected = false
	}
	if m.oneLine {
		typed = strings.ReplaceAll(format.Normalise(typed), "\n", " ")
	}
	// A combining accent may be typed after its letter, so the text before the cursor is normalised with it.
	before := []rune(format.Normalise(string(m.text[:m.cursor]) + typed))
	text := slices.Concat(before, m.text[m.cursor:])
	if len(text) > m.longest {
		return action.Complain(fmt.Sprintf("That does not fit: this field holds %d characters.", m.longest))
	}
	letter := len([]rune(typed)) == 1 && isWordCharacter([]rune(typed)[0])
	if !m.inWord || !letter {
		m.remember()
	}
	m.state = state{text, len(before)}
	m.inWord = letter
	return action.Nothing
}

// remove deletes the characters from one index up to another, as far as there are any.
func (m *Model) remove(from, to int) {
	from, to = max(from, 0), min(to, len(m.text))
	if from < to {
		m.remember()
		m.state = state{slices.Concat(m.text[:from], m.text[to:]), from}
	}
}

func (m *Model) remember() {
	m.undos = append(m.undos[max(0, len(m.undos)-mostUndos):], m.state)
	m.redos = nil
}

// restore takes the latest state from one stack, and puts the present state on the other.
func (m *Model) restore(from, to *[]state) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, m.state)
		m.state = (*from)[last]
		*from = (*from)[:last]
	}
}

// isWordCharacter reports whether a character can be part of a name or a number.
func isWordCharacter(char rune) bool {
	return unicode.In(char, unicode.Letter, unicode.Number, unicode.Mark) || char == '_' || char == '.'
}

// wordStart returns the start of the word before the cursor.
func (m *Model) wordStart() int {
	before := strings.TrimRightFunc(string(m.text[:m.cursor]), isSeparator)
	return len([]rune(strings.TrimRightFunc(before, isWordCharacter)))
}

// wordEnd returns the end of the word after the cursor.
func (m *Model) wordEnd() int {
	after := strings.TrimLeftFunc(string(m.text[m.cursor:]), isSeparator)
	return len(m.text) - len([]rune(strings.TrimLeftFunc(after, isWordCharacter)))
}

func isSeparator(char rune) bool { return !isWordCharacter(char) }

func (m *Model) lines() (lines [][]rune) {
	for line := range strings.SplitSeq(m.Value(), "\n") {
		lines = append(lines, []rune(line))
	}
	return lines
}

// place returns the cursor's line and column, from 0.
func (m *Model) place() (line, column int) {
	above := strings.Split(string(m.text[:m.cursor]), "\n")
	line = len(above) - 1
	return line, len([]rune(above[line]))
}
