package kwin

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"testing"

	"github.com/godbus/dbus/v5"
	"pgregory.net/rapid"

	"snapfall/internal/compositor"
)

func replyOf(f pixelFormat) map[string]dbus.Variant {
	return map[string]dbus.Variant{
		"type":   dbus.MakeVariant("raw"),
		"width":  dbus.MakeVariant(f.width),
		"height": dbus.MakeVariant(f.height),
		"stride": dbus.MakeVariant(f.stride),
		"format": dbus.MakeVariant(uint32(f.format)),
		"scale":  dbus.MakeVariant(f.scale),
	}
}

func TestEveryFormatDecodesToItsColours(t *testing.T) {
	formats := []qtFormat{formatRGB32, formatARGB32, formatARGB32Premultiplied, formatRGBX, formatRGBAPremultiplied}
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.Uint32Range(1, 9).Draw(t, "width")
		// Much padding makes the rows span several batches.
		padding := rapid.SampledFrom([]uint32{0, 4, 4096}).Draw(t, "padding")
		format, err := formatOf(replyOf(pixelFormat{
			width:  width,
			height: rapid.Uint32Range(1, 70).Draw(t, "height"),
			stride: 4*width + padding,
			format: rapid.SampledFrom(formats).Draw(t, "format"),
		}))
		if err != nil {
			t.Fatal(err)
		}
		var sent, want []byte
		for i := range format.width * format.height {
			c := color.RGBA{R: byte(i), G: byte(i >> 8), B: byte(3 * i), A: byte(7 * i)}
			if format.format >= formatRGBX {
				sent = append(sent, c.R, c.G, c.B, c.A)
			} else {
				sent = binary.NativeEndian.AppendUint32(sent, binary.BigEndian.Uint32([]byte{c.A, c.R, c.G, c.B}))
			}
			if (i+1)%width == 0 {
				sent = append(sent, make([]byte, padding)...)
			}
			if format.format == formatRGB32 || format.format == formatRGBX {
				c.A = 0xff
			}
			want = append(want, c.R, c.G, c.B, c.A)
		}
		got, err := format.decode(bytes.NewReader(sent), false)
		if err != nil || !bytes.Equal(got.Pix, want) {
			t.Fatalf("the pixels differ: %v", err)
		}
		if _, err := format.decode(bytes.NewReader(sent[1:]), false); err == nil {
			t.Fatal("a short image is accepted")
		}
	})
}

func TestImpossibleFormatsAreRefused(t *testing.T) {
	for words, format := range map[string]pixelFormat{
		"empty":         {},
		"does not know": {width: 1, height: 1, stride: 8, format: 26},
		"rows of 7":     {width: 2, height: 1, stride: 7, format: formatARGB32},
		"1x4294967295":  {width: 1, height: 1<<32 - 1, stride: 4, format: formatARGB32},
	} {
		_, err := formatOf(replyOf(format))
		expectError(t, err, nil, words)
	}
	_, err := formatOf(nil)
	expectError(t, err, nil, "empty")
}

func TestAMonitorsPictureGetsItsExactSize(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(4, 20).Draw(t, "width"), rapid.IntRange(4, 20).Draw(t, "height"))
		excess := image.Pt(rapid.IntRange(-3, 3).Draw(t, "dx"), rapid.IntRange(-3, 3).Draw(t, "dy"))
		given := image.NewRGBA(image.Rectangle{Max: size.Add(excess)})
		for i := range given.Pix {
			given.Pix[i] = byte(i)
		}
		got, err := fitted(scaledImage{given, 1.5}, size)
		isRounding := excess.In(image.Rect(-2, -2, 3, 3))
		if isRounding != (err == nil) {
			t.Fatalf("got %v", err)
		}
		for i := 0; isRounding && i < size.X*size.Y; i++ {
			x := i % size.X
			y := i / size.X
			nearest := given.RGBAAt(min(x, given.Rect.Dx()-1), min(y, given.Rect.Dy()-1))
			if got.Rect.Size() != size || got.RGBAAt(x, y) != nearest {
				t.Fatalf("%v has %v at %d,%d", got.Rect, got.RGBAAt(x, y), x, y)
			}
		}
	})
}

func fill(picture *image.RGBA, area image.Rectangle, c color.RGBA) {
	draw.Draw(picture, area, image.NewUniform(c), image.Point{}, draw.Src)
}

func TestAWindowIsFoundInsideItsShadow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		scale := rapid.IntRange(1, 2).Draw(t, "scale")
		side := func(label string) int { return scale * rapid.SampledFrom([]int{0, 2, 10, 77, 120}).Draw(t, label) }
		w := testWindow(1)
		w.Frame = compositor.Rect{X: 100, Y: 100, Width: 30, Height: 23}
		w.Buffer = w.Frame
		frame := image.Rect(0, 0, 30*scale, 23*scale).Add(image.Pt(side("left"), side("top")))
		picture := image.NewRGBA(image.Rectangle{Max: frame.Max.Add(image.Pt(side("right"), side("bottom")))})
		fill(picture, picture.Rect, color.RGBA{A: rapid.ByteRange(0, 130).Draw(t, "shadow")})
		body := color.RGBA{R: 99, A: rapid.ByteRange(140, 255).Draw(t, "window")}
		if outline := frame.Inset(-scale); outline.In(picture.Rect) && body.A == 0xff {
			fill(picture, outline, color.RGBA{A: 0xff})
		}
		fill(picture, frame, body)

		got, err := placed(scaledImage{picture, float64(scale)}, w)
		if err != nil || union(got.Area, w.extent()) != w.extent() {
			t.Fatalf("got %v, %v", got.Area, err)
		}
		corner := image.Pt(int(w.Frame.X-got.Area.X), int(w.Frame.Y-got.Area.Y)).Mul(scale)
		last := corner.Add(frame.Size()).Sub(image.Pt(1, 1))
		hasScale := got.Image.Rect.Size() == image.Pt(int(got.Area.Width), int(got.Area.Height)).Mul(scale)
		if !hasScale || got.Image.RGBAAt(corner.X, corner.Y) != body || got.Image.RGBAAt(last.X, last.Y) != body {
			t.Fatalf("a frame at %v is found at %v of %v", frame, corner, got.Area)
		}
	})
}

func TestAProgramsOwnShadowIsPlacedByItsBuffer(t *testing.T) {
	w := testWindow(1)
	w.Buffer = compositor.Rect{X: 80, Y: 90, Width: 340, Height: 270}
	got, err := placed(scaledImage{image.NewRGBA(image.Rect(0, 0, 340, 270)), 1}, w)
	if err != nil || got.Area != w.Buffer {
		t.Errorf("got %v, %v", got.Area, err)
	}
}

func TestAWindowThatHasShrunkIsListedAgain(t *testing.T) {
	_, err := placed(scaledImage{image.NewRGBA(image.Rect(0, 0, 200, 230)), 1}, testWindow(1))
	if !errors.Is(err, compositor.ErrWindowGone) {
		t.Errorf("got %v", err)
	}
}
