package wayland

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"pgregory.net/rapid"

	"snapfall/capture"
	"snapfall/internal/compositor"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/testdesk/pattern"
)

// twoMonitors lie side by side, each with a scale of its own.
func twoMonitors(t *rapid.T) layout {
	corner := image.Pt(rapid.IntRange(-130, 0).Draw(t, "left"), rapid.IntRange(-20, 20).Draw(t, "top"))
	size := image.Pt(120, 80)
	var outputs []wire.Output
	for range 2 {
		scale := rapid.SampledFrom([]capture.Zoom{1, 1.25, 1.5, 2, 3}).Draw(t, "scale")
		logical := image.Rectangle{Max: size}.Add(corner)
		outputs = append(outputs, wire.Output{Logical: logical, Pixels: scale.Fine(size)})
		corner.X += size.X
	}
	return arrange(outputs)
}

func TestWindowLiesWhereTheScreenHasItAndKeepsItsPixels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		monitors := twoMonitors(t)
		m := monitors[rapid.IntRange(0, 1).Draw(t, "monitor")]
		corner := m.Logical.Min.Add(image.Pt(rapid.IntRange(0, 60).Draw(t, "x"), rapid.IntRange(0, 40).Draw(t, "y")))
		size := image.Pt(rapid.IntRange(2, 60).Draw(t, "width"), rapid.IntRange(2, 40).Draw(t, "height"))
		area := compositor.RectOf(image.Rectangle{Max: size}.Add(corner))
		own := m.ownPixels(area)
		drawn := pattern.Seed(1).Draw(own.Size())
		shown := image.NewRGBA(image.Rectangle{Max: m.Pixels})
		draw.Draw(shown, own, drawn, image.Point{}, draw.Src)
		screen := layout{m}.assemble(m.bounds, []*image.RGBA{shown})

		home := monitors.home(area)
		placed := home.placePicture(compositor.Picture{Image: drawn, Area: area})
		if placed.Rect != home.place(area) || !bytes.Equal(placed.Pix, screen.Crop(placed.Rect).Pix) {
			t.Fatalf("the window at %v differs from the screen at %v", placed.Rect, home.place(area))
		}
		draw.Draw(screen.NRGBA, monitors.cover(area), image.Transparent, image.Point{}, draw.Src)
		if bytes.ContainsFunc(screen.Pix, func(r rune) bool { return r != 0 }) {
			t.Fatalf("some of the window lies outside %v", monitors.cover(area))
		}
		back := monitors.displays().OwnPixels(capture.Opaque(placed))
		if back.Rect.Size() != own.Size() || !pattern.Seed(1).Fills(back.Premultiplied(), back.Rect) {
			t.Fatalf("%v pixels come back as other ones, of %v", own.Size(), back.Rect.Size())
		}
	})
}

func TestPictureOfAnotherScaleIsStretchedToItsPlace(t *testing.T) {
	m := arrange([]wire.Output{{Logical: image.Rect(0, 0, 100, 100), Pixels: image.Pt(200, 200)}})[0]
	picture := compositor.Picture{
		Image: pattern.Seed(1).Draw(image.Pt(10, 10)),
		Area:  compositor.Rect{X: -5, Y: 20, Width: 10, Height: 10},
	}
	if m.fits(picture) {
		t.Error("half the pixels count as all")
	}
	placed := m.placePicture(picture)
	if placed.Rect != image.Rect(-10, 40, 10, 60) || placed.RGBAAt(9, 59) != pattern.Seed(1).At(9, 9) {
		t.Errorf("it lies at %v", placed.Rect)
	}
	if hidden := m.placePicture(compositor.Picture{}); hidden.RGBAAt(0, 0) != (color.RGBA{}) || !hidden.Rect.Empty() {
		t.Errorf("a hidden pointer lies at %v", hidden.Rect)
	}
}

func TestBufferIsOfAFormatThatIsOfferedAndCanBeRead(t *testing.T) {
	size := image.Pt(5, 2)
	for want, offered := range map[wire.BufferLayout][]protocol.ShmFormat{
		{Format: protocol.ShmFormatArgb8888, Size: size, Stride: 20}: {fourCC("XB24"), protocol.ShmFormatArgb8888},
		{Format: fourCC("BG24"), Size: size, Stride: 15}:             {fourCC("AB4H"), fourCC("BG24")},
	} {
		if got := bestLayout(offered, size); got != want {
			t.Errorf("of %v, %+v is chosen", offered, got)
		}
	}
	if _, err := formatOf(bestLayout([]protocol.ShmFormat{fourCC("AB4H")}, size)); err == nil {
		t.Error("a format that cannot be read is accepted")
	}
}

func TestWindowsOfUnknownProgramsAreNotRelated(t *testing.T) {
	s := scene{monitors: arrange([]wire.Output{{Logical: image.Rect(0, 0, 100, 100), Pixels: image.Pt(100, 100)}})}
	s.Windows = []compositor.Window{{ID: 1, Handle: "a", Class: "Vault"}, {ID: 2, Handle: "b"}}
	windows := s.windows()
	if windows.Protects(windows[1], []string{"Vault"}) || windows[0].Token == windows[1].Token {
		t.Errorf("they are %+v", windows)
	}
}
