package wayland

import (
	"encoding/binary"
	"fmt"
	"image"

	"snapfall/capture"
	"snapfall/capture/raster"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// formatOf says how to decode a buffer's pixels. Alpha is ignored, since it means nothing on a screen.
func formatOf(buffer wire.BufferLayout) (raster.Format, error) {
	f := raster.Format{RowAlignment: buffer.Stride}
	set := func(bytes int, red, green, blue uint32) {
		f.BytesPerPixel = bytes
		f.Red = red
		f.Green = green
		f.Blue = blue
	}
	switch buffer.Format {
	case protocol.ShmFormatXrgb8888, protocol.ShmFormatArgb8888:
		set(4, 0xff<<16, 0xff<<8, 0xff)
	case protocol.ShmFormatXbgr8888, protocol.ShmFormatAbgr8888:
		set(4, 0xff, 0xff<<8, 0xff<<16)
	case protocol.ShmFormatRgbx8888, protocol.ShmFormatRgba8888:
		set(4, 0xff<<24, 0xff<<16, 0xff<<8)
	case protocol.ShmFormatBgrx8888, protocol.ShmFormatBgra8888:
		set(4, 0xff<<8, 0xff<<16, 0xff<<24)
	case protocol.ShmFormatXrgb2101010, protocol.ShmFormatArgb2101010:
		set(4, 0x3ff<<20, 0x3ff<<10, 0x3ff)
	case protocol.ShmFormatXbgr2101010, protocol.ShmFormatAbgr2101010:
		set(4, 0x3ff, 0x3ff<<10, 0x3ff<<20)
	case protocol.ShmFormatRgbx1010102, protocol.ShmFormatRgba1010102:
		set(4, 0x3ff<<22, 0x3ff<<12, 0x3ff<<2)
	case protocol.ShmFormatBgrx1010102, protocol.ShmFormatBgra1010102:
		set(4, 0x3ff<<2, 0x3ff<<12, 0x3ff<<22)
	case protocol.ShmFormatRgb888:
		set(3, 0xff<<16, 0xff<<8, 0xff)
	case protocol.ShmFormatBgr888:
		set(3, 0xff, 0xff<<8, 0xff<<16)
	case protocol.ShmFormatRgb565:
		set(2, 0x1f<<11, 0x3f<<5, 0x1f)
	case protocol.ShmFormatBgr565:
		set(2, 0x1f, 0x3f<<5, 0x1f<<11)
	default:
		return f, unreadableFormatError(buffer.Format)
	}
	if buffer.Stride < f.BytesPerPixel*buffer.Size.X {
		return f, unreadableFormatError(buffer.Format)
	}
	return f, nil
}

// unreadableFormatError names a format by its bytes, which for all but the first two are DRM's four-letter code.
func unreadableFormatError(format protocol.ShmFormat) error {
	code := binary.LittleEndian.AppendUint32(nil, uint32(format))
	return fmt.Errorf("the compositor's pixel format %q cannot be read; set %s=portal", code, backendVariable)
}

// upright undoes the transform that the compositor applied for the monitor, and the inversion of its rows.
func upright(picture *image.RGBA, inverted bool, transform protocol.OutputTransform) *image.RGBA {
	orientations := [...]capture.Orientation{
		protocol.OutputTransformNormal:     capture.Upright,
		protocol.OutputTransform90:         capture.Turn90,
		protocol.OutputTransform180:        capture.Turn180,
		protocol.OutputTransform270:        capture.Turn270,
		protocol.OutputTransformFlipped:    capture.Mirror,
		protocol.OutputTransformFlipped90:  capture.Transpose,
		protocol.OutputTransformFlipped180: capture.Flip,
		protocol.OutputTransformFlipped270: capture.Transverse,
	}
	frame := capture.Opaque(picture)
	if inverted {
		frame = frame.Oriented(capture.Flip)
	}
	return frame.Oriented(orientations[transform]).Premultiplied()
}
