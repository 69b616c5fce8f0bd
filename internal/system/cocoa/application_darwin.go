package cocoa

import (
	"encoding/binary"

	"github.com/ebitengine/purego/objc"
)

// Application returns NSApp. GLFW must be the one to make it, or it never finishes launching.
func Application() Object { return Class("NSApplication").Send("sharedApplication") }

// Code returns a four-character code.
func Code(letters string) uint32 { return binary.BigEndian.Uint32([]byte(letters)) }

// OnQuit has quit called when macOS asks the program to end, as at logging out.
// Call it once, on the main thread, after AppKit has set its own handlers.
func OnQuit(quit func()) {
	const selector = "quit:reply:"
	method := func(objc.ID, objc.SEL, objc.ID, objc.ID) { quit() }
	handler := Subclass("SnapfallQuitHandler", "NSObject", selector, method).Send("new")
	manager := Class("NSAppleEventManager").Send("sharedAppleEventManager")
	manager.Send("setEventHandler:andSelector:forEventClass:andEventID:",
		handler, objc.RegisterName(selector), Code("aevt"), Code("quit"))
}
