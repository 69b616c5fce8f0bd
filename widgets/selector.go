package widgets

import (
	"fmt"
	"image"
	"image/color"
	"slices"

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

// Selector draws the frozen desktop, dimmed except for the selected region.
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
	s := &Selector{
		view:     view,
		frozen:   frozen,
		accent:   palette.Accent,
		pills:    newPillPainter(view),
		hintText: &canvas.Text{TextSize: 13, Color: color.White},
	}
	desktop := view.layer(frozen)
	desktop.place(frozen.Rect, 1)

	handle := image.NewRGBA(image.Rect(0, 0, view.pixels(12), view.pixels(12)))
	fillRounded(handle, circle(handle.Rect), rgb(0xFFFFFF))
	fillRounded(handle, circle(handle.Rect.Inset(view.pixels(2))), s.accent)
	for i := range s.dim {
		s.dim[i] = view.solidLayer(color.RGBA{A: dimAlpha})
		s.outline[i] = view.solidLayer(s.accent)
	}
	for i := range s.handles {
		s.handles[i] = view.layer(handle)
	}
	// A layer needs an image. These get their real ones in Draw.
	s.hint = view.layer(handle)
	s.magnifier = view.layer(handle)
	s.size = view.layer(handle)

	layers := slices.Concat([]layer{desktop}, s.dim[:], s.outline[:], s.handles[:], []layer{s.hint})
	content := stackLayers(layers...)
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
	// The outline lies outside the region, so that exactly the undimmed pixels are captured.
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
	region := selection.Region
	// Each handle's position is given in halves of the region's width and height.
	for i, halves := range [8]image.Point{{0, 0}, {1, 0}, {2, 0}, {0, 1}, {2, 1}, {0, 2}, {1, 2}, {2, 2}} {
		if !selection.Handles {
			s.handles[i].hide()
			continue
		}
		handle := s.handles[i].Image.Image.Bounds()
		centre := region.Min.Add(image.Pt(region.Dx()*halves.X/2, region.Dy()*halves.Y/2))
		s.handles[i].place(handle.Add(centre.Sub(handle.Max.Div(2))), 1)
	}
}

// hasOwnRegion reports whether there is a region that the user drew, and not only a window on offer.
func (s Selection) hasOwnRegion() bool { return !s.Region.Empty() && !s.Offered }

// hint says what the user can do now.
func (s Selection) hint() string {
	switch {
	case s.Handles:
		return lang.L("Enter takes it   ·   Arrows nudge   ·   Esc cancels")
	case s.NoWindows:
		return lang.L("Drag a region   ·   Enter takes the monitor   ·   Esc cancels")
	}
	return lang.L("Drag a region or click a window   ·   Enter takes the monitor   ·   Esc cancels")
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
	// The hint hides when it might cover what the user is aiming at.
	inTheWay := selection.hasOwnRegion() && (!selection.Handles || pill.Overlaps(selection.Region))
	if inTheWay || selection.Pointer.In(pill.Inset(-s.view.pixels(40))) {
		pill = image.Rectangle{}
	}
	s.hint.place(pill, 1)
	s.hintText.Hidden = pill.Empty()
	textHeight := s.view.pixels(float64(s.hintText.Size().Height))
	textOffset := image.Pt(s.view.pixels(pillPadDP), (pill.Dy()-textHeight)/2)
	s.hintText.Move(s.view.position(pill.Min.Add(textOffset)))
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

	// The magnifier goes on the side of the pointer away from the region, unless the display ends there.
	offset := func(pointer, length, low, high int, preferBefore bool) int {
		fitsBefore := pointer-gap-length >= low
		fitsAfter := pointer+gap+length <= high
		if preferBefore && fitsBefore || !fitsAfter {
			return pointer - gap - length
		}
		return pointer + gap
	}
	pointer := selection.Pointer
	display := selection.Display
	middle := selection.Region.Min.Add(selection.Region.Max).Div(2)
	at := image.Pt(
		offset(pointer.X, size.X, display.Min.X, display.Max.X, selection.hasOwnRegion() && pointer.X < middle.X),
		offset(pointer.Y, size.Y, display.Min.Y, display.Max.Y, selection.hasOwnRegion() && pointer.Y < middle.Y))
	s.magnifier.setImage(magnified)
	s.magnifier.place(magnified.Rect.Add(at), 1)
	s.size.setImage(label)
	s.size.place(label.Rect.Add(at).Add(image.Pt((size.X-label.Rect.Dx())/2, size.Y-label.Rect.Dy())), 1)
}
