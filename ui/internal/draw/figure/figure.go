// Package figure draws charts for slides, as PNG, SVG or PDF.
package figure

import (
	"bytes"
	"fmt"
	"image/color"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"boxcar/solver/text/plain"
	"boxcar/ui/internal/draw/chart"
)

// A figure fills a 16:9 slide.
const (
	width, height = 960, 540 // points
	margin        = 14
	dotsPerInch   = 144
)

// Format returns the format that a file's name asks for.
func Format(path string) (string, error) {
	switch format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); format {
	case "png", "svg", "pdf":
		return format, nil
	}
	return "", fmt.Errorf("plot: %s has no known format; end the name in .png, .svg or .pdf", plain.Quote(path))
}

func lettering(size font.Length) text.Style {
	return text.Style{Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

// typeset returns text as a figure shows it: on one line, and with real subscripts.
func typeset(text string) string {
	return strings.NewReplacer("σ_u", "σᵤ", "σ_x", "σₓ").Replace(plain.Line(text))
}

// Render returns rows of charts under a caption, as a file's contents.
func Render(format, caption string, rows [][]chart.Chart) ([]byte, error) {
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = vgsvg.New(width, height)
	case "pdf":
		canvas = outlined{vgpdf.New(width, height)}
	default:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}
	}
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	page = draw.Crop(page, margin, -margin, margin/2, -margin)

	title := lettering(17)
	title.YAlign = text.YTop
	caption = plain.Line(caption)
	title.Font.Size *= min(1, page.Size().X/max(1, title.Width(caption)))
	page.FillText(title, vg.Point{X: page.Min.X, Y: page.Max.Y}, caption)
	page = draw.Crop(page, 0, 0, 0, -30)

	for i, row := range rows {
		drawRow(draw.Tiles{Rows: len(rows), Cols: 1, PadY: margin / 2}.At(page, 0, i), row)
	}
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}

// drawRow draws charts side by side, each over its legend, or all over one if that is the same.
func drawRow(row draw.Canvas, charts []chart.Chart) {
	tiles := draw.Tiles{Rows: 1, Cols: len(charts), PadX: margin}
	legends := []legend{newLegend(row, charts...)}
	if len(legends[0].entries) != len(newLegend(row, charts[0]).entries) {
		legends = nil
		for i, c := range charts {
			legends = append(legends, newLegend(tiles.At(row, i, 0), c))
		}
	}
	var room vg.Length
	for _, l := range legends {
		room = max(room, l.height())
	}
	for _, l := range legends {
		l.draw(row.Min.Y + room)
	}
	for i, c := range charts {
		tile := draw.Crop(tiles.At(row, i, 0), 0, 0, room, 0)
		newPlot(c, tile.Size()).Draw(tile)
	}
}
