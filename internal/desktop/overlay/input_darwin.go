package overlay

import (
	"slices"

	"github.com/ebitengine/purego/objc"

	"snapfall/internal/selection"
	"snapfall/internal/system/cocoa"
)

// input turns AppKit's events into the selector's. It belongs to the main thread.
type input struct {
	send func(selection.Event)
	// panels has one for each screen, since a window may be confined to one.
	panels  []cocoa.Object
	buttons buttons
	stop    func()
}

// TakeInput sends all pointer and key input to send, one event at a time, until
// release is called. The user's program stays the active one.
func (*Desktop) TakeInput(send func(selection.Event)) (release func()) {
	in := &input{send: send}
	cocoa.OnMainAsync(in.open)
	return func() { cocoa.OnMainAsync(in.close) }
}

func (in *input) open() {
	// A window without a title bar refuses the keyboard unless its class says otherwise.
	always := func(objc.ID, objc.SEL) bool { return true }
	class := cocoa.Subclass("SnapfallKeyPanel", "NSPanel", "canBecomeKeyWindow", always)
	for _, screen := range screens() {
		panel := newPanel(class, selectorLevel)
		showAt(panel, areaOf(screen, "frame"))
		panel.Send("makeKeyWindow")
		in.panels = append(in.panels, panel)
	}
	setCursor("crosshairCursor")
	in.stop = cocoa.Monitor(in.handle, append(pointerEvents(), cocoa.KeyDown, cocoa.KeyUp, cocoa.FlagsChanged)...)
}

func (in *input) close() {
	in.stop()
	for _, panel := range in.panels {
		panel.Send("close")
	}
	setCursor("arrowCursor")
}

func setCursor(name string) { cocoa.Class("NSCursor").Send(name).Send("set") }

func (in *input) handle(e cocoa.Event) bool {
	if !slices.Contains(in.panels, e.Send("window")) {
		return false
	}
	switch kind := e.Type(); kind {
	case cocoa.FlagsChanged:
		in.handleKey(e, keyShift, true)
	case cocoa.KeyDown, cocoa.KeyUp:
		code, _ := e.Key()
		in.handleKey(e, keyOf(code), kind == cocoa.KeyDown)
	default:
		before := in.buttons
		in.buttons.primary = kind == cocoa.LeftDown || before.primary && kind != cocoa.LeftUp
		in.buttons.secondary = kind == cocoa.RightDown || before.secondary && kind != cocoa.RightUp
		setCursor("crosshairCursor") // AppKit resets it as the pointer changes windows
		in.emit(selection.Event{Action: pointerAction(before, in.buttons)}, e.At(), e.Flags())
	}
	return true
}

// keyOf translates a virtual key code.
func keyOf(code uint16) key {
	switch code {
	case 0x31:
		return keySpace
	case 0x35:
		return keyEscape
	case 0x24, 0x4c:
		return keyEnter
	case 0x7b:
		return keyLeft
	case 0x7c:
		return keyRight
	case 0x7d:
		return keyDown
	case 0x7e:
		return keyUp
	default:
		return keyOther
	}
}

func (in *input) handleKey(e cocoa.Event, k key, down bool) {
	if out, ok := k.event(down); ok {
		at, _ := cocoa.Pointer() // there is a session, or there would be no event
		in.emit(out, at, e.Flags())
	}
}

// emit treats Command as Ctrl too, since Control with an arrow key changes the Space.
func (in *input) emit(e selection.Event, at cocoa.Point, flags cocoa.Flags) {
	e.At = at.Cell()
	e.Shift = flags&cocoa.Shift != 0
	e.Ctrl = flags&(cocoa.Control|cocoa.Command) != 0
	in.send(e)
}
