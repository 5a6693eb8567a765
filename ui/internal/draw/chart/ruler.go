package chart

import "boxcar/ui/internal/draw/screen"

// Ruler is a horizontal axis on its own.
type Ruler struct {
	left    int
	columns scale
}

// DrawRuler writes an axis's labels along a row.
func DrawRuler(s *screen.Screen, row screen.Rect, a Axis) *Ruler {
	r := &Ruler{left: row.X, columns: a.fitColumns(row.W)}
	r.columns.label(s, row)
	return r
}

// Column returns the column of the screen in which a value lies.
func (r *Ruler) Column(v float64) int { return r.left + r.columns.nearestCell(v) }
