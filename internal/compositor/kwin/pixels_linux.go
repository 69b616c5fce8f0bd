package kwin

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math/bits"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
	"snapfall/internal/system/hugepages"
)

// qtFormat is a value of QImage::Format.
type qtFormat uint32

// KWin labels some pictures as not premultiplied, but they all come from OpenGL's blending, and are.
const (
	formatRGB32               qtFormat = 4
	formatARGB32              qtFormat = 5
	formatARGB32Premultiplied qtFormat = 6
	formatRGBX                qtFormat = 16
	formatRGBA                qtFormat = 17
	formatRGBAPremultiplied   qtFormat = 18
)

// maxPixels bounds a picture. It is enough for eight monitors of 8K.
const maxPixels = 1 << 28

// scaledImage is an image with the number of its pixels to a logical one.
type scaledImage struct {
	*image.RGBA
	scale float64
}

// pixelFormat says how the pixels in KWin's pipe are laid out.
type pixelFormat struct {
	width, height, stride uint32
	format                qtFormat
	scale                 float64
}

// formatOf reads KWin's reply.
func formatOf(reply map[string]dbus.Variant) (pixelFormat, error) {
	number := func(key string) uint32 {
		value, _ := reply[key].Value().(uint32)
		return value
	}
	f := pixelFormat{
		width:  number("width"),
		height: number("height"),
		stride: number("stride"),
		format: qtFormat(number("format")),
	}
	f.scale, _ = reply["scale"].Value().(float64)
	isKnown := f.format >= formatRGB32 && f.format <= formatARGB32Premultiplied ||
		f.format >= formatRGBX && f.format <= formatRGBAPremultiplied
	pixels := uint64(f.width) * uint64(f.height)
	const maxPadding = 4096
	padding := int64(f.stride) - 4*int64(f.width)
	switch {
	case pixels == 0:
		return f, errors.New("KWin gave an empty image")
	case reply["type"].Value() != "raw" || !isKnown:
		const reason = "%w: KWin gives its images in a format that Snapfall does not know (%d)"
		return f, fmt.Errorf(reason, compositor.ErrUnavailable, f.format)
	case pixels > maxPixels || padding < 0 || padding > maxPadding:
		return f, fmt.Errorf("KWin gave an image of %dx%d pixels with rows of %d bytes", f.width, f.height, f.stride)
	default:
		return f, nil
	}
}

// decode reads the pixels. It converts a few rows at a time, while KWin writes the next ones.
func (f pixelFormat) decode(pipe io.Reader, opaque bool) (scaledImage, error) {
	const batchSize = 256 << 10
	width := int(f.width)
	height := int(f.height)
	stride := int(f.stride)
	out := &image.RGBA{Stride: 4 * width, Rect: image.Rect(0, 0, width, height)}
	out.Pix = hugepages.Allocate(out.Stride*height, touchPages)
	rows := max(1, batchSize/stride)
	batch := make([]byte, rows*stride)
	for top := 0; top < height; top += rows {
		count := min(rows, height-top)
		if _, err := io.ReadFull(pipe, batch[:count*stride]); err != nil {
			return scaledImage{}, fmt.Errorf("KWin did not send the whole image: %w", err)
		}
		for row := range count {
			f.convertRow(out.Pix[(top+row)*out.Stride:][:out.Stride], batch[row*stride:], opaque)
		}
	}
	return scaledImage{RGBA: out, scale: f.scale}, nil
}

func touchPages(memory []byte) {
	const page = 4096
	for i := 0; i < len(memory); i += page {
		memory[i] = 0
	}
}

func (f pixelFormat) convertRow(dst, src []byte, opaque bool) {
	var alpha uint32
	if opaque || f.format == formatRGB32 || f.format == formatRGBX {
		alpha = 0xff << 24
	}
	src = src[:len(dst)]
	if f.format >= formatRGBX {
		for i := 0; i < len(dst); i += 4 {
			binary.LittleEndian.PutUint32(dst[i:i+4], binary.LittleEndian.Uint32(src[i:i+4])|alpha)
		}
		return
	}
	for i := 0; i < len(dst); i += 4 {
		argb := binary.NativeEndian.Uint32(src[i : i+4])
		abgr := bits.RotateLeft32(bits.ReverseBytes32(argb), -8)
		binary.LittleEndian.PutUint32(dst[i:i+4], abgr|alpha)
	}
}
