// Package theme gives boxcar its colours, by role, and its plain-ASCII spelling.
//
// It must not import Bubble Tea: see init.
package theme

import (
	"image/color"
	"io"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Bubble Tea's init asks the terminal for its background, and waits five seconds if
// nothing answers. Setting the answer here avoids the wait. No palette depends on it.
// This init runs first because "boxcar/theme" sorts before Bubble Tea and does not import it.
func init() { lipgloss.SetHasDarkBackground(true) }

// Name is a palette.
type Name string

// The palettes.
const (
	Default  Name = "default"  // reads on dark and on light backgrounds
	Contrast Name = "contrast" // dark on its own white, with thick curves, for projectors
	Mono     Name = "mono"     // no colour
)

// Names lists the palettes.
func Names() []Name { return []Name{Default, Contrast, Mono} }

// Role is what a piece of the screen is for.
type Role uint8

// The roles. Those of curves and heat maps come from [Series] and [Heat].
const (
	Text Role = iota
	Muted
	Border
	Title
	Accent
	Selected
	Good
	Warning
	Bad
	Exact // the reference solution
	Ghost // earlier iterates
	firstSeries
	firstHeat = firstSeries + seriesColours

	// Roles is the number of roles.
	Roles = firstHeat + HeatLevels
)

const (
	seriesColours = 6
	// HeatLevels is the number of colours in a heat map.
	HeatLevels = 5
)

// Series returns the role of a chart's i-th curve. The colours repeat.
func Series(i int) Role { return firstSeries + Role(i%seriesColours) }

// Heat returns the role of a heat map's level, from 0, the least.
func Heat(level int) Role { return firstHeat + Role(level) }

// Style returns a role's style for one terminal.
// A terminal without colours still gets bold and reverse, if the profile of the renderer's output allows them.
func (n Name) Style(r *lipgloss.Renderer, role Role) lipgloss.Style {
	if r.ColorProfile() == termenv.Ascii && r.Output().Profile != termenv.Ascii {
		// Lip Gloss writes no attribute at all under the profile Ascii.
		n = Mono
		r = lipgloss.NewRenderer(io.Discard)
		r.SetColorProfile(termenv.ANSI)
	}
	style := r.NewStyle().Bold(role == Title || role == Selected || role == Bad).Reverse(role == Selected)
	switch n {
	case Mono:
		return style.Faint(role == Border || role == Ghost)
	case Contrast:
		return style.Foreground(inks[role].onWhite.colour()).Background(white.colour())
	}
	if ink := inks[role].anywhere; ink != terminalsOwn {
		return style.Foreground(ink.colour())
	}
	return style
}

// Printed returns the role's colour on paper.
func (r Role) Printed() color.Color {
	return termenv.ConvertToRGB(termenv.ANSI256Color(inks[r].printed()))
}
