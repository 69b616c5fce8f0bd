package overlay

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"

	"snapfall/internal/selection"
	"snapfall/internal/sleep"
	"snapfall/internal/system/xconn"
)

const pointerEventMask = xproto.EventMaskButtonPress | xproto.EventMaskButtonRelease | xproto.EventMaskPointerMotion

var errGrabbedByOther = errors.New("another program holds the keyboard or the pointer, " +
	"and would get the selector's clicks; close its menu or prompt, or take the whole screen")

// grabber takes the pointer and the keyboard for the selector. While another program holds either, it gets that
// input even where the selector covers it, and a click would run an item of its menu.
type grabber struct {
	in     *input
	conn   *xconn.Conn
	cursor xproto.Cursor
	// mayFakeKeys is false on XWayland, where a synthetic key would make the compositor ask the user for permission.
	mayFakeKeys bool

	hasPointer, hasKeyboard bool
}

// run returns once it has the pointer and the keyboard.
// It calls ready, perhaps more than once, as soon as no input can reach another program.
func (g *grabber) run(ctx context.Context, ready func()) error {
	g.awaitRelease(ctx, ready)
	// Wait a moment first: a menu may be closing by itself, and an Esc would then reach the window below it.
	grabbed := g.tryFor(ctx, 50*time.Millisecond)
	if !grabbed {
		grabbed = g.closeMenus(ctx)
	}
	if !grabbed && ctx.Err() == nil {
		g.breakGrabs()
	}
	grabbed = g.tryFor(ctx, time.Second)
	switch {
	case grabbed:
		ready()
		return nil
	case g.conn.Alive():
		return errGrabbedByOther
	default:
		return xconn.ErrLost
	}
}

// try grabs the pointer and the keyboard, and reports whether both are ours.
func (g *grabber) try() bool {
	const (
		events = pointerEventMask
		async  = xproto.GrabModeAsync
		now    = xproto.TimeCurrentTime
	)
	c := g.conn
	if !g.hasKeyboard {
		reply, err := xproto.GrabKeyboard(c.Conn, false, c.Root, now, async, async).Reply()
		g.hasKeyboard = err == nil && reply.Status == xproto.GrabStatusSuccess
	}
	if !g.hasPointer {
		g.in.startAtPointer()
		reply, err := xproto.GrabPointer(c.Conn, false, c.Root, events, async, async, 0, g.cursor, now).Reply()
		g.hasPointer = err == nil && reply.Status == xproto.GrabStatusSuccess
	}
	return g.hasPointer && g.hasKeyboard
}

func (g *grabber) tryFor(ctx context.Context, timeout time.Duration) bool {
	return g.tryUntil(ctx, timeout, func() bool { return false })
}

// tryUntil keeps trying until it succeeds, the time is up or stop says so.
func (g *grabber) tryUntil(ctx context.Context, timeout time.Duration, stop func() bool) bool {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	for !g.try() {
		if stop() || sleep.For(ctx, 5*time.Millisecond) != nil {
			return false
		}
	}
	return true
}

// awaitRelease waits while the user holds a key or a button, which keeps a grab alive. During a hotkey's grab
// no program acts on the keys, so the selector may already be shown.
func (g *grabber) awaitRelease(ctx context.Context, ready func()) {
	const stuckKeyTimeout = 10 * time.Second
	g.tryUntil(ctx, stuckKeyTimeout, func() bool {
		keys, keysErr := xproto.QueryKeymap(g.conn.Conn).Reply()
		pointer, pointerErr := xproto.QueryPointer(g.conn.Conn, g.conn.Root).Reply()
		if keysErr != nil || pointerErr != nil {
			return true
		}
		keyIsDown := slices.Max(keys.Keys) != 0
		if keyIsDown && g.hasPointer {
			ready()
		}
		escape := g.in.escape
		escapeIsDown := len(escape) > 0 && keys.Keys[escape[0]/8]&(1<<(escape[0]%8)) != 0
		if !g.hasKeyboard && escapeIsDown {
			g.in.emit(selection.Event{Action: selection.Cancel}, 0, 0, 0)
		}
		buttonIsDown := pointer.Mask&(xproto.ButtonMask1|xproto.ButtonMask2|xproto.ButtonMask3) != 0
		return !keyIsDown && !buttonIsDown
	})
}

// closeMenus presses Esc for each level of an open menu. It presses again only after a menu has closed,
// since an extra Esc would reach the window below. It reports whether the input is ours afterwards.
func (g *grabber) closeMenus(ctx context.Context) bool {
	const maxMenuDepth = 8
	for range maxMenuDepth {
		menus := g.conn.Menus()
		if ctx.Err() != nil || !g.escapeReachesMenu(menus) {
			return false
		}
		pressed := g.pressEscape()
		if !pressed {
			return false
		}
		closed := false
		grabbed := g.tryUntil(ctx, time.Second, func() bool {
			closed = len(g.conn.Menus()) < len(menus)
			return closed
		})
		if grabbed || g.tryFor(ctx, 150*time.Millisecond) {
			return true
		}
		if !closed {
			return false
		}
	}
	return false
}

func (g *grabber) escapeReachesMenu(menus []xconn.Menu) bool {
	focus, err := xproto.GetInputFocus(g.conn.Conn).Reply()
	if err != nil {
		return false
	}
	if g.hasKeyboard {
		// Chromium's menus take only the pointer, and get their keys through the window that has the focus.
		return slices.ContainsFunc(menus, func(m xconn.Menu) bool { return g.conn.SameProgram(m.ID, focus.Focus) })
	}
	// The menus of Cinnamon and GNOME are not windows.
	// A password prompt or a virtual machine is a managed window, and must not get the Esc.
	return len(menus) > 0 || g.conn.ShellIsModal() || !g.conn.IsManaged(focus.Focus)
}

func (g *grabber) pressEscape() bool {
	codes := g.in.escape
	if !g.mayFakeKeys || !g.conn.Has(xconn.Test) || len(codes) == 0 {
		return false
	}
	c := g.conn
	if g.hasKeyboard {
		xproto.UngrabKeyboard(c.Conn, xproto.TimeCurrentTime)
		g.hasKeyboard = false
	}
	xtest.FakeInput(c.Conn, xproto.KeyPress, byte(codes[0]), 0, c.Root, 0, 0, 0)
	xtest.FakeInput(c.Conn, xproto.KeyRelease, byte(codes[0]), 0, c.Root, 0, 0, 0)
	return true
}

// breakGrabs handles a menu that ignores Esc, such as that of a program that hangs.
// X ends a grab when its window is unmapped, however briefly.
func (g *grabber) breakGrabs() {
	for _, menu := range g.conn.Menus() {
		if menu.Certain && !menu.OwnedByManager {
			xproto.UnmapWindow(g.conn.Conn, menu.ID)
			xproto.MapWindow(g.conn.Conn, menu.ID)
		}
	}
}
