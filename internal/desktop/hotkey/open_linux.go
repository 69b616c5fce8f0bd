package hotkey

import "snapfall/internal/system/wayland"

// Open returns the session's hotkeys. pressed is called once per press and must not block.
func Open(app App, pressed func(Binding)) (Keys, error) {
	if KeptByDesktop() {
		return newPortal(app, pressed), nil
	}
	return openGrabbedKeys(pressed)
}

// KeptByDesktop reports whether the desktop manages the hotkeys. It does in a Wayland session,
// where a grab would work only while an X window has the focus.
func KeptByDesktop() bool { return wayland.Active() }
