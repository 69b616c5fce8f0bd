package dnd

import (
	"slices"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

const (
	symEscape  = 0xff1b
	symNumLock = 0xff7f
)

// escapeGrab is a grab of only that key. The focused window does not get it, and Alt+Tab still works.
type escapeGrab struct {
	conn  *xconn.Conn
	codes []xproto.Keycode
}

func grabEscape(conn *xconn.Conn) escapeGrab {
	keymap, _ := conn.Keymap() // fails only on a lost connection
	key := escapeGrab{conn, keymap.Codes(symEscape)}
	numLock := keymap.Mask(symNumLock)
	for _, code := range key.codes {
		for _, locks := range []uint16{0, xproto.ModMaskLock, numLock, xproto.ModMaskLock | numLock} {
			xproto.GrabKey(conn.Conn, false, conn.Root, locks, code, xproto.GrabModeAsync, xproto.GrabModeAsync)
		}
	}
	return key
}

// isDown reports whether the key is down, even when another program's grab gets its events.
func (k escapeGrab) isDown() bool {
	state, err := xproto.QueryKeymap(k.conn.Conn).Reply()
	if err != nil {
		return false
	}
	return slices.ContainsFunc(k.codes, func(code xproto.Keycode) bool {
		return state.Keys[code/8]&(1<<(code%8)) != 0
	})
}

func (k escapeGrab) ungrab() {
	xproto.UngrabKey(k.conn.Conn, xproto.GrabAny, k.conn.Root, xproto.ModMaskAny)
}
