package ui

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"boxcar/solver/problemfile"
	"boxcar/ui/internal/components/keymap"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

var (
	randomSeed    = flag.Uint64("seed", 1, "the seed of the random-input test")
	randomPresses = flag.Int("presses", 10, "its inputs for each system and view")
)

// monkey gives a lab random input.
type monkey struct {
	*lab
	*rand.Rand
}

func pickFrom[T string | tea.MouseButton](m monkey, choices ...T) T {
	return choices[m.IntN(len(choices))]
}

// key returns any key of the view, but for those that leave it, quit or write files, or a stray one.
func (m monkey) key() tea.KeyMsg {
	keys := strings.Fields("n down down left right enter esc [ λ 0 . 7 9 -")
	for _, group := range keymap.GroupsOf(m.Model.lab().Kind()) {
		for _, b := range group.Bindings {
			if slices.Contains([]string{"view", "quit", "save", "tour"}, b.Hint) {
				continue
			}
			for _, s := range b.Strokes {
				keys = append(keys, strings.Replace(s.Keys[0], " ", "space", 1))
			}
		}
	}
	return keyNamed(pickFrom(m, keys...))
}

func (m monkey) paste() {
	text := pickFrom(m, "1e9", "inf", "-3,0,3", "\x1b[2J\x1b]0;x\a", "0", "1e-12", "2", "界界界", "auto", "1e12", "free",
		strings.Repeat("9", 500), "; u = P_A(P_B(u))", "\nz = 1e9*u; u = z", " + rho*P_B(u)", "((((", "\nreturn u")
	m.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
}

// point clicks, turns the wheel or drags, anywhere but on the header and the hints, and may never let go.
func (m monkey) point() {
	event := tea.MouseMsg{
		X: m.IntN(m.width + 2), Y: 1 + m.IntN(max(1, m.height-2)), Action: tea.MouseActionPress,
		Button: pickFrom(m, tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown),
	}
	m.send(event)
	for range m.IntN(4) {
		event.X += m.IntN(41) - 20
		event.Y += m.IntN(21) - 10
		event.Action = tea.MouseActionMotion
		m.post(event)
	}
	if m.IntN(4) > 0 {
		event.Action = tea.MouseActionRelease
		m.send(event)
	}
}

func (m monkey) act() {
	switch roll := m.IntN(24); {
	case roll == 0:
		m.resize(m.IntN(200), m.IntN(60))
	case roll == 1:
		m.keys("enter")
		m.paste()
		m.keys("enter")
	case roll == 2:
		m.keys("E") // in Steps, this opens the formula
		m.paste()
	case roll == 3:
		m.tock()
	case roll < 9:
		m.point()
	case roll < 15: // the next key comes before this one's work is done
		m.post(m.key())
	default:
		m.send(m.key())
	}
}

func TestRandomInput(t *testing.T) {
	for i, system := range problemfile.Names() {
		t.Run(system, func(t *testing.T) {
			t.Parallel()
			s := sceneOf(t, "grid=60 max-iter=25 limit=10 system="+system)
			s.Limits = scene.Limits{SampledGrid: 1000, Iterations: 50}
			m := monkey{openWith(t, Config{Scene: s}), rand.New(rand.NewPCG(*randomSeed, uint64(i)))}
			presses := *randomPresses
			if system == "car" {
				presses *= 10
			}
			for n := range presses * len(views.All()) {
				if n%presses == 0 {
					m.keys(fmt.Sprint("esc ", 1+n/presses))
				}
				m.act()
				m.fits(m.width, m.height)
				if strings.ContainsAny(m.text(), "\x1b\a") {
					t.Fatalf("an escape reached the frame: %q", m.text())
				}
			}
			m.pump(func() bool { return false })
		})
	}
}
