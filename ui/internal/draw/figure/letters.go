package figure

import (
	"bytes"
	"image/color"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"boxcar/solver/text/plain"
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
)

func lettering(size font.Length) text.Style {
	return text.Style{
		Color: color.Black, Handler: plot.DefaultTextHandler,
		Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
	}
}

func centred(size font.Length) text.Style {
	style := lettering(size)
	style.XAlign, style.YAlign = text.XCenter, text.YCenter
	return style
}

// shrunk returns the style at a size in which the words fit.
func shrunk(style text.Style, words string, room vg.Length) text.Style {
	style.Font.Size *= min(1, max(1, room)/max(1, style.Width(words)))
	return style
}

// withFallbackFonts lets a viewer without the figure's font, or without one of its letters, use another.
func withFallbackFonts(svg []byte) []byte {
	const attribute = `style="font-family:` // text has its quotes escaped, so it cannot match
	return bytes.ReplaceAll(svg, []byte(attribute+"Liberation Sans;"),
		[]byte(attribute+"'Liberation Sans',Arial,Helvetica,'DejaVu Sans','Noto Sans',sans-serif;"))
}

func inFont(r rune) bool {
	face := font.DefaultCache.Lookup(lettering(1).Font, 1)
	glyph, err := face.Face.GlyphIndex(&sfnt.Buffer{}, r)
	return err == nil && glyph != 0
}

// typeset returns the figure with its text as a format can show it: on one line, with real
// subscripts, and with the letters that the font lacks spelt out. SVG leaves those to its viewer.
func (f Figure) typeset(format string) Figure {
	subscripts := strings.NewReplacer("σ_u", "σᵤ", "σ_x", "σₓ")
	return f.rewritten(func(words string) string {
		var out strings.Builder
		for _, r := range subscripts.Replace(plain.Line(words)) {
			if format == "svg" || inFont(r) {
				out.WriteRune(r)
			} else {
				out.WriteString(theme.ASCII(string(r)))
			}
		}
		return out.String()
	})
}

// Warning names the letters that the figure cannot show or spell in a format, if there are any.
func (f Figure) Warning(format string) string {
	const most = 12
	var lost []rune
	f.rewritten(func(words string) string {
		for _, r := range plain.Line(words) {
			if !inFont(r) && strings.Trim(theme.ASCII(string(r)), "?") == "" && !slices.Contains(lost, r) {
				lost = append(lost, r)
			}
		}
		return words
	})
	if len(lost) == 0 || format == "svg" {
		return ""
	}
	if len(lost) > most {
		lost = append(lost[:most], '…')
	}
	return "the figure's font lacks " + plain.Quote(string(lost)) + ", drawn as ?: save it as .svg to keep them"
}

// rewritten returns a copy of the figure with a change made to all its text.
func (f Figure) rewritten(change func(string) string) Figure {
	f.Caption = change(f.Caption)
	f.Beside = rewrittenRow(f.Beside, change)
	f.Rows = slices.Clone(f.Rows)
	for i, row := range f.Rows {
		f.Rows[i] = rewrittenRow(row, change)
	}
	return f
}

func rewrittenRow(row []chart.Chart, change func(string) string) []chart.Chart {
	apply := func(texts ...*string) {
		for _, words := range texts {
			*words = change(*words)
		}
	}
	row = slices.Clone(row)
	for i := range row {
		c := &row[i]
		apply(&c.Title, &c.Detail, &c.Badge, &c.Row.Text, &c.Column.Text, &c.X.Label, &c.Y.Label)
		c.Series, c.Regions, c.Labels = slices.Clone(c.Series), slices.Clone(c.Regions), slices.Clone(c.Labels)
		for k := range c.Series {
			apply(&c.Series[k].Name)
		}
		for k := range c.Regions {
			apply(&c.Regions[k].Name)
		}
		for k := range c.Labels {
			apply(&c.Labels[k].Text)
		}
	}
	return row
}
