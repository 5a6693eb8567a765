package screen

// Rect is an area of the screen. No operation gives it a negative size.
type Rect struct {
	X, Y, W, H int
}

// Top splits off the first rows.
func (r Rect) Top(rows int) (top, rest Rect) {
	rows = min(max(rows, 0), r.H)
	return Rect{r.X, r.Y, r.W, rows}, Rect{r.X, r.Y + rows, r.W, r.H - rows}
}

// Bottom splits off the last rows.
func (r Rect) Bottom(rows int) (bottom, rest Rect) {
	rest, bottom = r.Top(r.H - rows)
	return bottom, rest
}

// Left splits off the first columns.
func (r Rect) Left(columns int) (left, rest Rect) {
	columns = min(max(columns, 0), r.W)
	return Rect{r.X, r.Y, columns, r.H}, Rect{r.X + columns, r.Y, r.W - columns, r.H}
}

// Inset takes a margin off each side.
func (r Rect) Inset(columns, rows int) Rect {
	return Rect{r.X + columns, r.Y + rows, max(0, r.W-2*columns), max(0, r.H-2*rows)}
}

// Row returns one row, or an empty area if there is no such row.
func (r Rect) Row(i int) Rect {
	if i < 0 || i >= r.H {
		return Rect{}
	}
	return Rect{r.X, r.Y + i, r.W, 1}
}

// Column returns the i-th of n equal parts, side by side.
func (r Rect) Column(i, n int) Rect {
	from, to := r.W*i/n, r.W*(i+1)/n
	return Rect{r.X + from, r.Y, to - from, r.H}
}

// Window returns the index of the first item to show, if only fit items have room and the one at focus must show.
func Window(items, fit, focus int) int {
	return max(0, min(focus-fit/2, items-fit))
}
