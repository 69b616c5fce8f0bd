package widgets

import (
	"image"
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"
	"pgregory.net/rapid"

	"snapfall/assets"
)

func sampleTools() []SelectorButton {
	buttons := slices.Repeat([]SelectorButton{{Glyph: assets.GlyphPin}}, 36)
	buttons[14].StartsGroup = true
	buttons[19].Label = "Save"
	buttons[21].StartsRow = true
	return buttons
}

func TestTheToolsStayOnTheDisplayAndOffTheRegionIfThereIsRoom(t *testing.T) {
	test.NewTempApp(t)
	rapid.Check(t, func(t *rapid.T) {
		view := Viewport{Scale: rapid.SampledFrom([]float64{1, 1.3, 2}).Draw(t, "scale")}
		bar := newButtonBar(view, Palette{})
		width := view.pixels(rapid.Float64Range(420, 1900).Draw(t, "width"))
		height := view.pixels(rapid.Float64Range(300, 1100).Draw(t, "height"))
		area := image.Rect(0, 0, width, height).Add(image.Pt(-300, 40))
		// The region may go on over other displays.
		x := rapid.IntRange(area.Min.X-200, area.Max.X+200)
		y := rapid.IntRange(area.Min.Y-200, area.Max.Y+200)
		region := image.Rect(x.Draw(t, "x0"), y.Draw(t, "y0"), x.Draw(t, "x1"), y.Draw(t, "y1"))
		if !region.Overlaps(area) {
			t.Skip("the tools go on a display that shows the region")
		}
		gap := view.pixels(regionGapDP)
		sizeAt := func(limit int) image.Point { return bar.arrange(sampleTools(), limit).size }
		place, limit := placeTools(region, area, gap, sizeAt)
		layout := bar.arrange(sampleTools(), limit)
		if !place.In(area) || place.Size() != layout.size {
			t.Fatalf("the bar of %v lies at %v, on %v", layout.size, place, area)
		}
		for i, cell := range layout.cells {
			if !cell.Add(place.Min).In(place) || slices.ContainsFunc(layout.cells[:i], cell.Overlaps) {
				t.Fatalf("button %d at %v sticks out or covers another", i, cell)
			}
		}
		for _, free := range around(region.Inset(-gap).Intersect(area), area) {
			size := sizeAt(free.Dx())
			if size.X <= free.Dx() && size.Y <= free.Dy() && place.Overlaps(region) {
				t.Fatalf("the bar at %v covers %v, although %v is free", place, region, free)
			}
		}
	})
}
