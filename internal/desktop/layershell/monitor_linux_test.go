package layershell

import (
	"image"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
	"snapfall/internal/system/wayland"
)

// anyMonitor lies anywhere on a desktop that has zoom pixels to a logical one.
func anyMonitor(t *rapid.T) monitor {
	zoom := rapid.SampledFrom([]picture.Zoom{1, 1.25, 1.5, 2, 3}).Draw(t, "zoom")
	place := rapid.IntRange(-4000, 4000)
	length := rapid.IntRange(500, 4000)
	logical := image.Rect(0, 0, length.Draw(t, "width"), length.Draw(t, "height"))
	logical = logical.Add(image.Pt(place.Draw(t, "x"), place.Draw(t, "y")))
	return monitor{Display: picture.Display{Bounds: zoom.FineArea(logical)}, logical: logical}
}

func TestThePointerIsAlwaysOnAMonitorAndReachesItsCorners(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyMonitor(t)
		all := monitors{m}
		anywhere := rapid.Float64Range(-9000, 9000)
		if at := all.onDesktop(m, anywhere.Draw(t, "x"), anywhere.Draw(t, "y")); !at.In(m.Bounds) {
			t.Fatalf("%v is outside %v", at, m.Bounds)
		}
		last := all.onDesktop(m, float64(m.logical.Dx()-1), float64(m.logical.Dy()-1))
		if first := all.onDesktop(m, 0, 0); first != m.Bounds.Min || last != m.Bounds.Max.Sub(image.Pt(1, 1)) {
			t.Fatalf("it goes from %v to %v on %v", first, last, m.Bounds)
		}
	})
}

func TestASurfaceTakesThePointerWhereItIsAskedTo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyMonitor(t)
		inside := rapid.IntRange(0, 400)
		part := image.Rect(0, 0, 1+inside.Draw(t, "width"), 1+inside.Draw(t, "height"))
		part = part.Add(m.Bounds.Min).Add(image.Pt(inside.Draw(t, "x"), inside.Draw(t, "y")).Div(5))
		region := m.onSurface(part)
		x := rapid.Float64Range(0, 490).Draw(t, "pointer's x")
		y := rapid.Float64Range(0, 490).Draw(t, "pointer's y")
		at := monitors{m}.onDesktop(m, x, y)
		isTaken := image.Pt(int(x), int(y)).In(region)
		if at.In(part) && !isTaken || isTaken && !at.In(part.Inset(-3)) {
			t.Fatalf("%v for %v: the pointer at %v is taken: %t", region, part, at, isTaken)
		}
	})
}

func TestADragGoesOnOverAnotherMonitor(t *testing.T) {
	outputs := []wayland.Output{
		{Name: "right", Logical: image.Rect(0, 0, 800, 600)},
		{Name: "left", Logical: image.Rect(-640, -100, 0, 380)},
		{Name: "just plugged in", Logical: image.Rect(800, 0, 1600, 600)},
	}
	all := pairMonitors(outputs, picture.Displays{
		{Name: "left", Bounds: image.Rect(-1280, -200, 0, 760)},
		{Name: "right", Bounds: image.Rect(0, 0, 1600, 1200), Pixels: image.Pt(800, 600)},
	})
	if got := all.onDesktop(all[0], 740.5, 150); len(all) != 2 || got != image.Pt(201, 100) {
		t.Errorf("the pointer is at %v, on one of %d monitors", got, len(all))
	}
}

func TestABufferHasThePixelsThatItsSurfaceCovers(t *testing.T) {
	m := monitor{Display: picture.Display{Bounds: image.Rect(0, 0, 2560, 1440)}}
	for _, c := range []struct {
		logical   image.Point
		preferred picture.Zoom
		want      image.Point
	}{
		{image.Pt(1280, 720), 0, image.Pt(2560, 1440)},
		{image.Pt(1706, 960), 0, image.Pt(2559, 1440)},
		{image.Pt(1707, 960), 1.5, image.Pt(2561, 1440)},
		{image.Pt(2560, 1440), 2, image.Pt(2560, 1440)},
	} {
		if got := m.bufferSize(c.logical, c.preferred); got != c.want {
			t.Errorf("%v at scale %v needs %v, not %v", c.logical, c.preferred, c.want, got)
		}
	}
}

func TestPanelsAreFoundFromWhatACompositorTells(t *testing.T) {
	size := image.Pt(1280, 800)
	pt := func(x, y int) *image.Point { return &image.Point{X: x, Y: y} }
	for name, c := range map[string]struct {
		measurements
		want image.Rectangle
	}{
		"sway":      {measurements{pt(1280, 770), pt(0, 0), pt(1279, 799), pt(0, -30)}, image.Rect(0, 30, 1280, 800)},
		"KWin 6":    {measurements{pt(1236, 800), pt(44, 0), pt(1279, 799), pt(0, 0)}, image.Rect(44, 0, 1280, 800)},
		"KWin 5":    {measurements{pt(1280, 800), pt(0, 0), pt(1279, 755), pt(0, 0)}, image.Rect(0, 0, 1280, 756)},
		"no popups": {measurements{size: pt(1280, 770)}, image.Rect(0, 30, 1280, 770)},
		"no answer": {measurements{}, image.Rectangle{Max: size}},
		"popups that stay where they are put": {
			measurements{pt(1280, 770), pt(-1280, -800), pt(2560, 1600), pt(-1280, -800)},
			image.Rect(0, 30, 1280, 770),
		},
	} {
		if got := c.freeArea(size); got != c.want {
			t.Errorf("%s: %v is free, not %v", name, got, c.want)
		}
	}
}

func TestTheFreeAreaIsOnItsMonitorWhateverIsMeasured(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyMonitor(t)
		point := rapid.Ptr(rapid.Custom(func(t *rapid.T) image.Point {
			return image.Pt(rapid.IntRange(-50, 4100).Draw(t, "x"), rapid.IntRange(-50, 4100).Draw(t, "y"))
		}), true)
		told := measurements{
			point.Draw(t, "size"), point.Draw(t, "first"), point.Draw(t, "last"), point.Draw(t, "inside"),
		}
		if free := m.partOnDesktop(told.freeArea(m.logical.Size())); free.Empty() || !free.In(m.Bounds) {
			t.Fatalf("%v is free on %v", free, m.Bounds)
		}
	})
}
