package softcanvas

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/driver/software"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"pgregory.net/rapid"

	"snapfall/animation"
	"snapfall/internal/picture"
	"snapfall/internal/sprite"
	"snapfall/widgets"
)

func useTheme(tb testing.TB) widgets.Look {
	tb.Helper()
	test.NewTempApp(tb).Settings().SetTheme(widgets.ThemeOf(theme.VariantLight))
	return widgets.Look{Palette: widgets.PaletteOf(theme.VariantLight), Translucent: true}
}

// stripes is opaque, and each of its pixels differs from its neighbours.
func stripes(bounds image.Rectangle) *image.RGBA {
	img := image.NewRGBA(bounds)
	for i := range img.Pix {
		img.Pix[i] = uint8(i*37 + i/img.Stride*101)
		if i%4 == 3 {
			img.Pix[i] = 255
		}
	}
	return img
}

func TestTheFlashLooksTheSameBeforeAndAfterItsCardIsMade(t *testing.T) {
	look := useTheme(t)
	desktop := picture.Display{Bounds: image.Rect(0, 0, 640, 400)}
	from := image.Rect(40, 30, 600, 380)
	shot := stripes(from)
	layout := animation.Place(from.Size(), desktop.Bounds, animation.BottomLeft, 1)
	for _, look.Translucent = range []bool{false, true} {
		dropIn := widgets.NewFlash(widgets.Viewport{Scale: 1}, shot, from, look)
		c := New(dropIn.Content, desktop.Bounds, 1)
		dropIn.DrawFlash(0.5)
		before := render(c, desktop)
		dropIn.SetCard(widgets.NewCard(shot, layout, look))
		dropIn.Draw(animation.Frame{Bounds: from, Flash: 0.5})
		if !slices.Equal(before.Pix, render(c, desktop).Pix) || before.RGBAAt(100, 100).G < 127 {
			t.Errorf("with translucency %t, the flash is missing or changes", look.Translucent)
		}
	}
}

// render returns what one display shows.
func render(c *Canvas, display picture.Display) *image.RGBA {
	img := image.NewRGBA(newProjection(display, c.bounds).whole)
	buffer := sprite.Buffer{Pix: img.Pix, Size: img.Rect.Max}
	buffer.Paint(c.Sprites(picture.Displays{display})[0], picture.Region{img.Rect})
	for pixel := range slices.Chunk(img.Pix, 4) {
		pixel[0], pixel[2] = pixel[2], pixel[0]
	}
	return img
}

func fyneCanvas(content fyne.CanvasObject, size image.Point, scale float32) test.WindowlessCanvas {
	c := software.NewTransparentCanvas()
	c.SetPadded(false)
	c.SetScale(scale)
	c.SetContent(content)
	c.Resize(fyne.NewSize(float32(size.X)/scale, float32(size.Y)/scale))
	return c
}

// shareDiffering returns the part of the channels that differ clearly.
func shareDiffering(a *image.RGBA, other image.Image) float64 {
	b := image.NewRGBA(a.Rect)
	draw.Draw(b, b.Rect, other, image.Point{}, draw.Src)
	count := 0
	for i := range a.Pix {
		if max(a.Pix[i], b.Pix[i])-min(a.Pix[i], b.Pix[i]) > 24 {
			count++
		}
	}
	return float64(count) / float64(len(a.Pix))
}

func hoveredPin(scale float64, actions widgets.PinActions) *widgets.Pin {
	prepared := widgets.NewPinPicture(stripes(image.Rect(0, 0, 400, 200)))
	pin := widgets.NewPin(prepared, image.Pt(4000, 4000), scale, actions)
	pin.Say("100%")
	pin.Tick(time.Now(), true)
	return pin
}

func TestWidgetsLookAsFynePaintsThem(t *testing.T) {
	look := useTheme(t)
	for _, scale := range []float64{1, 2} {
		message := widgets.Message{Title: "Saved", Body: "The image is in Pictures."}
		notice := widgets.NewNotice(message, image.Rect(0, 0, 1280, 800), scale, look)
		notice.Draw(notice.Bounds(), 1)
		pin := hoveredPin(scale, widgets.PinActions{})
		compare := func(content fyne.CanvasObject, bounds image.Rectangle, allowed float64) {
			ours := render(New(content, bounds, scale), picture.Display{Bounds: bounds})
			theirs := fyneCanvas(content, bounds.Size(), float32(scale)).Capture()
			if share := shareDiffering(ours, theirs); share > allowed {
				t.Errorf("at scale %v, %.2f%% of a %T differs", scale, 100*share, content)
			}
		}
		compare(notice, notice.Window(), 0.001)
		// Fyne's software painter centres an outline on the edge. Ours draws it inside, as Fyne does with OpenGL.
		compare(pin, image.Rectangle{Max: pin.Window()}, 0.02)
	}
}

