package plots

import (
	"slices"

	"boxcar/ui/internal/draw/table"
)

// ChooseCost leaves people only one of a table's columns energy and cost. With weights they see the cost. Without
// weights the two are equal, and the cost is removed.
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
