package x11

import (
	"context"
	"fmt"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// tokenProperty holds a window's token. It lies on the window, so it outlives us but not the window.
const tokenProperty = "_SNAPFALL_TOKEN"

// Windows lists the windows that show or are managed, apart from our overlays.
func (s *Screen) Windows(ctx context.Context) (capture.Windows, error) {
	return ask(ctx, s, func() (capture.Windows, error) { return listWindows(s.conn) })
}

func listWindows(conn *xconn.Conn) (capture.Windows, error) {
	stack, err := readStack(conn)
	if err != nil {
		return nil, fmt.Errorf("ask the X server for its windows: %w", err)
	}
	clients := map[xproto.Window]xproto.Window{}
	for _, pair := range each(conn.Numbers(conn.Root, "_NET_CLIENT_LIST"), func(id uint32) ([2]xproto.Window, bool) {
		return [2]xproto.Window{outermost(conn, xproto.Window(id)), xproto.Window(id)}, true
	}) {
		// Some window managers put several windows into one frame, as tabs.
		if clients[pair[0]] == 0 || isViewable(conn, pair[1]) {
			clients[pair[0]] = pair[1]
		}
	}
	screen, err := conn.Bounds()
	if err != nil {
		return nil, err
	}
	wm := readManager(conn)
	windows := capture.Windows(each(stack, func(top topLevel) (capture.Window, bool) {
		client, managed := clients[top.id]
		if !managed && (!top.viewable || !top.extent.Overlaps(screen)) { // programs keep helpers out there
			return capture.Window{}, false
		} else if !managed {
			client = clientIn(conn, top.id)
		}
		w, ok := describe(conn, top, client)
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

// clientIn returns the program's window in a top-level one that the window manager does not list.
// One that has only just been framed is not in the list yet, and must be protected all the same.
func clientIn(conn *xconn.Conn, top xproto.Window) xproto.Window {
	// The class comes second, since i3's frames have one of their own.
	for _, property := range []string{"WM_STATE", "WM_CLASS"} {
		client := search(conn, top, func(w xproto.Window) bool { return conn.Property(w, property) != nil })
		if client != 0 {
			return client
		}
	}
	return top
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
	return capture.WindowID(outermost(conn, focus.Focus))
}

// Activate asks the window manager to show a window and give it the focus.
func (s *Screen) Activate(ctx context.Context, id capture.WindowID) error {
	_, err := ask(ctx, s, func() (struct{}, error) { return struct{}{}, s.conn.Activate(xproto.Window(id)) })
	return err
}
