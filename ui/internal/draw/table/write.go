package table

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"boxcar/solver/text/plain"
)

// Aligned returns the table in columns for people. spell is applied to all its text.
func (t Table) Aligned(spell func(string) string) string {
	lines := make([]string, len(t.Rows)+1)
	width := func(text string) int { return ansi.StringWidth(spell(plain.Line(text))) }
	for _, column := range t.shown() {
		texts, widest := t.layout(column, width)
		for i, text := range texts {
			pad := strings.Repeat(" ", widest-width(text))
			text = spell(plain.Line(text))
			if t.Columns[column].Format == nil {
				lines[i] += text + pad + "  "
			} else {
				lines[i] += pad + text + "  "
			}
		}
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

// CSV returns the table at full precision. A figure that does not exist is empty.
func (t Table) CSV() []byte {
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	record := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		record[i] = inert(column.Key)
	}
	_ = writer.Write(record) // a buffer does not fail
	for _, row := range t.Rows {
		for i, cell := range row {
			record[i] = Figure(cell.Number).digits()
			if t.Columns[i].Format == nil {
				record[i] = inert(cell.Text)
			}
		}
		_ = writer.Write(record)
	}
	writer.Flush()
	return out.Bytes()
}

// Figure is a number that JSON writes as null if it does not exist.
type Figure float64

// Figures converts a list.
func Figures(values []float64) []Figure {
	figures := make([]Figure, len(values))
	for i, v := range values {
		figures[i] = Figure(v)
	}
	return figures
}

func (f Figure) digits() string {
	switch v := float64(f); {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return ""
	case v == math.Trunc(v) && math.Abs(v) < 1e15:
		return strconv.FormatInt(int64(v), 10)
	default:
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
}

// MarshalJSON implements json.Marshaler.
func (f Figure) MarshalJSON() ([]byte, error) {
	if digits := f.digits(); digits != "" {
		return []byte(digits), nil
	}
	return []byte("null"), nil
}

// MarshalJSON writes an array with an object for each row.
func (t Table) MarshalJSON() ([]byte, error) {
	out := []byte{'['}
	for r, row := range t.Rows {
		if r > 0 {
			out = append(out, ',')
		}
		out = append(out, '{')
		for i, cell := range row {
			// Strings and figures always marshal.
			key, _ := json.Marshal(t.Columns[i].Key)
			value, _ := Figure(cell.Number).MarshalJSON()
			if t.Columns[i].Format == nil {
				value, _ = json.Marshal(cell.Text)
			}
			if i > 0 {
				out = append(out, ',')
			}
			out = append(out, key...)
			out = append(out, ':')
			out = append(out, value...)
		}
		out = append(out, '}')
	}
	return append(out, ']'), nil
}

// inert returns text that a spreadsheet will not take for a formula.
func inert(text string) string {
	text = strings.TrimSpace(plain.Line(text))
	if text != "" && strings.ContainsRune("=+-@", rune(text[0])) {
		return "'" + text
	}
	return text
}
