package screen

import (
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"boxcar/theme"
)

const (
	reset       = "\x1b[m"
	eraseScreen = "\x1b[2J"
)

// unknown is a cell that matches none in a frame.
var unknown = cell{glyph: -1}

// Display is what a terminal shows, kept so that a frame can be sent as the cells that
// changed. The zero Display knows nothing of its terminal, and so draws all of the next frame.
type Display struct {
	shown Screen
	pen   pen
	x, y  int // the cursor; y is negative if its place is not known

	changed [theme.Roles][]int32 // the cells to send, by role
	out     []byte
}

// Changes returns the bytes that turn the last frame into this one. They are valid until
// the next call. The frame is only read, so several displays may share it.
func (d *Display) Changes(frame *Screen) []byte {
	d.out = d.out[:0]
	if d.shown.width != frame.width || d.shown.height != frame.height || d.shown.pens != frame.pens {
		d.erase(frame)
	}
	d.compare(frame)
	// One colour at a time, as moving the cursor takes fewer bytes than changing the pen.
	for _, cells := range d.changed {
		for _, at := range cells {
			d.moveTo(frame, int(at)%frame.width, int(at)/frame.width)
			d.write(frame, int(at))
		}
	}
	return d.out
}

// compare lists the cells that differ from those shown, and records the frame as shown.
func (d *Display) compare(frame *Screen) {
	for role := range d.changed {
		d.changed[role] = d.changed[role][:0]
	}
	accented := len(frame.accents) > 0 || len(d.shown.accents) > 0
	role := theme.Text
	for at, c := range frame.cells {
		old := d.shown.cells[at]
		same := c == old || frame.blank(c) && frame.blank(old)
		if c.glyph == 0 || same && (!accented || frame.accents[at] == d.shown.accents[at]) {
			continue
		}
		// A space is sent in the role of the cell before it, which saves a change of pen.
		if !frame.blank(c) || frame.pens[role].reverse {
			role = c.role
		}
		d.changed[role] = append(d.changed[role], int32(at))
	}
	copy(d.shown.cells, frame.cells)
	if accented {
		d.shown.accents = maps.Clone(frame.accents)
	}
}

// erase starts afresh, at the size and in the colours of a frame.
func (d *Display) erase(frame *Screen) {
	erased := cell{glyph: ' '}
	if frame.pens[theme.Text].on != "" {
		erased = unknown // the theme has a background, and not every terminal erases to it
	}
	d.shown = Screen{
		width: frame.width, height: frame.height, pens: frame.pens,
		cells: slices.Repeat([]cell{erased}, len(frame.cells)),
	}
	d.pen = pen{}
	d.y = -1
	d.out = append(d.out, reset+eraseScreen...)
}

// moveTo takes the cursor to a cell by the shortest of three ways.
func (d *Display) moveTo(frame *Screen, x, y int) {
	switch {
	case y != d.y || x < d.x:
		d.out = append(d.out, "\x1b["...)
		d.out = strconv.AppendInt(d.out, int64(y+1), 10)
		d.out = append(d.out, ';')
		d.out = strconv.AppendInt(d.out, int64(x+1), 10)
		d.out = append(d.out, 'H')
	case !d.retype(frame, frame.row(y)[d.x:x]):
		d.out = append(d.out, "\x1b["...)
		d.out = strconv.AppendInt(d.out, int64(x-d.x), 10)
		d.out = append(d.out, 'C')
	}
	d.x, d.y = x, y
}

// retype moves the cursor over cells by writing them again, if that takes fewer bytes than a move.
func (d *Display) retype(frame *Screen, gap []cell) bool {
	const shortestMove = len("\x1b[1C")
	if len(gap) >= shortestMove || len(gap) > 0 && len(frame.accents) > 0 {
		return false
	}
	for _, c := range gap {
		if c.glyph < ' ' || c.glyph > '~' || !d.holdsPenFor(frame, c) {
			return false
		}
	}
	for _, c := range gap {
		d.out = append(d.out, byte(c.glyph))
	}
	return true
}

func (d *Display) holdsPenFor(frame *Screen, c cell) bool {
	if frame.blank(c) && d.pen.on != "" && !d.pen.reverse {
		return true // every pen of a theme has the same background
	}
	return d.pen.on == frame.pens[c.role].on
}

// write draws the cell that the cursor is on.
func (d *Display) write(frame *Screen, at int) {
	c, accents := frame.cells[at], frame.accents[at]
	if accents != "" || !d.holdsPenFor(frame, c) {
		next := frame.pens[c.role]
		if d.pen.needsResetBefore(next) {
			d.out = append(d.out, reset...)
		}
		d.out = append(d.out, next.on...)
		d.pen = next
	}
	d.out = utf8.AppendRune(d.out, c.glyph)
	d.out = append(d.out, accents...)
	d.x++
	// Terminals disagree on the widths of rarer characters, which must not shift the rest of the row.
	if accents != "" || !surelyNarrow(c.glyph) {
		d.y = -1
	}
}
