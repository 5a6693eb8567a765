package plots

import (
	"slices"

	"boxcar/ui/internal/draw/table"
)

// ChooseCost settles a table that has both an energy and a cost. With weights, people see only the
// cost. Without them the two are the same, and the cost goes.
func ChooseCost(t *table.Table, weighted bool) {
	if weighted {
		t.Columns[t.Index("energy")].Title = ""
		return
	}
	cost := t.Index("cost")
	t.Columns = slices.Delete(t.Columns, cost, cost+1)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Delete(row, cost, cost+1)
	}
}
