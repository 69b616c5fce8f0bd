package softcanvas

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// These make widgets feel as they do in Fyne's own windows.
const (
	dragThresholdDP = 2
	scrollPerNotch  = 25
)

// target is an object under the pointer, with its position on the canvas.
type target struct {
	object fyne.CanvasObject
	at     fyne.Position
}

type pointerState struct {
	hovered desktop.Hoverable
	// pressed has an object while the primary button is down on one. last is where that last saw the pointer.
	pressed  target
	last     fyne.Position
	dragging bool
}

func (c *Canvas) position(at image.Point) fyne.Position {
	at = at.Sub(c.bounds.Min)
	return fyne.NewPos(c.dp(at.X), c.dp(at.Y))
}

// find returns the frontmost object at a point of the desktop that is wanted.
func (c *Canvas) find(point image.Point, wanted func(fyne.CanvasObject) bool) (found target) {
	c.walk(func(object fyne.CanvasObject, at fyne.Position) {
		if wanted(object) && point.In(c.area(at, object.Size())) {
			found = target{object, at}
		}
	})
	return found
}

func is[T any](object fyne.CanvasObject) bool {
	_, ok := object.(T)
	return ok
}

func takesClicks(object fyne.CanvasObject) bool {
	return is[fyne.Tappable](object) || is[fyne.Draggable](object) || is[desktop.Mouseable](object)
}

func (t target) event(pointer fyne.Position) fyne.PointEvent {
	return fyne.PointEvent{AbsolutePosition: pointer, Position: pointer.Subtract(t.at)}
}

// Cursor returns the cursor that the content wants at a point of the desktop.
func (c *Canvas) Cursor(at image.Point) desktop.Cursor {
	if object, ok := c.find(at, is[desktop.Cursorable]).object.(desktop.Cursorable); ok {
		return object.Cursor()
	}
	return desktop.DefaultCursor
}

// Move tells the content where on the desktop the pointer is.
func (c *Canvas) Move(to image.Point) {
	pointer := c.position(to)
	if c.pointer.pressed.object != nil {
		c.drag(pointer)
		return
	}
	under := c.find(to, is[desktop.Hoverable])
	hovered, _ := under.object.(desktop.Hoverable)
	event := &desktop.MouseEvent{PointEvent: under.event(pointer)}
	if hovered != c.pointer.hovered {
		c.unhover()
		c.pointer.hovered = hovered
		if hovered != nil {
			hovered.MouseIn(event)
		}
	} else if hovered != nil {
		hovered.MouseMoved(event)
	}
}

func (c *Canvas) unhover() {
	if hovered := c.pointer.hovered; hovered != nil {
		c.pointer.hovered = nil
		hovered.MouseOut()
	}
}

func (c *Canvas) drag(pointer fyne.Position) {
	state := &c.pointer
	dragged, isDraggable := state.pressed.object.(fyne.Draggable)
	step := pointer.Subtract(state.last)
	isSlip := !state.dragging && max(step.X, -step.X, step.Y, -step.Y) < dragThresholdDP
	if !isDraggable || isSlip || step.IsZero() {
		return
	}
	state.dragging = true
	state.last = pointer
	dragged.Dragged(&fyne.DragEvent{PointEvent: state.pressed.event(pointer), Dragged: fyne.NewDelta(step.X, step.Y)})
}

// Press tells the content that the primary button has gone down.
func (c *Canvas) Press(at image.Point, mods fyne.KeyModifier) {
	pressed := c.find(at, takesClicks)
	c.pointer.pressed = pressed
	c.pointer.last = c.position(at)
	if object, ok := pressed.object.(desktop.Mouseable); ok {
		event := pressed.event(c.position(at))
		object.MouseDown(&desktop.MouseEvent{PointEvent: event, Button: desktop.MouseButtonPrimary, Modifier: mods})
	}
}

// Release tells the content that the primary button has come up.
func (c *Canvas) Release(at image.Point) {
	c.drag(c.position(at))
	pressed := c.pointer.pressed
	isTap := !c.pointer.dragging && c.find(at, takesClicks) == pressed
	event := pressed.event(c.position(at))
	c.endPress()
	if object, ok := pressed.object.(desktop.Mouseable); ok {
		object.MouseUp(&desktop.MouseEvent{PointEvent: event, Button: desktop.MouseButtonPrimary})
	}
	if object, ok := pressed.object.(fyne.Tappable); ok && isTap {
		object.Tapped(&event)
	}
}

func (c *Canvas) endPress() {
	state := c.pointer
	c.pointer = pointerState{hovered: state.hovered}
	if state.dragging {
		state.pressed.object.(fyne.Draggable).DragEnd()
	}
}

// Leave tells the content that the pointer has gone. A button that is down will not be seen to come up.
func (c *Canvas) Leave() {
	c.endPress()
	c.unhover()
}

// Scroll tells the content that the wheel has turned by some notches, which are positive away from the user.
func (c *Canvas) Scroll(at image.Point, notches float64) {
	under := c.find(at, is[fyne.Scrollable])
	if object, ok := under.object.(fyne.Scrollable); ok {
		distance := fyne.NewDelta(0, float32(notches*scrollPerNotch))
		object.Scrolled(&fyne.ScrollEvent{PointEvent: under.event(c.position(at)), Scrolled: distance})
	}
}
