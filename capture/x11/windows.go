package x11

import (
	"context"
	"fmt"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// tokenProperty holds a window's token. It is set on the window, so it lasts across our restarts.
const tokenProperty = "_SNAPFALL_TOKEN"

// Windows lists the windows that show or are managed, apart from our overlays.
func (s *Screen) Windows(ctx context.Context) (capture.Windows, error) {
	return withConn(ctx, s, func() (capture.Windows, error) { return listWindows(s.conn) })
}

func listWindows(conn *xconn.Conn) (capture.Windows, error) {
	stack, err := readStack(conn)
	if err != nil {
		return nil, fmt.Errorf("ask the X server for its windows: %w", err)
	}
	clients := clientsByTopLevel(conn)
	screen, err := conn.Bounds()
	if err != nil {
		return nil, err
	}
	wm := readWindowManager(conn)
	windows := capture.Windows(mapConcurrently(stack, func(top topLevel) (capture.Window, bool) {
		client, managed := clients[top.id]
		if !managed {
			// Programs keep helper windows unmapped or off the screen.
			if !top.viewable || !top.extent.Overlaps(screen) {
				return capture.Window{}, false
			}
			client = clientIn(conn, top.id)
		}
		w, ok := describeWindow(conn, top, client)
		if top.viewable {
			wm.adjustShape(conn, &w)
			wm.adjustState(conn, &w)
		}
		isOverlay := w.Class == xconn.OwnClass && top.unmanaged && !managed
		return w, ok && !isOverlay
	}))
	wm.hideBelowDesktop(windows)
	active := activeWindow(conn)
	for i := range windows {
		w := &windows[i]
		w.Z = i + 1
		w.Active = w.ID == active || w.Outer == active
	}
	return windows, nil
}

// clientsByTopLevel returns the program's window in each top-level one that the window manager lists.
func clientsByTopLevel(conn *xconn.Conn) map[xproto.Window]xproto.Window {
	type pair struct{ top, client xproto.Window }
	pairs := mapConcurrently(conn.Numbers(conn.Root, "_NET_CLIENT_LIST"), func(id uint32) (pair, bool) {
		return pair{top: topLevelOf(conn, xproto.Window(id)), client: xproto.Window(id)}, true
	})
	clients := map[xproto.Window]xproto.Window{}
	for _, p := range pairs {
		// Some window managers put several windows into one frame, as tabs.
		if clients[p.top] == 0 || isViewable(conn, p.client) {
			clients[p.top] = p.client
		}
	}
	return clients
}

// clientIn returns the program's window in a top-level one that the window manager does not list.
// One that has only just been framed is not in the list yet, and must be protected all the same.
func clientIn(conn *xconn.Conn, top xproto.Window) xproto.Window {
	// The class comes second, since i3's frames have one of their own.
	for _, property := range []string{"WM_STATE", "WM_CLASS"} {
		client := findDescendant(conn, top, func(w xproto.Window) bool { return conn.Property(w, property) != nil })
		if client != 0 {
			return client
		}
	}
	return top
}

func exists(conn *xconn.Conn, id xproto.Window) bool {
	_, err := xproto.GetWindowAttributes(conn.Conn, id).Reply()
	return err == nil
}

func isViewable(conn *xconn.Conn, id xproto.Window) bool {
	a, err := xproto.GetWindowAttributes(conn.Conn, id).Reply()
	return err == nil && a.MapState == xproto.MapStateViewable
}

func activeWindow(conn *xconn.Conn) capture.WindowID {
	if active := conn.Numbers(conn.Root, "_NET_ACTIVE_WINDOW"); len(active) > 0 {
		return capture.WindowID(active[0])
	}
	focus, err := xproto.GetInputFocus(conn.Conn).Reply()
	if err != nil {
		return 0
	}
	return capture.WindowID(topLevelOf(conn, focus.Focus))
}

// Activate asks the window manager to show a window and give it the focus.
func (s *Screen) Activate(ctx context.Context, id capture.WindowID) error {
	_, err := withConn(ctx, s, func() (struct{}, error) { return struct{}{}, s.conn.Activate(xproto.Window(id)) })
	return err
}
