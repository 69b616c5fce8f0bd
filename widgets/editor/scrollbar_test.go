package editor

import (
	"image"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
)

func TestAScrollBarReachesBothEndsAndDrawsNothing(t *testing.T) {
	test.NewTempApp(t)
	for size, axis := range map[image.Point]fyne.Position{{368, 50_000}: {Y: 1}, {50_000, 368}: {X: 1}} {
		start := image.Rectangle{Max: size}.Add(image.Pt(16, 16))
		page := start
		s := newSurface(Input{
			Held:    func() Held { return Held{} },
			Resized: func(image.Point, float64) {},
			Pan:     func(by image.Point) { page = page.Add(by) },
			Press:   func(image.Point, bool) { t.Error("the tool got the press") },
		})
		s.Resize(fyne.NewSquareSize(400))
		s.show(Scene{Page: page}, Arrow, rgb(0))
		onBar := func(along float32) fyne.PointEvent {
			at := fyne.NewPos(axis.X*along+axis.Y*394, axis.Y*along+axis.X*394)
			return fyne.PointEvent{AbsolutePosition: at}
		}
		s.MouseDown(&desktop.MouseEvent{PointEvent: onBar(10), Button: desktop.MouseButtonPrimary})
		if page != start {
			t.Errorf("%v: a press on the thumb moved it to %v", size, page)
		}
		s.Dragged(&fyne.DragEvent{PointEvent: onBar(900)})
		if page.Max != image.Pt(384, 384) {
			t.Errorf("%v: at the end it lies at %v", size, page)
		}
		s.Dragged(&fyne.DragEvent{PointEvent: onBar(10)})
		s.DragEnd()
		if page != start {
			t.Errorf("%v: back at the start it lies at %v", size, page)
		}
		s.MouseDown(&desktop.MouseEvent{PointEvent: onBar(193), Button: desktop.MouseButtonPrimary})
		if middle := page.Min.Add(page.Max).Div(2); !middle.In(image.Rect(0, 0, 400, 400)) {
			t.Errorf("%v: after a press halfway, its middle lies at %v", size, middle)
		}
	}
}
