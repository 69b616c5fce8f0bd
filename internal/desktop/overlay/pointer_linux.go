package overlay

import (
	"image"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/selection"
)

// PointerEvent is a move of the pointer over a surface, or a press or release of its primary button.
// A surface on which the button went down gets the events until it is up.
type PointerEvent struct {
	Action selection.Action
	// At is on the desktop.
	At image.Point
}

func (s *Surface) handlePointer(event xgb.Event) {
	report := func(window xproto.Window, action selection.Action, x, y int16) {
		if window == s.window || window == s.catcher {
			s.onPointer(PointerEvent{Action: action, At: image.Pt(int(x), int(y))})
		}
	}
	switch e := event.(type) {
	case xproto.MotionNotifyEvent:
		report(e.Event, selection.Move, e.RootX, e.RootY)
	case xproto.ButtonPressEvent:
		if e.Detail == xproto.ButtonIndex1 {
			report(e.Event, selection.Press, e.RootX, e.RootY)
		}
	case xproto.ButtonReleaseEvent:
		if e.Detail == xproto.ButtonIndex1 {
			report(e.Event, selection.Release, e.RootX, e.RootY)
		}
	}
}
