// Package yuv converts the changed parts of a picture to YUV 4:2:0, in BT.709 and limited range.
package yuv

import (
	"bytes"
	"image"

	"snapfall/internal/picture"
)

// EvenSize rounds a size up, since four pixels share their colour.
func EvenSize(size image.Point) image.Point { return image.Pt((size.X+1)&^1, (size.Y+1)&^1) }

// Frame is a picture of even size. Where the source's size is odd, its last column or row is repeated.
type Frame struct {
	Size image.Point
	// Pix holds the planes Y, Cb and Cr, without gaps.
	Pix []byte
	// before holds two rows as they were before they were converted again.
	before []byte
}

// NewFrame returns a frame for pictures of a size.
func NewFrame(size image.Point) *Frame {
	size = EvenSize(size)
	return &Frame{Size: size, Pix: make([]byte, size.X*size.Y*3/2), before: make([]byte, 0, 3*size.X)}
}

// rows is where two rows of pixels go.
type rows struct{ top, bottom, cb, cr []byte }

func (f *Frame) rows(left, right, y int) rows {
	width, luma := f.Size.X, f.Size.X*f.Size.Y
	chroma := y / 2 * width / 2
	return rows{
		top:    f.Pix[y*width:][left:right],
		bottom: f.Pix[(y+1)*width:][left:right],
		cb:     f.Pix[luma+chroma:][left/2 : right/2],
		cr:     f.Pix[luma+luma/4+chroma:][left/2 : right/2],
	}
}

// Draw converts the changed parts of a picture that starts at (0, 0), and reports whether the frame differs now.
func (f *Frame) Draw(from *image.NRGBA, changed picture.Region) (differs bool) {
	bounds := from.Rect.Intersect(image.Rectangle{Max: f.Size})
	for _, area := range changed.Within(bounds) {
		left, right := area.Min.X&^1, (area.Max.X+1)&^1
		width := min(right, bounds.Max.X) - left
		for y := area.Min.Y &^ 1; y < area.Max.Y; y += 2 {
			top := from.Pix[from.PixOffset(left, y):][:4*width]
			bottom := from.Pix[from.PixOffset(left, min(y+1, bounds.Max.Y-1)):][:4*width]
			to := f.rows(left, right, y)
			if differs {
				convertRows(to, top, bottom)
			} else {
				differs = f.convertAndCompare(to, top, bottom)
			}
		}
	}
	return differs
}

func (f *Frame) convertAndCompare(to rows, top, bottom []byte) (differs bool) {
	parts := [...][]byte{to.top, to.bottom, to.cb, to.cr}
	before := f.before
	for _, part := range parts {
		before = append(before, part...)
	}
	convertRows(to, top, bottom)
	for _, part := range parts {
		if !bytes.HasPrefix(before, part) {
			return true
		}
		before = before[len(part):]
	}
	return false
}

// BT.709's weights for limited range, times 1<<15. Those of each chroma channel add up to zero, so grey stays grey.
const (
	yRed, yGreen, yBlue    = 5983, 20127, 2032
	cbRed, cbGreen, cbBlue = -3298, -11094, 14392
	crRed, crGreen, crBlue = 14392, -13072, -1320
	// The offsets include a half, for rounding. Chroma is computed from the sum of four pixels.
	lumaShift, lumaOffset     = 15, 16<<15 + 1<<14
	chromaShift, chromaOffset = 17, 128<<17 + 1<<16
)

func luma(pixel []byte) byte {
	return byte((yRed*int(pixel[0]) + yGreen*int(pixel[1]) + yBlue*int(pixel[2]) + lumaOffset) >> lumaShift)
}

func convertPortable(to rows, top, bottom []byte) {
	for i := range to.cb {
		left, right := 8*i, min(8*i+4, len(top)-4)
		a, b, c, d := top[left:][:4], top[right:][:4], bottom[left:][:4], bottom[right:][:4]
		to.top[2*i], to.top[2*i+1] = luma(a), luma(b)
		to.bottom[2*i], to.bottom[2*i+1] = luma(c), luma(d)
		red := int(a[0]) + int(b[0]) + int(c[0]) + int(d[0])
		green := int(a[1]) + int(b[1]) + int(c[1]) + int(d[1])
		blue := int(a[2]) + int(b[2]) + int(c[2]) + int(d[2])
		to.cb[i] = byte((cbRed*red + cbGreen*green + cbBlue*blue + chromaOffset) >> chromaShift)
		to.cr[i] = byte((crRed*red + crGreen*green + crBlue*blue + chromaOffset) >> chromaShift)
	}
}
