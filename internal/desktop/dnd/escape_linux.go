package dnd

import (
	"slices"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

const (
	keyEscape  = 0xff1b
	keyNumLock = 0xff7f
)

// escapeKey is a grab of that key alone, which keeps it from the focused window and leaves Alt+Tab working.
type escapeKey struct {
	conn  *xconn.Conn
	codes []xproto.Keycode
}

func grabEscape(conn *xconn.Conn) escapeKey {
	keymap, _ := conn.Keymap() // fails only on a lost connection
	key := escapeKey{conn, keymap.Codes(keyEscape)}
	numLock := keymap.Mask(keyNumLock)
	for _, code := range key.codes {
		for _, locks := range []uint16{0, xproto.ModMaskLock, numLock, xproto.ModMaskLock | numLock} {
			xproto.GrabKey(conn.Conn, false, conn.Root, locks, code, xproto.GrabModeAsync, xproto.GrabModeAsync)
		}
	}
	return key
}

// down sees the key even when another program's grab gets its events.
func (k escapeKey) down() bool {
	state, err := xproto.QueryKeymap(k.conn.Conn).Reply()
	return err == nil && slices.ContainsFunc(k.codes, func(code xproto.Keycode) bool { return state.Keys[code/8]&(1<<(code%8)) != 0 })
}

func (k escapeKey) ungrab() {
	xproto.UngrabKey(k.conn.Conn, xproto.GrabAny, k.conn.Root, xproto.ModMaskAny)
}
