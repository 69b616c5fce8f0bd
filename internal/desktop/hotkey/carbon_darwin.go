package hotkey

import (
	"fmt"
	"slices"

	"github.com/ebitengine/purego"

	"snapfall/internal/system/cocoa"
)

// Everything in this file must be called on the main thread.

// keystroke is a key and its modifiers, as Carbon numbers them.
type keystroke struct{ code, mask uint32 }

// hotKeyID is EventHotKeyID.
type hotKeyID struct{ signature, id uint32 }

// hotKey is EventHotKeyRef.
type hotKey uintptr

func (s keystroke) id() uint32 { return s.mask<<8 | s.code }

func eventTarget() uintptr { return cocoa.Func[func() uintptr]("GetApplicationEventTarget")() }

// installHandler makes Carbon call pressed with a keystroke's ID, for the rest of the process.
func installHandler(pressed func(id uint32)) error {
	const (
		hotKeyPressed = 5
		sizeOfID      = 8
	)
	getParameter := cocoa.Func[func(
		event uintptr, name, kind uint32, actualKind *uint32, size uintptr, actualSize *uintptr, out *hotKeyID,
	) int32]("GetEventParameter")
	handler := purego.NewCallback(func(_, event, _ uintptr) int32 {
		var key hotKeyID
		status := getParameter(event, cocoa.Code("----"), cocoa.Code("hkid"), nil, sizeOfID, nil, &key)
		if status == 0 {
			pressed(key.id)
		}
		return status
	})
	type eventType struct{ class, kind uint32 }
	install := cocoa.Func[func(
		target, handler, count uintptr, types *eventType, data uintptr, ref *uintptr,
	) int32]("InstallEventHandler")
	return statusError(install(eventTarget(), handler, 1, &eventType{cocoa.Code("keyb"), hotKeyPressed}, 0, nil))
}

func (s keystroke) register() (key hotKey, err error) {
	const exclusive = 1
	if s.isSystemShortcut() {
		return 0, ErrTaken
	}
	register := cocoa.Func[func(
		code, mask uint32, id hotKeyID, target uintptr, options uint32, out *hotKey,
	) int32]("RegisterEventHotKey")
	err = statusError(register(s.code, s.mask, hotKeyID{cocoa.Code("Snpf"), s.id()}, eventTarget(), exclusive, &key))
	return key, err
}

func (k hotKey) unregister() { cocoa.Func[func(hotKey) int32]("UnregisterEventHotKey")(k) }

// isSystemShortcut reports whether macOS uses the keystroke itself. Registering it succeeds, but it never fires.
func (s keystroke) isSystemShortcut() bool {
	var systemKeys cocoa.Object
	if cocoa.Func[func(*cocoa.Object) int32]("CopySymbolicHotKeys")(&systemKeys) != 0 {
		return false
	}
	return slices.ContainsFunc(systemKeys.Send("autorelease").Items(), func(shortcut cocoa.Object) bool {
		return shortcut.Number("kHISymbolicHotKeyCode") == int(s.code) &&
			shortcut.Number("kHISymbolicHotKeyModifiers") == int(s.mask) &&
			shortcut.Number("kHISymbolicHotKeyEnabled") != 0
	})
}

func statusError(status int32) error {
	const hotKeyExists = -9878
	switch status {
	case 0:
		return nil
	case hotKeyExists:
		return ErrTaken
	}
	return fmt.Errorf("was refused by macOS (error %d)", status)
}
