package widgets

import (
	"fmt"
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/lang"
)

const (
	dimAlpha = 160
	// HandleReachDP is how near the pointer must be to catch a handle.
	HandleReachDP = 10
)

// Selection is what the selector shows at one moment.
type Selection struct {
	Pointer image.Point
	// Display is the one under the pointer. The magnifier and the hint stay on it.
	Display image.Rectangle
	Region  image.Rectangle
	Handles bool
	// Offered is set if the region is a window that a click would take.
	Offered bool
	// NoWindows is set if no window can be clicked, as where the desktop does not list them.
	NoWindows bool
}

// Selector draws the frozen desktop under a veil, with the region left clear.
type Selector struct {
	Content fyne.CanvasObject

	view     Viewport
	frozen   *image.RGBA
	accent   color.RGBA
	pills    pillPainter
	hintText *canvas.Text

	dim, outline          [4]layer
	handles               [8]layer
	hint, magnifier, size layer
}

// NewSelector returns a selector over a picture whose bounds are its place on the desktop.
func NewSelector(view Viewport, frozen *image.RGBA, palette Palette) *Selector {
	s := &Selector{view: view, frozen: frozen, accent: palette.Accent, pills: newPillPainter(view), hintText: &canvas.Text{TextSize: 13, Color: color.White}}
	desktop := view.layer(frozen)
	desktop.place(frozen.Rect, 1)

	handle := image.NewRGBA(image.Rect(0, 0, view.pixels(12), view.pixels(12)))
	fillRounded(handle, circle(handle.Rect), rgb(0xFFFFFF))
	fillRounded(handle, circle(handle.Rect.Inset(view.pixels(2))), s.accent)
	for i := range s.dim {
		s.dim[i], s.outline[i] = view.solidLayer(color.RGBA{A: dimAlpha}), view.solidLayer(s.accent)
	}
	for i := range s.handles {
		s.handles[i] = view.layer(handle)
	}
	s.hint = view.layer(handle)
	s.magnifier = view.layer(handle)
	s.size = view.layer(handle)

	layers := append([]layer{desktop}, s.dim[:]...)
	layers = append(append(layers, s.outline[:]...), s.handles[:]...)
	content := stackLayers(append(layers, s.hint)...)
	content.Objects = append(content.Objects, s.hintText, s.magnifier.Image, s.size.Image)
	s.Content = content
	return s
}

// Draw shows a selection.
func (s *Selector) Draw(selection Selection) {
	region := selection.Region
	border := selection.Region.Inset(-s.view.pixels(1))
	if selection.Offered {
		border = region.Inset(-s.view.pixels(3))
	}
	if region.Empty() {
		region = image.Rectangle{Min: s.frozen.Rect.Min, Max: s.frozen.Rect.Min}
		border = region
	}
	// The outline lies outside the region, so that exactly what is clear is taken.
	for i := range s.dim {
		s.dim[i].place(around(region, s.frozen.Rect)[i], 1)
		s.outline[i].place(around(region, border)[i], 1)
	}
	s.drawHandles(selection)
	s.drawHint(selection)
	s.drawMagnifier(selection)
}

// around returns the four parts of outer that inner leaves.
func around(inner, outer image.Rectangle) [4]image.Rectangle {
	return [4]image.Rectangle{
		image.Rect(outer.Min.X, outer.Min.Y, outer.Max.X, inner.Min.Y),
		image.Rect(outer.Min.X, inner.Max.Y, outer.Max.X, outer.Max.Y),
		image.Rect(outer.Min.X, inner.Min.Y, inner.Min.X, inner.Max.Y),
		image.Rect(inner.Max.X, inner.Min.Y, outer.Max.X, inner.Max.Y),
	}
}

func (s *Selector) drawHandles(selection Selection) {
	for i, halves := range [8]image.Point{{0, 0}, {1, 0}, {2, 0}, {0, 1}, {2, 1}, {0, 2}, {1, 2}, {2, 2}} {
		s.handles[i].hide()
		if r, handle := selection.Region, s.handles[i].Image.Image.Bounds(); selection.Handles {
			at := r.Min.Add(image.Pt(r.Dx()*halves.X/2, r.Dy()*halves.Y/2))
			s.handles[i].place(handle.Add(at.Sub(handle.Max.Div(2))), 1)
		}
	}
}

// hint says what the user can do now.
func (s Selection) hint() string {
	switch {
	case s.Handles:
		return lang.L("Enter takes it   ·   Arrows nudge   ·   Esc cancels")
	case s.NoWindows:
		return lang.L("Drag a region   ·   Enter takes the display   ·   Esc cancels")
	}
	return lang.L("Drag a region or click a window   ·   Enter takes the display   ·   Esc cancels")
}

func (s *Selector) drawHint(selection Selection) {
	text := selection.hint()
	if text != s.hintText.Text {
		s.hintText.Text = text
		s.hintText.Resize(s.hintText.MinSize())
		s.hint.setImage(s.pills.pill(s.view.pixels(float64(s.hintText.Size().Width))))
	}
	pill := s.hint.Image.Image.Bounds()
	pill = pill.Add(selection.Display.Min).Add(image.Pt((selection.Display.Dx()-pill.Dx())/2, s.view.pixels(40)))
	// It gives way to whatever the user may be aiming at.
	inTheWay := !selection.Region.Empty() && !selection.Offered && (!selection.Handles || pill.Overlaps(selection.Region))
	if inTheWay || selection.Pointer.In(pill.Inset(-s.view.pixels(40))) {
		pill = image.Rectangle{}
	}
	s.hint.place(pill, 1)
	s.hintText.Hidden = pill.Empty()
	s.hintText.Move(s.view.position(pill.Min.Add(image.Pt(s.view.pixels(pillPadDP), (pill.Dy()-s.view.pixels(float64(s.hintText.Size().Height)))/2))))
}

func (s *Selector) drawMagnifier(selection Selection) {
	text := fmt.Sprintf("%d, %d", selection.Pointer.X, selection.Pointer.Y)
	if !selection.Region.Empty() {
		text = fmt.Sprintf("%d × %d", selection.Region.Dx(), selection.Region.Dy())
	}
	magnified := magnify(s.frozen, selection.Pointer, s.view, s.accent)
	label := s.pills.draw(text)
	gap := s.view.pixels(18)
	spacing := s.view.pixels(6)
	size := magnified.Rect.Size().Add(image.Pt(0, spacing+label.Rect.Dy()))

	// It sits on the side away from the region, unless the display ends there.
	side := func(pointer, length, low, high int, before bool) int {
		if before && pointer-gap-length >= low || pointer+gap+length > high {
			return pointer - gap - length
		}
		return pointer + gap
	}
	inRegion := !selection.Region.Empty() && !selection.Offered
	middle := selection.Region.Min.Add(selection.Region.Max).Div(2)
	at := image.Pt(
		side(selection.Pointer.X, size.X, selection.Display.Min.X, selection.Display.Max.X, inRegion && selection.Pointer.X < middle.X),
		side(selection.Pointer.Y, size.Y, selection.Display.Min.Y, selection.Display.Max.Y, inRegion && selection.Pointer.Y < middle.Y))
	s.magnifier.setImage(magnified)
	s.magnifier.place(magnified.Rect.Add(at), 1)
	s.size.setImage(label)
	s.size.place(label.Rect.Add(at).Add(image.Pt((size.X-label.Rect.Dx())/2, size.Y-label.Rect.Dy())), 1)
}
