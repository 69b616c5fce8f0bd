package dnd

import (
	"image"
	"strings"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// The protocol changed incompatibly up to version 3.
const (
	oldestVersion = 3
	ownVersion    = 5
)

// target is a window that takes drops. The zero value is none.
type target struct {
	// Messages name the window, but go to the mailbox, which may be its proxy.
	window, mailbox xproto.Window
	version         uint32
}

// targetAt descends through the window manager's frames. The server passes over
// windows with an empty input shape. Any other window of ours hides what is
// under it, so that letting go where the drag began drops nothing.
func targetAt(conn *xconn.Conn, at image.Point) target {
	for window := conn.Root; ; {
		under, err := xproto.TranslateCoordinates(conn.Conn, conn.Root, window, int16(at.X), int16(at.Y)).Reply()
		switch {
		case err != nil:
			return target{}
		case under.Child == 0 && window == conn.Root:
			return asTarget(conn, window)
		case under.Child == 0 || isOwn(conn, under.Child):
			return target{}
		}
		window = under.Child
		if t := asTarget(conn, window); t.window != 0 {
			return t
		}
	}
}

func isOwn(conn *xconn.Conn, window xproto.Window) bool {
	_, class, _ := strings.Cut(string(conn.Property(window, "WM_CLASS")), "\x00")
	return strings.TrimSuffix(class, "\x00") == xconn.OwnClass
}

func asTarget(conn *xconn.Conn, window xproto.Window) target {
	number := func(window xproto.Window, name string) uint32 { return append(conn.Numbers(window, name), 0)[0] }
	mailbox := window
	// A proxy names itself too. One that does not was left behind by a crash.
	if proxy := number(window, "XdndProxy"); proxy != 0 && number(xproto.Window(proxy), "XdndProxy") == proxy {
		mailbox = xproto.Window(proxy)
	}
	version := number(mailbox, "XdndAware")
	if version < oldestVersion {
		return target{}
	}
	return target{window, mailbox, min(version, ownVersion)}
}
