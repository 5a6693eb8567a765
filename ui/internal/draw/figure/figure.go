// Package figure draws charts for slides, as PNG, SVG or PDF, and animates them as GIF.
package figure

import (
	"bytes"
	"fmt"
	"image/color"
	"path/filepath"
	"strings"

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

// Figure is rows of charts under a caption. Rows whose charts have heads are small multiples.
type Figure struct {
	Caption string
	Rows    [][]chart.Chart
	// Beside holds charts that take the right half of the page, next to small multiples.
	Beside []chart.Chart
}

// Format returns the format that a file's name asks for.
func Format(path string) (string, error) {
	switch format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")); format {
	case "png", "svg", "pdf", "gif":
		return format, nil
	}
	return "", fmt.Errorf("plot: %s has no known format; end the name in .png, .svg or .pdf, or .gif to animate",
		plain.Quote(path))
}

// Render returns the figure as the contents of a file in a still format.
func (f Figure) Render(format string) ([]byte, error) {
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = vgsvg.New(width, height)
	case "pdf":
		canvas = pdfCanvas{vgpdf.New(width, height)}
	default:
		canvas = vgimg.PngCanvas{Canvas: newImage(dotsPerInch)}
	}
	f.typeset(format).draw(draw.New(canvas))
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	if format == "svg" {
		return withFallbackFonts(out.Bytes()), nil
	}
	return out.Bytes(), nil
}

func newImage(dotsPerInch int) *vgimg.Canvas {
	return vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))
}

func (f Figure) draw(page draw.Canvas) {
	page.SetColor(color.White)
	page.Fill(page.Path())
	page = draw.Crop(page, margin, -margin, margin/2, -margin)

	title := shrunk(lettering(17), f.Caption, page.Size().X)
	title.YAlign = text.YTop
	page.FillText(title, vg.Point{X: page.Min.X, Y: page.Max.Y}, f.Caption)
	page = draw.Crop(page, 0, 0, 0, -30)

	if len(f.Rows) > 0 && len(f.Rows[0]) > 0 && f.Rows[0][0].Column.Text != "" {
		if len(f.Beside) > 0 {
			half := page.Size().X / 2
			drawRow(draw.Crop(page, half+margin, 0, 0, 0), f.Beside)
			page = draw.Crop(page, 0, -half, 0, 0)
		}
		drawGrid(page, f.Rows)
		return
	}
	if len(f.Rows) == 2 && len(f.Rows[0]) == 1 && f.Rows[0][0].Aspect != chart.Unrelated {
		drawBeside(page, f.Rows[0], f.Rows[1])
		return
	}
	for i, row := range f.Rows {
		drawRow(draw.Tiles{Rows: len(f.Rows), Cols: 1, PadY: margin / 2}.At(page, 0, i), row)
	}
}

// drawBeside gives a picture of a plane the whole height, as a row would flatten it, and stacks the rest beside it.
func drawBeside(page draw.Canvas, plane, rest []chart.Chart) {
	side := page.Size().X / 3
	drawRow(draw.Crop(page, 0, -side-margin, 0, 0), plane)
	column := draw.Crop(page, page.Size().X-side, 0, 0, 0)
	for i := range rest {
		drawRow(draw.Tiles{Rows: len(rest), Cols: 1}.At(column, 0, i), rest[i:i+1])
	}
}

// drawRow draws charts side by side. Below each is a legend of the curves whose names did not fit in it.
func drawRow(row draw.Canvas, charts []chart.Chart) {
	tiles := draw.Tiles{Rows: 1, Cols: len(charts), PadX: margin}
	panels := make([]*panel, len(charts))
	legends := make([]legend, len(charts))
	// One line is reserved even if there is no legend, so that the charts of an animation hold still.
	for room, needed := vg.Length(0), vg.Length(legendLine); needed > room; {
		room = needed
		for i, c := range charts {
			tile := tiles.At(row, i, 0)
			panels[i] = newPanel(c, draw.Crop(tile, 0, 0, room, 0))
			legends[i] = newLegend(tile, panels[i])
			needed = max(needed, min(legends[i].height(), row.Size().Y/3))
		}
	}
	for i, p := range panels {
		p.draw()
		legends[i].draw(p.tile.Min.Y)
	}
}

// drawGrid draws small multiples under the heads of their columns and beside those of their rows.
func drawGrid(page draw.Canvas, rows [][]chart.Chart) {
	const headHeight, widestHead = 22, 150
	var headWidth vg.Length
	for _, row := range rows {
		for word := range strings.FieldsSeq(row[0].Row.Text) {
			headWidth = max(headWidth, min(lettering(17).Width(word)+margin, widestHead))
		}
	}
	body := draw.Crop(page, headWidth, 0, legendLine, -headHeight)
	var panels []*panel
	var titles []string
	for i, row := range rows {
		tiles := draw.Tiles{Rows: len(rows), Cols: len(row), PadX: margin, PadY: margin / 2}
		for j, c := range row {
			titles = append(titles, strings.TrimSuffix(c.Title+", "+c.Badge, ", "))
			c.Title, c.Detail, c.X.Label = "", "", ""
			if j > 0 {
				c.Y.Label = " " // which keeps the columns equally wide
			}
			if i > 0 || j > 0 {
				c = c.Unnamed() // the curves are named once, in the first chart
			}
			p := newPanel(c, tiles.At(body, j, i))
			panels = append(panels, p)
			middle := p.data.Center()
			if i == 0 {
				drawHead(page, c.Column, vg.Point{X: middle.X, Y: page.Max.Y - headHeight/2}, p.tile.Size().X)
			}
			if j == 0 {
				head := chart.Head{Text: strings.ReplaceAll(c.Row.Text, " ", "\n"), Role: c.Row.Role}
				drawHead(page, head, vg.Point{X: page.Min.X + (headWidth-margin)/2, Y: middle.Y}, headWidth-margin)
			}
			if i == len(rows)-1 {
				page.FillText(centred(14), vg.Point{X: middle.X, Y: page.Min.Y + legendLine/2}, row[j].X.Label)
			}
		}
	}
	noteInOneCorner(panels, titles)
	for _, p := range panels {
		p.draw()
	}
}

func drawHead(page draw.Canvas, head chart.Head, middle vg.Point, room vg.Length) {
	style := shrunk(centred(17), head.Text, room)
	style.Color = head.Role.Printed()
	page.FillText(style, middle, head.Text)
}
