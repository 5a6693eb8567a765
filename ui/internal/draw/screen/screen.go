// Package screen is the grid of cells that a frame is drawn on. Nothing can be drawn
// outside it, and no text reaches the terminal except through it.
package screen

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"boxcar/theme"
)

// cell takes eight bytes. A cell of ntcharts takes 560, which is too much for a class of a hundred.
type cell struct {
	glyph rune // 0 in the second column of a wide one
	role  theme.Role
}

// pen is the escape sequence that switches a role's style on, and what that sequence does.
type pen struct {
	on             string
	setsAttributes bool // such as bold, which the next pen would not undo
	setsColour     bool // and so replaces the last pen's colour
	reverse        bool // reverse video, which shows even on a space
}

// needsResetBefore reports whether the pen has to be switched off before the next is switched on.
func (p pen) needsResetBefore(next pen) bool {
	return p.on != "" && (p.setsAttributes || !next.setsColour)
}

// Screen is a frame that is being drawn.
type Screen struct {
	// ASCII is whether only 7-bit characters are drawn.
	ASCII bool
	// Coloured is whether roles can be told apart by colour.
	Coloured bool
	// Thick is whether every curve should be drawn heavily.
	Thick bool

	width, height int
	cells         []cell
	accents       map[int]string // combining marks, by cell
	pens          [theme.Roles]pen
	bytes         int // the length of the last frame
}

// New returns an empty screen for one terminal.
func New(renderer *lipgloss.Renderer, name theme.Name, ascii bool) *Screen {
	s := &Screen{
		ASCII: ascii, Thick: name == theme.Contrast, accents: map[int]string{},
		Coloured: name != theme.Mono && renderer.ColorProfile() != termenv.Ascii,
	}
	for role := range theme.Roles {
		style := name.Style(renderer, role)
		on, _, _ := strings.Cut(style.Render("x"), "x")
		_, uncoloured := style.GetForeground().(lipgloss.NoColor)
		s.pens[role] = pen{
			on: on, setsColour: !uncoloured, setsAttributes: style.GetBold() || style.GetFaint(), reverse: style.GetReverse(),
		}
	}
	return s
}

// Clear blanks the screen at a size, and returns its area.
func (s *Screen) Clear(width, height int) Rect {
	s.width, s.height = max(width, 0), max(height, 0)
	if len(s.cells) != s.width*s.height {
		s.cells = make([]cell, s.width*s.height)
	}
	for i := range s.cells {
		s.cells[i] = cell{glyph: ' '}
	}
	clear(s.accents)
	return Rect{W: s.width, H: s.height}
}

// Set draws one of the program's own glyphs, a column wide.
func (s *Screen) Set(x, y int, glyph rune, role theme.Role) {
	if s.ASCII && glyph > '~' {
		glyph = rune(theme.ASCII(string(glyph))[0])
	}
	s.put(x, y, cell{glyph, role})
}

func (s *Screen) put(x, y int, c cell) {
	if x < 0 || x >= s.width || y < 0 || y >= s.height {
		return
	}
	at := y*s.width + x
	// If this overwrites half of a wide glyph, the other half must go too.
	if s.cells[at].glyph == 0 {
		s.cells[at-1].glyph = ' '
		delete(s.accents, at-1)
	}
	if x+1 < s.width && s.cells[at+1].glyph == 0 {
		s.cells[at+1].glyph = ' '
	}
	s.cells[at] = c
	if len(s.accents) > 0 {
		delete(s.accents, at)
	}
}

func (s *Screen) row(y int) []cell { return s.cells[y*s.width:][:s.width] }

// blank reports whether a cell shows nothing but the background.
func (s *Screen) blank(c cell) bool { return c.glyph == ' ' && !s.pens[c.role].reverse }

// Fill covers an area with a glyph.
func (s *Screen) Fill(r Rect, glyph rune, role theme.Role) {
	if s.ASCII {
		glyph = rune(theme.ASCII(string(glyph))[0])
	}
	for y := r.Y; y < r.Y+r.H; y++ {
		for x := r.X; x < r.X+r.W; x++ {
			s.put(x, y, cell{glyph, role})
		}
	}
}

// Box draws a border with a title, and returns the area inside it.
func (s *Screen) Box(r Rect, title string) Rect {
	if r.W < 2 || r.H < 2 {
		return Rect{}
	}
	s.Fill(Rect{r.X, r.Y, 1, r.H}, '│', theme.Border)
	s.Fill(Rect{r.X + r.W - 1, r.Y, 1, r.H}, '│', theme.Border)
	s.Rule(r.Row(0), '╭', '╮', title)
	s.Rule(r.Row(r.H-1), '╰', '╯', "")
	return r.Inset(1, 1)
}

// Rule draws a line across a row, with a glyph at each end and a title.
func (s *Screen) Rule(row Rect, left, right rune, title string) {
	if row.H == 0 {
		return
	}
	s.Fill(row, '─', theme.Border)
	s.Set(row.X, row.Y, left, theme.Border)
	s.Set(row.X+row.W-1, row.Y, right, theme.Border)
	if title != "" {
		s.Text(row.Inset(1, 0), " "+title+" ", theme.Title)
	}
}

// String returns the frame, with one escape for each run of a colour.
func (s *Screen) String() string {
	var out strings.Builder
	out.Grow(s.bytes + s.bytes/8)
	for y := range s.height {
		if y > 0 {
			out.WriteByte('\n')
		}
		var held pen
		for x, c := range s.row(y) {
			// A space looks the same in most pens, but the first sets the line's background.
			want := &s.pens[c.role]
			if (!s.blank(c) || held.reverse || x == 0) && want.on != held.on {
				if held.needsResetBefore(*want) {
					out.WriteString(reset)
				}
				held = *want
				out.WriteString(held.on)
			}
			if c.glyph != 0 {
				out.WriteRune(c.glyph)
			}
			if len(s.accents) > 0 {
				out.WriteString(s.accents[y*s.width+x])
			}
		}
		if held.on != "" {
			out.WriteString(reset)
		}
	}
	s.bytes = out.Len()
	return out.String()
}
