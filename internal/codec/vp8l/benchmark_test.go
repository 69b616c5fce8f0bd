//go:build cgo && linux

package vp8l

import (
	"image"
	"testing"

	libwebp "github.com/chai2010/webp"

	"snapfall/internal/testdesk"
)

// BenchmarkEncode compares this encoder with both lossless efforts that libwebp's binding offers.
func BenchmarkEncode(b *testing.B) {
	size := image.Pt(1920, 1080)
	pictures := []struct {
		name   string
		pixels *image.RGBA
	}{
		{"document", testdesk.Document(size, false)},
		{"mixed", testdesk.Mixed(size)},
		{"photo", testdesk.Photo(size)},
	}
	encoders := []struct {
		name   string
		encode func(image.Image) ([]byte, error)
	}{
		{"vp8l", encodeOpaque},
		{"libwebp-70", libwebp.EncodeLosslessRGB},
		{"libwebp-100", libwebp.EncodeExactLosslessRGBA},
	}
	for _, picture := range pictures {
		for _, encoder := range encoders {
			b.Run(picture.name+"/"+encoder.name, func(b *testing.B) {
				var file []byte
				var err error
				for b.Loop() {
					file, err = encoder.encode(picture.pixels)
					if err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(len(file)), "file-bytes")
			})
		}
	}
}

// encodeOpaque gives Encode the signature of libwebp's functions. An opaque RGBA picture is also a valid NRGBA one.
func encodeOpaque(picture image.Image) ([]byte, error) {
	return Encode((*image.NRGBA)(picture.(*image.RGBA))), nil
}
