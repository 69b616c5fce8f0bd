package capture

import (
	"image"

	"snapfall/internal/picture"
)

// Pixels and their geometry. The types live in internal/picture, so that the packages under internal can use them.
type (
	// Density is a picture's pixels per inch, across and down.
	Density = picture.Density
	// Display is one monitor.
	Display = picture.Display
	// Displays are the monitors of a desktop, from left to right.
	Displays = picture.Displays
	// DisplayChoice picks displays: AllDisplays, PointerDisplay, PrimaryDisplay, a number or a name.
	DisplayChoice = picture.DisplayChoice
	// Frame is a picture.
	Frame = picture.Frame
	// Insets are margins to leave out of a picture, in its own pixels.
	Insets = picture.Insets
	// Orientation is a turn or a mirroring, numbered as in EXIF.
	Orientation = picture.Orientation
	// Region is a part of the desktop, as rectangles that do not overlap.
	Region = picture.Region
	// Transform is what happens to a picture after the crop.
	Transform = picture.Transform
	// Zoom is the ratio between a fine pixel grid and a coarse one with the same origin.
	Zoom = picture.Zoom
)

// The choices that are neither a number nor a name.
const (
	AllDisplays    = picture.AllDisplays
	PointerDisplay = picture.PointerDisplay
	PrimaryDisplay = picture.PrimaryDisplay
)

// The orientations, each named for what is done to the picture.
const (
	Upright    = picture.Upright
	Mirror     = picture.Mirror
	Turn180    = picture.Turn180
	Flip       = picture.Flip
	Transpose  = picture.Transpose
	Turn90     = picture.Turn90
	Transverse = picture.Transverse
	Turn270    = picture.Turn270
)

// InchesPerMetre converts the densities of PNG and BMP files.
const InchesPerMetre = picture.InchesPerMetre

// MaxPixels bounds every picture, so that a small file or flag cannot ask for all memory.
const MaxPixels = picture.MaxPixels

// DensityOf returns a density, or none if a value is not a number or is beyond what every format can hold.
func DensityOf(x, y float64) Density {
	return picture.DensityOf(x, y)
}

// ParseDisplayChoice reads a choice. It does not check that the display exists.
func ParseDisplayChoice(text string) (DisplayChoice, error) {
	return picture.ParseDisplayChoice(text)
}

// FrameOf copies any image into a frame.
func FrameOf(img image.Image) Frame {
	return picture.FrameOf(img)
}

// Opaque returns a picture without transparency as a frame, which shares its pixels.
func Opaque(img *image.RGBA) Frame {
	return picture.Opaque(img)
}

// ParseGeometry reads a rectangle written as "WxH+X+Y", "X,Y WxH", "X,Y,W,H" or "WxH X,Y".
// A minus sign gives a negative coordinate, not a distance from the far edge.
func ParseGeometry(text string) (image.Rectangle, error) {
	return picture.ParseGeometry(text)
}

// ParseSize reads a size written as "WxH" or "W,H". In "Wx", "W" and "xH" one side is left open, and is 0.
func ParseSize(text string) (image.Point, error) {
	return picture.ParseSize(text)
}

// FormatGeometry writes a rectangle as ParseGeometry reads it.
func FormatGeometry(r image.Rectangle) string {
	return picture.FormatGeometry(r)
}

// ParseInsets reads insets written as "T,R,B,L", or as one number for all sides.
func ParseInsets(text string) (Insets, error) {
	return picture.ParseInsets(text)
}

// ZoomBetween returns the zoom between two sizes of one thing. The coarse size was rounded, so
// the nearest 120th, in which Wayland counts scales, is preferred if it explains that size.
func ZoomBetween(fine, coarse image.Point) Zoom {
	return picture.ZoomBetween(fine, coarse)
}

// Stretch paints src over place, as far as that lies in dst, without blending any pixels.
func Stretch(dst *image.RGBA, place image.Rectangle, src *image.RGBA) {
	picture.Stretch(dst, place, src)
}
