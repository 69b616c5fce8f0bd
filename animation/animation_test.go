package animation

import (
	"image"
	"math"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func screenDrop() DropIn {
	screen := image.Rect(0, 0, 2560, 1440)
	return DropIn{From: screen, To: Place(screen.Size(), screen, BottomLeft, 1).Picture, Flash: true}
}

func TestFlightFollowsTheStandardCurve(t *testing.T) {
	at := func(step int) Frame { return screenDrop().At(time.Duration(133+50*(step+1)) * ms) }
	for i, want := range []float64{.158, .666, .905, .988} {
		if got := at(i).Shrunk; math.Abs(got-want) > .01 {
			t.Errorf("x at step %d is %.3f, want %.3f", i, got, want)
		}
	}
	for i, want := range []float64{.026, .134, .367, .614, .776, .876, .938, .975, .994} {
		if got := at(i).Descent; math.Abs(got-want) > .01 {
			t.Errorf("y at step %d is %.3f, want %.3f", i, got, want)
		}
	}
}

func TestDropInKeyMoments(t *testing.T) {
	d := screenDrop()
	if got := d.At(0); got != (Frame{Bounds: d.From}) {
		t.Errorf("start: %+v", got)
	}
	if got := d.At(133 * ms); got != (Frame{Bounds: d.From, Flash: 1}) {
		t.Errorf("peak of the flash: %+v", got)
	}
	got := d.At(367 * ms)
	xHasEnded := got.Bounds.Size() == d.To.Size() && got.Bounds.Min.X == d.To.Min.X
	if got.Flash != 0 || !xHasEnded || got.Bounds.Min.Y >= d.To.Min.Y {
		t.Errorf("x should end before y: %+v", got)
	}
	landed := Frame{Bounds: image.Rect(16, 1273, 256, 1408), Shrunk: 1, Button: 1, Descent: 1, Landed: true}
	if got := d.At(633 * ms); got != landed {
		t.Errorf("landing: %+v", got)
	}
	d.Flash = false
	if d.At(133*ms).Flash != 0 {
		t.Error("flashes though told not to")
	}
}

func TestAnyPictureIsPlacedInsideTheFreeArea(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 9000).Draw(t, "w"), rapid.IntRange(1, 9000).Draw(t, "h"))
		scale := rapid.SampledFrom([]float64{1, 1.3, 2}).Draw(t, "scale")
		corner := rapid.SampledFrom([]Corner{BottomLeft, BottomRight, TopLeft, TopRight}).Draw(t, "corner")
		area := image.Rect(-1280, 30, 0, 990)
		l := Place(size, area, corner, scale)
		insideWindow := l.Card.In(l.Window) && l.Button.In(l.Window)
		if l.Picture.Empty() || !l.Picture.In(l.Card) || !insideWindow || !l.Window.In(area) {
			t.Fatalf("parts do not nest: %+v", l)
		}
		w := float64(l.Card.Dx()) / scale
		h := float64(l.Card.Dy()) / scale
		if w < 95.5 || w > 240.5 || h < 63.5 || h > 160.5 {
			t.Fatalf("the card is %.0f by %.0f dp", w, h)
		}
		if got := (DropIn{From: Centred(size, area), To: l.Picture}).At(time.Second).Bounds; got != l.Picture {
			t.Fatalf("lands on %v, want %v", got, l.Picture)
		}
	})
}

func TestDismissalSlidesTowardTheNearEdge(t *testing.T) {
	area := image.Rect(0, 0, 1000, 800)
	right := Place(area.Size(), area, BottomRight, 2).Dismissal(0, image.Rectangle{}, true)
	start := right.At(50 * ms)
	faded := right.At(233 * ms)
	end := right.At(350 * ms)
	if start.Opacity != 1 || faded.Opacity != 0 || end != (Departure{Offset: 160, Gone: true}) {
		t.Errorf("got %+v, %+v, %+v", start, faded, end)
	}
	l := Place(area.Size(), area, TopLeft, 1)
	end = l.Dismissal(-10, image.Rectangle{}, false).At(350 * ms)
	if end.Opacity != 1 || l.Target.Add(image.Pt(end.Offset, 0)).Overlaps(area) {
		t.Errorf("without fading it should slide out of sight: %+v", end)
	}
}

func TestProvidedPictureFliesOnlyFromBoundsOfItsShape(t *testing.T) {
	picture := image.Pt(400, 200)
	nearlySame := image.Rect(5, 5, 214, 105)
	tooWide := image.Rect(0, 0, 215, 100)
	if !FitsBounds(picture, nearlySame) || FitsBounds(picture, tooWide) || FitsBounds(picture, image.Rectangle{}) {
		t.Error("the tolerance is not 0.1")
	}
}

func TestBurstFlashesAtMostThreeTimesASecond(t *testing.T) {
	var limit FlashLimit
	start := time.Now()
	flashes := 0
	for at := time.Duration(0); at <= time.Second; at += ms {
		if limit.Allow(start.Add(at)) {
			flashes++
		}
	}
	if flashes != 3 {
		t.Errorf("%d flashes", flashes)
	}
}

func TestBarGrowsBesideTheCardAndItsMenuStaysOnTheDisplay(t *testing.T) {
	first := BarAt(0)
	mid := BarAt(100 * ms)
	last := BarAt(400 * ms)
	if first != (BarFrame{Width: 0.7}) || mid.Opacity != 1 || mid.Width >= 1 || last.Width != 1 {
		t.Errorf("got %v, %v and %v", first, mid, last)
	}
	area := image.Rect(-1280, 30, 0, 800)
	for _, corner := range []Corner{BottomLeft, BottomRight, TopLeft, TopRight} {
		for _, picture := range []image.Point{{1, 1}, {1280, 800}} {
			l := Place(picture, area, corner, 1)
			bar := l.Bar(image.Pt(650, 52))
			menu := l.Menu(image.Pt(370, 300), bar, bar.Max.X-40)
			overlap := bar.Overlaps(l.Card.Union(l.Button)) || menu.Overlaps(bar) || menu.Overlaps(l.Card)
			if !bar.In(area) || !menu.In(area) || overlap {
				t.Errorf("%s: the card is %v, the bar %v and the menu %v", corner, l.Card, bar, menu)
			}
		}
	}
}