func TestContentThatStaysTheSameIsNotPaintedAgain(t *testing.T) {
	useTheme(t)
	pin := hoveredPin(1.5, widgets.PinActions{})
	c := New(pin, image.Rectangle{Max: pin.Window()}, 1.5)
	displays := picture.Displays{{Bounds: image.Rect(0, 0, 1000, 1000)}}
	before := c.Sprites(displays)[0]
	if damage := sprite.Damage(before, c.Sprites(displays)[0]); len(before) < 8 || len(damage) > 0 {
		t.Errorf("%v of %d sprites is damaged", damage, len(before))
	}
}

func TestAPinKeepsItsPixelsAnywhereOnACoarserMonitor(t *testing.T) {
	useTheme(t)
	rapid.Check(t, func(t *rapid.T) {
		zoom := rapid.SampledFrom([]picture.Zoom{1, 1.2, 4.0 / 3, 1.5, 2}).Draw(t, "zoom")
		own := image.Rect(0, 0, 641, 479)
		display := picture.Display{Bounds: zoom.FineArea(own).Add(image.Pt(-777, 31)), Pixels: own.Max}
		length := rapid.IntRange(280, 350)
		img := stripes(image.Rect(0, 0, length.Draw(t, "width"), length.Draw(t, "height")))
		prepared := widgets.NewPinPicture(img).Enlarged(float64(zoom))
		pin := widgets.NewPin(prepared, display.Bounds.Size(), 2, widgets.PinActions{})
		offset := rapid.IntRange(0, 99)
		corner := display.Bounds.Min.Add(image.Pt(offset.Draw(t, "x"), offset.Draw(t, "y")))
		c := New(pin, image.Rectangle{Max: pin.Window()}.Add(corner), 2)
		defer c.Close()
		isExact := func(s sprite.Sprite) bool { return s.Source == img.Rect && s.Visible().Size() == img.Rect.Max }
		if frame := c.Sprites(picture.Displays{display})[0]; !slices.ContainsFunc(frame, isExact) {
			t.Fatalf("a picture of %v is stretched or cut", img.Rect.Max)
		}
	})
}

func TestThePreviewTellsAClickFromASwipeAndADrag(t *testing.T) {
	look := useTheme(t)
	layout := animation.Place(image.Pt(600, 400), image.Rect(-900, 0, 900, 900), animation.BottomLeft, 1.5)
	card := widgets.NewCard(stripes(image.Rect(0, 0, 600, 400)), layout, look)
	preview := widgets.NewPreview(widgets.Viewport{Origin: card.Window.Min, Scale: 1.5}, card)
	var seen string
	preview.OnOpen = func() { seen += "open" }
	preview.OnDismiss = func() { seen += "dismiss" }
	preview.OnDragOut = func() { seen += "drag" }
	c := New(preview, card.Window, 1.5)
	start := card.Card.Min.Add(image.Pt(100, 100))
	gestures := map[image.Point]string{{0, 0}: "open", {5, 0}: "open", {-80, 0}: "dismiss", {50, -90}: "drag"}
	for step, want := range gestures {
		seen = ""
		c.Press(start, 0)
		c.Move(start.Add(step))
		c.Release(start.Add(step))
		if seen != want {
			t.Errorf("a step of %v is seen as %q", step, seen)
		}
	}
	// A compositor takes the pointer away when a drag starts, and reports no release.
	c.Press(start, 0)
	c.Move(start.Add(image.Pt(50, -90)))
	c.Leave()
	if preview.Holds(image.Point{}) || c.Cursor(start) != desktop.PointerCursor {
		t.Errorf("it is still held: %t, with the cursor %v", preview.Holds(image.Point{}), c.Cursor(start))
	}
}

