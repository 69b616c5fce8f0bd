package tray

import (
	"context"
	"image"
	"log/slog"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/wayland"
	"snapfall/internal/system/xconn"
)

// traySelection, followed by the screen's number, is the selection that an XEmbed tray owns.
const traySelection = "_NET_SYSTEM_TRAY_S"

// hasXEmbedTray reports whether this is an X11 session with a tray that the icon can dock in.
func hasXEmbedTray() bool {
	if wayland.Active() {
		return false
	}
	conn, err := xconn.Dial(nil)
	if err != nil {
		return false
	}
	defer conn.Close()
	return conn.SelectionOwner(traySelection) != 0 && enableRender(conn) == nil
}

// xembedClient keeps the icon docked in whichever tray owns the selection. It belongs to one goroutine.
type xembedClient struct {
	conn     *xconn.Conn
	icon     Icon
	showMenu func(bounds image.Rectangle)
	painter  *painter

	// manager is the tray's own window, and window the icon that it was asked to embed, or nil.
	manager xproto.Window
	window  *iconWindow
	clicks  clickTracker
}

// serveXEmbed shows the icon in the screen's tray, and in each that follows it, until ctx ends.
// In a Wayland session it does nothing.
func serveXEmbed(ctx context.Context, icon Icon, showMenu func(bounds image.Rectangle)) error {
	if wayland.Active() {
		return nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	events := make(chan xgb.Event)
	conn, err := xconn.Dial(func(event xgb.Event) {
		select {
		case events <- event:
		case <-ctx.Done():
		}
	})
	if err != nil {
		return err
	}
	defer conn.Close()
	painter, err := newPainter(conn, icon.Draw)
	if err != nil {
		return err
	}
	c := &xembedClient{conn: conn, icon: icon, showMenu: showMenu, painter: painter}
	defer c.undock()
	c.watch(conn.Root) // where a new tray announces itself
	c.dock()
	for {
		select {
		case event := <-events:
			c.handle(event)
		case <-conn.Lost():
			return xconn.ErrLost
		case <-ctx.Done():
			return nil
		}
	}
}

// watch asks for a window's structure events, and reports whether the window exists.
func (c *xembedClient) watch(window xproto.Window) bool {
	mask := []uint32{xproto.EventMaskStructureNotify}
	return xproto.ChangeWindowAttributesChecked(c.conn.Conn, window, xproto.CwEventMask, mask).Check() == nil
}

// dock asks the current tray to embed the icon, unless it has been asked already.
func (c *xembedClient) dock() {
	manager := c.conn.SelectionOwner(traySelection)
	if c.window != nil && manager == c.manager {
		return
	}
	c.undock()
	c.manager = manager
	if manager == 0 || !c.watch(manager) {
		return
	}
	window, err := newIconWindow(c.conn, c.painter, manager, c.icon.Title)
	if err != nil {
		slog.Warn("the tray icon cannot be docked", "reason", err)
		return
	}
	c.window = window
	const requestDock = 0
	data := []uint32{xproto.TimeCurrentTime, requestDock, uint32(window.id), 0, 0}
	request := xproto.ClientMessageEvent{
		Format: 32,
		Window: manager,
		Type:   c.conn.Atom("_NET_SYSTEM_TRAY_OPCODE"),
		Data:   xproto.ClientMessageDataUnionData32New(data),
	}
	xproto.SendEvent(c.conn.Conn, false, manager, xproto.EventMaskNoEvent, string(request.Bytes()))
}

// undock destroys the window. The next tray gets a new one, since it may want another visual.
func (c *xembedClient) undock() {
	if c.window != nil {
		c.window.destroy()
		c.window = nil
		c.clicks = clickTracker{}
	}
}

func (c *xembedClient) isIcon(window xproto.Window) bool {
	return c.window != nil && window == c.window.id
}

func (c *xembedClient) handle(event xgb.Event) {
	switch e := event.(type) {
	case xproto.ClientMessageEvent:
		if e.Type == c.conn.Atom("MANAGER") {
			c.dock()
		}
	case xproto.DestroyNotifyEvent:
		c.destroyed(e.Window)
	case xproto.ReparentNotifyEvent:
		if c.isIcon(e.Window) {
			c.reparented(e.Parent)
		}
	case xproto.ConfigureNotifyEvent:
		if c.isIcon(e.Window) {
			c.window.resized(image.Pt(int(e.Width), int(e.Height)))
		}
	case xproto.ExposeEvent:
		if c.isIcon(e.Window) && e.Count == 0 {
			c.window.paint()
		}
	case xproto.ButtonPressEvent:
		c.clicks.press(e.Detail)
	case xproto.ButtonReleaseEvent:
		if c.isIcon(e.Event) {
			c.released(e)
		}
	}
}

func (c *xembedClient) destroyed(window xproto.Window) {
	switch {
	case c.isIcon(window):
		c.undock()
	case window == c.manager:
		c.undock()
		c.dock() // another tray may have taken over already
	}
}

// reparented checks whether the icon was embedded or dropped. When a tray dies, the server hands its icons to the root
// or to the tray's frame, and maps them there.
func (c *xembedClient) reparented(parent xproto.Window) {
	if parent == c.conn.Root || c.conn.SelectionOwner(traySelection) != c.manager {
		c.undock()
		return
	}
	c.window.embedded()
}

// released acts only once the button is up, when the pointer is free for the selector or the menu to grab.
func (c *xembedClient) released(e xproto.ButtonReleaseEvent) {
	at := image.Pt(int(e.EventX), int(e.EventY))
	bounds := image.Rectangle{Max: c.window.size()}
	if !c.clicks.release(e.Detail, at.In(bounds)) {
		return
	}
	switch e.Detail {
	case xproto.ButtonIndex1:
		c.icon.Clicked()
	case xproto.ButtonIndex3:
		corner := image.Pt(int(e.RootX), int(e.RootY)).Sub(at)
		c.showMenu(bounds.Add(corner))
	}
}

// clickTracker pairs the press of a button with its release.
type clickTracker struct{ pressed xproto.Button }

func (t *clickTracker) press(button xproto.Button) { t.pressed = button }

// release reports whether the button went down on the icon and has come up on it too.
func (t *clickTracker) release(button xproto.Button, onIcon bool) bool {
	pressed := t.pressed
	t.pressed = 0
	return button == pressed && onIcon
}
