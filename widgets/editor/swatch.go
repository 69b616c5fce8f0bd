package editor

import (
	"image"
	"math"

	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
)

const swatchSide = 22

// swatch is a round sample of a fill. A transparent fill shows as a checkerboard.
type swatch struct {
	*canvas.Raster
	fill Fill
}

func newSwatch(fill Fill) *swatch {
	s := &swatch{fill: fill}
	s.Raster = canvas.NewRaster(s.draw)
	return s
}

// onButton returns the button with the swatch over its middle.
func (s *swatch) onButton(button *widgets.Button) fyne.CanvasObject {
	return container.NewStack(button, container.New(swatchLayout{}, s.Raster))
}

// swatchLayout centres a swatch, and shrinks it with its button, so that the button shows around it.
type swatchLayout struct{}

func (swatchLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSquareSize(swatchSide) }

func (swatchLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const margin = 3
	side := max(0, min(swatchSide, size.Width-2*margin))
	flex.Place(objects[0], (size.Width-side)/2, (size.Height-side)/2, side, side)
}

func (s *swatch) set(fill Fill) {
	if fill != s.fill {
		s.fill = fill
		s.Refresh()
	}
}

func (s *swatch) draw(side, _ int) image.Image {
	out := image.NewNRGBA(image.Rect(0, 0, side, side))
	radius := float64(side) / 2
	for y := range side {
		for x := range side {
			c := mix(s.fill.From, s.fill.To, float64(x+y)/float64(2*side))
			if s.fill.From.A == 0 {
				c = mix(rgb(0xFFFFFF), rgb(0xBDC1C6), float64((4*x/side+4*y/side)%2))
			}
			depth := radius - math.Hypot(float64(x)+0.5-radius, float64(y)+0.5-radius)
			// A grey border makes white and black visible against the window.
			c = mix(c, rgb(0x80868B), 0.45*max(0, min(1, radius/11+0.5-depth)))
			c.A = uint8(255 * max(0, min(1, depth+0.5)))
			out.SetNRGBA(x, y, c)
		}
	}
	return out
}
