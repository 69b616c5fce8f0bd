package editor

import (
	"image"
	"image/color"
	"math"
	"time"

	"snapfall/internal/annotate"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Held tells which keys are down. Fyne's pointer events do not.
type Held struct{ Shift, Ctrl, Space bool }

// Input holds the callbacks of the surface that the picture lies on.
type Input struct {
	Held    func() Held
	Resized func(size image.Point, scale float64)
	// Press is called with again set for the second press of a double click.
	Press         func(at image.Point, again bool)
	Move, Release func(at image.Point, shift bool)
	Pan           func(by image.Point)
	// Scroll is Pan for the wheel. If it is nil, Pan is called.
	Scroll func(by image.Point)
	Zoom   func(step int, about image.Point)
	Type   func(text string)
}

// gesture is what moving the pointer does at present.
type gesture int

const (
	hovering gesture = iota
	usingTool
	panning
	draggingThumb
)

// surface shows the picture and handles the pointer. Fyne clips it to its bounds because it is scrollable.
type surface struct {
	widget.BaseWidget
	input    Input
	renderer *renderer
	tool     Tool
	grabs    bool

	// corner is its position in the window, and size its size, in device pixels.
	corner, size image.Point
	scale        float64

	gesture       gesture
	thumbDrag     thumbDrag
	last, pressed image.Point
	pressedAt     time.Time
	// wheel adds up the small steps of a touchpad until they make one step of zoom.
	wheel float32
}

func newSurface(input Input) *surface {
	if input.Scroll == nil {
		input.Scroll = input.Pan
	}
	s := &surface{input: input, scale: 1}
	s.renderer = newRenderer(s)
	s.ExtendBaseWidget(s)
	return s
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer { return s.renderer }

func (s *surface) show(scene Scene, tool Tool, ink color.NRGBA) {
	s.tool = tool
	s.grabs = scene.Grabs
	s.measure()
	s.renderer.show(scene, ink)
}

// measure updates corner, size and scale, and reports a change through Input.Resized.
// The editor fills its window, so the surface's position is its position in the window.
func (s *surface) measure() {
	before := s.scale
	if c := fyne.CurrentApp().Driver().CanvasForObject(s); c != nil {
		s.scale = deviceScale(c)
	}
	s.corner = s.pixels(s.Position())
	if size := s.pixels(s.Position().Add(s.Size())).Sub(s.corner); size != s.size || s.scale != before {
		s.size = size
		s.input.Resized(size, s.scale)
	}
}

// deviceScale returns the device pixels in a dp. On macOS a canvas's own scale counts points, of 1 or 2 pixels each.
func deviceScale(c fyne.Canvas) float64 {
	const probe = 1000
	scale := float64(c.Scale())
	pixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(probe, 0))
	return scale * max(1, math.Round(float64(pixels)/probe/scale))
}

func (s *surface) pixels(p fyne.Position) image.Point {
	return image.Pt(int(math.Round(float64(p.X)*s.scale)), int(math.Round(float64(p.Y)*s.scale)))
}

// place puts an object on whole pixels of the window, so that a tile is not resampled.
func (s *surface) place(object fyne.CanvasObject, r image.Rectangle) {
	dp := func(pixels int) float32 { return float32(float64(pixels) / s.scale) }
	r = r.Add(s.corner)
	object.Move(fyne.NewPos(dp(r.Min.X), dp(r.Min.Y)).Subtract(s.Position()))
	object.Resize(fyne.NewSize(dp(r.Dx()), dp(r.Dy())))
}

// dp converts a length in dp to device pixels, at least one.
func (s *surface) dp(length float64) int { return max(1, int(math.Round(length*s.scale))) }

func (s *surface) point(e fyne.PointEvent) image.Point {
	return s.pixels(e.AbsolutePosition).Sub(s.corner)
}

func (s *surface) MouseDown(e *desktop.MouseEvent) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(s); c != nil {
		c.Focus(s)
	}
	s.last = s.point(e.PointEvent)
	bar, onBar := s.scrollBarAt(s.last)
	switch {
	case e.Button == desktop.MouseButtonPrimary && onBar:
		s.gesture = draggingThumb
		s.thumbDrag = newThumbDrag(bar, s.last)
		s.input.Pan(s.thumbDrag.moveTo(s.last))
	case e.Button == desktop.MouseButtonTertiary, e.Button == desktop.MouseButtonPrimary && s.input.Held().Space:
		s.DragEnd()
		s.gesture = panning
	case e.Button == desktop.MouseButtonPrimary:
		isNear := s.last.In(image.Rectangle{Min: s.pressed, Max: s.pressed}.Inset(-s.dp(4)))
		again := isNear && time.Since(s.pressedAt) < widgets.DoubleClickTime
		s.gesture = usingTool
		s.pressed = s.last
		s.pressedAt = time.Now()
		s.input.Press(s.last, again)
	}
}

func (s *surface) MouseUp(*desktop.MouseEvent) { s.DragEnd() }

// DragEnd ends the gesture. Fyne sends no MouseUp if the button is released outside the surface.
func (s *surface) DragEnd() {
	if s.gesture == usingTool {
		s.input.Release(s.last, s.input.Held().Shift)
	}
	s.gesture = hovering
}

func (s *surface) Dragged(e *fyne.DragEvent)        { s.pointerMoved(e.PointEvent) }
func (s *surface) MouseIn(e *desktop.MouseEvent)    { s.pointerMoved(e.PointEvent) }
func (s *surface) MouseMoved(e *desktop.MouseEvent) { s.pointerMoved(e.PointEvent) }
func (*surface) MouseOut()                          {}

func (s *surface) pointerMoved(e fyne.PointEvent) {
	at := s.point(e)
	switch s.gesture {
	case panning:
		s.input.Pan(at.Sub(s.last))
	case draggingThumb:
		s.input.Pan(s.thumbDrag.moveTo(at))
	default:
		s.input.Move(at, s.input.Held().Shift)
	}
	s.last = at
}

func (s *surface) Scrolled(e *fyne.ScrollEvent) {
	const notch = 10
	if !s.input.Held().Ctrl {
		s.input.Scroll(s.pixels(fyne.NewPos(2*e.Scrolled.DX, 2*e.Scrolled.DY)))
		return
	}
	s.wheel += e.Scrolled.DY
	if max(s.wheel, -s.wheel) >= notch {
		s.input.Zoom(int(math.Copysign(1, float64(s.wheel))), s.point(e.PointEvent))
		s.wheel = 0
	}
}

func (s *surface) Cursor() desktop.Cursor {
	if _, onBar := s.scrollBarAt(s.last); s.gesture == draggingThumb || onBar && s.gesture == hovering {
		return desktop.DefaultCursor
	}
	if s.grabs || s.gesture == panning {
		return desktop.PointerCursor
	}
	switch annotate.InfoOf(s.tool).Cursor {
	case annotate.ArrowCursor:
		return desktop.DefaultCursor
	case annotate.TextCursor:
		return desktop.TextCursor
	default:
		return desktop.CrosshairCursor
	}
}

func (s *surface) TypedRune(r rune)      { s.input.Type(string(r)) }
func (*surface) TypedKey(*fyne.KeyEvent) {}
func (*surface) FocusGained()            {}
func (*surface) FocusLost()              {}
