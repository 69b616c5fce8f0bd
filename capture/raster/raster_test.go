package raster

import (
	"bytes"
	"image"
	"testing"

	"pgregory.net/rapid"
)

func TestEachDepthDecodes(t *testing.T) {
	for name, c := range map[string]struct {
		format Format
		data   []byte
		want   []byte
	}{
		"16, padded rows": {
			format: Format{2, 4, false, 0xf800, 0x7e0, 0x1f, false},
			data:   []byte{0xff, 0xff, 9, 9, 0x01, 0x84, 9, 9},
			want:   []byte{255, 255, 255, 255, 132, 130, 8, 255},
		},
		"24": {
			format: Format{4, 4, false, 0xff0000, 0xff00, 0xff, false},
			data:   []byte{1, 2, 3, 0, 4, 5, 6, 7},
			want:   []byte{3, 2, 1, 255, 6, 5, 4, 255},
		},
		"24, big-endian": {
			format: Format{4, 4, true, 0xff0000, 0xff00, 0xff, false},
			data:   []byte{0, 1, 2, 3, 7, 4, 5, 6},
			want:   []byte{1, 2, 3, 255, 4, 5, 6, 255},
		},
		"32": {
			format: Format{4, 4, false, 0xff0000, 0xff00, 0xff, true},
			data:   []byte{1, 2, 3, 9, 0, 0, 0, 0},
			want:   []byte{3, 2, 1, 9, 0, 0, 0, 0},
		},
		"30": {
			format: Format{4, 4, false, 0x3ff00000, 0xffc00, 0x3ff, false},
			data:   []byte{0, 0, 0xf0, 0x3f, 0x07, 0x08, 0x08, 0xc0},
			want:   []byte{255, 0, 0, 255, 0, 128, 1, 255},
		},
	} {
		got := NewPicture(image.Rect(5, 5, 6, 7))
		c.format.Decode(got, c.data)
		if !bytes.Equal(got.Pix, c.want) {
			t.Errorf("depth %s gives %v, want %v", name, got.Pix, c.want)
		}
	}
}

func TestFastConversionEqualsTheGeneralOne(t *testing.T) {
	general := Format{4, 4, false, 0xff0000, 0xff00, 0xff, false}.genericConverter()
	rapid.Check(t, func(t *rapid.T) {
		size := 4 * rapid.IntRange(1, 30).Draw(t, "width")
		row := rapid.SliceOfN(rapid.Byte(), size, size).Draw(t, "row")
		got := make([]byte, size)
		want := make([]byte, size)
		swapRedAndBlue(got, row, false)
		general(want, row)
		if !bytes.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		swapRedAndBlue(got, row, true)
		swapPortable(want, row, true)
		if !bytes.Equal(got, want) {
			t.Fatalf("with alpha: got %v, want %v", got, want)
		}
	})
}
