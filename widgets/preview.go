package widgets

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

const (
	// clickSlopDP is how far the pointer may move during a click.
	clickSlopDP = 6
	// dismissDragDP is how far the preview must be dragged toward the edge to dismiss it.
	dismissDragDP = 28
)

// gesture is what the user is doing with the mouse button.
type gesture int

const (
	released gesture = iota
	pressing
	swiping
	draggingOut
)

// Preview is the thumbnail that waits in a corner of the display after a screenshot.
type Preview struct {
	widget.BaseWidget
	// OnDragOut is called when the picture is dragged in any direction but toward the near edge.
	OnOpen, OnDismiss, OnDragOut func()

	card                *Card
	view                Viewport
	shade, face, button layer

	gesture               gesture
	dragStart, dragOffset image.Point
}

// NewPreview returns a preview that shows nothing until it is drawn.
func NewPreview(view Viewport, card *Card) *Preview {
	p := &Preview{
		card:   card,
		view:   view,
		shade:  view.layer(card.cornerShade()),
		face:   view.layer(card.face),
		button: view.layer(card.button),
	}
	p.ExtendBaseWidget(p)
	return p
}

// CreateRenderer implements fyne.Widget.
func (p *Preview) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(stackLayers(p.shade, p.face, p.button))
}

// Shade sets the opacity of the gradient behind the preview.
func (p *Preview) Shade(opacity float64) {
	if p.card.Translucent {
		p.shade.place(p.card.Window, opacity)
	}
}

// Draw shows the preview moved along x, and returns the parts of the desktop that it covers.
func (p *Preview) Draw(offset int, opacity float64) []image.Rectangle {
	c := p.card
	shift := image.Pt(offset, 0)
	p.Shade(opacity)
	p.face.place(c.face.Rect.Add(shift), opacity)
	p.button.place(c.button.Rect.Add(shift), opacity)
	return append(c.shape(c.Card.Add(shift), 1).rects(), circle(c.Button.Add(shift)).rects()...)
}

// Dim fades the picture while its file is in the trash.
func (p *Preview) Dim(dimmed bool) {
	if dimmed {
		p.face.setImage(p.card.faded())
	} else {
		p.face.setImage(p.card.face)
	}
}

// Targets returns the parts of the desktop in which the preview takes clicks.
func (p *Preview) Targets() []image.Rectangle { return []image.Rectangle{p.card.Card, p.card.Target} }

// Pulled returns how far the user has swiped the preview toward the near edge, as an offset along x.
func (p *Preview) Pulled() int {
	if p.gesture != swiping {
		return 0
	}
	return max(0, p.dragOffset.X*p.card.Outward) * p.card.Outward
}

// Holds reports whether the preview is hovered or dragged, and so must not time out.
func (p *Preview) Holds(pointer image.Point) bool {
	return p.gesture != released || pointer.In(p.card.Card) || pointer.In(p.card.Target)
}

// Cursor implements desktop.Cursorable.
func (p *Preview) Cursor() desktop.Cursor { return desktop.PointerCursor }

// Tapped implements fyne.Tappable.
func (p *Preview) Tapped(e *fyne.PointEvent) { p.click(p.view.point(e.Position)) }

func (p *Preview) click(at image.Point) {
	if at.In(p.card.Target) {
		p.OnDismiss()
	} else if at.In(p.card.Card) {
		p.OnOpen()
	}
}

// Dragged implements fyne.Draggable.
func (p *Preview) Dragged(e *fyne.DragEvent) {
	if p.gesture == released {
		p.gesture = pressing
		p.dragStart = p.view.point(e.AbsolutePosition.Subtract(e.Dragged))
	}
	p.dragOffset = p.view.point(e.AbsolutePosition).Sub(p.dragStart)
	slop := p.view.pixels(clickSlopDP)
	vertical := max(p.dragOffset.Y, -p.dragOffset.Y)
	withinSlop := p.dragOffset.In(image.Rect(-slop, -slop, slop+1, slop+1))
	if p.gesture == draggingOut || withinSlop {
		return
	}
	nearCard := p.dragStart.Add(p.dragOffset).In(p.card.Card.Inset(-p.view.pixels(dismissDragDP)))
	switch {
	case p.dragOffset.X*p.card.Outward > vertical:
		p.gesture = swiping
	case p.gesture == pressing || !nearCard:
		p.gesture = draggingOut
		p.OnDragOut()
	}
}

// DragEnd implements fyne.Draggable.
func (p *Preview) DragEnd() {
	if p.gesture == pressing {
		p.click(p.dragStart)
	} else if p.Pulled()*p.card.Outward >= p.view.pixels(dismissDragDP) {
		p.OnDismiss()
	}
	p.gesture = released
	p.dragOffset = image.Point{}
}

// release frees the images. It keeps the layout, since Fyne may still deliver the end of a drag.
func (p *Preview) release() {
	Release(stackLayers(p.shade, p.face, p.button))
	p.card = &Card{Layout: p.card.Layout}
	p.OnOpen = func() {}
	p.OnDismiss = func() {}
	p.OnDragOut = func() {}
}
