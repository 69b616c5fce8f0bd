package widgets

import (
	"fmt"
	"image"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
)

const (
	dimAlpha = 160
	// HandleReachDP is how near the pointer must be to catch a handle.
	HandleReachDP = 10
)

// Selection is the region that the selector shows at one moment.
type Selection struct {
	Pointer image.Point
	// Display is the one under the pointer. The magnifier and the hint stay on it.
	Display image.Rectangle
	Region  image.Rectangle
	Handles bool
	// Offered is set if the region is a window, or something else that a click would take.
	Offered bool
	// NoWindows is set if no window can be clicked, as where the desktop does not list them.
	NoWindows bool
}

// Workbench is all that the selector shows at one moment. Places are in the desktop's pixels.
type Workbench struct {
	Selection
	// Undimmed leaves the whole desktop in its true colours.
	Undimmed bool
	// Magnifier shows the pixels around the pointer, and Label stands below that. It may stand alone.
	Magnifier bool
	Label     string
	// Hint gets out of the pointer's way. Notice takes its place, and stays.
	Hint, Notice string
	// Modes is the bar at the top of Display, and Tools the one beside the region, on ToolDisplay.
	Modes, Tools []SelectorButton
	ToolDisplay  image.Rectangle
	Marks        SelectorMarks
}

// Selector draws the frozen desktop, dimmed except for the selected region.
type Selector struct {
	Content fyne.CanvasObject

	view   Viewport
	frozen *image.RGBA
	accent color.RGBA
	pills  pillPainter

	desktop                   layer
	dim, outline              [4]layer
	handles                   [8]layer
	magnifier, label          layer
	marks                     *markLayers
	modes, tools              *buttonBar
	hint, tooltip, candidates *textPill
	// notice has a pill for each line.
	notice [4]*textPill
}

// NewSelector returns a selector over a picture whose bounds are its place on the desktop.
func NewSelector(view Viewport, frozen *image.RGBA, palette Palette) *Selector {
	pills := newPillPainter(view)
	s := &Selector{
		view:       view,
		frozen:     frozen,
		accent:     palette.Accent,
		pills:      pills,
		desktop:    view.layer(frozen),
		magnifier:  view.emptyLayer(),
		label:      view.emptyLayer(),
		marks:      newMarkLayers(view),
		modes:      newButtonBar(view, palette),
		tools:      newButtonBar(view, palette),
		hint:       newTextPill(pills),
		tooltip:    newTextPill(pills),
		candidates: newTextPill(pills),
	}
	s.desktop.place(frozen.Rect, 1)
	handle := view.disc(12, rgb(0xFFFFFF), s.accent)
	for i := range s.dim {
		s.dim[i] = view.solidLayer(color.RGBA{A: dimAlpha})
		s.outline[i] = view.solidLayer(s.accent)
	}
	for i := range s.handles {
		s.handles[i] = view.layer(handle)
	}
	content := stackLayers(s.desktop)
	content.Objects = append(content.Objects,
		s.marks.tiles.content,
		stackLayers(slices.Concat(s.dim[:], s.outline[:], s.handles[:])...),
		s.marks.content,
		s.hint.content, s.modes.content, s.tools.content, s.tooltip.content, s.candidates.content,
		s.magnifier.Image, s.label.Image,
	)
	for i := range s.notice {
		s.notice[i] = newTextPill(pills)
		content.Objects = append(content.Objects, s.notice[i].content)
	}
	s.Content = content
	return s
}

// SetFrozen replaces the picture with one of the same bounds.
func (s *Selector) SetFrozen(frozen *image.RGBA) {
	s.frozen = frozen
	s.desktop.setImage(frozen)
}

// Draw shows a selection, without bars or marks.
func (s *Selector) Draw(selection Selection) {
	s.DrawWorkbench(Workbench{Selection: selection, Magnifier: true, Label: selection.Label(), Hint: selection.Hint()})
}

