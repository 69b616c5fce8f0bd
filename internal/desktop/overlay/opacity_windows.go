package overlay

import (
	"math"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// SetOpacity lets what is behind an ordinary window of ours show through, from 0 for all to 1 for nothing.
// It reports whether that has worked.
func (*Desktop) SetOpacity(handle uintptr, opacity float64) bool {
	const byAlpha = 2 // LWA_ALPHA
	window := win.HWND(handle)
	win.SetWindowLong(window, win.GWL_EXSTYLE, win.GetWindowLong(window, win.GWL_EXSTYLE)|win.WS_EX_LAYERED)
	return win32.True(win32.SetLayeredWindowAttributes, handle, 0, uintptr(math.Round(255*opacity)), byAlpha)
}

// CtrlHeld reports whether a Ctrl key is down, whichever window has the focus.
func (*Desktop) CtrlHeld() bool {
	const down = 0x8000
	return win32.Call(win32.GetAsyncKeyState, win.VK_CONTROL)&down != 0
}
