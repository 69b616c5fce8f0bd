package wayland

import (
	"image"

	"snapfall/internal/system/wayland/protocol"
)

// turn leads from the pixels of an upright monitor to those of its buffer: first swapping the axes, then mirroring.
type turn struct {
	size                      image.Point
	swaps, mirrorsX, mirrorsY bool
}

func turnOf(bufferSize image.Point, inverted bool, transform protocol.OutputTransform) turn {
	turns := [...]turn{
		protocol.OutputTransformNormal:     {},
		protocol.OutputTransform90:         {swaps: true, mirrorsY: true},
		protocol.OutputTransform180:        {mirrorsX: true, mirrorsY: true},
		protocol.OutputTransform270:        {swaps: true, mirrorsX: true},
		protocol.OutputTransformFlipped:    {mirrorsX: true},
		protocol.OutputTransformFlipped90:  {swaps: true},
		protocol.OutputTransformFlipped180: {mirrorsY: true},
		protocol.OutputTransformFlipped270: {swaps: true, mirrorsX: true, mirrorsY: true},
	}
	t := turns[transform]
	t.size = bufferSize
	t.mirrorsY = t.mirrorsY != inverted
	return t
}

func (t turn) isUpright() bool { return !t.swaps && !t.mirrorsX && !t.mirrorsY }

func (t turn) uprightSize() image.Point {
	if t.swaps {
		return image.Pt(t.size.Y, t.size.X)
	}
	return t.size
}

func (t turn) source(p image.Point) image.Point {
	if t.swaps {
		p = image.Pt(p.Y, p.X)
	}
	if t.mirrorsX {
		p.X = t.size.X - 1 - p.X
	}
	if t.mirrorsY {
		p.Y = t.size.Y - 1 - p.Y
	}
	return p
}

func (t turn) sourceArea(area image.Rectangle) image.Rectangle {
	one := image.Pt(1, 1)
	corners := image.Rectangle{Min: t.source(area.Min), Max: t.source(area.Max.Sub(one))}.Canon()
	return image.Rectangle{Min: corners.Min, Max: corners.Max.Add(one)}
}

// undo fills dst from src, which holds its sourceArea.
func (t turn) undo(dst, src *image.RGBA) {
	offset := func(x, y int) int {
		p := t.source(image.Pt(x, y))
		return src.PixOffset(p.X, p.Y)
	}
	step := offset(1, 0) - offset(0, 0)
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		from := offset(dst.Rect.Min.X, y)
		for row := dst.Pix[dst.PixOffset(dst.Rect.Min.X, y):][:4*dst.Rect.Dx()]; len(row) > 0; row = row[4:] {
			*(*[4]byte)(row) = [4]byte(src.Pix[from:])
			from += step
		}
	}
}
