//go:build unix

package main

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

const cellWidth, cellHeight, baseline = 10, 20, 15

// painter draws a terminal's cells, in a palette that grows with the colours that it meets.
type painter struct {
	regular, bold font.Face
	palette       color.Palette
	indices       map[color.RGBA]uint8
}

func newPainter() (*painter, error) {
	regular, regularErr := newFace(gomono.TTF)
	bold, boldErr := newFace(gomonobold.TTF)
	transparent := color.RGBA{}
	return &painter{regular, bold, color.Palette{transparent}, map[color.RGBA]uint8{}}, errors.Join(regularErr, boldErr)
}

func newFace(file []byte) (font.Face, error) {
	parsed, err := opentype.Parse(file)
	if err != nil {
		return nil, err
	}
	return opentype.NewFace(parsed, &opentype.FaceOptions{Size: cellWidth / 0.6, DPI: 72})
}

func (p *painter) paint(terminal *vt.SafeEmulator) *image.Paletted {
	frame := image.NewPaletted(image.Rect(0, 0, columns*cellWidth, rows*cellHeight), nil)
	for row := range rows {
		for column := range columns {
			p.paintCell(frame, image.Pt(column*cellWidth, row*cellHeight), terminal.CellAt(column, row))
		}
	}
	frame.Palette = slices.Clone(p.palette)
	return frame
}

func (p *painter) paintCell(frame *image.Paletted, at image.Point, cell *uv.Cell) {
	var ink, paper color.Color = color.RGBA{216, 216, 216, 255}, color.RGBA{22, 22, 28, 255}
	if cell.Style.Fg != nil {
		ink = cell.Style.Fg
	}
	if cell.Style.Attrs&uv.AttrReverse != 0 {
		ink, paper = paper, ink
	}
	// A few blends of ink and paper smooth the letters, and keep the palette small.
	const blends = 5
	var indices [blends + 1]uint8
	for i := range indices {
		indices[i] = p.index(blend(ink, paper, float64(i)/blends))
	}
	shape := p.shape([]rune(cell.Content + " ")[0], cell.Style.Attrs&uv.AttrBold != 0)
	for y := range cellHeight {
		for x := range cellWidth {
			frame.SetColorIndex(at.X+x, at.Y+y, indices[(int(shape.AlphaAt(x, y).A)*blends+127)/255])
		}
	}
}

func blend(ink, paper color.Color, share float64) color.RGBA {
	inkRed, inkGreen, inkBlue, _ := ink.RGBA()
	red, green, blue, _ := paper.RGBA()
	mix := func(a, b uint32) uint8 { return uint8((share*float64(a) + (1-share)*float64(b)) / 257) }
	return color.RGBA{mix(inkRed, red), mix(inkGreen, green), mix(inkBlue, blue), 255}
}

func (p *painter) index(c color.RGBA) uint8 {
	if _, known := p.indices[c]; !known {
		if len(p.palette) < 256 {
			p.palette = append(p.palette, c)
		}
		p.indices[c] = uint8(p.palette.Index(c))
	}
	return p.indices[c]
}

// shape returns a glyph's ink. Braille, bars and box lines are drawn here, as terminals draw them themselves.
func (p *painter) shape(glyph rune, bold bool) *image.Alpha {
	shape := image.NewAlpha(image.Rect(0, 0, cellWidth, cellHeight))
	fill := func(left, top, right, bottom int) {
		draw.Draw(shape, image.Rect(left, top, right, bottom), image.Opaque, image.Point{}, draw.Src)
	}
	const x, y = cellWidth / 2, cellHeight / 2
	arms, isLine := map[rune]string{
		'─': "lr", '│': "ud", '┃': "ud", '╭': "rd", '╮': "ld", '╰': "ru", '╯': "lu", '├': "udr", '┤': "udl", '┬': "lrd",
	}[glyph]
	switch {
	case glyph >= '⠀' && glyph <= '⣿':
		for bit, dot := range [...]image.Point{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
			if glyph>>bit&1 == 1 {
				fill(1+5*dot.X, 1+5*dot.Y, 4+5*dot.X, 4+5*dot.Y)
			}
		}
	case glyph >= '▁' && glyph <= '█':
		fill(0, cellHeight*int('█'-glyph)/8, cellWidth, cellHeight)
	case glyph == '╌':
		fill(1, y, x-1, y+1)
		fill(x+1, y, cellWidth-1, y+1)
	case isLine:
		for arm, end := range map[rune]image.Point{'l': {0, y}, 'r': {cellWidth, y}, 'u': {x, 0}, 'd': {x, cellHeight}} {
			if strings.ContainsRune(arms, arm) {
				fill(min(x, end.X), min(y, end.Y), max(x, end.X)+1, max(y, end.Y)+1)
			}
		}
	default:
		pen := font.Drawer{Dst: shape, Src: image.Opaque, Face: p.regular, Dot: fixed.P(0, baseline)}
		if bold {
			pen.Face = p.bold
		}
		// The font has these shapes under other names.
		pen.DrawString(strings.NewReplacer("▸", "►", "▶", "►", "◀", "◄", "◆", "♦", "★", "*").Replace(string(glyph)))
	}
	return shape
}
