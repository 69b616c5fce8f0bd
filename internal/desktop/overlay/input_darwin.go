package overlay

import (
	"slices"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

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
	cursor  *atomic.Int32
	stop    func()
}

// TakeInput sends all pointer and key input to send, one event at a time, until
// release is called. The user's program stays the active one.
func (d *Desktop) TakeInput(send func(selection.Event)) (release func()) {
	d.SetCursor(Crosshair)
	in := &input{send: send, cursor: &d.cursor}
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
	showCursor(Crosshair)
	in.stop = cocoa.Monitor(in.handle, append(pointerEvents(), cocoa.KeyDown, cocoa.KeyUp, cocoa.FlagsChanged)...)
}

func (in *input) close() {
	in.stop()
	for _, panel := range in.panels {
		panel.Send("close")
	}
	showCursor(Arrow)
}

// SetCursor shapes the pointer from its next move on, between TakeInput and its release.
func (d *Desktop) SetCursor(shape Cursor) { d.cursor.Store(int32(shape)) }

// showCursor uses the crosshair for the diagonals, for which AppKit has no cursors.
func showCursor(shape Cursor) {
	name := map[Cursor]string{
		Crosshair: "crosshairCursor", Arrow: "arrowCursor", IBeam: "IBeamCursor", Mover: "openHandCursor",
		LeftRight: "resizeLeftRightCursor", UpDown: "resizeUpDownCursor",
		FallingDiagonal: "crosshairCursor", RisingDiagonal: "crosshairCursor",
	}[shape]
	cocoa.Class("NSCursor").Send(name).Send("set")
}

func (in *input) handle(e cocoa.Event) bool {
	if !slices.Contains(in.panels, e.Send("window")) {
		return false
	}
	switch kind := e.Type(); kind {
	case cocoa.FlagsChanged:
		in.emitAtPointer(selection.Event{Action: selection.Move}, e)
	case cocoa.KeyDown, cocoa.KeyUp:
		in.emitAtPointer(selection.Event{Action: selection.Keystroke, Key: keyOf(e)}, e)
	default:
		before := in.buttons
		in.buttons.primary = kind == cocoa.LeftDown || before.primary && kind != cocoa.LeftUp
		in.buttons.secondary = kind == cocoa.RightDown || before.secondary && kind != cocoa.RightUp
		showCursor(Cursor(in.cursor.Load())) // AppKit resets it as the pointer changes windows
		in.emit(selection.Event{Action: pointerAction(before, in.buttons)}, e.At(), e.Flags())
	}
	return true
}

// keyOf describes the key of a KeyDown or KeyUp event.
func keyOf(e cocoa.Event) selection.Key {
	code, repeated := e.Key()
	key := selection.Key{Name: functionKeyName(code), Down: e.Type() == cocoa.KeyDown, Repeated: repeated}
	if key.Name == "" {
		char, _ := utf8.DecodeRuneInString(e.Send("charactersIgnoringModifiers").Text())
		key.Name = selection.KeyOf(char)
	}
	// AppKit gives the arrows and the like characters of private use.
	text := e.Send("characters").Text()
	isText := !strings.ContainsFunc(text, func(char rune) bool { return !unicode.IsGraphic(char) })
	if key.Down && isText && e.Flags()&(cocoa.Control|cocoa.Command) == 0 {
		key.Text = text
	}
	return key
}

// functionKeyName translates the virtual code of a key that types no character.
func functionKeyName(code uint16) selection.KeyName {
	return map[uint16]selection.KeyName{
		0x35: selection.KeyEscape, 0x24: selection.KeyEnter, 0x4c: selection.KeyEnter, 0x30: selection.KeyTab,
		0x33: selection.KeyBackspace, 0x75: selection.KeyDelete,
		0x7b: selection.KeyLeft, 0x7c: selection.KeyRight, 0x7d: selection.KeyDown, 0x7e: selection.KeyUp,
		0x74: selection.KeyPageUp, 0x79: selection.KeyPageDown, 0x73: selection.KeyHome, 0x77: selection.KeyEnd,
	}[code]
}

func (in *input) emitAtPointer(out selection.Event, e cocoa.Event) {
	at, _ := cocoa.Pointer() // there is a session, or there would be no event
	in.emit(out, at, e.Flags())
}

// emit treats Command as Ctrl too, since Control with an arrow key changes the Space.
func (in *input) emit(e selection.Event, at cocoa.Point, flags cocoa.Flags) {
	e.At = at.Cell()
	e.Shift = flags&cocoa.Shift != 0
	e.Ctrl = flags&(cocoa.Control|cocoa.Command) != 0
	e.Alt = flags&cocoa.Option != 0
	in.send(e)
}
