package hotkey

import (
	"slices"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// menuKeys is the listener's state for hotkeys that are pressed while a menu is open. A menu grabs the keyboard,
// which overrides our grabs, but raw key events still arrive.
type menuKeys struct {
	// down lists the keys that are held.
	down []xproto.Keycode
	// reported lists the latest presses that were reported, since one may arrive both grabbed and raw.
	reported []keyPress
}

type keyPress struct {
	code xproto.Keycode
	time xproto.Timestamp
}

// watchKeys starts watching raw key events, unless they are watched already.
func (l *Listener) watchKeys() (err error) {
	if l.stopWatching == nil {
		l.stopWatching, err = l.conn.WatchKeys(l.handleRawKey)
	}
	return err
}

func (l *Listener) handleRawKey(change xconn.KeyChange) {
	l.mu.Lock()
	l.recordChordKey(change)
	combo, isHotkey := l.hotkeyOf(change)
	l.mu.Unlock()
	if isHotkey {
		l.reportPressInMenu(combo, keyPress{change.Code, change.Time})
	}
}

// hotkeyOf tracks which keys are down, and returns the hotkey that a change presses.
func (l *Listener) hotkeyOf(change xconn.KeyChange) (Combo, bool) {
	m := &l.menuKeys
	repeated := slices.Contains(m.down, change.Code)
	m.down = slices.DeleteFunc(m.down, func(code xproto.Keycode) bool { return code == change.Code })
	if !change.Down {
		return Combo{}, false
	}
	combo, isOurs := l.grabs[keystroke{change.Code, l.layout.MaskOf(m.down)}]
	m.down = append(m.down, change.Code)
	return combo, isOurs && !repeated && !combo.IsChord() && l.recorded == nil
}

// reportPressInMenu reports a press that our grab has missed, if a menu is open. It leaves the key to other
// programs that grab the keyboard, such as a virtual machine, a screen locker or a window that records a shortcut.
func (l *Listener) reportPressInMenu(combo Combo, p keyPress) {
	l.conn.CatchUp()
	l.mu.Lock()
	reported := slices.Contains(l.menuKeys.reported, p)
	l.mu.Unlock()
	if reported || !slices.ContainsFunc(l.conn.Menus(), func(menu xconn.Menu) bool { return menu.Certain }) {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.reportPress(combo, p)
}

// reportPress reports a press of a hotkey, once.
func (l *Listener) reportPress(combo Combo, p keyPress) {
	const maxEntries = 32
	reported := l.menuKeys.reported
	if slices.Contains(reported, p) {
		return
	}
	reported = append(reported, p)
	l.menuKeys.reported = reported[max(0, len(reported)-maxEntries):]
	for _, b := range l.bindings {
		if b.Key == combo {
			l.pressed(b)
		}
	}
}
