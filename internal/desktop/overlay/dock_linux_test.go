package overlay

import (
	"image"
	"testing"

	"pgregory.net/rapid"
)

func TestDocksThatReserveNoSpaceAreAvoided(t *testing.T) {
	display := image.Rect(1000, 0, 2280, 800)
	area := image.Rect(1000, 27, 2280, 800)
	for name, c := range map[string]struct{ dock, want image.Rectangle }{
		"at the bottom":      {image.Rect(1490, 751, 1790, 800), image.Rect(1000, 27, 2280, 751)},
		"above the bottom":   {image.Rect(1490, 730, 1790, 790), image.Rect(1000, 27, 2280, 730)},
		"at the left":        {image.Rect(1000, 200, 1048, 600), image.Rect(1048, 27, 2280, 800)},
		"at the right":       {image.Rect(2232, 0, 2280, 800), image.Rect(1000, 27, 2232, 800)},
		"under the panel":    {image.Rect(1400, 27, 1900, 70), image.Rect(1000, 70, 2280, 800)},
		"short, in a corner": {image.Rect(1000, 760, 1150, 800), image.Rect(1000, 27, 2280, 760)},
		"on another display": {image.Rect(300, 751, 700, 800), area},
		"hidden":             {image.Rect(-9999, -9999, -9700, -9950), area},
		"a system monitor":   {image.Rect(1900, 60, 2260, 700), area},
	} {
		if got := withoutDock(area, display, c.dock); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestADockLeavesMostOfTheDisplay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		at := func(name string) int { return rapid.IntRange(-200, 1400).Draw(t, name) }
		display := image.Rect(0, 0, 1280, 800)
		dock := image.Rect(at("x0"), at("y0"), at("x1"), at("y1"))
		got := withoutDock(display, display, dock)
		isLarge := 5*got.Dx() >= 4*display.Dx() && 5*got.Dy() >= 4*display.Dy()
		shrankButOverlaps := got != display && got.Overlaps(dock)
		if !got.In(display) || !isLarge || shrankButOverlaps {
			t.Fatalf("%v leaves %v", dock, got)
		}
	})
}
