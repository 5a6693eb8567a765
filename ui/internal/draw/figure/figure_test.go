package figure

import (
	"bytes"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/gif"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

func level(name string, y float64) Figure {
	c := chart.Chart{X: chart.Axis{Max: 1}, Y: chart.Axis{Max: 1}}
	c.Series = []chart.Series{chart.Nth(0, 1).Through(name, []float64{0, 1}, []float64{y, y})}
	return Figure{Rows: [][]chart.Chart{{c}}}
}

func TestALetterThatTheFontLacksIsSpeltOrReported(t *testing.T) {
	f := level("位置 ★ λ", 0.5)
	if got := f.typeset("png").Rows[0][0].Series[0].Name; got != "?? * λ" {
		t.Errorf("the name is drawn as %q", got)
	}
	if f.Rows[0][0].Series[0].Name != "位置 ★ λ" {
		t.Error("typesetting changed the chart")
	}
	if warning := f.Warning("pdf"); !strings.Contains(warning, `"位置"`) || !strings.Contains(warning, ".svg") {
		t.Errorf("the warning is %q", warning)
	}
	if warning := f.Warning("svg") + level("σ_u ũ ≤ ★?", 0).Warning("png"); warning != "" {
		t.Errorf("nothing is lost, but the warning is %q", warning)
	}
}

func TestSVGKeepsTextAsTextAndNamesFallbackFonts(t *testing.T) {
	svg, err := level(`位置 <b> style="font-family:Liberation Sans;`, 0.5).Render("svg")
	if err != nil || !bytes.Contains(svg, []byte("位置 &lt;b&gt; style=&#34;font-family:Liberation Sans;")) {
		t.Fatalf("error %v, or the name is not in:\n%s", err, svg)
	}
	if texts := bytes.Count(svg, []byte("<text")); texts == 0 || texts != bytes.Count(svg, []byte(",sans-serif;")) {
		t.Errorf("not all of the %d texts have a fallback", texts)
	}
}

func TestOneScaleHoldsOnThePage(t *testing.T) {
	c := chart.Chart{X: chart.Axis{Min: -1, Max: 1}, Y: chart.Axis{Max: 5}, Aspect: chart.OneScale}
	p := newPanel(c, draw.New(newImage(18)))
	origin, _ := p.place(0, 0)
	corner, _ := p.place(1, 1)
	if side := corner.Sub(origin); math.Abs(float64(side.X/side.Y)-1) > 0.005 {
		t.Errorf("a unit square is %v", side)
	}
}

// rowOf returns the mean row of the first curve's ink.
func rowOf(frame *image.RGBA) int {
	ink := color.RGBAModel.Convert(theme.Series(0).Printed())
	sum, count := 0, 0
	for y := range frame.Rect.Dy() {
		if frame.At(width/2+3, y) == ink {
			sum += y
			count++
		}
	}
	return sum / max(1, count)
}

func TestAnAnimationShowsEachFigureInTurn(t *testing.T) {
	animation := NewAnimation(4)
	for _, y := range []float64{0.1, 0.5, 0.9} {
		animation.Add(level("", y))
	}
	data, err := animation.Encode()
	if err != nil {
		t.Fatal(err)
	}
	movie, err := gif.DecodeAll(bytes.NewReader(data))
	if err != nil || len(movie.Image) != 3 {
		t.Fatalf("error %v, or not three frames", err)
	}
	shown := image.NewRGBA(movie.Image[0].Rect)
	var rows []int
	for _, frame := range movie.Image {
		imagedraw.Draw(shown, frame.Rect, frame, image.Point{}, imagedraw.Over)
		rows = append(rows, rowOf(shown))
	}
	// The line rises in equal steps, and leaves nothing behind that would pull the mean down.
	if first, second := rows[0]-rows[1], rows[1]-rows[2]; first < height/4 || math.Abs(float64(first-second)) > 2 {
		t.Errorf("the line is in rows %v", rows)
	}
	if !slices.Equal(movie.Delay, []int{25, 25, 250}) {
		t.Errorf("at four frames a second the delays are %v", movie.Delay)
	}
}

// inks records the colours that a canvas is given, as gonum's PDF canvas reads them.
type inks struct {
	vg.CanvasWriterTo
	given [][4]uint32
}

func (c *inks) SetColor(colour color.Color) {
	red, green, blue, alpha := colour.RGBA()
	c.given = append(c.given, [4]uint32{red >> 8, green >> 8, blue >> 8, alpha >> 8})
}

func TestAPDFAppliesAlphaOnce(t *testing.T) {
	canvas := &inks{}
	pdfCanvas{canvas}.SetColor(color.NRGBA{R: 200, G: 100, B: 50, A: 48})
	if want := [4]uint32{200, 100, 50, 48}; canvas.given[0] != want {
		t.Errorf("the PDF is given %v, want %v", canvas.given[0], want)
	}
}

func TestSmallMultiplesHaveTheirNotesInOneCorner(t *testing.T) {
	var panels []*panel
	for _, y := range []float64{0.5, 0.99, 0.5} { // the second curve runs through the top corners
		panels = append(panels, newPanel(level("", y).Rows[0][0], draw.New(newImage(18))))
	}
	noteInOneCorner(panels, []string{"error 1", "error 2", "error 3"})
	for i, p := range panels {
		if box := p.notes[0].box; box != panels[0].notes[0].box || box.Max.Y > p.data.Center().Y {
			t.Errorf("note %d is at %v", i, box)
		}
	}
}
