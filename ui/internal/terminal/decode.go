package terminal

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	uv "github.com/charmbracelet/ultraviolet"

	"boxcar/ui/internal/format"
)

const (
	// altGrSigns are the ASCII characters that keyboards type with AltGr, which some terminals send after an escape.
	altGrSigns = "@#$^`~|\\{}[]<>"
	// keypadSigns are the keypad's characters, in the order of their codes from uv.KeyKpEqual.
	keypadSigns = "=*+,-./0123456789"
)

// keyTypes has Bubble Tea's keys by their names, which ultraviolet shares.
var keyTypes = func() map[string]tea.KeyType {
	types := map[string]tea.KeyType{"kpenter": tea.KeyEnter}
	for keyType := tea.KeyF20; keyType <= tea.KeyBackspace; keyType++ {
		types[keyType.String()] = keyType
	}
	return types
}()

// wordKeys are the only letters that mean something with alt. A Mac sends the first two for option with an arrow.
var wordKeys = map[rune]tea.KeyType{'b': tea.KeyLeft, 'f': tea.KeyRight, 'd': tea.KeyDelete}

// negativeCoordinate is in the report of a drag that has left the window at its top or its left.
var negativeCoordinate = regexp.MustCompile(`;-\d+`)

// decode returns the message for one token, or nil if the token means nothing to the lab.
// A message with characters never has Alt set, so alt+q cannot be mistaken for q.
func decode(token []byte) tea.Msg {
	if text, isPaste := bytes.CutPrefix(token, []byte(pasteStart)); isPaste {
		pasted := pastedText(bytes.TrimSuffix(text, []byte(pasteEnd)))
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(pasted), Paste: true}
	}
	switch event := eventOf(token).(type) {
	case uv.KeyPressEvent:
		return keyMessage(event.Key())
	case uv.MouseClickEvent:
		return mouseMessage(event.Mouse(), tea.MouseActionPress)
	case uv.MouseWheelEvent:
		return mouseMessage(event.Mouse(), tea.MouseActionPress)
	case uv.MouseMotionEvent:
		return mouseMessage(event.Mouse(), tea.MouseActionMotion)
	case uv.MouseReleaseEvent:
		return mouseMessage(event.Mouse(), tea.MouseActionRelease)
	}
	return nil
}

// eventOf returns ultraviolet's event for a token, or nil if the event is not the whole token.
func eventOf(token []byte) uv.Event {
	if bytes.HasPrefix(token, []byte("\x1b[<")) {
		token = negativeCoordinate.ReplaceAll(token, []byte(";1"))
	}
	length, event := new(uv.EventDecoder).Decode(token)
	if length < len(token) {
		return nil
	}
	return event
}

func isKey(token []byte) bool {
	_, pressed := eventOf(token).(uv.KeyPressEvent)
	return pressed
}

func keyMessage(key uv.Key) tea.Msg {
	alt := key.Mod.Contains(uv.ModAlt)
	key.Mod &^= uv.ModAlt
	named, isNamed := keyTypes[key.Keystroke()]
	if !isNamed {
		// Shift with enter, delete or backspace is that key.
		named, isNamed = keyTypes[strings.TrimPrefix(key.Keystroke(), "shift+")]
	}
	wordKey, movesByWord := wordKeys[key.Code]
	altGr := key.Code >= utf8.RuneSelf && key.Code <= utf8.MaxRune || strings.ContainsRune(altGrSigns, key.Code)
	switch {
	case key.Text != "" && !alt:
		return typed(key.Text)
	case key.Code >= uv.KeyKpEqual && key.Code <= uv.KeyKp9 && !alt:
		return typed(string(keypadSigns[key.Code-uv.KeyKpEqual]))
	case isNamed && !alt:
		return tea.KeyMsg{Type: named}
	case !alt || key.Mod != 0:
		return nil
	case isNamed:
		return tea.KeyMsg{Type: named, Alt: true}
	case movesByWord:
		return tea.KeyMsg{Type: wordKey, Alt: true}
	case altGr:
		return typed(string(key.Code))
	}
	return nil
}

func typed(text string) tea.Msg {
	switch text = format.Normalise(text); text {
	case "":
		return nil
	case " ":
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune(text)}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)}
}

// mouseMessage relies on both libraries numbering the buttons as X11 does.
func mouseMessage(mouse uv.Mouse, action tea.MouseAction) tea.Msg {
	return tea.MouseMsg{
		X: max(mouse.X, 0), Y: max(mouse.Y, 0), Button: tea.MouseButton(mouse.Button), Action: action,
		Shift: mouse.Mod.Contains(uv.ModShift), Alt: mouse.Mod.Contains(uv.ModAlt), Ctrl: mouse.Mod.Contains(uv.ModCtrl),
	}
}

// pastedText leaves out the sequences in a paste. With extended keys, tmux sends line breaks and tabs as sequences.
func pastedText(paste []byte) string {
	var text strings.Builder
	for len(paste) > 0 {
		length := tokenLength(paste)
		if length == 0 {
			break
		}
		token := paste[:length]
		paste = paste[length:]
		if token[0] != escape {
			text.Write(bytes.ToValidUTF8(token, nil))
			continue
		}
		key, _ := eventOf(token).(uv.KeyPressEvent)
		switch key.Keystroke() {
		case "enter", "ctrl+j", "ctrl+m":
			text.WriteByte('\n')
		case "tab", "ctrl+i":
			text.WriteByte('\t')
		}
	}
	return format.Normalise(text.String())
}
