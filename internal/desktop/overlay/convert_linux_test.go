package overlay

import (
	"bytes"
	"image"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/sprite"
	"snapfall/internal/system/xconn"
)

func TestPixelsAreRewrittenForTheScreensDepth(t *testing.T) {
	depth16 := xconn.Visual{BytesPerPixel: 2, RowAlignment: 4, Red: 0xf800, Green: 0x7e0, Blue: 0x1f}
	depth30 := xconn.Visual{BytesPerPixel: 4, RowAlignment: 4, Red: 0x3ff00000, Green: 0xffc00, Blue: 0x3ff}
	bigEndian := depth16
	bigEndian.BigEndian = true
	for name, test := range map[string]struct {
		visual xconn.Visual
		want   []byte
	}{
		"depth 16":   {depth16, []byte{0x00, 0xfc}},
		"big-endian": {bigEndian, []byte{0xfc, 0x00}},
		"depth 30":   {depth30, []byte{0x00, 0x08, 0xf8, 0x3f}},
	} {
		orange := sprite.Buffer{Pix: []byte{0, 128, 255, 255}, Size: image.Pt(1, 1)}
		stride := convert(orange, test.visual)
		if stride != 4 || !bytes.HasPrefix(orange.Pix, test.want) {
			t.Errorf("%s: orange is % x in a row of %d bytes, want % x", name, orange.Pix, stride, test.want)
		}
	}
}

func TestRewritingInPlaceKeepsEveryPixel(t *testing.T) {
	packed := xconn.Visual{BytesPerPixel: 3, RowAlignment: 4, Red: 0xff0000, Green: 0xff00, Blue: 0xff}
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 9).Draw(t, "width"), rapid.IntRange(1, 5).Draw(t, "height"))
		before := rapid.SliceOfN(rapid.Byte(), 4*size.X*size.Y, 4*size.X*size.Y).Draw(t, "pixels")
		after := slices.Clone(before)
		stride := convert(sprite.Buffer{Pix: after, Size: size}, packed)
		for y := range size.Y {
			for x := range size.X {
				if stride%4 != 0 || !bytes.Equal(after[y*stride+3*x:][:3], before[4*(y*size.X+x):][:3]) {
					t.Fatalf("the pixel at %d,%d has changed, in rows of %d bytes", x, y, stride)
				}
			}
		}
	})
}
