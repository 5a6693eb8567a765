package geometry

import (
	"slices"

	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/views/view"
)

func draw(canvas *view.Canvas, area screen.Rect, main chart.Chart, sides []chart.Chart) {
	mainArea, sideAreas := layOut(area, len(sides), main.Aspect == chart.OneScale)
	drawMain(canvas, mainArea, main)
	for i, side := range sideAreas {
		drawSmall(canvas, side, sides[i])
	}
}

// layOut puts the small charts beside the main one, if there is room for them. A chart that cannot be
// stretched needs more of it.
func layOut(area screen.Rect, count int, oneScale bool) (main screen.Rect, sides []screen.Rect) {
	const narrowest, lowest = 19, 7
	needed := 36
	if oneScale {
		needed = 52
	}
	if area.W < needed+narrowest || area.H < count*lowest {
		return area, nil
	}
	main, rest := area.Left(area.W - max(narrowest, area.W*3/10))
	for i := range count {
		var side screen.Rect
		side, rest = rest.Top(rest.H / (count - i))
		sides = append(sides, side)
	}
	return main, sides
}

// drawMain shortens or drops the words that would hide the picture.
func drawMain(canvas *view.Canvas, area screen.Rect, c chart.Chart) {
	const roomForWords = 45
	c.Labels = slices.Clone(c.Labels)
	if canvas.ASCII {
		c.Labels = slices.DeleteFunc(c.Labels, func(l chart.Label) bool { return l.Text == theta })
	}
	if area.W < roomForWords {
		c.X.Label = ""
		for i, l := range c.Labels {
			if l.Text == nameOfA {
				c.Labels[i].Text = "A"
			}
		}
	}
	canvas.Place(c.Draw(canvas.Screen, area))
	if c.Handle == startHandle {
		writeOnBorder(canvas, area, "drag to move the start")
	}
}

// drawSmall moves a chart's words to its border, where they take no room from it.
func drawSmall(canvas *view.Canvas, area screen.Rect, c chart.Chart) {
	const roomForWords = 24
	var words string
	if c.Title == endsTitle {
		words = c.Y.Label + " by " + c.X.Label
		c.X.Label = ""
	}
	if area.W < roomForWords {
		if slices.ContainsFunc(c.Labels, func(l chart.Label) bool { return l.Text == target }) {
			words = "◆ " + target
		}
		c.Labels = nil
	}
	canvas.Place(c.Draw(canvas.Screen, area))
	writeOnBorder(canvas, area, words)
}

// writeOnBorder writes on a box's lower border, if the words fit.
func writeOnBorder(canvas *view.Canvas, box screen.Rect, words string) {
	border := box.Row(box.H-1).Inset(1, 0)
	if words != "" && canvas.Width(words)+2 <= border.W {
		canvas.Text(border, " "+words+" ", theme.Muted)
	}
}
