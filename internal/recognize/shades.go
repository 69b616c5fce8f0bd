// Package recognize owns reading things out of a picture: QR codes, the links
// in them, and text.
package recognize

import (
	"image"
	"math"
)

// point is a place in a picture. The centre of the first pixel is at (0.5, 0.5).
type point struct{ x, y float64 }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(k float64) point { return point{p.x * k, p.y * k} }
func (p point) dot(q point) float64   { return p.x*q.x + p.y*q.y }
func (p point) cross(q point) float64 { return p.x*q.y - p.y*q.x }
func (p point) length() float64       { return math.Sqrt(p.dot(p)) }
func (p point) unit() point           { return p.times(1 / p.length()) }

// The backdrops that show through a transparent picture.
const (
	black uint8 = 0
	white uint8 = 255
)

// shades reads a picture's brightness in place, counting from its top left corner.
type shades struct {
	pix                   []uint8
	stride, width, height int
	backdrop              uint8
}

func shadesOf(picture *image.NRGBA, backdrop uint8) *shades {
	return &shades{picture.Pix, picture.Stride, picture.Rect.Dx(), picture.Rect.Dy(), backdrop}
}

func brightness(pixel []uint8, backdrop uint8) uint8 {
	alpha := uint32(pixel[3])
	shade := (77*uint32(pixel[0]) + 150*uint32(pixel[1]) + 29*uint32(pixel[2])) >> 8
	if alpha == 255 {
		return uint8(shade)
	}
	return uint8((shade*alpha + uint32(backdrop)*(255-alpha)) / 255)
}

func (s *shades) readRow(row []uint8, y int) {
	pix := s.pix[y*s.stride:]
	for x := range row {
		row[x] = brightness(pix[4*x:4*x+4], s.backdrop)
	}
}

func (s *shades) holds(p point) bool {
	return p.x >= 0 && p.y >= 0 && p.x < float64(s.width) && p.y < float64(s.height)
}

// at blends the four pixels around p. Beyond the border, the border repeats.
func (s *shades) at(p point) float64 {
	pixel := func(x, y int) float64 {
		i := max(0, min(y, s.height-1))*s.stride + 4*max(0, min(x, s.width-1))
		return float64(brightness(s.pix[i:i+4], s.backdrop))
	}
	left := math.Floor(p.x - 0.5)
	top := math.Floor(p.y - 0.5)
	across := p.x - 0.5 - left
	down := p.y - 0.5 - top
	x := int(left)
	y := int(top)
	return (pixel(x, y)*(1-across)+pixel(x+1, y)*across)*(1-down) + (pixel(x, y+1)*(1-across)+pixel(x+1, y+1)*across)*down
}
