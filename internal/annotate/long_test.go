package annotate

import (
	"bytes"
	"image"
	"testing"
)

// newLongEditor shows a white picture in a view with room for 400 by 300 pixels.
func newLongEditor(size image.Point) *Editor {
	picture := &image.NRGBA{
		Pix:    bytes.Repeat([]byte{0xff}, 4*size.X*size.Y),
		Stride: 4 * size.X,
		Rect:   image.Rectangle{Max: size},
	}
	e := New(picture, builtInFonts(), Style{})
	e.Choose(Arrow) // before the view has a size
	e.Resize(image.Pt(432, 332), 1)
	return e
}

func TestOnlyWhatWouldBeASliverIsLong(t *testing.T) {
	for size, want := range map[image.Point]bool{
		{1920, 50_000}: true, {50_000, 1080}: true, {800, 3000}: true,
		{1440, 3200}: false, {5760, 1080}: false, {11_520, 2160}: false, {5120, 40}: false, {300, 2160}: false,
	} {
		if IsLong(size) != want {
			t.Errorf("%v is long: %t", size, !want)
		}
	}
}

func TestALongPictureOpensAtItsStartAndScrollsToItsEnd(t *testing.T) {
	for size, axis := range map[image.Point]image.Point{{800, 6000}: {0, 1}, {6000, 600}: {1, 0}} {
		e := newLongEditor(size)
		start := image.Rectangle{Max: size.Div(2)}.Add(image.Pt(16, 16))
		expect := func(what string, want image.Rectangle) {
			t.Helper()
			if page := e.Frame().Page; page != want {
				t.Errorf("%v, %s: it lies at %v, want %v", size, what, page, want)
			}
		}
		expect("at first", start)
		e.Scroll(image.Pt(0, -50))
		expect("after the wheel", start.Sub(axis.Mul(50)))
		e.ScrollToEnd(1)
		expect("at the end", start.Add(image.Pt(416, 316).Sub(start.Max)))
		e.ScrollToEnd(-1)
		e.ScrollPages(1)
		expect("after a page", start.Sub(image.Pt(388*axis.X, 298*axis.Y)))
		e.Rotate(true)
		if page := e.Frame().Page; page.Min != start.Min {
			t.Errorf("%v: turned, it lies at %v", size, page)
		}
	}
}

func TestALongPictureCanBeZoomedOutUntilAllOfItShows(t *testing.T) {
	e := newLongEditor(image.Pt(100, 20_000))
	for range 10 {
		e.ZoomBy(-1, e.Centre())
	}
	if page := e.Frame().Page; page.Dy() != 300 || e.ScrollsByPages() {
		t.Errorf("it lies at %v", page)
	}
}

func TestALongPictureKeepsItsPlaceThroughACropAndAWiderWindow(t *testing.T) {
	e := newLongEditor(image.Pt(800, 6000))
	e.Pan(image.Pt(0, -2000))
	middle := e.centreInPicture()
	useTool(e, Crop, middle.Sub(image.Pt(100, 100)), middle.Add(image.Pt(100, 100)))
	e.Confirm()
	e.Undo()
	e.Resize(image.Pt(632, 332), 1)
	if now := e.centreInPicture(); abs(now.Y-middle.Y) > 4 {
		t.Errorf("the middle has moved from %v to %v", middle, now)
	}
}

func TestADragGoesOnWhileThePictureScrolls(t *testing.T) {
	e := newLongEditor(image.Pt(400, 6000))
	e.Choose(Redact)
	e.Press(image.Pt(116, 116), false)
	e.Move(image.Pt(216, 126), false)
	e.Scroll(image.Pt(0, -3000))
	if hidden := e.Hidden(); len(hidden) != 1 || hidden[0] != image.Rect(100, 100, 200, 3110) {
		t.Errorf("it hides %v", hidden)
	}
}

// BenchmarkLongPicture times steps in a 1920x50,000 picture, each with the rendering of a 1700x820 view.
func BenchmarkLongPicture(b *testing.B) {
	picture := newLongEditor(image.Pt(1920, 50_000)).doc.picture
	// whole drags a tool from the start of the picture to its end, and returns one more step of that drag.
	whole := func(tool Tool, variant int) func(*Editor) func(int) {
		return func(e *Editor) func(int) {
			e.Choose(tool)
			e.SetVariant(variant)
			e.Press(image.Pt(200, 200), false)
			e.ScrollToEnd(1)
			return func(i int) { e.Move(image.Pt(1400+i%50, 600), false) }
		}
	}
	for _, step := range []struct {
		name    string
		prepare func(e *Editor) (run func(i int))
	}{
		{"wheel", func(e *Editor) func(int) { return func(i int) { e.Scroll(image.Pt(0, i/500%2*100-50)) } }},
		{"jump", func(e *Editor) func(int) { return func(i int) { e.ScrollToEnd(1 - i%2*2) } }},
		{"whole arrow", whole(Arrow, 0)},
		{"whole rectangle", whole(Rectangle, 0)},
		{"whole ellipse", whole(Ellipse, 0)},
		{"whole highlighter", whole(Highlighter, 0)},
		{"whole spotlight", whole(Spotlight, 0)},
		{"whole redaction", whole(Redact, blackRedaction)},
		{"whole blur", whole(Redact, blurRedaction)},
		{"whole crop", whole(Crop, 0)},
		{"result", func(e *Editor) func(int) { return func(int) { e.Result() } }},
		{"rotate and undo", func(e *Editor) func(int) {
			return func(int) {
				e.Rotate(true)
				e.Undo()
			}
		}},
	} {
		b.Run(step.name, func(b *testing.B) {
			e := New(picture, builtInFonts(), Style{})
			e.Resize(image.Pt(1700, 820), 1)
			run := step.prepare(e)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				run(i)
				e.Frame()
			}
		})
	}
}
