package imagefile

import (
	"image"
	"image/color"

	"snapfall/internal/codec/colorspace"
	"snapfall/internal/picture"
)

// toSRGB makes a frame of a decoded image, and converts its colours from space to sRGB.
func toSRGB(img image.Image, space colorspace.Space) picture.Frame {
	frame := toFrame(img)
	space.Convert(frame.NRGBA, img)
	return frame
}

// toFrame makes a frame of a decoded image, sharing its memory if possible. It avoids picture.FrameOf, which goes
// through premultiplied alpha: that is slow and changes nearly transparent colours.
func toFrame(img image.Image) picture.Frame {
	var pixels *image.NRGBA
	switch img := img.(type) {
	case *image.NRGBA:
		pixels = img
	case *image.RGBA:
		if !img.Opaque() {
			return picture.FrameOf(img)
		}
		return picture.Opaque(img)
	case *image.NRGBA64:
		pixels = image.NewNRGBA(img.Rect)
		for i := range pixels.Pix {
			pixels.Pix[i] = img.Pix[2*i]
		}
	case *image.NYCbCrA:
		pixels = picture.FrameOf(&img.YCbCr).NRGBA
		for i, alpha := range img.A {
			pixels.Pix[4*i+3] = alpha
		}
	case *image.Paletted:
		var colours [256][4]byte
		for i, entry := range img.Palette {
			c := color.NRGBAModel.Convert(entry).(color.NRGBA)
			colours[i] = [4]byte{c.R, c.G, c.B, c.A}
		}
		pixels = image.NewNRGBA(img.Rect)
		for i, index := range img.Pix {
			*(*[4]byte)(pixels.Pix[4*i:]) = colours[index]
		}
	default:
		return picture.FrameOf(img)
	}
	return picture.Frame{NRGBA: pixels, Alpha: !pixels.Opaque()}
}

// onCanvas puts an animation's frame in its place, with transparency around it as in a browser.
func onCanvas(frame picture.Frame, corner image.Point, canvas image.Rectangle) picture.Frame {
	if frame.Rect == canvas {
		return frame
	}
	whole := image.NewNRGBA(canvas)
	for y := range frame.Rect.Dy() {
		copy(whole.Pix[whole.PixOffset(corner.X, corner.Y+y):], frame.Pix[y*frame.Stride:][:4*frame.Rect.Dx()])
	}
	return picture.Frame{NRGBA: whole, Alpha: true}
}
