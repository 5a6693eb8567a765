package screen

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"boxcar/solver/text/plain"
	"boxcar/theme"
)

// Span is a piece of text in one role.
type Span struct {
	Text string
	Role theme.Role
}

func (s *Screen) spelt(text string) string {
	if s.ASCII {
		return theme.ASCII(text)
	}
	return text
}

// surelyNarrow reports whether r is a Latin or Greek letter, an arrow, a mathematical sign, a line, a block or braille.
func surelyNarrow(r rune) bool {
	return r < 0x300 || r >= 0x370 && r < 0x400 || r >= 0x2190 && r < 0x2300 || r >= 0x2500 && r < 0x25f0 ||
		r >= 0x2800 && r < 0x2900
}

// columns is the width of r. What is not printable is drawn as a question mark.
func columns(r rune) int {
	switch {
	case surelyNarrow(r), !plain.Printable(r):
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me):
		return 0
	}
	return max(1, ansi.StringWidth(string(r)))
}

// Width returns the columns that text takes.
func (s *Screen) Width(text string) int {
	width := 0
	for _, r := range s.spelt(text) {
		width += columns(r)
	}
	return width
}

// SpansWidth returns the columns that the spans take together.
func (s *Screen) SpansWidth(spans ...Span) int {
	width := 0
	for _, span := range spans {
		width += s.Width(span.Text)
	}
	return width
}

// Text writes at the start of an area's first row, and returns the rest of the area.
// Text that does not fit ends in an ellipsis.
func (s *Screen) Text(r Rect, text string, role theme.Role) Rect {
	if r.H == 0 {
		return r
	}
	room, ellipsis := r.W, ""
	if s.Width(text) > room && room > s.Width("…") {
		ellipsis = s.spelt("…")
		room -= s.Width("…")
	}
	used := s.write(r.X, r.Y, room, s.spelt(text), role)
	used += s.write(r.X+used, r.Y, r.W-used, ellipsis, role)
	_, rest := r.Left(used)
	return rest
}

func (s *Screen) write(x, y, room int, text string, role theme.Role) (used int) {
	room = min(room, s.width-x)
	last := -1 // the cell of the latest glyph, if that is on the screen
	for _, r := range text {
		width := columns(r)
		if used+width > room {
			break
		}
		if !plain.Printable(r) {
			r = '?'
		}
		switch {
		case x+used < 0 || y < 0 || y >= s.height:
		case width > 0:
			last = y*s.width + x + used
			s.put(x+used, y, cell{r, role})
			if width > 1 {
				s.put(x+used+1, y, cell{0, role})
			}
		case last >= 0 && !unicode.Is(unicode.Variation_Selector, r): // those change a glyph's width
			s.accents[last] += string(r)
		}
		used += width
	}
	return used
}

// Spans writes the spans one after another, and returns the rest of the area.
func (s *Screen) Spans(r Rect, spans ...Span) Rect {
	for _, span := range spans {
		r = s.Text(r, span.Text, span.Role)
	}
	return r
}

// Right writes the spans at the end of an area's first row.
func (s *Screen) Right(r Rect, spans ...Span) {
	_, end := r.Left(r.W - s.SpansWidth(spans...))
	s.Spans(end, spans...)
}

// Wrap breaks text into lines of at most the width, between words where it can.
func (s *Screen) Wrap(text string, width int) []string {
	var lines []string
	line, used := make([]byte, 0, 256), 0
	for word := range strings.SplitSeq(s.spelt(text), " ") {
		length := s.Width(word)
		if used > 0 && used+1+length > width {
			lines = append(lines, string(line))
			line, used = line[:0], 0
		}
		for length > width && width > 1 {
			head := ansi.Truncate(plain.Line(word), width, "")
			lines = append(lines, head)
			word = plain.Line(word)[len(head):]
			length = s.Width(word)
			if head == "" {
				break
			}
		}
		if used > 0 {
			line, used = append(line, ' '), used+1
		}
		line, used = append(line, word...), used+length
	}
	return append(lines, string(line))
}

// Paragraph writes wrapped text, and returns the area below it.
func (s *Screen) Paragraph(r Rect, text string, role theme.Role) Rect {
	lines := s.Wrap(text, r.W)
	if len(lines) > r.H && r.H > 0 {
		lines[r.H-1] += " " + lines[r.H]
	}
	for i, line := range lines {
		s.Text(r.Row(i), line, role)
	}
	_, rest := r.Top(len(lines))
	return rest
}
