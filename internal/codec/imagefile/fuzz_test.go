package imagefile

import (
	"testing"

	"snapfall/internal/picture"
)

func FuzzEXIF(f *testing.F) {
	const tiff = "MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00"
	f.Add([]byte(tiff))
	f.Add([]byte("II\x2a\x00\xff\xff\xff\xff"))
	f.Add([]byte("\xff\xd8\xff\xff\xe1\x00\x1e" + exifPrefix + tiff))
	f.Add(append(chunk("odd ", []byte{1}), chunk("EXIF", []byte(tiff))...))
	f.Fuzz(func(t *testing.T, data []byte) {
		plain := readTIFFTags(data)
		inWebP := readTIFFTags(findChunk(data, "EXIF"))
		for _, got := range []picture.Orientation{jpegOrientation(data), plain.orientation(), inWebP.orientation()} {
			if got < picture.Upright || got > picture.Turn270 {
				t.Errorf("got the orientation %d", got)
			}
		}
	})
}
