package overlay

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/xconn"
)

// attend gets the selector its input on XWayland, which hears nothing that
// the compositor gives to other windows. It returns when ctx has ended.
func (d *Desktop) attend(ctx context.Context, in *input) {
	if !d.onWlroots() {
		d.holdFocus(ctx)
		return
	}
	var stirring sync.WaitGroup
	defer stirring.Wait()
	stirring.Go(func() { d.stir(ctx) })
	in.readKeys(ctx)
	if ctx.Err() == nil {
		d.holdFocus(ctx)
	}
}

// holdFocus shows a managed window of one pixel, since a grab works only while an X window has the focus.
func (d *Desktop) holdFocus(ctx context.Context) {
	c := d.conn
	window := d.newSpeck()
	c.SetText(window, "WM_CLASS", "snapfall\x00"+xconn.OwnClass+"\x00")
	c.SetText(window, "WM_NAME", "Snapfall keys")
	const (
		decorations           = 2
		userPlaceAndFixedSize = 1 | 16 | 32
	)
	c.SetNumbers(window, "_MOTIF_WM_HINTS", c.Atom("_MOTIF_WM_HINTS"), decorations, 0, 0, 0, 0)
	c.SetNumbers(window, "WM_NORMAL_HINTS", xproto.AtomWmSizeHints, userPlaceAndFixedSize, 0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0)
	c.SetNumbers(window, "_NET_WM_STATE", xproto.AtomAtom, uint32(c.Atom("_NET_WM_STATE_SKIP_TASKBAR")))
	c.SetNumbers(window, "_NET_WM_WINDOW_OPACITY", xproto.AtomCardinal, 0)
	xproto.MapWindow(c.Conn, window)
	// A compositor heeds this only once it shows the window.
	for range 20 {
		if focus, err := xproto.GetInputFocus(c.Conn).Reply(); err != nil || focus.Focus == window || !pause(ctx, 50*time.Millisecond) {
			break
		}
		d.Activate(uintptr(window))
	}
	<-ctx.Done()
	xproto.DestroyWindow(c.Conn, window)
}

// pause reports whether ctx has outlasted it.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-time.After(length):
		return true
	case <-ctx.Done():
		return false
	}
}

// readKeys takes the keyboard from the compositor itself. sway would take the focus
// from any window as the pointer crosses to another display, but not from a sheet.
func (in *input) readKeys(ctx context.Context) {
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return
	}
	defer conn.Close()
	// The keymap event is not needed, since XWayland has the same keymap.
	conn.ListenToKeyboard(protocol.KeyboardHandlers{
		Key: in.handleWaylandKey,
		Modifiers: func(e protocol.KeyboardModifiersEvent) {
			in.modifiers.Store((e.ModsDepressed | e.ModsLatched) & (xproto.ModMaskShift | xproto.ModMaskControl))
		},
	})
	conn.ShowTransparentSurface(wayland.TransparentSurface{Keyboard: true})
	_ = conn.DispatchUntil(ctx, func() bool { return false }) // the caller looks at ctx
}

func (in *input) handleWaylandKey(e protocol.KeyboardKeyEvent) {
	// X adds this to the kernel's key codes.
	const keycodeOffset = 8
	in.awaitPointerEvents()
	in.loadKeymap()
	code := e.Key + keycodeOffset
	if code > math.MaxUint8 {
		return
	}
	event := xproto.KeyPressEvent{Detail: xproto.Keycode(code), State: uint16(in.modifiers.Load())}
	in.key(event, e.State != protocol.KeyboardKeyStateReleased)
}

// awaitPointerEvents returns once the selector has had the pointer events that the compositor has sent so far.
// They pass through XWayland and keys do not. Without the wait, Enter could take the display that the pointer has just left.
func (in *input) awaitPointerEvents() {
	// XWayland does not read from the compositor while it serves one client, so a round trip on our connection
	// is not enough. It does read before it accepts a new connection.
	other, err := xconn.Dial(nil)
	if err == nil { // or else the key still counts, at the last place that is known
		other.Close()
	}
	in.conn.CatchUp()
}

// stir has the compositor see that the selector now lies under the pointer. It
// looks only when the pointer moves or a sheet shows, and would give a click to the window below.
func (d *Desktop) stir(ctx context.Context) {
	isPlaced := func(s *Surface) bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.placed && len(s.input) > 0
	}
	for !slices.ContainsFunc(d.ours(), isPlaced) {
		if !pause(ctx, 10*time.Millisecond) {
			return
		}
	}
	d.awaitCompositor()
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return
	}
	defer conn.Close()
	shown := false
	conn.ShowTransparentSurface(wayland.TransparentSurface{OnShown: func() { shown = true }})
	if err := conn.DispatchUntil(ctx, func() bool { return shown }); err == nil {
		_ = conn.Sync(ctx) // or else the first motion does it
	}
}
