package hotkey

import (
	"context"
	"slices"
	"unsafe"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// recorder follows the keyboard during one Record.
type recorder struct {
	comboBuilder
	down [256]bool
	// before holds the keys that were down at the start. Their window must see them come up.
	before   [256]bool
	done     chan struct{}
	finished bool
}

// Record takes the whole keyboard until a hotkey has been pressed and let go,
// and returns it. No program's hotkey fires meanwhile. Esc, the end of ctx and
// a long wait give ErrCancelled; Backspace gives a hotkey that is off.
func (l *Listener) Record(ctx context.Context) (Combo, error) {
	l.recordMu.Lock()
	defer l.recordMu.Unlock()
	ctx, cancel := context.WithTimeout(ctx, recordTimeout)
	defer cancel()
	r := &recorder{done: make(chan struct{})}
	var hook uintptr
	l.thread.Do(func() {
		for code := range r.down {
			r.down[code] = int16(win32.Call(win32.GetAsyncKeyState, uintptr(code))) < 0
		}
		const lowLevelKeyboard = 13
		r.before = r.down
		l.recorder = r
		hook = win32.Call(win32.SetWindowsHookEx, lowLevelKeyboard, l.hook, uintptr(win.GetModuleHandle(nil)), 0)
	})
	if hook == 0 {
		return Combo{}, ErrGrabbed
	}
	defer l.thread.Do(func() { win32.Call(win32.UnhookWindowsHookEx, hook) })
	select {
	case <-ctx.Done():
	case <-l.thread.Ended():
	case <-r.done:
		if r.combo.IsChord() {
			return Combo{}, ErrNoChords
		}
		return r.result()
	}
	return Combo{}, ErrCancelled
}

// keyboardHook is the low-level keyboard hook. key points to the first field of a KBDLLHOOKSTRUCT.
func (l *Listener) keyboardHook(action int32, kind uintptr, key *struct{ code uint32 }) uintptr {
	if action == 0 {
		down := kind == win.WM_KEYDOWN || kind == win.WM_SYSKEYDOWN
		swallowed := l.recorder.handleKey(byte(key.code), down)
		if swallowed {
			return 1
		}
	}
	return win32.Call(win32.CallNextHookEx, 0, uintptr(action), kind, uintptr(unsafe.Pointer(key)))
}

// handleKey records a key, and reports whether to hide it from all other programs.
func (r *recorder) handleKey(code byte, down bool) bool {
	if r.finished {
		return false
	}
	r.down[code] = down
	if r.before[code] {
		r.before[code] = down
		return false
	}
	switch {
	case modifierForCode(code) != 0:
	case down:
		r.press(code, keyForCode(code), r.modifiers())
	default:
		wasPressed := r.release(code)
		if wasPressed && !slices.ContainsFunc(r.codes, func(code byte) bool { return r.down[code] }) {
			r.finished = true
			close(r.done)
		}
	}
	return true
}

func (r *recorder) modifiers() (mods Modifiers) {
	for code, down := range r.down {
		if down {
			mods |= modifierForCode(byte(code))
		}
	}
	return mods
}
