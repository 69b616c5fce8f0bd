package x11

import (
	"context"
	"slices"
	"strings"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// Locked reports whether a screen locker covers the screen. Simple ones tell nobody, so this looks for their window.
func (s *Screen) Locked(ctx context.Context) (bool, error) {
	return ask(ctx, s, func() (bool, error) {
		c := s.conn
		if status := c.Numbers(c.Root, "_SCREENSAVER_STATUS"); len(status) > 0 && status[0] == uint32(c.Atom("LOCK")) { // XScreenSaver
			return true, nil
		}
		screen, err := c.Bounds()
		if err != nil {
			return false, err
		}
		stack, err := readStack(c)
		return slices.ContainsFunc(stack, func(top topLevel) bool {
			if !top.viewable || !top.unmanaged || !screen.In(top.extent) {
				return false
			}
			class := strings.ToLower(string(c.Property(top.id, "WM_CLASS")))
			for _, locker := range []string{"i3lock", "xsecurelock", "xlock", "slock", "light-locker", "kscreenlocker"} {
				if slices.Contains(strings.Split(class, "\x00"), locker) {
					return true
				}
			}
			// slock names itself in no way. The frame of a full-screen window has children.
			return class == "" && len(children(c, top.id)) == 0 && pointerIsGrabbed(c)
		}), err
	})
}

func pointerIsGrabbed(c *xconn.Conn) bool {
	reply, err := xproto.GrabPointer(c.Conn, false, c.Root, 0, xproto.GrabModeAsync, xproto.GrabModeAsync, 0, 0, xproto.TimeCurrentTime).Reply()
	xproto.UngrabPointer(c.Conn, xproto.TimeCurrentTime)
	return err == nil && reply.Status == xproto.GrabStatusAlreadyGrabbed
}