// DrawWorkbench shows everything, and returns where each button lies. A bar that is hidden has no places.
func (s *Selector) DrawWorkbench(w Workbench) (modes, tools []image.Rectangle) {
	s.drawRegion(w)
	s.drawHandles(w.Selection)
	s.marks.draw(w.Marks)
	s.drawCandidates(w)
	s.drawBars(w)
	s.drawMagnifier(w)
	return s.modes.places(), s.tools.places()
}

func (s *Selector) drawRegion(w Workbench) {
	region := w.Region
	border := region.Inset(-s.view.pixels(1))
	switch {
	case w.Undimmed:
		region = s.frozen.Rect
		border = region
	case region.Empty():
		region = image.Rectangle{Min: s.frozen.Rect.Min, Max: s.frozen.Rect.Min}
		border = region
	case w.Offered:
		border = region.Inset(-s.view.pixels(3))
	}
	// The outline lies outside the region, so that exactly the undimmed pixels are captured.
	for i := range s.dim {
		s.dim[i].place(around(region, s.frozen.Rect)[i], 1)
		s.outline[i].place(around(region, border)[i], 1)
	}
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

// Hint says what the user can do now.
func (s Selection) Hint() string {
	switch {
	case s.Handles:
		return lang.L("Enter takes it   ·   Arrows nudge   ·   Esc cancels")
	case s.NoWindows:
		return lang.L("Drag a region   ·   Enter takes the monitor   ·   Esc cancels")
	}
	return lang.L("Drag a region or click a window   ·   Enter takes the monitor   ·   Esc cancels")
}

// Label returns the size of the region, or else the position of the pointer.
func (s Selection) Label() string {
	if s.Region.Empty() {
		return fmt.Sprintf("%d, %d", s.Pointer.X, s.Pointer.Y)
	}
	return fmt.Sprintf("%d × %d", s.Region.Dx(), s.Region.Dy())
}

func (s *Selector) drawCandidates(w Workbench) {
	caret := w.Marks.Caret.Add(w.Marks.Origin)
	size := s.candidates.setText(w.Marks.Candidates)
	below := image.Rectangle{Max: size}.Add(image.Pt(caret.Min.X, caret.Max.Y+s.view.pixels(6)))
	if below.Max.Y > w.ToolDisplay.Max.Y {
		below = below.Sub(image.Pt(0, below.Max.Y-caret.Min.Y+s.view.pixels(6)))
	}
	s.candidates.place(movedInto(below, w.ToolDisplay))
}

func (s *Selector) drawMagnifier(w Workbench) {
	s.magnifier.hide()
	s.label.hide()
	if w.Label == "" || w.Pointer.In(s.modes.bounds) || w.Pointer.In(s.tools.bounds) {
		return
	}
	label := s.pills.draw(w.Label)
	size := label.Rect.Size()
	var magnified *image.RGBA
	if w.Magnifier {
		magnified = magnify(s.frozen, w.Pointer, s.view, s.accent)
		size = magnified.Rect.Size().Add(image.Pt(0, s.view.pixels(6)+size.Y))
	}

	// The magnifier goes on the side of the pointer away from the region, unless the display ends there.
	gap := s.view.pixels(18)
	offset := func(pointer, length, low, high int, preferBefore bool) int {
		fitsBefore := pointer-gap-length >= low
		fitsAfter := pointer+gap+length <= high
		if preferBefore && fitsBefore || !fitsAfter {
			return pointer - gap - length
		}
		return pointer + gap
	}
	pointer := w.Pointer
	middle := w.Region.Min.Add(w.Region.Max).Div(2)
	at := image.Pt(
		offset(pointer.X, size.X, w.Display.Min.X, w.Display.Max.X, w.hasOwnRegion() && pointer.X < middle.X),
		offset(pointer.Y, size.Y, w.Display.Min.Y, w.Display.Max.Y, w.hasOwnRegion() && pointer.Y < middle.Y))
	if w.Magnifier {
		s.magnifier.setImage(magnified)
		s.magnifier.place(magnified.Rect.Add(at), 1)
	}
	s.label.setImage(label)
	s.label.place(label.Rect.Add(at).Add(image.Pt((size.X-label.Rect.Dx())/2, size.Y-label.Rect.Dy())), 1)
}
