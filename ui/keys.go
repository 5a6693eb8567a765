package ui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"boxcar/ui/internal/scene"
)

// command is a key and what it does. Help, the hints and the docs are made from these.
type command struct {
	key.Binding
	hint  string       // a word for the bottom line
	views []scene.View // where it works; none for everywhere
	do    func(m *Model, pressed string) tea.Cmd
}

type keyMap []command

func newKeyMap() keyMap {
	timed, compare, sweep := []scene.View{scene.Live, scene.Steps, scene.Compare}, []scene.View{scene.Compare}, []scene.View{scene.Sweep}
	bind := func(label, hint, help string, views []scene.View, do func(*Model, string), keys ...string) command {
		return command{key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, help)), hint, views,
			func(m *Model, pressed string) tea.Cmd {
				do(m, pressed)
				return nil
			}}
	}
	save := bind("s", "save", "save figure and data", nil, nil, "s")
	save.do = (*Model).save
	return keyMap{
		bind("space", "play", "play, pause", timed, (*Model).togglePlay, " "),
		bind("n b", "step", "one step forward, back", timed, (*Model).stepClock, "n", "b"),
		bind("r e", "restart/end", "restart, run to the end", timed, (*Model).jump, "r", "e"),
		bind("+ -", "speed", "faster, slower", timed, (*Model).changeSpeed, "+", "=", "-", "_"),
		bind("↑ ↓", "select", "select a setting (or k j)", nil, (*Model).selectSetting, "up", "k", "down", "j"),
		bind("← →", "adjust", "adjust it (h l; shift: finely)", nil, (*Model).adjust, "left", "h", "right", "l", "shift+left", "H", "shift+right", "L"),
		bind("enter", "type", "type a value; adopt the cursor", nil, (*Model).enter, "enter", "ctrl+j"),
		bind("m M", "method", "next, previous method", nil, (*Model).changeMethod, "m", "M"),
		bind("a", "best", "best parameter, by theory", nil, (*Model).takeBest, "a"),
		bind("u", "undo", "undo the last change", nil, (*Model).undo, "u"),
		bind("p", "pin", "pin this run for comparison", nil, (*Model).pin, "p"),
		bind("P", "unpin", "remove the latest pin", nil, (*Model).pin, "P"),
		bind("x", "add/drop", "Compare: add, drop the method", compare, (*Model).toggleMethod, "x"),
		bind("x", "spikes", "Sweep: search for spikes", sweep, (*Model).toggleSpikes, "x"),
		bind("> <", "zoom", "Sweep: zoom in, out", sweep, (*Model).zoom, ">", "<"),
		bind("1-5", "view", "choose a view (or tab)", nil, (*Model).changeView, "1", "2", "3", "4", "5", "tab", "shift+tab"),
		bind("z", "enlarge", "enlarge one chart, in turn", nil, (*Model).enlarge, "z"),
		bind("o", "overlay", "Live: overlays, in turn", []scene.View{scene.Live}, (*Model).changeOverlay, "o"),
		save,
		bind("c", "command", "the command for this screen", nil, (*Model).showCommand, "c"),
		bind("T G", "theme", "theme, glyphs", nil, (*Model).changeLook, "T", "G"),
		bind("t", "tour", "tour, next step (or pgdn)", nil, (*Model).tour, "t", "pgdown"),
		bind("pgup", "previous", "previous step (or backspace)", nil, (*Model).tour, "pgup", "backspace"),
		bind("f", "follow", "follow the teacher; how to join", nil, (*Model).follow, "f"),
		bind("?", "help", "help", nil, (*Model).showHelp, "?"),
		bind("esc", "back", "back", nil, (*Model).back, "esc"),
		bind("q", "quit", "quit (or ctrl+c)", nil, (*Model).quit, "q"),
	}
}

func (c command) worksIn(v scene.View) bool { return c.views == nil || slices.Contains(c.views, v) }

// keyReader turns what the terminal sends into single keys.
type keyReader struct {
	afterEscape, inSequence bool
}

// keys splits fast typing, which arrives as one message, and drops the tail of an
// escape sequence that was split across packets.
func (r *keyReader) keys(msg tea.KeyMsg) []tea.KeyMsg {
	if msg.Type != tea.KeyRunes || msg.Paste {
		r.afterEscape, r.inSequence = msg.Type == tea.KeyEscape, false
		return []tea.KeyMsg{msg}
	}
	var keys []tea.KeyMsg
	for i, char := range msg.Runes {
		escaped := r.afterEscape || msg.Alt && i == 0
		switch r.afterEscape = false; {
		case r.inSequence:
			r.inSequence = char < '@'
		case escaped && (char == '[' || char == 'O'):
			r.inSequence = true
		case msg.Alt && i == 0: // esc and a key, in one packet
			keys = append(keys, tea.KeyMsg{Type: tea.KeyEscape})
			fallthrough
		default:
			keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}})
		}
	}
	return keys
}

func (m *Model) read(msg tea.KeyMsg) tea.Cmd {
	var cmds []tea.Cmd
	for _, pressed := range m.input.keys(msg) {
		before := m.shared()
		cmds = append(cmds, m.press(pressed))
		if pressed.String() != "f" && !before.sameScreen(m.shared()) {
			m.setFollowing(false)
		}
	}
	return tea.Batch(cmds...)
}

func (m *Model) press(pressed tea.KeyMsg) tea.Cmd {
	m.notice.Text = ""
	switch {
	case pressed.Type == tea.KeyCtrlC:
		m.quit("")
		return nil
	case m.panel.Typing():
		m.typeValue(pressed)
		return nil
	case pressed.Paste:
		m.say("A paste is not taken as keys. Press enter first, to paste a value.")
		return nil
	case m.sheet != nil && m.pressOnSheet(pressed.String()):
		return nil
	}
	for _, c := range m.keys {
		if key.Matches(pressed, c.Binding) {
			if c.worksIn(m.scene.View) {
				m.notice.Text = ""
				return c.do(m, pressed.String())
			}
			m.say("That key does nothing in this view. Press ? for the keys.")
		}
	}
	return nil
}
