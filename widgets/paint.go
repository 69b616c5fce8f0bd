package widgets

import (
	"image"
	"image/color"
	"math"
)

// roundRect is a rectangle with round corners.
type roundRect struct {
	image.Rectangle
	radius float64
}

func circle(r image.Rectangle) roundRect { return roundRect{r, float64(r.Dx()) / 2} }

// distance returns how far the centre of a pixel lies outside the edge; inside it is negative.
func (r roundRect) distance(x, y int) float64 {
	radius := min(r.radius, float64(min(r.Dx(), r.Dy()))/2)
	dx := math.Abs(float64(x)+0.5-float64(r.Min.X+r.Max.X)/2) - float64(r.Dx())/2 + radius
	dy := math.Abs(float64(y)+0.5-float64(r.Min.Y+r.Max.Y)/2) - float64(r.Dy())/2 + radius
	if dx > 0 && dy > 0 {
		return math.Sqrt(dx*dx+dy*dy) - radius
	}
	return max(dx, dy) - radius
}

// rects returns the pixels inside the edge as rectangles, for a window's shape.
func (r roundRect) rects() []image.Rectangle {
	var rows []image.Rectangle
	row := 0
	for ; 2*row < r.Dy(); row++ {
		inset := 0
		for 2*inset < r.Dx() && r.distance(r.Min.X+inset, r.Min.Y+row) > 0 {
			inset++
		}
		if inset == 0 {
			break
		}
		top := image.Rect(r.Min.X+inset, r.Min.Y+row, r.Max.X-inset, r.Min.Y+row+1)
		rows = append(rows, top, top.Add(image.Pt(0, r.Dy()-1-2*row)))
	}
	if 2*row < r.Dy() {
		rows = append(rows, image.Rect(r.Min.X, r.Min.Y+row, r.Max.X, r.Max.Y-row))
	}
	return rows
}

// coverage turns a distance from the edge into the fraction of a pixel that is inside.
func coverage(distance float64) float64 { return max(0, min(1, 0.5-distance)) }

// blend draws a premultiplied colour over every pixel of dst, with the opacity that cover returns.
func blend(dst *image.RGBA, c color.RGBA, cover func(x, y int) float64) {
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := dst.Rect.Min.X; x < dst.Rect.Max.X; x++ {
			if part := cover(x, y); part > 0 {
				pixel := dst.Pix[dst.PixOffset(x, y):][:4]
				keep := 1 - part*float64(c.A)/255
				for i, v := range [4]uint8{c.R, c.G, c.B, c.A} {
					pixel[i] = uint8(float64(v)*part + float64(pixel[i])*keep + 0.5)
				}
			}
		}
	}
}

func fillRounded(dst *image.RGBA, r roundRect, c color.RGBA) {
	blend(dst, c, func(x, y int) float64 { return coverage(r.distance(x, y)) })
}

// outlineStyle describes an image's outline. soft antialiases its outer edge, which needs a translucent window:
// in one that is cut to shape, it would show as a dark fringe.
type outlineStyle struct {
	shape  roundRect
	width  float64
	colour color.RGBA
	soft   bool
}

// apply draws the outline on an opaque picture and clears what lies outside it.
func (e outlineStyle) apply(dst *image.RGBA) {
	blend(dst, e.colour, func(x, y int) float64 { return 1 - coverage(e.shape.distance(x, y)+e.width) })
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		for x := dst.Rect.Min.X; x < dst.Rect.Max.X; x++ {
			keep := coverage(e.shape.distance(x, y))
			if !e.soft {
				keep = math.Ceil(keep)
			}
			for i := dst.PixOffset(x, y); keep < 1 && i < dst.PixOffset(x+1, y); i++ {
				dst.Pix[i] = uint8(float64(dst.Pix[i]) * keep)
			}
		}
	}
}

// drawShadow draws the soft shadow of a shape, which reaches blur pixels to either side of its edge.
func drawShadow(dst *image.RGBA, of roundRect, blur float64, alpha uint8) {
	blend(dst, color.RGBA{A: alpha}, func(x, y int) float64 {
		t := max(0, min(1, 0.5-of.distance(x, y)/(2*blur)))
		return t * t * t * (4 - 3*t) // starts gently, as a blurred edge does
	})
}

// drawCross draws an X in the middle of r, with arms of the given reach along each axis.
func drawCross(dst *image.RGBA, r image.Rectangle, reach, width float64, c color.RGBA) {
	blend(dst, c, func(x, y int) float64 {
		dx := math.Abs(float64(x) + 0.5 - float64(r.Min.X+r.Max.X)/2)
		dy := math.Abs(float64(y) + 0.5 - float64(r.Min.Y+r.Max.Y)/2)
		along := min((dx+dy)/2, reach)
		return coverage(math.Hypot(dx-along, dy-along) - width/2)
	})
}
