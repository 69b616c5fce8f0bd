package overlay

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/sleep"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/xconn"
	"snapfall/internal/system/xkb"
)

// routeXwaylandInput makes input reach the selector on XWayland, which gets none of the input that
// the compositor sends to other windows. It returns when ctx has ended.
func (d *Desktop) routeXwaylandInput(ctx context.Context, in *input) {
	if !d.onWlroots() {
		d.holdFocus(ctx)
		return
	}
	var wg sync.WaitGroup
	defer wg.Wait()
	wg.Go(func() { d.refreshPointerFocus(ctx) })
	in.readWaylandKeys(ctx)
	if ctx.Err() == nil {
		d.holdFocus(ctx)
	}
}

// holdFocus shows a managed window of one pixel, since a grab works only while an X window has the focus.
func (d *Desktop) holdFocus(ctx context.Context) {
	c := d.conn
	window := d.newPixelWindow()
	c.SetOwnClass(window)
	c.SetText(window, "WM_NAME", "Snapfall keys")
	d.removeDecorations(window)
	const userPositionAndFixedSize = 1 | 16 | 32
	// The flags, four obsolete fields, the smallest and the largest size, and nine fields that are not used.
	sizeHints := [18]uint32{userPositionAndFixedSize, 0, 0, 0, 0, 1, 1, 1, 1}
	c.SetNumbers(window, "WM_NORMAL_HINTS", xproto.AtomWmSizeHints, sizeHints[:]...)
	c.SetNumbers(window, "_NET_WM_STATE", xproto.AtomAtom, uint32(c.Atom("_NET_WM_STATE_SKIP_TASKBAR")))
	c.SetNumbers(window, "_NET_WM_WINDOW_OPACITY", xproto.AtomCardinal, 0)
	xproto.MapWindow(c.Conn, window)
	// A compositor ignores the activation until it shows the window, so repeat it.
	for range 20 {
		focus, err := xproto.GetInputFocus(c.Conn).Reply()
		if err != nil || focus.Focus == window {
			break
		}
		if sleep.For(ctx, 50*time.Millisecond) != nil {
			break
		}
		d.Activate(uintptr(window))
	}
	<-ctx.Done()
	xproto.DestroyWindow(c.Conn, window)
}

// readWaylandKeys takes the keyboard from the compositor itself. sway would take the focus
// from any window as the pointer crosses to another display, but not from a layer surface.
func (in *input) readWaylandKeys(ctx context.Context) {
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return
	}
	defer conn.Close()
	// The keymap event is not needed, since XWayland has the same keymap.
	conn.ListenToKeyboard(protocol.KeyboardHandlers{
		Key: in.handleWaylandKey,
		Modifiers: func(e protocol.KeyboardModifiersEvent) {
			in.modifiers.Store((e.ModsDepressed|e.ModsLatched|e.ModsLocked)&math.MaxUint8 | e.Group<<xconn.LayoutShift)
		},
	})
	conn.ShowTransparentSurface(wayland.TransparentSurface{Keyboard: true})
	_ = conn.DispatchUntil(ctx, func() bool { return false }) // the caller looks at ctx
}

func (in *input) handleWaylandKey(e protocol.KeyboardKeyEvent) {
	in.awaitPointerEvents()
	code := e.Key + xkb.CodeOffset
	if code > math.MaxUint8 {
		return
	}
	event := xproto.KeyPressEvent{Detail: xproto.Keycode(code), State: uint16(in.modifiers.Load())}
	in.handleKey(event, e.State != protocol.KeyboardKeyStateReleased)
}

// awaitPointerEvents returns once the selector has had the pointer events that the compositor has sent so far.
// They pass through XWayland and keys do not. Without the wait, Enter could capture the display that the pointer
// has just left.
func (in *input) awaitPointerEvents() {
	// XWayland does not read from the compositor while it serves one client, so a round trip on our connection
	// is not enough. It does read before it accepts a new connection.
	other, err := xconn.Dial(nil)
	if err == nil { // on failure the key still counts, at the last known position
		other.Close()
	}
	in.conn.CatchUp()
}

// refreshPointerFocus makes the compositor notice that the selector is now under the pointer. It checks
// only when the pointer moves or a layer surface appears, and until then would send a click to the window below.
func (d *Desktop) refreshPointerFocus(ctx context.Context) {
	takesClicks := func(s *Surface) bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.shown && len(s.input) > 0
	}
	for !slices.ContainsFunc(d.allSurfaces(), takesClicks) {
		if sleep.For(ctx, 10*time.Millisecond) != nil {
			return
		}
	}
	d.awaitCompositor()
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return
	}
	defer conn.Close()
	sent := false
	conn.ShowTransparentSurface(wayland.TransparentSurface{OnShown: func() { sent = true }})
	if err := conn.DispatchUntil(ctx, func() bool { return sent }); err == nil {
		_ = conn.Sync(ctx) // on failure, the first motion has the same effect
	}
}
