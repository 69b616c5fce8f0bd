// Package picture holds pixels and the geometry around them: frames, regions, densities and displays.
// Package capture has an alias for each of its types.
package picture

import (
	"image"
	"image/draw"
)

// Frame is a picture. It must not be changed after it is handed on, so that the save worker
// and the preview can share its pixels.
type Frame struct {
	*image.NRGBA
	// Alpha is set when some pixel is not opaque.
	Alpha bool
	// Density is zero if it is unknown, or that of an unscaled display.
	Density Density
}

// FrameOf copies any image into a frame.
func FrameOf(img image.Image) Frame {
	pixels := image.NewNRGBA(img.Bounds())
	if solid, ok := img.(interface{ Opaque() bool }); ok && solid.Opaque() {
		frame := Frame{NRGBA: pixels}
		// image/draw has fast paths only for RGBA, which an opaque frame also is.
		draw.Draw(frame.Premultiplied(), pixels.Rect, img, pixels.Rect.Min, draw.Src)
		return frame
	}
	draw.Draw(pixels, pixels.Rect, img, pixels.Rect.Min, draw.Src)
	return Frame{NRGBA: pixels, Alpha: !pixels.Opaque()}
}

// Opaque returns a picture without transparency as a frame, which shares its pixels.
func Opaque(picture *image.RGBA) Frame { return Frame{NRGBA: (*image.NRGBA)(picture)} }

// Premultiplied returns the frame as RGBA. An opaque frame shares its pixels with the result.
func (f Frame) Premultiplied() *image.RGBA {
	if !f.Alpha {
		return (*image.RGBA)(f.NRGBA)
	}
	out := image.NewRGBA(f.Rect)
	draw.Draw(out, f.Rect, f.NRGBA, f.Rect.Min, draw.Src)
	return out
}

// Crop returns the part of the frame inside area. It is a copy, so that a
// small crop does not keep a whole desktop in memory.
func (f Frame) Crop(area image.Rectangle) Frame {
	area = area.Intersect(f.Rect)
	if area == f.Rect {
		return f
	}
	out := image.NewNRGBA(area)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		copy(out.Pix[out.PixOffset(area.Min.X, y):][:out.Stride], f.Pix[f.PixOffset(area.Min.X, y):])
	}
	return Frame{NRGBA: out, Alpha: f.Alpha && !out.Opaque(), Density: f.Density}
}

// BlankOutside paints black whatever no display shows. The server's memory
// there holds leftovers that the user never saw.
func (f Frame) BlankOutside(displays Displays) {
	gaps := Region{f.Rect}
	for _, display := range displays {
		gaps = gaps.Without(display.Bounds)
	}
	for _, gap := range gaps {
		draw.Draw(f.Premultiplied(), gap, image.Black, image.Point{}, draw.Src)
	}
}
