package ui

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/exp/golden"
	"github.com/muesli/termenv"

	"boxcar/ui/internal/views"
)

var measuredTime = regexp.MustCompile(`[ \d.]{4} (µs|ms)|[ \d.]{5} s\b`)

var style = regexp.MustCompile(`\x1b\[(?:38;5;)?([\d;]*)m`)

// The smallest frames are kept with their colours too, in braces.
func TestGoldenFrames(t *testing.T) {
	for name, flags := range map[string]string{
		"live": "at=5", "ascii": "at=5 ascii", "crane": "at=3 system=crane", "steps": "view=steps at=3 midway",
		"compare": "view=compare", "sweep": "view=sweep", "map": "view=sweep method=aac bounds=3 limit=100",
		"refine": "view=refine",
		"zigzag": "view=geometry method=dykstra at=6", "square": "view=geometry system=plane start=1.9,-0.6 at=1",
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
	open(t, "").resize(30, 10).shows("needs 40×12").resize(60, 24).lacks("Problem").shows("States").
		resize(60, 14).lacks("States")
}

func TestASCIIWritesOnlySevenBitBytes(t *testing.T) {
	l := open(t, "ascii paused at=3 method=aac limit=30 max-iter=30")
	for key := range strings.FieldsSeq("o o o o ? j j j esc c esc enter λ界 enter esc 2 n 3 p 4 x 5 t t t") {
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
	l.shows("▸λ", "[1 Live]")
	if strings.Contains(l.View(), "\x1b") {
		t.Error("there is an escape in a frame without colour")
	}
	colour := regexp.MustCompile(`\x1b\[[\d;]*[34]8;`)
	if colour.MatchString(open(t, "theme=mono").View()) || !colour.MatchString(open(t, "").View()) {
		t.Error("only the monochrome theme should be without colour")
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
