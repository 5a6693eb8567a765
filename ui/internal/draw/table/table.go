// Package table holds the numbers of a view. It draws them on the screen, and writes them as text, CSV or JSON.
package table

import (
	"math"
	"slices"
	"strconv"

	"boxcar/ui/internal/format"
)

// Table is rows of cells under named columns.
type Table struct {
	Name    string // its key in JSON
	Columns []Column
	Rows    [][]Cell
}

// Column says how to head and write its cells.
type Column struct {
	Key   string // for programs
	Title string // for people; if it is empty, only programs get the column
	// Format writes a number for people. Without it the cells are text.
	Format func(float64) string
	// Extra is above 0 for a column that may be left off a narrow screen. The highest goes first.
	Extra int
}

// Cell is a number, or text. NaN is a figure that does not exist.
type Cell struct {
	Number float64
	// Text is the value in a column of text. In a column of numbers, people see it instead of the number.
	Text   string
	Leader bool // the best of its kind
}

// Number returns a cell that holds v.
func Number(v float64) Cell { return Cell{Number: v} }

// Count returns a cell that holds n.
func Count(n int) Cell { return Cell{Number: float64(n)} }

// Text returns a cell that holds text.
func Text(text string) Cell { return Cell{Number: math.NaN(), Text: text} }

// Numbers returns cells that hold the values.
func Numbers(values ...float64) []Cell {
	cells := make([]Cell, len(values))
	for i, v := range values {
		cells[i].Number = v
	}
	return cells
}

// Whole is the format of a count.
func Whole(v float64) string {
	if math.IsNaN(v) {
		return format.None
	}
	return strconv.FormatFloat(v, 'f', 0, 64)
}

// Small is the format of an error.
func Small(v float64) string { return format.Spoken(v) }

// Ordinary is the format of a number that is neither a count nor an error.
func Ordinary(v float64) string { return format.Steady(v, 5) }

// Index returns the index of the column with a key.
func (t Table) Index(key string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Key == key })
}

// MarkLeast marks as leaders the least cells of a column, among each group of two or more
// rows that agree in another column. A cell that shows text in place of its number never leads.
func (t Table) MarkLeast(column, groupBy int) {
	least, members := map[float64]float64{}, map[float64]int{}
	for _, row := range t.Rows {
		group, v := row[groupBy].Number, row[column].Number
		if best, seen := least[group]; !math.IsNaN(v) && row[column].Text == "" && (!seen || v < best) {
			least[group] = v
		}
		members[group]++
	}
	for _, row := range t.Rows {
		best, seen := least[row[groupBy].Number]
		contested := seen && members[row[groupBy].Number] > 1
		row[column].Leader = contested && row[column].Text == "" && row[column].Number <= best*(1+1e-9)
	}
}

// Key explains the table's stars, if it has any.
func (t Table) Key() string {
	if slices.ContainsFunc(slices.Concat(t.Rows...), func(c Cell) bool { return c.Leader }) {
		return "* leads"
	}
	return ""
}

func (c Column) show(cell Cell) string {
	if c.Format == nil || cell.Text != "" {
		return cell.Text
	}
	return c.Format(cell.Number)
}

// shown returns the indices of the columns that people see.
func (t Table) shown() []int {
	var columns []int
	for i, column := range t.Columns {
		if column.Title != "" {
			columns = append(columns, i)
		}
	}
	return columns
}

// layout returns a column's title and cells as text, and its width. In a column that
// has a leader, every cell leaves room for the star.
func (t Table) layout(column int, width func(string) int) (texts []string, widest int) {
	pad := ""
	if slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column].Leader }) {
		pad = " "
	}
	texts = []string{t.Columns[column].Title + pad}
	for _, row := range t.Rows {
		mark := pad
		if row[column].Leader {
			mark = "*"
		}
		texts = append(texts, t.Columns[column].show(row[column])+mark)
	}
	for _, text := range texts {
		widest = max(widest, width(text))
	}
	return texts, widest
}
