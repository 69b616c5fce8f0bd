package e2e

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"slices"
	"testing"
)

func (s *session) writePNG(name string, picture image.Image) {
	s.t.Helper()
	var file bytes.Buffer
	s.check(png.Encode(&file, picture))
	s.check(s.WriteFile(name, file.String()))
}

func TestProvidedImageFliesFromItsBoundsWithoutItsInsets(t *testing.T) {
	green := color.RGBA{G: 180, A: 255}
	red := color.RGBA{R: 255, A: 255}
	picture := over(solid(image.Rect(0, 0, 400, 350), red), solid(image.Rect(0, 50, 400, 350), green))
	bounds := image.Rect(800, 100, 1200, 400)
	s := desktop(t)
	s.writePNG("in.png", picture)
	s.startWarmDaemon()

	s.expectInFrames("the picture on its bounds, cropped and without a flash", func() {
		s.spawn("show", "in.png", "--from", "400x300+800+100", "--insets", "50,0,0,0")
	}, func(frames []*image.RGBA) bool {
		s.expect(s.nextFile(), picture)
		want := over(s.wallpaper, solid(bounds, green))
		return slices.ContainsFunc(frames, func(frame *image.RGBA) bool { return difference(frame, want, 0).Empty() })
	})
	s.expectInFrames("it flashing in the middle, for bounds of another shape", func() {
		s.spawn("show", "in.png", "--from", "400x100+800+100")
	}, func(frames []*image.RGBA) bool {
		return slices.ContainsFunc(frames, func(frame *image.RGBA) bool {
			return difference(frame, s.wallpaper, 0) == image.Rect(440, 225, 840, 575) && frame.RGBAAt(640, 400).B > 60
		})
	})
}

func TestProvidedFormatsKeepTheirPixels(t *testing.T) {
	s := desktop(t)
	smooth := solid(image.Rect(0, 0, 64, 48), color.RGBA{R: 230, G: 40, B: 20, A: 255})
	s.writePNG("smooth.png", smooth)
	s.writePNG("wallpaper.png", s.wallpaper)
	s.check(s.Run("cwebp", "-lossless", "-z", "0", "wallpaper.png", "-o", "exact.JPG"))
	s.check(s.Run("cwebp", "-q", "95", "smooth.png", "-o", "lossy.webp"))
	s.expect(s.snap("show", "exact.JPG", "-o", "out.png"), s.wallpaper)
	s.expectNear(s.snap("show", "lossy.webp", "-o", "out.png"), smooth, 3)
	s.expectNear(s.snap("show", s.snap("show", "smooth.png", "-o", "out.jpg"), "-o", "out.png"), smooth, 3)

	faint := image.NewNRGBA(image.Rect(0, 0, 3, 1))
	faint.SetNRGBA(1, 0, color.NRGBA{R: 201, G: 99, B: 7, A: 3})
	s.writePNG("faint.png", faint)
	data, err := os.ReadFile(s.Path("faint.png"))
	s.check(err)
	piped := s.Command(s.binary, "show", "-")
	piped.Stdin = bytes.NewReader(data)
	s.quitAtCleanup()
	saved, err := os.ReadFile(s.launch(piped).succeeds())
	s.check(err)
	if got, err := png.Decode(bytes.NewReader(saved)); err != nil || !bytes.Equal(got.(*image.NRGBA).Pix, faint.Pix) {
		t.Errorf("got %v, %v", got, err)
	}
	s.awaitPreview()
}
