package x11

import (
	"context"
	"slices"
	"strings"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// Locked reports whether a screen locker covers the screen.
// Simple lockers do not announce themselves, so this looks for their window.
func (s *Screen) Locked(ctx context.Context) (bool, error) {
	return withConn(ctx, s, func() (bool, error) {
		if xScreenSaverIsLocked(s.conn) {
			return true, nil
		}
		screen, err := s.conn.Bounds()
		if err != nil {
			return false, err
		}
		stack, err := readStack(s.conn)
		return slices.ContainsFunc(stack, func(top topLevel) bool {
			return top.viewable && top.unmanaged && screen.In(top.extent) && isLocker(s.conn, top.id)
		}), err
	})
}

func xScreenSaverIsLocked(c *xconn.Conn) bool {
	status := c.Numbers(c.Root, "_SCREENSAVER_STATUS")
	return len(status) > 0 && status[0] == uint32(c.Atom("LOCK"))
}

// isLocker reports whether an unmanaged window that fills the screen belongs to a screen locker.
func isLocker(c *xconn.Conn, id xproto.Window) bool {
	class := strings.ToLower(string(c.Property(id, "WM_CLASS")))
	for _, locker := range []string{"i3lock", "xsecurelock", "xlock", "slock", "light-locker", "kscreenlocker"} {
		if slices.Contains(strings.Split(class, "\x00"), locker) {
			return true
		}
	}
	// slock sets no class. Neither does the frame of a full-screen window, but that has children.
	return class == "" && len(children(c, id)) == 0 && pointerIsGrabbed(c)
}

func pointerIsGrabbed(c *xconn.Conn) bool {
	const async = xproto.GrabModeAsync
	reply, err := xproto.GrabPointer(c.Conn, false, c.Root, 0, async, async, 0, 0, xproto.TimeCurrentTime).Reply()
	xproto.UngrabPointer(c.Conn, xproto.TimeCurrentTime)
	return err == nil && reply.Status == xproto.GrabStatusAlreadyGrabbed
}
