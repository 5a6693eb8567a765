package figure

import (
	"image/color"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas is gonum's PDF canvas, with two of its faults mended.
type pdfCanvas struct{ vg.CanvasWriterTo }

// SetColor mends translucent colours. gonum's PDF canvas takes the components that RGBA returns, which
// are already multiplied by alpha, and then has the viewer apply alpha again.
func (c pdfCanvas) SetColor(colour color.Color) {
	if colour != nil {
		plain := color.NRGBAModel.Convert(colour).(color.NRGBA)
		colour = color.RGBA(plain) // the same components, which RGBA now returns as they are
	}
	c.CanvasWriterTo.SetColor(colour)
}

// FillString draws text as shapes. gonum's PDF canvas knows only one Western code page,
// and would garble every Greek letter.
func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	var buffer sfnt.Buffer
	units := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(units)
	var path vg.Path
	for _, r := range text {
		// The letters that the font lacks have been spelt out already.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, units, nil)
		var pen vg.Point
		for _, segment := range segments {
			var p [3]vg.Point
			for i, arg := range segment.Args {
				p[i] = vg.Point{X: at.X + vg.Length(arg.X)*scale, Y: at.Y - vg.Length(arg.Y)*scale}
			}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				pen = p[0]
				path.Move(pen)
			case sfnt.SegmentOpLineTo:
				pen = p[0]
				path.Line(pen)
			case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
				path.CubeTo(pen.Add(p[0].Scale(2)).Scale(1.0/3), p[1].Add(p[0].Scale(2)).Scale(1.0/3), p[1])
				pen = p[1]
			case sfnt.SegmentOpCubeTo:
				pen = p[2]
				path.CubeTo(p[0], p[1], pen)
			}
		}
		at.X += face.Width(string(r))
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}
