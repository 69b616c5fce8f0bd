package overlay

import (
	"image"
	"sync/atomic"
	"unicode"
	"unicode/utf16"

	"github.com/lxn/win"

	"snapfall/internal/selection"
	"snapfall/internal/system/win32"
)

// input turns the messages of a surface into the selector's events.
type input struct {
	send   func(selection.Event)
	cursor atomic.Int32
	// surrogate is the first half of a character that takes two messages.
	surrogate rune
}

// TakeInput sends all pointer and key input to send, one event at a time, until
// release is called. The surface that shows meanwhile takes the focus for that:
// a hook would get no keys while a program that runs as administrator has the focus.
func (d *Desktop) TakeInput(send func(selection.Event)) (release func()) {
	in := &input{send: send}
	d.input.Store(in)
	return func() { d.input.CompareAndSwap(in, nil) }
}

// SetCursor shapes the pointer from its next move on, between TakeInput and its release.
func (d *Desktop) SetCursor(shape Cursor) {
	if in := d.input.Load(); in != nil {
		in.cursor.Store(int32(shape))
	}
}

func showCursor(shape Cursor) {
	id := map[Cursor]uintptr{
		Crosshair: win.IDC_CROSS, Arrow: win.IDC_ARROW, IBeam: win.IDC_IBEAM, Mover: win.IDC_SIZEALL,
		LeftRight: win.IDC_SIZEWE, UpDown: win.IDC_SIZENS,
		FallingDiagonal: win.IDC_SIZENWSE, RisingDiagonal: win.IDC_SIZENESW,
	}[shape]
	win.SetCursor(win.LoadCursor(0, win.MAKEINTRESOURCE(id)))
}

func (in *input) handle(s *Surface, m win32.Message) (result uintptr, taken bool) {
	switch m.Kind {
	case win.WM_MOUSEACTIVATE:
		return clickActivates, true
	case win.WM_SETCURSOR:
		showCursor(Cursor(in.cursor.Load()))
		return 1, true
	case win.WM_MOUSEMOVE, win.WM_LBUTTONDOWN, win.WM_LBUTTONUP, win.WM_RBUTTONDOWN, win.WM_RBUTTONUP:
		now := buttons{primary: m.W&win.MK_LBUTTON != 0, secondary: m.W&win.MK_RBUTTON != 0}
		before := buttons{
			primary:   m.Kind == win.WM_LBUTTONUP || now.primary && m.Kind != win.WM_LBUTTONDOWN,
			secondary: m.Kind == win.WM_RBUTTONUP || now.secondary && m.Kind != win.WM_RBUTTONDOWN,
		}
		at := image.Pt(int(win.GET_X_LPARAM(m.L)), int(win.GET_Y_LPARAM(m.L))).Add(s.bounds.Min)
		in.emit(selection.Event{Action: pointerAction(before, now)}, at)
	case win.WM_KEYDOWN, win.WM_KEYUP, win.WM_SYSKEYDOWN, win.WM_SYSKEYUP:
		in.handleKey(m)
	case win.WM_CHAR:
		in.handleCharacter(rune(m.W))
	case win.WM_SYSCHAR: // it would open the window's menu, or beep
	case win.WM_CLOSE:
		in.send(selection.Event{Action: selection.Cancel})
	default:
		return 0, false
	}
	return 0, true
}

func (in *input) handleKey(m win32.Message) {
	const wasDown = 1 << 30
	down := m.Kind == win.WM_KEYDOWN || m.Kind == win.WM_SYSKEYDOWN
	if m.Kind == win.WM_SYSKEYDOWN && m.W == win.VK_F4 {
		in.send(selection.Event{Action: selection.Cancel})
		return
	}
	in.emitKey(selection.Key{Name: keyName(m.W), Down: down, Repeated: down && m.L&wasDown != 0})
}

// handleCharacter takes what a key, a dead key or an input method has typed.
func (in *input) handleCharacter(char rune) {
	if utf16.IsSurrogate(char) {
		first := in.surrogate
		in.surrogate = char
		char = utf16.DecodeRune(first, char)
	}
	if char != unicode.ReplacementChar && !unicode.IsControl(char) {
		in.emitKey(selection.Key{Text: string(char), Down: true})
	}
}

func (in *input) emitKey(key selection.Key) {
	at, _ := win32.Pointer() // fails only on a desktop that sends us no keys
	in.emit(selection.Event{Action: selection.Keystroke, Key: key}, at)
}

// keyName translates a virtual key code.
func keyName(code uintptr) selection.KeyName {
	switch {
	case code >= '0' && code <= '9', code >= 'A' && code <= 'Z':
		return selection.KeyOf(rune(code))
	case code >= win.VK_NUMPAD0 && code <= win.VK_NUMPAD9:
		return selection.KeyOf(rune(code - win.VK_NUMPAD0 + '0'))
	}
	return map[uintptr]selection.KeyName{
		win.VK_ESCAPE: selection.KeyEscape, win.VK_RETURN: selection.KeyEnter, win.VK_TAB: selection.KeyTab,
		win.VK_SPACE: selection.KeySpace, win.VK_BACK: selection.KeyBackspace,
		win.VK_INSERT: selection.KeyInsert, win.VK_DELETE: selection.KeyDelete,
		win.VK_LEFT: selection.KeyLeft, win.VK_RIGHT: selection.KeyRight,
		win.VK_UP: selection.KeyUp, win.VK_DOWN: selection.KeyDown,
		win.VK_PRIOR: selection.KeyPageUp, win.VK_NEXT: selection.KeyPageDown,
		win.VK_HOME: selection.KeyHome, win.VK_END: selection.KeyEnd,
		win.VK_OEM_4: "[", win.VK_OEM_6: "]",
	}[code]
}

func (in *input) emit(e selection.Event, at image.Point) {
	e.At = at
	e.Shift = win.GetKeyState(win.VK_SHIFT) < 0
	e.Ctrl = win.GetKeyState(win.VK_CONTROL) < 0
	e.Alt = win.GetKeyState(win.VK_MENU) < 0
	if isAltGr := e.Ctrl && win.GetKeyState(win.VK_RMENU) < 0; isAltGr && e.Action == selection.Keystroke {
		e.Ctrl = false // Windows reports that key as Ctrl with Alt
	}
	in.send(e)
}
