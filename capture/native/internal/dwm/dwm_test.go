package dwm

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"pgregory.net/rapid"

	"snapfall/capture"
)

func filled(area image.Rectangle, c color.RGBA) *image.RGBA {
	picture := image.NewRGBA(area)
	draw.Draw(picture, area, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

func windowOf(id capture.WindowID, class string, bounds image.Rectangle, attributes Attributes) capture.Window {
	w := capture.Window{
		ID:      id,
		Outer:   id,
		Z:       int(id),
		Class:   class,
		Program: uint32(id),
		Kind:    capture.Normal,
		State:   capture.Shown,
		Extent:  bounds,
		Bounds:  bounds,
		Content: bounds,
		Shape:   capture.Region{bounds},
	}
	w.Alpha, w.Opacity = attributes.Translucency()
	return w
}

func whole(w capture.Window) capture.Part { return capture.Part{Window: w, Region: w.Shape} }

func TestWhichWindowsHideWhatIsBehindThem(t *testing.T) {
	for name, c := range map[string]struct {
		attributes Attributes
		alpha      bool
		opacity    float64
	}{
		"plain":                  {Attributes{Style: caption, Band: desktopBand}, false, 1},
		"black in screenshots":   {Attributes{Affinity: 1}, false, 1},
		"left out of them":       {Attributes{Style: caption, Affinity: excludeFromCapture}, true, 0},
		"left out and layered":   {Attributes{ExStyle: layered, Affinity: excludeFromCapture}, true, 0},
		"Terminal":               {Attributes{Style: caption, ExStyle: noRedirectionBitmap}, true, 1},
		"faded":                  {Attributes{ExStyle: layered, LayerFlags: byAlpha, LayerAlpha: 51}, false, 0.2},
		"colour key":             {Attributes{ExStyle: layered, LayerFlags: byColourKey}, true, 1},
		"alpha in each pixel":    {Attributes{ExStyle: layered}, true, 1},
		"the shell's sheet":      {Attributes{Band: 6}, true, 1},
		"Task Manager, in front": {Attributes{Style: caption, Band: 16}, false, 1},
	} {
		alpha, opacity := c.attributes.Translucency()
		if alpha != c.alpha || opacity != c.opacity {
			t.Errorf("%s has alpha %v and opacity %v", name, alpha, opacity)
		}
	}
}

// redDesktop has a red screen, as if a protected window showed everywhere. Its windows' own pictures are empty.
type redDesktop struct {
	capture.Screen
	windows capture.Windows
}

func (redDesktop) Abilities(context.Context) (capture.Abilities, error) {
	return Abilities(), nil
}

func (d redDesktop) Windows(context.Context) (capture.Windows, error) { return d.windows, nil }

func (redDesktop) Grab(_ context.Context, area image.Rectangle) (capture.Frame, error) {
	return capture.Opaque(filled(area, color.RGBA{R: 200, A: 0xff})), nil
}

func (redDesktop) GrabWindows(_ context.Context, parts []capture.Part) (pictures []*image.RGBA, _ error) {
	for _, part := range parts {
		pictures = append(pictures, image.NewRGBA(part.Window.Bounds))
	}
	return pictures, nil
}

// photograph takes an area while the class "vault" is protected.
func (d redDesktop) photograph(t *testing.T, area image.Rectangle) capture.Frame {
	t.Helper()
	frame, err := capture.Photograph(t.Context(), d, area, capture.View{Protected: []string{"vault"}})
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func TestProtectedWindowBehindAnUncapturedOneGetsItsCard(t *testing.T) {
	area := image.Rect(10, 10, 40, 30)
	desktop := redDesktop{windows: capture.Windows{
		windowOf(1, "vault", area, Attributes{}),
		windowOf(2, "chat", area.Inset(-5), Attributes{Affinity: excludeFromCapture}),
	}}
	frame := desktop.photograph(t, area)
	if got := frame.Premultiplied().RGBAAt(20, 20); got != capture.CardColour {
		t.Errorf("the protected window is %v", got)
	}
}

func TestProtectedWindowDoesNotShowThroughOneThatSeemsOpaque(t *testing.T) {
	area := image.Rect(10, 10, 40, 30)
	desktop := redDesktop{windows: capture.Windows{
		windowOf(1, "vault", area, Attributes{}),
		windowOf(2, "terminal", area.Inset(-5), Attributes{Style: caption}),
	}}
	frame := desktop.photograph(t, area)
	if got := frame.Premultiplied().RGBAAt(20, 20); got != (color.RGBA{}) {
		t.Errorf("over the protected window there is %v, and not the terminal's own pixel", got)
	}
}

func TestProtectedWindowDoesNotShowAtARoundCorner(t *testing.T) {
	area := image.Rect(10, 10, 70, 60)
	front := windowOf(2, "editor", area, Attributes{})
	front.Corners = RoundCorners(area, 192)
	desktop := redDesktop{windows: capture.Windows{windowOf(1, "vault", area, Attributes{}), front}}
	frame := desktop.photograph(t, area)
	const radius = 16
	for i := range area.Dx() * area.Dy() {
		x := i % area.Dx()
		y := i / area.Dx()
		// How far the pixel's outermost point lies from the centre of the nearest corner's circle.
		dx := max(0, radius-min(x, area.Dx()-1-x))
		dy := max(0, radius-min(y, area.Dy()-1-y))
		carded := frame.Premultiplied().RGBAAt(10+x, 10+y) == capture.CardColour
		if carded != (dx*dx+dy*dy > radius*radius) {
			t.Fatalf("pixel %d,%d is covered: %v", x, y, carded)
		}
	}
}

func TestShadowsAreToldFromMenus(t *testing.T) {
	for class, want := range map[string]bool{
		"SysShadow": true, "MSO_BORDEREFFECT_WINDOW_CLASS": true, "VisualStudioGlowWindow": true,
		"#32768": false, "tooltips_class32": false, "Qt6QWindowPopupDropShadowSaveBits": false,
	} {
		if IsShadow(class) != want {
			t.Errorf("%s is a shadow: %v", class, !want)
		}
	}
}

func TestExposedIsWhatNoOpaquePixelAboveHides(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rect := func() image.Rectangle {
			corner := rapid.IntRange(-3, 3)
			side := rapid.IntRange(1, 6)
			at := image.Pt(corner.Draw(t, "x"), corner.Draw(t, "y"))
			return image.Rect(0, 0, side.Draw(t, "width"), side.Draw(t, "height")).Add(at)
		}
		part := whole(windowOf(2, "hung", rect(), Attributes{}))
		var printed []Printed
		for _, id := range []capture.WindowID{1, 3, 4} {
			w := windowOf(id, "other", rect(), Attributes{ExStyle: noRedirectionBitmap})
			w.Opacity = rapid.SampledFrom([]float64{1, 1, 0.5}).Draw(t, "opacity")
			picture := image.NewRGBA(w.Bounds)
			for i := 3; i < len(picture.Pix); i += 4 {
				picture.Pix[i] = rapid.SampledFrom([]byte{0xff, 0xff, 0x80, 0}).Draw(t, "alpha")
			}
			printed = append(printed, Printed{capture.Part{Window: w, Region: w.Shape.Within(rect())}, picture})
		}

		exposed := Exposed(part, printed)
		for i := range 12 * 12 {
			at := image.Pt(i%12-3, i/12-3)
			want := part.Region.Holds(at)
			for _, p := range printed[1:] {
				hides := p.Window.Opacity == 1 && p.Region.Holds(at) && p.Picture.RGBAAt(at.X, at.Y).A == 0xff
				want = want && !hides
			}
			if exposed.Holds(at) != want {
				t.Fatalf("%v is exposed: %v", at, !want)
			}
		}
	})
}

func TestScreenIsReadOnlyWhereNothingUnwantedShows(t *testing.T) {
	area := image.Rect(0, 0, 50, 50)
	display := capture.Region{image.Rect(0, 0, 100, 100)}
	hung := whole(windowOf(1, "hung", area, Attributes{}))
	terminal := windowOf(2, "terminal", image.Rect(40, 40, 90, 90), Attributes{ExStyle: noRedirectionBitmap})
	uncaptured := windowOf(2, "chat", area, Attributes{Affinity: excludeFromCapture})
	corner := capture.Part{Window: terminal, Region: capture.Region{image.Rect(40, 40, 45, 45)}}
	above := capture.Windows{terminal}
	for name, c := range map[string]struct{ got, want bool }{
		"uncovered":                {OnScreen(hung, nil, nil, display), true},
		"behind one that is kept":  {OnScreen(hung, above, []capture.Part{whole(terminal)}, display), true},
		"behind one left out":      {OnScreen(hung, above, nil, display), false},
		"behind one kept in part":  {OnScreen(hung, above, []capture.Part{corner}, display), false},
		"behind an uncaptured one": {OnScreen(hung, capture.Windows{uncaptured}, nil, display), true},
		"off the screen":           {OnScreen(hung, nil, nil, capture.Region{image.Rect(9, 0, 99, 99)}), false},
		"translucent itself":       {OnScreen(whole(terminal), nil, nil, display), false},
	} {
		if c.got != c.want {
			t.Errorf("%s: %v", name, c.got)
		}
	}
}

func TestPrintedWindowFillsItsPlaceAtAnyScale(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dpi := rapid.SampledFrom([]int{96, 120, 144, 168, 192, 288})
		size := image.Pt(rapid.IntRange(4, 9).Draw(t, "width"), rapid.IntRange(4, 9).Draw(t, "height"))
		s := Scaling{WindowDPI: dpi.Draw(t, "window"), DisplayDPI: dpi.Draw(t, "display")}
		s.Outer = image.Rectangle{Max: size.Mul(s.DisplayDPI / 24)}.Add(image.Pt(-7, 30))
		own := size.Mul(s.WindowDPI / 24)
		enhanced := own.Mul((s.DisplayDPI + s.WindowDPI - 1) / s.WindowDPI)
		printed := rapid.SampledFrom([]image.Point{own, enhanced, s.Outer.Size()}).Draw(t, "printed")

		colour := color.RGBA{G: 200, A: 0xff}
		last := color.RGBA{B: 200, A: 0xff}
		canvas := image.NewRGBA(s.Canvas())
		area := image.Rectangle{Max: printed}.Add(s.Outer.Min)
		draw.Draw(canvas, area, image.NewUniform(colour), image.Point{}, draw.Src)
		corner := image.Rectangle{Min: area.Max.Sub(printed.Div(4)), Max: area.Max}
		draw.Draw(canvas, corner, image.NewUniform(last), image.Point{}, draw.Src)

		shown := s.Shown(s.Drawn(canvas))
		end := s.Outer.Max.Sub(image.Pt(1, 1))
		fills := shown.Rect == s.Outer && shown.Opaque()
		if !fills || shown.RGBAAt(-7, 30) != colour || shown.RGBAAt(end.X, end.Y) != last {
			t.Fatalf("%v in %+v is shown as %v, ending in %v", printed, s, shown.Rect, shown.RGBAAt(end.X, end.Y))
		}
	})
}
