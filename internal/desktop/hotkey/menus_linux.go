package hotkey

import (
	"slices"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// menuKeys is the listener's state for hotkeys that are pressed while a menu is open. A menu grabs the keyboard,
// which overrules our grabs, but the keyboards' own events still come.
type menuKeys struct {
	// down lists the keys that are held.
	down []xproto.Keycode
	// answered lists the latest presses that have been acted on, since one may come both ways.
	answered []press
}

type press struct {
	code xproto.Keycode
	time xproto.Timestamp
}

// watchKeys starts following the keyboards' own events, unless it has done so.
func (l *Listener) watchKeys() (err error) {
	if l.stopWatching == nil {
		l.stopWatching, err = l.conn.WatchKeys(l.handleRawKey)
	}
	return err
}

func (l *Listener) handleRawKey(change xconn.KeyChange) {
	l.mu.Lock()
	l.noteChordKey(change)
	combo, isHotkey := l.hotkeyOf(change)
	l.mu.Unlock()
	if isHotkey {
		l.answerInMenu(combo, press{change.Code, change.Time})
	}
}

// hotkeyOf follows which keys are down, and returns the hotkey that a change presses.
func (l *Listener) hotkeyOf(change xconn.KeyChange) (Combo, bool) {
	m := &l.menuKeys
	repeated := slices.Contains(m.down, change.Code)
	m.down = slices.DeleteFunc(m.down, func(code xproto.Keycode) bool { return code == change.Code })
	if !change.Down {
		return Combo{}, false
	}
	combo, ours := l.held[stroke{change.Code, l.layout.MaskOf(m.down)}]
	m.down = append(m.down, change.Code)
	return combo, ours && !repeated && !combo.IsChord() && l.recorded == nil
}

// answerInMenu reports a press that our grab has not brought, if a menu is open. It leaves the key to other holders
// of the keyboard, such as a virtual machine, a screen locker or a window that records a shortcut.
func (l *Listener) answerInMenu(combo Combo, p press) {
	l.conn.CatchUp()
	l.mu.Lock()
	answered := slices.Contains(l.menuKeys.answered, p)
	l.mu.Unlock()
	if answered || !slices.ContainsFunc(l.conn.Menus(), func(menu xconn.Menu) bool { return menu.Certain }) {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.answer(combo, p)
}

// answer reports a press of a hotkey, once.
func (l *Listener) answer(combo Combo, p press) {
	const kept = 32
	answered := l.menuKeys.answered
	if slices.Contains(answered, p) {
		return
	}
	answered = append(answered, p)
	l.menuKeys.answered = answered[max(0, len(answered)-kept):]
	for _, b := range l.bindings {
		if b.Key == combo {
			l.pressed(b)
		}
	}
}
