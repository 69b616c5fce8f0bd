package flex

import (
	"image/color"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"pgregory.net/rapid"
)

func block(width, height int) fyne.CanvasObject {
	r := canvas.NewRectangle(color.Black)
	r.SetMinSize(fyne.NewSize(float32(width), float32(height)))
	return r
}

func TestPartsStayInsideAndApartAtEveryWidth(t *testing.T) {
	test.NewTempApp(t)
	rapid.Check(t, func(t *rapid.T) {
		button := func() fyne.CanvasObject { return block(rapid.IntRange(40, 200).Draw(t, "button"), 36) }
		text := func() fyne.CanvasObject { return block(rapid.IntRange(10, 900).Draw(t, "text"), 20) }
		icons := Icons(2, block(11, 17))
		for range rapid.IntRange(1, 14).Draw(t, "icons") {
			icons.Add(block(36, 36))
		}
		boxes := []*fyne.Container{
			icons, Answers(button(), button(), button()), Beside(16, 160, text(), button()),
			Row(8, 1, button(), text()), Center(text()), Pinned(text(), Answers(button(), button())),
		}
		column := Column(4)
		for _, box := range boxes {
			column.Add(box)
		}
		for _, width := range rapid.SliceOfN(rapid.IntRange(240, 1000), 1, 4).Draw(t, "widths") {
			column.Resize(SizeWithin(column, fyne.NewSize(float32(width), 2000)))
			for _, box := range append(boxes, column) {
				expectInsideAndApart(t, box)
			}
		}
	})
}

func expectInsideAndApart(t *rapid.T, box *fyne.Container) {
	for i, part := range box.Objects {
		start := part.Position()
		end := part.Position().Add(part.Size())
		if start.X < 0 || start.Y < 0 || end.X > box.Size().Width || end.Y > box.Size().Height {
			t.Fatalf("a %T of %v has a part from %v to %v", box.Layout, box.Size(), start, end)
		}
		for _, earlier := range box.Objects[:i] {
			earlierEnd := earlier.Position().Add(earlier.Size())
			if start.X < earlierEnd.X && start.Y < earlierEnd.Y {
				t.Fatalf("in a %T, a part starts at %v and an earlier one ends at %v", box.Layout, start, earlierEnd)
			}
		}
	}
}
