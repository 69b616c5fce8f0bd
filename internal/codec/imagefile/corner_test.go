package imagefile

import (
	"bytes"
	"image"
	"image/color/palette"
	"image/draw"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func saveBytes(tb testing.TB, dir string, data []byte) (path string) {
	tb.Helper()
	path = filepath.Join(dir, "picture")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// grainy returns an image with noise on a gradient, for which an encoder uses all its filters.
func grainy(bounds image.Rectangle) *image.NRGBA {
	img := image.NewNRGBA(bounds)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range img.Pix {
		img.Pix[i] = byte(i%img.Stride/3+i/img.Stride) + byte(random.IntN(8))
	}
	return img
}

func TestACornerHasThePixelsOfTheWholePicture(t *testing.T) {
	dir := t.TempDir()
	rapid.Check(t, func(r *rapid.T) {
		bounds := image.Rect(0, 0, rapid.IntRange(1, 130).Draw(r, "w"), rapid.IntRange(1, 130).Draw(r, "h"))
		kinds := []draw.Image{
			image.NewNRGBA(bounds), image.NewNRGBA64(bounds), image.NewGray(bounds), image.NewCMYK(bounds),
			image.NewPaletted(bounds, palette.Plan9[:2]), image.NewPaletted(bounds, palette.Plan9[:13]),
		}
		img := kinds[rapid.IntRange(0, len(kinds)-1).Draw(r, "kind")]
		draw.Draw(img, bounds, grainy(bounds), image.Point{}, draw.Src)
		var file bytes.Buffer
		if rapid.IntRange(0, 5).Draw(r, "format") == 0 {
			_ = jpeg.Encode(&file, img, nil)
		} else {
			_ = png.Encode(&file, img)
		}
		path := saveBytes(t, dir, file.Bytes())
		size := image.Pt(rapid.IntRange(1, 140).Draw(r, "part w"), rapid.IntRange(1, 140).Draw(r, "part h"))
		whole, err := Open(path)
		if err != nil {
			r.Fatal(err)
		}
		want := whole.Crop(image.Rectangle{Max: size})
		got, err := OpenCorner(path, func(image.Point) image.Point { return size })
		if err != nil || got.Rect != want.Rect || !bytes.Equal(got.Pix, want.Pix) {
			r.Fatalf("the corner differs: %v", err)
		}
	})
}

func TestACornerNeedsOnlyTheStartOfAPNGFile(t *testing.T) {
	var file bytes.Buffer
	_ = png.Encode(&file, grainy(image.Rect(0, 0, 100, 2000)))
	path := saveBytes(t, t.TempDir(), file.Bytes()[:file.Len()/2])
	rows := 50
	part := func(whole image.Point) image.Point { return image.Pt(whole.X, rows) }
	if frame, err := OpenCorner(path, part); err != nil || frame.Rect.Dy() != rows {
		t.Errorf("the start gave %v", err)
	}
	rows = 1900
	if _, err := OpenCorner(path, part); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("the missing rows gave %v", err)
	}
}

func BenchmarkOpenLongPicture(b *testing.B) {
	img := image.NewRGBA(image.Rect(0, 0, 1920, 50_000))
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	photo := grainy(image.Rect(0, 0, 400, 300))
	for y := 0; y < img.Rect.Dy(); y += 1000 {
		draw.Draw(img, photo.Rect.Add(image.Pt(200, y)), photo, image.Point{}, draw.Over)
	}
	var file bytes.Buffer
	_ = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, img)
	path := saveBytes(b, b.TempDir(), file.Bytes())
	for name, rows := range map[string]int{"whole": 50_000, "beginning": 1200} {
		b.Run(name, func(b *testing.B) {
			part := func(whole image.Point) image.Point { return image.Pt(whole.X, rows) }
			b.ReportAllocs()
			for b.Loop() {
				if _, err := OpenCorner(path, part); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
