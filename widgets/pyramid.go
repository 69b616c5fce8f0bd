package widgets

import (
	"encoding/binary"
	"image"
	"math"

	"golang.org/x/image/draw"
)

// pyramid holds a picture at its full size, then halved again and again. The GPU scales well only by less than two,
// and Fyne uploads an image again whenever its size changes, so animations use the smallest level that will do.
type pyramid []*image.RGBA

func newPyramid(picture *image.RGBA, smallest image.Point) pyramid {
	p := pyramid{picture}
	for {
		last := p[len(p)-1]
		if last.Rect.Dx() < 2*smallest.X && last.Rect.Dy() < 2*smallest.Y {
			return p
		}
		p = append(p, halve(last))
	}
}

// atLeast returns the smallest level that is no smaller than size, or else the first.
func (p pyramid) atLeast(size image.Point) *image.RGBA {
	best := p[0]
	for _, level := range p {
		if level.Rect.Dx() >= size.X && level.Rect.Dy() >= size.Y {
			best = level
		}
	}
	return best
}

// drawInto draws the picture over r, smoothly scaled.
func (p pyramid) drawInto(dst *image.RGBA, r image.Rectangle) {
	from := p.atLeast(r.Size())
	draw.CatmullRom.Scale(dst, r, from, from.Rect, draw.Src, nil)
}

// halve averages each two by two pixels into one.
func halve(src *image.RGBA) *image.RGBA {
	const lanes = 0x00ff00ff // selects two of the four channels, leaving room for their sums
	width := src.Rect.Dx()
	height := src.Rect.Dy()
	dst := image.NewRGBA(image.Rect(0, 0, max(1, width/2), max(1, height/2)))
	right := 4 * min(1, width-1)
	for y := range dst.Rect.Dy() {
		top := src.Pix[2*y*src.Stride:]
		bottom := src.Pix[min(2*y+1, height-1)*src.Stride:]
		row := dst.Pix[y*dst.Stride:][:dst.Stride]
		for x := 0; x < len(row); x += 4 {
			a := binary.LittleEndian.Uint32(top[2*x:])
			b := binary.LittleEndian.Uint32(top[2*x+right:])
			c := binary.LittleEndian.Uint32(bottom[2*x:])
			d := binary.LittleEndian.Uint32(bottom[2*x+right:])
			even := a&lanes + b&lanes + c&lanes + d&lanes + 0x00020002
			odd := a>>8&lanes + b>>8&lanes + c>>8&lanes + d>>8&lanes + 0x00020002
			binary.LittleEndian.PutUint32(row[x:], even>>2&lanes|odd>>2&lanes<<8)
		}
	}
	return dst
}

// scaleSize multiplies a size by a factor. Neither side becomes less than 1.
func scaleSize(size image.Point, factor float64) image.Point {
	width := int(math.Round(float64(size.X) * factor))
	height := int(math.Round(float64(size.Y) * factor))
	return image.Pt(max(1, width), max(1, height))
}
