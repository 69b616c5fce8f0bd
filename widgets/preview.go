package widgets

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

const (
	// slipDP is how far the pointer may slip during a click.
	slipDP = 6
	// flingDP is how far the preview must be dragged toward the edge to dismiss it.
	flingDP = 28
)

// gesture is what a press of the pointer's button has turned out to be.
type gesture int

const (
	released gesture = iota
	pressing
	swiping
	draggingOut
)

// Preview is the picture resting in its corner.
type Preview struct {
	widget.BaseWidget
	// OnDragOut is called when the picture is dragged any way but toward the near edge.
	OnOpen, OnDismiss, OnDragOut func()

	card                *Card
	view                Viewport
	scrim, face, button layer

	gesture     gesture
	grip, swipe image.Point
}

// NewPreview returns a preview that shows nothing until it is drawn.
func NewPreview(view Viewport, card *Card) *Preview {
	p := &Preview{card: card, view: view, scrim: view.layer(card.scrim()), face: view.layer(card.face), button: view.layer(card.button)}
	p.ExtendBaseWidget(p)
	return p
}

// CreateRenderer implements fyne.Widget.
func (p *Preview) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(stack(p.scrim, p.face, p.button))
}

// Shade shows the scrim in the corner.
func (p *Preview) Shade(opacity float64) {
	if p.card.Translucent {
		p.scrim.put(p.card.Window, opacity)
	}
}

// Draw shows the preview moved along x, and returns the parts of the desktop that it covers.
func (p *Preview) Draw(offset int, opacity float64) []image.Rectangle {
	c := p.card
	by := image.Pt(offset, 0)
	p.Shade(opacity)
	p.face.put(c.face.Rect.Add(by), opacity)
	p.button.put(c.button.Rect.Add(by), opacity)
	return append(c.shape(c.Card.Add(by), 1).rects(), disc(c.Button.Add(by)).rects()...)
}

// Dim fades the picture while its file is in the trash.
func (p *Preview) Dim(dimmed bool) {
	if dimmed {
		p.face.swap(p.card.faded())
	} else {
		p.face.swap(p.card.face)
	}
}

// Targets returns the parts of the desktop in which the resting preview takes clicks.
func (p *Preview) Targets() []image.Rectangle { return []image.Rectangle{p.card.Card, p.card.Target} }

// Pulled returns how far the user is holding the preview toward the near edge, as an offset along x.
func (p *Preview) Pulled() int {
	if p.gesture != swiping {
		return 0
	}
	return max(0, p.swipe.X*p.card.Outward) * p.card.Outward
}

// Holds reports whether a pointer at the given place keeps the preview from leaving.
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
		p.gesture, p.grip = pressing, p.view.point(e.AbsolutePosition.Subtract(e.Dragged))
	}
	p.swipe = p.view.point(e.AbsolutePosition).Sub(p.grip)
	slip := p.view.pixels(slipDP)
	across := max(p.swipe.Y, -p.swipe.Y)
	switch {
	case p.gesture == draggingOut || p.swipe.In(image.Rect(-slip, -slip, slip+1, slip+1)):
	case p.swipe.X*p.card.Outward > across:
		p.gesture = swiping
	case p.gesture == pressing || !p.grip.Add(p.swipe).In(p.card.Card.Inset(-p.view.pixels(flingDP))):
		p.gesture = draggingOut
		p.OnDragOut()
	}
}

// DragEnd implements fyne.Draggable.
func (p *Preview) DragEnd() {
	if p.gesture == pressing {
		p.click(p.grip)
	} else if p.Pulled()*p.card.Outward >= p.view.pixels(flingDP) {
		p.OnDismiss()
	}
	p.gesture = released
	p.swipe = image.Point{}
}

// release leaves enough for the end of a drag, which Fyne may still deliver.
func (p *Preview) release() {
	Release(stack(p.scrim, p.face, p.button))
	p.card = &Card{Layout: p.card.Layout}
	p.OnOpen = func() {}
	p.OnDismiss = func() {}
	p.OnDragOut = func() {}
}
