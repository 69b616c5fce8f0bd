package picture

import (
	"image"
	"math"
	"runtime"
)

// InchesPerMetre converts the densities of PNG and BMP files.
const InchesPerMetre = 1 / 0.0254

// Density is a picture's pixels per inch, across and down. It tells other programs how large to show the picture.
// The zero value is none.
type Density struct{ X, Y float64 }

// DensityOf returns a density, or none if a value is not a number or is beyond what every format can hold.
func DensityOf(x, y float64) Density {
	if x >= 1 && x <= math.MaxUint16 && y >= 1 && y <= math.MaxUint16 {
		return Density{x, y}
	}
	return Density{}
}

// Per returns the rounded number of pixels in a length that is given in inches.
func (d Density) Per(inches float64) image.Point {
	return image.Pt(int(math.Round(d.X*inches)), int(math.Round(d.Y*inches)))
}

// Oriented returns the density of the turned picture.
func (d Density) Oriented(o Orientation) Density {
	if o >= Transpose && o <= Turn270 {
		return Density{d.Y, d.X}
	}
	return d
}

// Resized returns the density that keeps a resized picture as large as it was on paper. Shrinking stops at the
// density of an unscaled display, since beyond that the user wants a smaller picture and not a coarser one.
// Both axes change alike, or else viewers would undo a stretch.
func (d Density) Resized(from, to image.Point) Density {
	if d == (Density{}) {
		return d
	}
	factor := math.Sqrt(float64(to.X) * float64(to.Y) / (float64(from.X) * float64(from.Y)))
	factor = max(factor, min(1, unscaledDPI()/min(d.X, d.Y)))
	return DensityOf(d.X*factor, d.Y*factor)
}

// unscaledDPI is the density at which this system's programs show a picture pixel for pixel on a display of scale 1.
func unscaledDPI() float64 {
	if runtime.GOOS == "darwin" {
		return 72
	}
	return 96
}

// Density returns the density of a screenshot of an area, once it has been through OwnPixels.
// It follows the display that holds most of the area, and is none if that is not scaled.
func (ds Displays) Density(area image.Rectangle) Density {
	var largest Display
	most := 0
	for _, d := range ds {
		shared := d.Bounds.Intersect(area).Size()
		pixels := shared.X * shared.Y
		if pixels > most || d.Bounds == area {
			largest = d
			most = pixels
		}
	}
	scale := largest.Scale
	if largest.Pixels.X > 0 && !area.In(largest.Bounds) {
		// The picture stays enlarged to match a denser display.
		scale *= float64(ZoomBetween(largest.Bounds.Size(), largest.Pixels))
	}
	if scale == 1 {
		return Density{}
	}
	return DensityOf(scale*unscaledDPI(), scale*unscaledDPI())
}
