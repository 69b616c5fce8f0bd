package x11

import (
	"context"
	"fmt"
	"image"
	"slices"
	"sync/atomic"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"

	"snapfall/capture"
	"snapfall/capture/internal/wheel"
	"snapfall/internal/system/xconn"
)

// The symbols of keys.
const (
	escapeKey     = 0xff1b
	numLockKey    = 0xff7f
	scrollLockKey = 0xff14
)

// wheelDevice sends wheel events through XTEST, on a connection of its own. The grab of Esc ends with that connection.
type wheelDevice struct {
	screen *Screen
	conn   *xconn.Conn
	// home is where the pointer was, and target the top-level window that is scrolled, or 0 for the root.
	home   image.Point
	target xproto.Window
	// locks are the modifiers that stay on by themselves.
	locks uint16

	stopWatching func()
	escaped      atomic.Bool
	escapeIsDown atomic.Bool
}

// OpenWheel moves the pointer to a point, and takes the Esc key until the wheel is closed.
func (*Screen) OpenWheel(ctx context.Context, at image.Point) (capture.Wheel, error) {
	d := &wheelDevice{stopWatching: func() {}}
	d.screen = newListening(d)
	_, err := withConn(ctx, d.screen, func() (struct{}, error) { return struct{}{}, d.open(ctx, at) })
	if err != nil {
		d.screen.closeAfter(func() { d.stopWatching() })
		return nil, err
	}
	return wheel.New(d, at), nil
}

func (d *wheelDevice) open(ctx context.Context, at image.Point) error {
	d.conn = d.screen.conn
	if !d.conn.Has(xconn.Test) {
		return fmt.Errorf("%w: its X server lacks the XTEST extension", capture.ErrNoWheel)
	}
	displays, err := listDisplays(d.conn)
	if err != nil {
		return err
	}
	if err := wheel.CheckPoint(at, displays); err != nil {
		return err
	}
	keymap, err := d.conn.Keymap()
	if err != nil {
		return err
	}
	d.locks = xproto.ModMaskLock | keymap.Mask(numLockKey) | keymap.Mask(scrollLockKey)
	d.takeEscape(keymap.Codes(escapeKey))
	d.home, err = d.conn.Pointer()
	if err != nil {
		return err
	}
	d.target = d.targetAt(at)
	if ctx.Err() == nil {
		d.warp(at)
	}
	return nil
}

func (d *wheelDevice) warp(to image.Point) {
	xproto.WarpPointer(d.conn.Conn, 0, d.conn.Root, 0, 0, 0, 0, int16(to.X), int16(to.Y))
	d.conn.Sync()
}

// takeEscape keeps Esc from the programs, with each set of modifiers for which no other program has taken it.
func (d *wheelDevice) takeEscape(codes []xproto.Keycode) {
	for _, code := range codes {
		for modifiers := range uint16(256) {
			xproto.GrabKey(d.conn.Conn, false, d.conn.Root, modifiers, code, xproto.GrabModeAsync, xproto.GrabModeAsync)
		}
	}
	// The keyboard's own events also tell of an Esc that another program has taken. A remote server gives none.
	stop, err := d.conn.WatchKeys(func(change xconn.KeyChange) {
		if change.Down && slices.Contains(codes, change.Code) {
			d.escaped.Store(true)
		}
	})
	if err == nil {
		d.stopWatching = stop
	}
}

// handleEvent gets keys only from a press of Esc until its release.
func (d *wheelDevice) handleEvent(event xgb.Event) {
	switch event.(type) {
	case xproto.KeyPressEvent:
		d.escaped.Store(true)
		d.escapeIsDown.Store(true)
	case xproto.KeyReleaseEvent:
		d.escapeIsDown.Store(false)
	}
}

