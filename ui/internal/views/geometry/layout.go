package geometry

import (
	"boxcar/theme"
	"boxcar/ui/internal/draw/chart"
	"boxcar/ui/internal/draw/screen"
	"boxcar/ui/internal/views/view"
)

// draw gives the main chart all of a small area. In a large one, the side charts go beside it.
func draw(canvas *view.Canvas, area screen.Rect, main chart.Chart, sides []chart.Chart) {
	const largeWidth, largeHeight = 100, 28
	if area.W >= largeWidth && area.H >= largeHeight {
		var rest screen.Rect
		area, rest = area.Left(area.W * 7 / 10)
		for i, side := range sides {
			var box screen.Rect
			box, rest = rest.Top(rest.H / (len(sides) - i))
			canvas.Place(side.Draw(canvas.Screen, box))
		}
	}
	canvas.Place(main.Draw(canvas.Screen, area))
}

// drawAdvice takes the place of the charts for a problem whose sets cannot be drawn.
func drawAdvice(canvas *view.Canvas, area screen.Rect, reason string) {
	const width = 60
	inner := canvas.Box(area, "No picture of the sets for this problem")
	text := inner.Inset(max(1, (inner.W-width)/2), inner.H/4)
	for _, paragraph := range []string{
		"This view draws controls as points, and that shows nothing here: " + reason + ".",
		"Press 1 for Live, which draws the states and the control as the run goes. " +
			"Press 2 for Steps, which shows what each projection does.",
		"To see two sets meet, choose the system car or plane.",
	} {
		_, text = canvas.Paragraph(text, paragraph, theme.Text).Top(1)
	}
}
