package widgets

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"snapfall/animation"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"pgregory.net/rapid"
)

var desktopArea = image.Rect(0, 0, 1280, 800)

func filled(size image.Point, c color.RGBA) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(picture, picture.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

func cardOf(picture *image.RGBA, translucent bool) *Card {
	layout := animation.Place(picture.Rect.Size(), desktopArea, animation.BottomLeft, 1)
	return NewCard(picture, layout, Look{Palette: PaletteOf(theme.VariantDark), Translucent: translucent})
}

func TestShapeHoldsExactlyThePixelsInside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(0, 30).Draw(t, "w")
		height := rapid.IntRange(0, 30).Draw(t, "h")
		r := roundRect{image.Rect(3, -4, 3+width, height-4), rapid.Float64Range(0, 20).Draw(t, "radius")}
		rects := r.rects()
		for i := range 36 * 36 {
			p := image.Pt(i%36, i/36-6)
			inside := false
			for _, part := range rects {
				inside = inside || p.In(part)
			}
			if inside != (r.distance(p.X, p.Y) <= 0) {
				t.Fatalf("%v: inside is %v at distance %v", p, inside, r.distance(p.X, p.Y))
			}
		}
	})
}

func TestAnyPictureShowsItsColourOnTheCard(t *testing.T) {
	red := rgb(0xE02010)
	for _, size := range []image.Point{{1, 1}, {3000, 1}, {1, 3000}, {1279, 801}} {
		c := cardOf(filled(size, red), false)
		middle := c.Picture.Min.Add(c.Picture.Size().Div(2))
		got := c.face.RGBAAt(middle.X, middle.Y)
		edge := c.face.RGBAAt(c.Card.Min.X, c.Card.Min.Y+30)
		if got != red || edge != c.Outline {
			t.Errorf("%v: the middle is %v and the edge %v", size, got, edge)
		}
	}
}

func TestFineDetailAveragesOut(t *testing.T) {
	stripes := filled(image.Pt(1280, 800), rgb(0))
	for x := 0; x < 1280; x += 2 {
		draw.Draw(stripes, image.Rect(x, 0, x+1, 800), image.White, image.Point{}, draw.Src)
	}
	c := cardOf(stripes, false)
	for x := c.Card.Min.X + 5; x < c.Card.Max.X-5; x++ {
		if got := c.face.RGBAAt(x, c.Card.Min.Y+50).G; got < 126 || got > 130 {
			t.Fatalf("column %d is %d, want grey", x, got)
		}
	}
}

func TestShadowOnlyWhereItCanShow(t *testing.T) {
	for _, translucent := range []bool{false, true} {
		c := cardOf(filled(image.Pt(640, 400), color.RGBA{}), translucent)
		below := c.face.RGBAAt(100, c.Card.Max.Y+2)
		inside := c.face.RGBAAt(100, c.Card.Max.Y-9)
		if (below.A > 0) != translucent || below.A > 128 || inside != c.Surface {
			t.Errorf("translucent %v: %v below the card and %v in a clear picture", translucent, below, inside)
		}
	}
}

func TestPreviewTellsClicksFromSwipes(t *testing.T) {
	test.NewTempApp(t)
	for want, path := range map[string][2]fyne.Position{
		"open":    {{X: 100, Y: 700}, {X: 97, Y: 703}},
		"dismiss": {{X: 100, Y: 700}, {X: 60, Y: 700}},
		"drag":    {{X: 100, Y: 700}, {X: 200, Y: 700}},
	} {
		got := ""
		p := NewPreview(Viewport{Scale: 1}, cardOf(filled(desktopArea.Size(), rgb(0)), true))
		p.OnOpen = func() { got = "open" }
		p.OnDismiss = func() { got = "dismiss" }
		p.OnDragOut = func() { got = "drag" }
		p.Dragged(&fyne.DragEvent{
			PointEvent: fyne.PointEvent{AbsolutePosition: path[1]},
			Dragged:    fyne.NewDelta(path[1].X-path[0].X, path[1].Y-path[0].Y),
		})
		if held := p.Holds(image.Pt(900, 0)); !held || p.Pulled() > 0 {
			t.Errorf("while dragged: held %v, pulled %d", held, p.Pulled())
		}
		p.DragEnd()
		if got != want {
			t.Errorf("%v gives %q, want %q", path, got, want)
		}
	}
}

func TestMagnifierShowsThePixelUnderThePointerInItsMiddle(t *testing.T) {
	frozen := filled(image.Pt(9, 9), rgb(0x00FF00))
	frozen.SetRGBA(0, 8, rgb(0xFF0000))
	magnified := magnify(frozen, image.Pt(0, 8), Viewport{Scale: 2}, rgb(0x0000FF))
	middle := magnified.Rect.Max.Div(2)
	got := magnified.RGBAAt(middle.X, middle.Y)
	if got != rgb(0xFF0000) || magnified.RGBAAt(middle.X+32, middle.Y-32) != rgb(0x00FF00) {
		t.Errorf("the middle is %v", got)
	}
}
