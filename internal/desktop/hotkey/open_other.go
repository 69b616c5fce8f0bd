//go:build !linux

package hotkey

// Open returns the session's hotkeys. pressed is called once per press and must not block.
func Open(_ App, pressed func(Binding)) (Keys, error) { return openGrabbedKeys(pressed) }

// KeptByDesktop is false: on this system a program grabs its hotkeys itself.
func KeptByDesktop() bool { return false }
