package recognize

import (
	"image"
	"math"
)

// The backdrops that show through a transparent picture.
const (
	black uint8 = 0
	white uint8 = 255
)

// lumaView reads a picture's brightness without copying it, counting from its top left corner.
type lumaView struct {
	pix                   []uint8
	stride, width, height int
	backdrop              uint8
}

func newLumaView(picture *image.NRGBA, backdrop uint8) *lumaView {
	return &lumaView{
		pix:      picture.Pix,
		stride:   picture.Stride,
		width:    picture.Rect.Dx(),
		height:   picture.Rect.Dy(),
		backdrop: backdrop,
	}
}

func brightness(pixel []uint8, backdrop uint8) uint8 {
	alpha := uint32(pixel[3])
	shade := (77*uint32(pixel[0]) + 150*uint32(pixel[1]) + 29*uint32(pixel[2])) >> 8
	if alpha == 255 {
		return uint8(shade)
	}
	return uint8((shade*alpha + uint32(backdrop)*(255-alpha)) / 255)
}

func (s *lumaView) readRow(row []uint8, y int) {
	pix := s.pix[y*s.stride:]
	for x := range row {
		row[x] = brightness(pix[4*x:4*x+4], s.backdrop)
	}
}

func (s *lumaView) contains(p point) bool {
	return p.x >= 0 && p.y >= 0 && p.x < float64(s.width) && p.y < float64(s.height)
}

// at blends the four pixels around p. Beyond the border, the border repeats.
func (s *lumaView) at(p point) float64 {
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
	upper := pixel(x, y)*(1-across) + pixel(x+1, y)*across
	lower := pixel(x, y+1)*(1-across) + pixel(x+1, y+1)*across
	return upper*(1-down) + lower*down
}

func distance(a, b uint8) uint8 { return max(a, b) - min(a, b) }
