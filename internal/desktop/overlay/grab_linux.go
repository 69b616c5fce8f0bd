package overlay

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"

	"snapfall/internal/selection"
	"snapfall/internal/system/xconn"
)

var errGrabKept = errors.New("another program holds the keyboard or the pointer, " +
	"and would get the selector's clicks; close its menu or prompt, or take the whole screen")

// grabber takes the pointer and the keyboard for the selector. While another program holds either, it gets that
// input even where the selector covers it, and a click would run an item of its menu.
type grabber struct {
	in     *input
	conn   *xconn.Conn
	cursor xproto.Cursor
	// mayPress is not set on XWayland, where a synthetic key would have the compositor ask the user.
	mayPress bool

	pointer, keyboard bool
}

// run returns once it has both. It calls ready as soon as no input can reach another program, perhaps more than once.
func (g *grabber) run(ctx context.Context, ready func()) error {
	g.awaitRelease(ctx, ready)
	// A menu may be closing by itself, and the Esc would then reach the window below it.
	if !g.tryFor(ctx, 50*time.Millisecond) && !g.closeMenus(ctx) && ctx.Err() == nil {
		g.breakGrabs()
	}
	grabbed := g.tryFor(ctx, time.Second)
	switch {
	case grabbed:
		ready()
		return nil
	case g.conn.Alive():
		return errGrabKept
	default:
		return xconn.ErrLost
	}
}

// try reports whether both are ours.
func (g *grabber) try() bool {
	const events = xproto.EventMaskButtonPress | xproto.EventMaskButtonRelease | xproto.EventMaskPointerMotion
	const (
		async = xproto.GrabModeAsync
		now   = xproto.TimeCurrentTime
	)
	c := g.conn
	if !g.keyboard {
		reply, err := xproto.GrabKeyboard(c.Conn, false, c.Root, now, async, async).Reply()
		g.keyboard = err == nil && reply.Status == xproto.GrabStatusSuccess
	}
	if !g.pointer {
		g.in.startAtPointer()
		reply, err := xproto.GrabPointer(c.Conn, false, c.Root, events, async, async, 0, g.cursor, now).Reply()
		g.pointer = err == nil && reply.Status == xproto.GrabStatusSuccess
	}
	return g.pointer && g.keyboard
}

func (g *grabber) tryFor(ctx context.Context, length time.Duration) bool {
	return g.tryUntil(ctx, length, func() bool { return false })
}

// tryUntil keeps trying until it succeeds, the time is up or stop says so.
func (g *grabber) tryUntil(ctx context.Context, length time.Duration, stop func() bool) bool {
	ctx, cancel := context.WithTimeout(ctx, length)
	defer cancel()
	for !g.try() {
		if stop() || !pause(ctx, 5*time.Millisecond) {
			return false
		}
	}
	return true
}

// awaitRelease waits while the user holds a key or a button, which keeps a grab alive. A hotkey's grab gives its keys
// to nobody who would act on them, so the selector may show meanwhile.
func (g *grabber) awaitRelease(ctx context.Context, ready func()) {
	const stuck = 10 * time.Second
	g.tryUntil(ctx, stuck, func() bool {
		keys, keysErr := xproto.QueryKeymap(g.conn.Conn).Reply()
		pointer, pointerErr := xproto.QueryPointer(g.conn.Conn, g.conn.Root).Reply()
		if keysErr != nil || pointerErr != nil {
			return true
		}
		keyIsDown := slices.Max(keys.Keys) != 0
		if keyIsDown && g.pointer {
			ready()
		}
		escape := g.in.keymap.Load().Codes(symEscape)
		if !g.keyboard && len(escape) > 0 && keys.Keys[escape[0]/8]&(1<<(escape[0]%8)) != 0 {
			g.in.emit(selection.Event{Action: selection.Cancel}, 0, 0, 0)
		}
		return !keyIsDown && pointer.Mask&(xproto.ButtonMask1|xproto.ButtonMask2|xproto.ButtonMask3) == 0
	})
}

// closeMenus presses Esc for each level of an open menu. It presses again only after a menu has closed,
// since a spare Esc would reach the window below.
func (g *grabber) closeMenus(ctx context.Context) bool {
	const deepest = 8
	for range deepest {
		menus := g.conn.Menus()
		if ctx.Err() != nil || !g.escapeReachesMenu(menus) || !g.pressEscape() {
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
	if g.keyboard {
		// Chromium's menus take only the pointer, and get their keys through the window that has the focus.
		return slices.ContainsFunc(menus, func(m xconn.Menu) bool { return g.conn.SameProgram(m.ID, focus.Focus) })
	}
	// The menus of Cinnamon and GNOME are no windows. A password prompt or a virtual machine is a managed one.
	return len(menus) > 0 || g.conn.ShellIsModal() || !g.conn.IsManaged(focus.Focus)
}

func (g *grabber) pressEscape() bool {
	codes := g.in.keymap.Load().Codes(symEscape)
	if !g.mayPress || !g.conn.Has(xconn.Test) || len(codes) == 0 {
		return false
	}
	c := g.conn
	if g.keyboard {
		xproto.UngrabKeyboard(c.Conn, xproto.TimeCurrentTime)
		g.keyboard = false
	}
	xtest.FakeInput(c.Conn, xproto.KeyPress, byte(codes[0]), 0, c.Root, 0, 0, 0)
	xtest.FakeInput(c.Conn, xproto.KeyRelease, byte(codes[0]), 0, c.Root, 0, 0, 0)
	return true
}

// breakGrabs serves for a menu that ignores Esc, such as that of a program which hangs.
// X ends a grab when its window is unmapped, however briefly.
func (g *grabber) breakGrabs() {
	for _, menu := range g.conn.Menus() {
		if menu.Certain && !menu.OfManager {
			xproto.UnmapWindow(g.conn.Conn, menu.ID)
			xproto.MapWindow(g.conn.Conn, menu.ID)
		}
	}
}