func TestAPinsButtonLightsUpAndTakesItsClick(t *testing.T) {
	useTheme(t)
	var seen []string
	pin := hoveredPin(1, widgets.PinActions{
		Close:  func() { seen = append(seen, "close") },
		Drag:   func(grip image.Point) { seen = append(seen, "drag at "+grip.String()) },
		Resize: func(size image.Point) { seen = append(seen, "resize to "+size.String()) },
	})
	bounds := image.Rectangle{Max: pin.Window()}.Add(image.Pt(50, 60))
	c := New(pin, bounds, 1)
	button := image.Pt(bounds.Max.X-26, bounds.Min.Y+12)
	colour := func() color.RGBA {
		return render(c, picture.Display{Bounds: image.Rect(0, 0, 600, 400)}).RGBAAt(button.X, button.Y)
	}
	plain := colour()
	c.Move(button)
	lit := colour()
	c.Press(button, 0)
	c.Release(button)
	// A press that is let go elsewhere is no click.
	c.Press(button, 0)
	c.Release(image.Pt(100, 100))
	c.Move(image.Pt(100, 100))
	if lit == plain || colour() != plain {
		t.Errorf("the button goes from %v to %v to %v", plain, lit, colour())
	}
	c.Press(image.Pt(100, 100), 0)
	c.Scroll(image.Pt(100, 100), 1)
	if want := []string{"close", "drag at (50,40)", "resize to (480,242)"}; !slices.Equal(seen, want) {
		t.Errorf("the pin has seen %q", seen)
	}
}

// BenchmarkFrames paints the frames of a drag in the selector, and those of a drop-in, as a surface does.
func BenchmarkFrames(b *testing.B) {
	look := useTheme(b)
	for _, size := range []image.Point{{2560, 1440}, {3840, 2160}} {
		whole := image.Rectangle{Max: size}
		view := widgets.Viewport{Scale: 1}
		frozen := stripes(whole)
		selector := widgets.NewSelector(view, frozen, look.Palette)
		drag := func(frame int) {
			pointer := image.Pt(600, 400).Add(image.Pt(12, 7).Mul(frame % 100))
			region := image.Rect(300, 200, pointer.X, pointer.Y)
			selector.Draw(widgets.Selection{Pointer: pointer, Display: whole, Region: region})
		}
		layout := animation.Place(size, whole, animation.BottomLeft, 1)
		dropIn := widgets.NewDropIn(view, widgets.NewCard(frozen, layout, look), whole)
		dropIn.Live = true
		flight := animation.DropIn{From: whole, To: layout.Picture, Flash: true}
		// These are the first frames, in which the flash and the picture are at their largest.
		fly := func(frame int) { dropIn.Draw(flight.At(time.Duration(frame%15) * time.Second / 60)) }
		name := picture.FormatGeometry(whole)
		b.Run("drag "+name, func(b *testing.B) { benchmark(b, selector.Content, whole, drag, false) })
		b.Run("selector's first frame "+name, func(b *testing.B) { benchmark(b, selector.Content, whole, drag, true) })
		b.Run("drop-in "+name, func(b *testing.B) { benchmark(b, dropIn.Content, whole, fly, false) })
		b.Run("Fyne's painter, drag "+name, func(b *testing.B) { benchmarkFyne(b, selector.Content, size, drag) })
		b.Run("Fyne's painter, drop-in "+name, func(b *testing.B) { benchmarkFyne(b, dropIn.Content, size, fly) })
	}
}

func benchmark(b *testing.B, content fyne.CanvasObject, whole image.Rectangle, change func(frame int), fresh bool) {
	b.Helper()
	c := New(content, whole, 1)
	buffer := sprite.Buffer{Pix: make([]byte, 4*whole.Dx()*whole.Dy()), Size: whole.Max}
	var shown []sprite.Sprite
	for i := 0; b.Loop(); i++ {
		change(i)
		frame := c.Sprites(picture.Displays{{Bounds: whole}})[0]
		buffer.Paint(frame, sprite.Damage(shown, frame))
		if !fresh {
			shown = frame
		}
	}
}

func benchmarkFyne(b *testing.B, content fyne.CanvasObject, size image.Point, change func(frame int)) {
	b.Helper()
	c := fyneCanvas(content, size, 1)
	for i := 0; b.Loop(); i++ {
		change(i)
		c.Capture()
	}
}
