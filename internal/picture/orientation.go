package picture

import "image"

// Orientation is a turn or a mirroring, numbered as in EXIF.
type Orientation int

// The orientations, each named for what is done to the picture.
const (
	Upright Orientation = iota + 1
	Mirror
	Turn180
	Flip
	Transpose
	Turn90
	Transverse
	Turn270
)

// Oriented returns the frame turned (clockwise) or mirrored.
func (f Frame) Oriented(o Orientation) Frame {
	if o <= Upright || o > Turn270 {
		return f
	}
	size := f.Rect.Size()
	// start, across and down walk the source in the order of the result's pixels.
	start := 0
	across := 4
	down := f.Stride
	if o == Mirror || o == Turn180 || o == Transverse || o == Turn270 {
		start += 4 * (size.X - 1)
		across = -across
	}
	if o == Flip || o == Turn180 || o == Turn90 || o == Transverse {
		start += f.Stride * (size.Y - 1)
		down = -down
	}
	if o >= Transpose {
		size = image.Pt(size.Y, size.X)
		across, down = down, across
	}
	out := image.NewNRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			copy(out.Pix[y*out.Stride+4*x:][:4], f.Pix[start+y*down+x*across:])
		}
	}
	return Frame{NRGBA: out, Alpha: f.Alpha, Density: f.Density.Oriented(o)}
}
