package widgets

import (
	"cmp"
	"image"

	"snapfall/internal/annotate"
)

// PinPicture is a picture with the scaled-down copies that a pin needs.
type PinPicture struct {
	levels pyramid
	// enlargement is how many device pixels one of the picture's takes at 100%, or 0 for one.
	enlargement float64
}

// Enlarged returns the picture for a monitor on which one pixel is several of those that the pin counts in.
func (p PinPicture) Enlarged(factor float64) PinPicture {
	p.enlargement = factor
	return p
}

// sizeAt returns the size in device pixels at a zoom.
func (p PinPicture) sizeAt(zoom float64) image.Point {
	return scaleSize(p.levels[0].Rect.Size(), zoom*cmp.Or(p.enlargement, 1))
}

// levelAt returns the smallest copy that is sharp at a zoom.
func (p PinPicture) levelAt(zoom float64) *image.RGBA {
	return p.levels.atLeast(scaleSize(p.levels[0].Rect.Size(), zoom))
}

// NewPinPicture prepares a picture. It takes some milliseconds, and needs no UI thread.
func NewPinPicture(picture *image.RGBA) PinPicture {
	if annotate.IsLong(picture.Rect.Size()) {
		return PinPicture{levels: pyramid{picture}} // NewPin prepares the part that shows
	}
	return PinPicture{levels: pinLevels(picture)}
}

func pinLevels(picture *image.RGBA) pyramid {
	if picture.Stride != 4*picture.Rect.Dx() {
		picture = &image.RGBA{Pix: packRows(picture), Stride: 4 * picture.Rect.Dx(), Rect: picture.Rect}
	}
	return newPyramid(picture, image.Pt(pinHeightDP, pinHeightDP))
}

// packRows returns a picture's pixels with no padding between rows.
func packRows(picture *image.RGBA) []byte {
	pix := make([]byte, 0, 4*picture.Rect.Dx()*picture.Rect.Dy())
	for y := range picture.Rect.Dy() {
		pix = append(pix, picture.Pix[y*picture.Stride:][:4*picture.Rect.Dx()]...)
	}
	return pix
}
