package ui

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/golden"
	"github.com/muesli/termenv"

	"boxcar/solver/problemfile"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views"
)

var measuredTime = regexp.MustCompile(`[ \d.]{4} (µs|ms)|[ \d.]{5} s\b`)

var style = regexp.MustCompile(`\x1b\[(?:38;5;)?([\d;]*)m`)

// The smallest frames are kept with their colours too, in braces.
func TestGoldenFrames(t *testing.T) {
	for name, flags := range map[string]string{
		"live": "at=5", "ascii": "at=5 ascii", "crane": "at=3 system=crane", "steps": "view=steps at=3 midway",
		"compare": "view=compare", "sweep": "view=sweep", "map": "view=sweep method=aac bounds=3 limit=100", "refine": "view=refine",
	} {
		l := open(t, "paused "+flags)
		for _, size := range [][2]int{{80, 24}, {120, 36}, {200, 60}} {
			t.Run(fmt.Sprintf("%s-%dx%d", name, size[0], size[1]), func(t *testing.T) {
				frame := measuredTime.ReplaceAllString(l.resize(size[0], size[1]).text(), "#.## ms")
				if strings.Contains(frame, "…") {
					t.Errorf("something is cut off:\n%s", frame)
				}
				if size[0] == 80 {
					coloured := measuredTime.ReplaceAllString(l.View(), "#.## ms")
					frame += "\n\n" + style.ReplaceAllString(coloured, "{$1}")
				}
				golden.RequireEqual(t, frame+"\n")
			})
		}
	}
}

func TestEverySizeFits(t *testing.T) {
	for _, view := range views.All() {
		l := open(t, "paused at=5 method=aac limit=30 max-iter=30 view="+view.Name)
		for _, width := range []int{0, 1, 2, 11, 39, 40, 41, 46, 59, 71, 72, 79, 80, 121, 250, 9999} {
			for _, height := range []int{0, 1, 2, 11, 12, 13, 16, 17, 20, 23, 24, 70} {
				l.resize(width, height).fits(width, height)
			}
		}
	}
	open(t, "").resize(30, 10).shows("needs 40×12").resize(60, 24).lacks("Problem").shows("States").resize(60, 14).lacks("States")
}

func TestASCIIWritesOnlySevenBitBytes(t *testing.T) {
	l := open(t, "ascii paused at=3 method=aac limit=30 max-iter=30")
	for key := range strings.FieldsSeq("o o o o ? j j j esc c esc enter λ界 enter 2 n 3 p 4 x 5 t t t t t t") {
		if i := strings.IndexFunc(l.keys(key).View(), func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
			t.Fatalf("after %s, byte %d is not ASCII:\n%s", key, i, l.text())
		}
		if key != "λ界" && key != "enter" && regexp.MustCompile(`\w\?|\?\w`).MatchString(l.text()) {
			t.Errorf("after %s, a symbol has no spelling:\n%s", key, l.text())
		}
	}
}

func TestWithoutColourTheSelectionStillShows(t *testing.T) {
	l := openWith(t, Config{Scene: sceneOf(t, "paused"), Renderer: rendererFor(termenv.Ascii)}).keys("down")
	if l.shows("▸λ", "[1 Live]"); strings.Contains(l.View(), "\x1b") {
		t.Error("there is an escape in a frame without colour")
	}
	if colour := regexp.MustCompile(`\x1b\[[\d;]*[34]8;`); colour.MatchString(open(t, "theme=mono").View()) || !colour.MatchString(open(t, "").View()) {
		t.Error("only the monochrome theme should be without colour")
	}
}

var (
	randomSeed    = flag.Uint64("seed", 1, "the seed of the random-key test")
	randomPresses = flag.Int("presses", 20, "its keys for each system and view")
)

func TestRandomKeys(t *testing.T) {
	keys := strings.Fields("space n n b r e + - up down down down left right right H L enter enter esc m M a u p P x > < z o c T G f ? pgup backspace tab [ λ 0 . 7 9 -")
	pastes := []string{"1e9", "inf", "-3,0,3", "\x1b[2J\x1b]0;x\a", "0", "1e-12", "2", "界界界", "auto", "1e12", strings.Repeat("9", 500)}
	for i, system := range problemfile.Names() {
		t.Run(system, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(*randomSeed, uint64(i)))
			s := sceneOf(t, "grid=60 max-iter=25 limit=10 system="+system)
			s.Limits = scene.Limits{SampledGrid: 1000, Iterations: 50}
			l, width, height := openWith(t, Config{Scene: s}), 100, 30
			presses := *randomPresses
			if system == "car" {
				presses *= 10
			}
			for n := range presses * len(views.All()) {
				switch roll := random.IntN(20); {
				case n%presses == 0:
					l.keys(fmt.Sprint("esc ", 1+n/presses))
				case roll == 0:
					width, height = random.IntN(200), random.IntN(60)
					l.resize(width, height)
				case roll == 1:
					l.keys("enter").send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(pastes[random.IntN(len(pastes))]), Paste: true}).keys("enter")
				case roll == 2:
					l.tock()
				case roll < 10: // the next key comes before this one's work is done
					l.post(keyNamed(keys[random.IntN(len(keys))]))
				default:
					l.keys(keys[random.IntN(len(keys))])
				}
				if l.fits(width, height); strings.ContainsAny(l.text(), "\x1b\a") {
					t.Fatalf("an escape reached the frame: %q", l.text())
				}
			}
			l.pump(func() bool { return false })
		})
	}
}

func TestNothingIsCutOffInAnyViewOrLook(t *testing.T) {
	cutOff := regexp.MustCompile(`.*(…|[a-z0-9]\.\.\.[ |]).*`)
	for _, system := range []string{"car", "crane"} {
		for _, view := range views.All() {
			s := sceneOf(t, "paused at=3 method=aac max-iter=100 limit=20 grid=200 system="+system+" view="+view.Name)
			s.Limits.SampledGrid = 1000
			l := openWith(t, Config{Scene: s})
			for _, size := range [][2]int{{80, 24}, {120, 36}, {200, 60}, {250, 70}} {
				for key := range strings.FieldsSeq("T T T G T T T G") {
					l.resize(size[0], size[1]).keys(key+" esc").fits(size[0], size[1])
					if line := cutOff.FindString(l.text()); line != "" {
						t.Fatalf("%s, %s at %v: %q in\n%s", system, view.Name, size, line, l.text())
					}
				}
			}
		}
	}
}
