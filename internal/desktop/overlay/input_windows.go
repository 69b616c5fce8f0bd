package overlay

import (
	"image"

	"github.com/lxn/win"

	"snapfall/internal/selection"
	"snapfall/internal/system/win32"
)

// input turns the messages of a surface into the selector's events.
type input struct{ send func(selection.Event) }

// TakeInput sends all pointer and key input to send, one event at a time, until
// release is called. The surface that shows meanwhile takes the focus for that:
// a hook would get no keys while a program that runs as administrator has the focus.
func (d *Desktop) TakeInput(send func(selection.Event)) (release func()) {
	in := &input{send: send}
	d.input.Store(in)
	return func() { d.input.CompareAndSwap(in, nil) }
}

func showCrosshair() { win.SetCursor(win.LoadCursor(0, win.MAKEINTRESOURCE(win.IDC_CROSS))) }

func (in *input) handle(s *Surface, m win32.Message) (result uintptr, taken bool) {
	switch m.Kind {
	case win.WM_MOUSEACTIVATE:
		return clickActivates, true
	case win.WM_SETCURSOR:
		showCrosshair()
		return 1, true
	case win.WM_MOUSEMOVE, win.WM_LBUTTONDOWN, win.WM_LBUTTONUP, win.WM_RBUTTONDOWN, win.WM_RBUTTONUP:
		now := buttons{primary: m.W&win.MK_LBUTTON != 0, secondary: m.W&win.MK_RBUTTON != 0}
		before := buttons{
			primary:   m.Kind == win.WM_LBUTTONUP || now.primary && m.Kind != win.WM_LBUTTONDOWN,
			secondary: m.Kind == win.WM_RBUTTONUP || now.secondary && m.Kind != win.WM_RBUTTONDOWN,
		}
		at := image.Pt(int(win.GET_X_LPARAM(m.L)), int(win.GET_Y_LPARAM(m.L))).Add(s.bounds.Min)
		in.emit(selection.Event{Action: pointerAction(before, now)}, at)
	case win.WM_KEYDOWN, win.WM_KEYUP:
		if e, ok := keyOf(m.W).event(m.Kind == win.WM_KEYDOWN); ok {
			at, _ := win32.Pointer() // fails only on a desktop that sends us no keys
			in.emit(e, at)
		}
	case win.WM_CLOSE:
		in.send(selection.Event{Action: selection.Cancel})
	default:
		return 0, false
	}
	return 0, true
}

// keyOf translates a virtual key code.
func keyOf(code uintptr) key {
	switch code {
	case win.VK_SHIFT:
		return keyShift
	case win.VK_SPACE:
		return keySpace
	case win.VK_ESCAPE:
		return keyEscape
	case win.VK_RETURN:
		return keyEnter
	case win.VK_LEFT:
		return keyLeft
	case win.VK_UP:
		return keyUp
	case win.VK_RIGHT:
		return keyRight
	case win.VK_DOWN:
		return keyDown
	default:
		return keyOther
	}
}

func (in *input) emit(e selection.Event, at image.Point) {
	e.At = at
	e.Shift = win.GetKeyState(win.VK_SHIFT) < 0
	e.Ctrl = win.GetKeyState(win.VK_CONTROL) < 0
	in.send(e)
}
