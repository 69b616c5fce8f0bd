package dwm

import (
	"image"
	"slices"

	"golang.org/x/image/draw"
)

// Scaling describes a window that may draw for another DPI than its display has. Windows stretches
// such a window on the screen, but PrintWindow gives it as it is drawn.
type Scaling struct {
	// Outer is the window's place on the screen.
	Outer                 image.Rectangle
	WindowDPI, DisplayDPI int
}

// sizes returns the sizes in which the window may be printed, the smallest first.
func (s Scaling) sizes() []image.Point {
	shown := s.Outer.Size()
	if s.WindowDPI == s.DisplayDPI || s.WindowDPI < 1 || s.DisplayDPI < 1 {
		return []image.Point{shown}
	}
	own := shown.Mul(s.WindowDPI).Add(image.Pt(s.DisplayDPI/2, s.DisplayDPI/2)).Div(s.DisplayDPI)
	// With "System (Enhanced)" scaling, it is drawn at the next whole multiple of its own size.
	enhanced := own.Mul((s.DisplayDPI + s.WindowDPI - 1) / s.WindowDPI)
	sizes := []image.Point{shown, own, enhanced}
	slices.SortFunc(sizes, func(a, b image.Point) int { return a.X + a.Y - b.X - b.Y })
	return sizes
}

// Canvas returns an area that has room for the printed window.
func (s Scaling) Canvas() image.Rectangle {
	var room image.Rectangle
	for _, size := range s.sizes() {
		room = room.Union(image.Rectangle{Max: size})
	}
	return room.Add(s.Outer.Min)
}

// Drawn returns the part of a canvas that holds the printed window. The canvas was all zero before.
func (s Scaling) Drawn(canvas *image.RGBA) *image.RGBA {
	sizes := s.sizes()
	for _, size := range sizes[:len(sizes)-1] {
		area := image.Rectangle{Max: size}.Add(s.Outer.Min)
		if blankOutside(canvas, area.Inset(-1)) { // Windows may round the size the other way
			return canvas.SubImage(area).(*image.RGBA)
		}
	}
	return canvas
}

func blankOutside(canvas *image.RGBA, area image.Rectangle) bool {
	for y := canvas.Rect.Min.Y; y < canvas.Rect.Max.Y; y++ {
		row := canvas.Pix[canvas.PixOffset(canvas.Rect.Min.X, y):][:4*canvas.Rect.Dx()]
		if y < area.Max.Y {
			row = row[min(len(row), 4*(area.Max.X-canvas.Rect.Min.X)):]
		}
		if slices.ContainsFunc(row, func(b byte) bool { return b != 0 }) {
			return false
		}
	}
	return true
}

// Shown returns the printed window as the screen shows it: sharp at a whole multiple of its size, or else smoothed.
func (s Scaling) Shown(drawn *image.RGBA) *image.RGBA {
	if drawn.Rect == s.Outer && len(drawn.Pix) == 4*s.Outer.Dx()*s.Outer.Dy() {
		return drawn
	}
	scaler := draw.ApproxBiLinear
	if drawn.Rect == s.Outer || s.DisplayDPI%s.WindowDPI == 0 {
		scaler = draw.NearestNeighbor
	}
	shown := image.NewRGBA(s.Outer)
	scaler.Scale(shown, s.Outer, drawn, drawn.Rect, draw.Src, nil)
	return shown
}
