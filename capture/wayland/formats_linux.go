package wayland

import (
	"fmt"
	"image"

	"snapfall/capture"
	"snapfall/capture/raster"
	wire "snapfall/internal/system/wayland"
)

// formatOf reads wl_shm's formats, which apart from the first two are DRM's four-letter codes. Alpha means nothing on a screen.
func formatOf(shape wire.Shape) (raster.Format, error) {
	f := raster.Format{RowAlignment: shape.Stride}
	set := func(bytes int, red, green, blue uint32) {
		f.BytesPerPixel = bytes
		f.Red = red
		f.Green = green
		f.Blue = blue
	}
	code := string([]byte{byte(shape.Format), byte(shape.Format >> 8), byte(shape.Format >> 16), byte(shape.Format >> 24)})
	switch code {
	case "\x00\x00\x00\x00", "\x01\x00\x00\x00":
		set(4, 0xff<<16, 0xff<<8, 0xff)
	case "XB24", "AB24":
		set(4, 0xff, 0xff<<8, 0xff<<16)
	case "RX24", "RA24":
		set(4, 0xff<<24, 0xff<<16, 0xff<<8)
	case "BX24", "BA24":
		set(4, 0xff<<8, 0xff<<16, 0xff<<24)
	case "XR30", "AR30":
		set(4, 0x3ff<<20, 0x3ff<<10, 0x3ff)
	case "XB30", "AB30":
		set(4, 0x3ff, 0x3ff<<10, 0x3ff<<20)
	case "RX30", "RA30":
		set(4, 0x3ff<<22, 0x3ff<<12, 0x3ff<<2)
	case "BX30", "BA30":
		set(4, 0x3ff<<2, 0x3ff<<12, 0x3ff<<22)
	case "RG24":
		set(3, 0xff<<16, 0xff<<8, 0xff)
	case "BG24":
		set(3, 0xff, 0xff<<8, 0xff<<16)
	case "RG16":
		set(2, 0x1f<<11, 0x3f<<5, 0x1f)
	case "BG16":
		set(2, 0x1f, 0x3f<<5, 0x1f<<11)
	}
	if f.BytesPerPixel == 0 || shape.Stride < f.BytesPerPixel*shape.Size.X {
		return f, fmt.Errorf("the compositor's pixel format %q cannot be read; set %s=portal", code, backendVariable)
	}
	return f, nil
}

// upright undoes what the compositor did to suit the monitor.
func upright(picture *image.RGBA, inverted bool, transform wire.Transform) *image.RGBA {
	frame := capture.Opaque(picture)
	if inverted {
		frame = frame.Oriented(capture.Flip)
	}
	return frame.Oriented([...]capture.Orientation{
		capture.Upright, capture.Turn90, capture.Turn180, capture.Turn270,
		capture.Mirror, capture.Transpose, capture.Flip, capture.Transverse,
	}[transform]).Premultiplied()
}
