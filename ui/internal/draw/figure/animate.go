package figure

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"boxcar/theme"
)

// Animated is the format in which an [Animation] is saved.
const Animated = "gif"

// Animation is a GIF that shows figures in turn, lingers on the last, and starts again.
type Animation struct {
	movie    gif.GIF
	delay    int // between frames, in hundredths of a second
	colours  quantiser
	previous *image.Paletted
}

// NewAnimation returns an empty animation that shows so many figures a second.
func NewAnimation(speed int) *Animation {
	const shortestDelay = 2 // browsers slow down anything quicker
	return &Animation{delay: max(shortestDelay, (100+speed/2)/speed), colours: newQuantiser()}
}

// Add draws the next frame.
func (a *Animation) Add(f Figure) {
	canvas := newImage(72)
	f.typeset(Animated).draw(draw.New(canvas))
	frame := a.colours.quantise(canvas.Image())
	a.movie.Image = append(a.movie.Image, Changes(a.previous, frame))
	a.movie.Delay = append(a.movie.Delay, a.delay)
	a.movie.Disposal = append(a.movie.Disposal, gif.DisposalNone)
	a.previous = frame
}

// Encode returns the contents of the animation's file.
func (a *Animation) Encode() ([]byte, error) {
	const linger = 250
	if len(a.movie.Image) == 0 {
		return nil, errors.New("there is nothing to animate")
	}
	a.movie.Delay[len(a.movie.Delay)-1] = linger
	var out bytes.Buffer
	err := gif.EncodeAll(&out, &a.movie)
	return out.Bytes(), err
}

// unchanged is the palette's transparent entry. A pixel that has it shows the frame before.
const unchanged = 0

// Changes returns a frame with only what differs from the one before, which compresses well.
// The palette's first entry must be transparent.
func Changes(before, frame *image.Paletted) *image.Paletted {
	if before == nil {
		return frame
	}
	changed := image.NewPaletted(frame.Rect, frame.Palette)
	for i, index := range frame.Pix {
		if index != before.Pix[i] {
			changed.Pix[i] = index
		}
	}
	return changed
}

// quantiser maps colours to a palette of each role's ink and its blends with the paper.
type quantiser struct {
	palette color.Palette
	nearest map[color.RGBA]uint8
}

func newQuantiser() quantiser {
	const blends = 12
	q := quantiser{palette: color.Palette{unchanged: color.RGBA{}}, nearest: map[color.RGBA]uint8{}}
	for role := range theme.Roles {
		red, green, blue, _ := role.Printed().RGBA()
		for i := range uint32(blends + 1) {
			blend := func(ink uint32) uint8 { return uint8((ink>>8*i + 255*(blends-i)) / blends) }
			c := color.RGBA{blend(red), blend(green), blend(blue), 255}
			if len(q.palette) < 256 && !slices.Contains(q.palette, color.Color(c)) {
				q.palette = append(q.palette, c)
			}
		}
	}
	return q
}

func (q quantiser) quantise(from image.Image) *image.Paletted {
	pixels := from.(*image.RGBA) // as gonum's canvas is
	to := image.NewPaletted(pixels.Rect, q.palette)
	var last color.RGBA
	var index uint8
	for i := range to.Pix {
		c := color.RGBA{pixels.Pix[4*i], pixels.Pix[4*i+1], pixels.Pix[4*i+2], 255}
		if c != last {
			last, index = c, q.index(c)
		}
		to.Pix[i] = index
	}
	return to
}

func (q quantiser) index(c color.RGBA) uint8 {
	if _, known := q.nearest[c]; !known {
		q.nearest[c] = uint8(1 + q.palette[1:].Index(c))
	}
	return q.nearest[c]
}
