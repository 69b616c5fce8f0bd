package overlay

import "snapfall/internal/system/cocoa"

// SetOpacity lets what is behind an ordinary window of ours show through, from 0 for all to 1 for nothing.
// It always works. Main thread only.
func (*Desktop) SetOpacity(handle uintptr, opacity float64) bool {
	cocoa.Object(handle).Send("setAlphaValue:", opacity)
	return true
}

// CtrlHeld reports whether a Control key is down, whichever window has the focus.
func (*Desktop) CtrlHeld() bool {
	const control = 1 << 18 // NSEventModifierFlagControl
	return cocoa.Get[uint](cocoa.Class("NSEvent"), "modifierFlags")&control != 0
}