// targetAt returns the top-level window at a point. It looks through a tooltip, and an overlay of ours that is closing.
func (d *wheelDevice) targetAt(at image.Point) xproto.Window {
	root := d.conn.Root
	hit, err := xproto.TranslateCoordinates(d.conn.Conn, root, root, int16(at.X), int16(at.Y)).Reply()
	if err != nil || hit.Child == 0 {
		return 0
	}
	top, _ := readTopLevel(d.conn, hit.Child)
	w, _ := describeWindow(d.conn, top, hit.Child)
	if !top.unmanaged || w.Class != xconn.OwnClass && !d.hasTooltipType(hit.Child) {
		return hit.Child
	}
	windows, _ := listWindows(d.conn) // a lost connection fails the first click
	windows = slices.DeleteFunc(windows, func(w capture.Window) bool { return w.HasID(capture.WindowID(hit.Child)) })
	below, _ := windows.At(at)
	return xproto.Window(below.Outer)
}

func (d *wheelDevice) hasTooltipType(id xproto.Window) bool {
	return hasAtom(d.conn, d.conn.Numbers(id, "_NET_WM_WINDOW_TYPE"), "_NET_WM_WINDOW_TYPE_", "TOOLTIP")
}

// isTargetsTooltip reports whether a top-level window is a tooltip of the program that is scrolled.
func (d *wheelDevice) isTargetsTooltip(id xproto.Window) bool {
	top, _ := readTopLevel(d.conn, id)
	target, _ := readTopLevel(d.conn, d.target)
	if !top.unmanaged || !target.viewable {
		return false
	}
	popup, _ := describeWindow(d.conn, top, id)
	owner, _ := describeWindow(d.conn, target, clientIn(d.conn, d.target))
	// Old toolkits give their tooltips no type.
	untyped := d.conn.Property(id, "_NET_WM_WINDOW_TYPE") == nil && (popup.Class == "" || owner.Is(popup.Class))
	return popup.Program == owner.Program && (untyped || d.hasTooltipType(id))
}

// Click grabs the server, so that no window can come between the check and the click.
func (d *wheelDevice) Click(ctx context.Context, direction image.Point, allow func(wheel.State) bool) error {
	_, err := withConn(ctx, d.screen, func() (none struct{}, err error) {
		defer d.conn.Sync()
		defer d.screen.grabServer()()
		d.conn.CatchUp()
		pointer, err := xproto.QueryPointer(d.conn.Conn, d.conn.Root).Reply()
		if err != nil {
			return none, xconn.ErrLost
		}
		const modifiersAndButtons = 1<<xconn.LayoutShift - 1
		state := wheel.State{
			Pointer: image.Pt(int(pointer.RootX), int(pointer.RootY)),
			Escaped: d.escaped.Load(),
			Covered: !pointer.SameScreen || pointer.Child != d.target && !d.isTargetsTooltip(pointer.Child),
			Held:    pointer.Mask&modifiersAndButtons&^d.locks != 0,
		}
		if !allow(state) {
			return none, nil
		}
		return none, d.send(direction)
	})
	return err
}

func (d *wheelDevice) send(direction image.Point) error {
	meaning := map[image.Point]byte{{Y: -1}: 4, {Y: 1}: 5, {X: -1}: 6, {X: 1}: 7}[direction]
	// The user may have given the buttons other meanings, as for natural scrolling.
	mapping, err := xproto.GetPointerMapping(d.conn.Conn).Reply()
	if err != nil {
		return xconn.ErrLost
	}
	button := byte(slices.Index(mapping.Map, meaning) + 1)
	if button == 0 {
		return fmt.Errorf("%w: the pointer's mapping has no button %d", capture.ErrNoWheel, meaning)
	}
	xtest.FakeInput(d.conn.Conn, xproto.ButtonPress, button, 0, d.conn.Root, 0, 0, 0)
	xtest.FakeInput(d.conn.Conn, xproto.ButtonRelease, button, 0, d.conn.Root, 0, 0, 0)
	return nil
}

// Close waits a moment for Esc to come up, which would otherwise repeat into the program.
func (d *wheelDevice) Close(restore func(image.Point) bool) {
	for limit := time.Now().Add(time.Second); d.escapeIsDown.Load() && time.Now().Before(limit); {
		time.Sleep(10 * time.Millisecond)
	}
	d.screen.closeAfter(func() {
		d.stopWatching()
		xproto.UngrabKey(d.conn.Conn, xproto.GrabAny, d.conn.Root, xproto.ModMaskAny)
		pointer, err := d.conn.Pointer()
		if err == nil && restore(pointer) {
			d.warp(d.home)
		}
	})
}
