package dnd

import (
	"image"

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
	// Messages name the window, but go to the receiver, which is the window or its proxy.
	window, receiver xproto.Window
	version          uint32
}

// targetAt finds the target at a point, descending through the window manager's frames. The server skips windows
// with an empty input shape. Any other window of ours hides what is under it, so that releasing the button where
// the drag began drops nothing, unless it has been given to AcceptOwnDrags.
func targetAt(conn *xconn.Conn, at image.Point) target {
	window := conn.Root
	for {
		under, err := xproto.TranslateCoordinates(conn.Conn, conn.Root, window, int16(at.X), int16(at.Y)).Reply()
		switch {
		case err != nil:
			return target{}
		case under.Child == 0 && window == conn.Root:
			return asTarget(conn, window)
		case under.Child == 0 || conn.HasOwnClass(under.Child) && firstNumber(conn, under.Child, acceptsProperty) == 0:
			return target{}
		}
		window = under.Child
		if t := asTarget(conn, window); t.window != 0 {
			return t
		}
	}
}

func asTarget(conn *xconn.Conn, window xproto.Window) target {
	receiver := window
	// A proxy names itself too. One that does not was left behind by a crash.
	proxy := firstNumber(conn, window, "XdndProxy")
	if proxy != 0 && firstNumber(conn, xproto.Window(proxy), "XdndProxy") == proxy {
		receiver = xproto.Window(proxy)
	}
	version := firstNumber(conn, receiver, "XdndAware")
	if version < oldestVersion {
		return target{}
	}
	return target{window: window, receiver: receiver, version: min(version, ownVersion)}
}

// firstNumber returns the first number in a property, or 0 if there is none.
func firstNumber(conn *xconn.Conn, window xproto.Window, property string) uint32 {
	numbers := conn.Numbers(window, property)
	if len(numbers) == 0 {
		return 0
	}
	return numbers[0]
}
