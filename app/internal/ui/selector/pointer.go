package selector

import (
	"image"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/internal/annotate"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/widgets"
)

// target is the part of the workbench that a press goes to. It keeps the pointer until the release.
type target int

const (
	nothing target = iota
	theRegion
	theMarks
	theModeBar
	theToolBar
)

type pointerState struct {
	// at is on the desktop.
	at     image.Point
	holder target
	// press is the latest, which came at pressedAt.
	press     selection.Event
	pressedAt time.Time
}

func (p pointerState) isNearPress(pixels int) bool {
	return p.at.In(image.Rectangle{Min: p.press.At, Max: p.press.At}.Inset(-pixels))
}

func (w *workbench) handlePointer(e selection.Event) {
	switch e.Action {
	case selection.Press:
		w.press(e)
	case selection.Release:
		w.move(e)
		w.release(e)
	case selection.Cancel:
		w.rightClick()
	default:
		w.move(e)
	}
}

// rightClick cancels, unless a slip of the finger would lose marks.
func (w *workbench) rightClick() {
	if w.hasMarks() {
		w.notice = lang.L("To discard your marks, press Esc")
		return
	}
	w.cancel()
}

func (w *workbench) press(e selection.Event) {
	const doubleClickDP = 4
	w.move(e)
	isSoon := time.Since(w.pointer.pressedAt) < widgets.DoubleClickTime
	isDouble := isSoon && w.pointer.isNearPress(w.pixels(doubleClickDP))
	w.pointer.press = e
	w.pointer.pressedAt = time.Now()
	w.notice = ""
	w.pointer.holder, _ = w.buttonAt(e.At)
	if w.pointer.holder == nothing {
		w.pressPicture(e, isDouble)
	}
}

func (w *workbench) pressPicture(e selection.Event, isDouble bool) {
	w.size = sizeField{}
	w.pointer.holder = w.pictureTarget()
	if w.pointer.holder == theMarks {
		w.marks.doc.Press(e.At.Sub(w.marks.origin), isDouble)
		return
	}
	if w.marks != nil {
		w.marks.doc.Deselect()
	}
	w.selection.Handle(e)
}

// pictureTarget returns what a press at the pointer would go to, if no bar were there.
func (w *workbench) pictureTarget() target {
	if !w.isKept() {
		return theRegion
	}
	doc := w.marks.doc
	side, _ := w.selection.Grip()
	isInside := w.pointer.at.In(w.selection.Region)
	isOnBorder := w.selection.OnHandle() || side != image.Point{} && !isInside
	switch {
	case doc.Grabs() && (isInside || !isOnBorder && doc.HasSelection()):
		return theMarks
	case doc.Tool() == annotate.Select || isOnBorder:
		return theRegion
	default:
		return theMarks
	}
}

func (w *workbench) move(e selection.Event) {
	const dragDP = 8
	e.Action = selection.Move
	if w.pointer.holder == theModeBar && !w.pointer.isNearPress(w.pixels(dragDP)) {
		// The bar gets out of the way of a drag, even one that starts on it.
		w.selection.Handle(selection.Event{Action: selection.Move, At: w.pointer.press.At})
		w.pressPicture(w.pointer.press, false)
	}
	w.selection.Handle(e)
	if w.marks != nil {
		w.marks.doc.Move(e.At.Sub(w.marks.origin), e.Shift)
	}
}

func (w *workbench) release(e selection.Event) {
	holder := w.pointer.holder
	w.pointer.holder = nothing
	switch holder {
	case theRegion:
		wasKept := w.isKept()
		w.selection.Handle(e)
		// There is nothing to mark up until the picture is taken.
		w.reopens = w.delay > 0 && w.selection.Handles && !wasKept && !w.hasWork() && w.finish == flow.FinishTake
	case theMarks:
		w.marks.doc.Release(e.At.Sub(w.marks.origin), e.Shift)
	case theModeBar, theToolBar:
		_, released := w.buttonAt(e.At)
		if w.pointer.press.At.In(released.place) && !released.Disabled {
			w.run(released.button)
		}
	case nothing:
	}
}

// cursor returns the shape that tells what a press would do.
func (w *workbench) cursor() overlay.Cursor {
	aim := w.pointer.holder
	if aim == nothing {
		aim, _ = w.buttonAt(w.pointer.at)
	}
	if aim == nothing {
		aim = w.pictureTarget()
	}
	switch aim {
	case theModeBar, theToolBar:
		return overlay.Arrow
	case theMarks:
		return w.toolCursor()
	default:
		return w.regionCursor()
	}
}

func (w *workbench) toolCursor() overlay.Cursor {
	switch shape := annotate.InfoOf(w.marks.doc.Tool()).Cursor; {
	case shape == annotate.TextCursor:
		return overlay.IBeam
	case shape == annotate.ArrowCursor || w.marks.doc.Grabs():
		return overlay.Arrow
	default:
		return overlay.Crosshair
	}
}

func (w *workbench) regionCursor() overlay.Cursor {
	side, isOnRegion := w.selection.Grip()
	switch {
	case !isOnRegion:
		return overlay.Crosshair
	case side == image.Point{}:
		return overlay.Mover
	case side.Y == 0:
		return overlay.LeftRight
	case side.X == 0:
		return overlay.UpDown
	case side.X == side.Y:
		return overlay.FallingDiagonal
	default:
		return overlay.RisingDiagonal
	}
}
