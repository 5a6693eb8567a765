// Package handout prints a lesson as a PDF, with a page for each step and the answers at the end.
package handout

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"

	"boxcar/solver"
	"boxcar/solver/text/plain"
	"boxcar/ui/internal/draw/figure"
	"boxcar/ui/internal/lesson"
	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/view"
)

// The pages are A4, on their side. Lengths are in points.
const (
	margin                          = 48
	titleSize, textSize, footerSize = 20, 13, 9
	lineHeight, indent              = 18, 26
	leastFigureHeight               = 150
	figureAspect                    = 16.0 / 9
)

// typeface is DejaVu Sans, because the figures' font lacks most mathematical signs.
const typeface = "DejaVu"

// Painter computes the picture of a scene.
type Painter func(scene.Scene) (*view.Picture, error)

type document struct {
	*fpdf.Fpdf
	font *sfnt.Font
	lost []rune // the characters that the font lacks
}

// Render returns the handout, and a warning if it could not show some characters. It draws in turns on the pool.
func Render(ctx context.Context, pool *solver.Pool, l *lesson.Lesson, paint Painter) ([]byte, string, error) {
	d, err := newDocument(l.Title)
	if err != nil {
		return nil, "", err
	}
	var left scene.Scene // what the steps so far have left on the screen
	for i, step := range l.Steps {
		d.stepPage(i+1, step)
		shown := left
		if step.Revealed == lesson.OwnScreen {
			left = step.Slide
		}
		switch step.Screen {
		case lesson.NoScreen:
			continue
		case lesson.OwnScreen:
			shown = step.Slide
		}
		d.methodLines(shown)
		f, err := figureOf(shown, paint)
		if len(step.Choices) > 0 {
			f.Caption = "" // it says how the run ended, which may be the answer
		}
		if err == nil {
			err = cmp.Or(pool.Turn(ctx, func() { d.figure(f) }), d.Error())
		}
		if err != nil {
			return nil, "", fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	d.answersPage(l.Steps)
	warning := ""
	if len(d.lost) > 0 {
		warning = "the handout's font lacks " + plain.Quote(string(d.lost)) + ", which it shows as ?"
	}
	var out bytes.Buffer
	err = d.Output(&out)
	return out.Bytes(), warning, err
}

// figureOf returns a scene's figure. A run that plays from its start is drawn at its end.
func figureOf(s scene.Scene, paint Painter) (figure.Figure, error) {
	if clock := s.Clock(); clock != nil && clock.Playing && !clock.Started() {
		*clock = scene.End()
	}
	picture, err := paint(s)
	if err != nil {
		return figure.Figure{}, err
	}
	return picture.Figure(s), nil
}

func newDocument(title string) (*document, error) {
	font, err := sfnt.Parse(dejavusans.TTF)
	d := &document{Fpdf: fpdf.New("landscape", "pt", "A4", ""), font: font}
	d.AddUTF8FontFromBytes(typeface, "", dejavusans.TTF)
	d.AddUTF8FontFromBytes(typeface, "B", dejavusansbold.TTF)
	d.SetMargins(margin, margin, margin)
	d.SetCellMargin(0)
	d.SetAutoPageBreak(true, margin)
	d.SetTitle(lesson.Typeset(title, false), true)
	d.SetFooterFunc(func() {
		d.SetXY(margin, -margin+lineHeight/2)
		d.write(fmt.Sprintf("%s, page %d", title, d.PageNo()), footerSize, false)
	})
	return d, err
}

func (d *document) stepPage(number int, step lesson.Step) {
	d.page(heading(number, step))
	d.paragraphs(step.Text)
	for i, choice := range step.Choices {
		d.item(fmt.Sprintf("(%d)", i+1), choice)
	}
}

// methodLines lists the method under a view that steps through its lines, because the figure has only the charts.
func (d *document) methodLines(s scene.Scene) {
	if s.View.Timing != nil && s.View.Timing.Halves {
		d.paragraphs(strings.TrimSpace(s.Source()))
	}
}

func (d *document) answersPage(steps []lesson.Step) {
	started := false
	for i, step := range steps {
		if step.Answer == 0 && step.Explanation == "" {
			continue
		}
		if !started {
			d.page("Answers")
			started = true
		}
		d.write(heading(i+1, step), textSize, true)
		d.Ln(lineHeight)
		if step.Answer > 0 {
			d.item(fmt.Sprintf("(%d)", step.Answer), step.Choices[step.Answer-1])
		}
		d.paragraphs(step.Explanation)
	}
}

func heading(number int, step lesson.Step) string {
	return strings.TrimSuffix(fmt.Sprintf("Step %d: %s", number, step.Title), ": ")
}

func (d *document) page(title string) {
	d.AddPage()
	d.write(title, titleSize, true)
	d.Ln(2 * lineHeight)
}

// paragraphs writes a text in the form of [lesson.Step.Text], and leaves a gap below it.
func (d *document) paragraphs(text string) {
	for line := range strings.SplitSeq(text+"\n", "\n") {
		if line == "" {
			d.Ln(lineHeight / 2)
			continue
		}
		marker := lesson.Marker(line)
		d.item(marker, line[len(marker):])
	}
}

// item writes a paragraph. After a marker, such as a bullet, all its lines are indented.
func (d *document) item(marker, text string) {
	if marker != "" {
		d.write(marker, textSize, false)
		d.SetLeftMargin(margin + indent)
	}
	d.write(text, textSize, false)
	d.SetLeftMargin(margin)
	d.Ln(lineHeight)
}

// write goes on from the present place, and wraps at the margin. fpdf's own Write breaks the line
// at every combining accent.
func (d *document) write(text string, size float64, bold bool) {
	pageWidth, _ := d.GetPageSize()
	for _, run := range lesson.Runs(text, false) {
		style := ""
		if bold || run.Bold {
			style = "B"
		}
		d.SetFont(typeface, style, size)
		for word := range strings.SplitAfterSeq(strings.Map(d.printable, run.Text), " ") {
			width := d.GetStringWidth(word)
			if d.GetX()+width > pageWidth-margin && strings.Trim(word, " .,;:") != "" {
				d.Ln(max(lineHeight, size))
			}
			if width > 0 {
				d.Cell(width, max(lineHeight, size), word)
			}
		}
	}
}

// printable returns r if the font has it and fpdf can encode it, and otherwise a question mark.
func (d *document) printable(r rune) rune {
	if glyph, err := d.font.GlyphIndex(nil, r); err == nil && glyph != 0 && r <= unicode.ReplacementChar {
		return r
	}
	if !slices.Contains(d.lost, r) {
		d.lost = append(d.lost, r)
	}
	return '?'
}

// figure fills the rest of the page. It is an image, because fpdf cannot take in the drawings of gonum's PDF canvas.
func (d *document) figure(f figure.Figure) {
	image, err := f.Render("png")
	d.SetError(err)
	width, height := d.GetPageSize()
	if height-margin-d.GetY() < leastFigureHeight {
		d.AddPage()
	}
	figureWidth := min(width-2*margin, (height-margin-d.GetY())*figureAspect)
	name, options := strconv.Itoa(d.PageNo()), fpdf.ImageOptions{ImageType: "png"}
	d.RegisterImageOptionsReader(name, options, bytes.NewReader(image))
	d.ImageOptions(name, (width-figureWidth)/2, d.GetY(), figureWidth, 0, false, options, 0, "")
}
