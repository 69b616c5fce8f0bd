// Package xconn connects to the X server. It enables extensions, runs the
// event loop, and reads properties and the keyboard map.
package xconn

import (
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"sync"
	"sync/atomic"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/xproto"
)

// xgb has a logger of its own, which reports every connection on standard error.
func init() { xgb.Logger.SetOutput(io.Discard) }

// OwnClass is the window class of all Snapfall's windows.
const OwnClass = "Snapfall"

// ErrLost says that the X server has gone.
var ErrLost = errors.New("the connection to the X display was lost; start Snapfall again once the desktop is back")

// Conn is a connection to the X server.
type Conn struct {
	*xgb.Conn
	Screen *xproto.ScreenInfo
	Root   xproto.Window

	atoms    sync.Map // string to xproto.Atom
	repaints sync.Map // damage.Damage to *Repaints
	pixmaps  pixmapIDs
	markers  markers
	lost     chan struct{}
	setup    *xproto.SetupInfo
	// cannotShare is set once the server has failed to share a segment.
	cannotShare atomic.Bool
}

// Dial connects to the display named by DISPLAY. Events go to handle, which may
// be nil, one at a time and on the connection's own goroutine.
func Dial(handle func(xgb.Event)) (*Conn, error) {
	display := os.Getenv("DISPLAY")
	if display == "" {
		return nil, errors.New("there is no display: DISPLAY is not set; " +
			"run Snapfall inside an X11 session, or a Wayland session with XWayland")
	}
	raw, err := xgb.NewConn()
	if err != nil {
		return nil, fmt.Errorf("cannot reach the X display %s; check DISPLAY and XAUTHORITY (%w)", display, err)
	}
	setup := xproto.Setup(raw)
	if raw.DefaultScreen < 0 || raw.DefaultScreen >= len(setup.Roots) {
		raw.Close()
		return nil, fmt.Errorf("the X display %s has no screen %d; check DISPLAY", display, raw.DefaultScreen)
	}
	screen := setup.DefaultScreen(raw)
	c := &Conn{Conn: raw, Screen: screen, Root: screen.Root, lost: make(chan struct{}), setup: setup}
	c.enableExtensions()
	go c.readEvents(handle)
	return c, nil
}

// readEvents runs even without a handler: the server sends keyboard changes to
// every client, and xgb stops once its queue is full.
func (c *Conn) readEvents(handle func(xgb.Event)) {
	defer close(c.lost)
	for {
		event, err := c.WaitForEvent()
		if event == nil && err == nil {
			return
		}
		if e, ok := event.(damage.NotifyEvent); ok {
			if r, watched := c.repaints.Load(e.Damage); watched {
				r.(*Repaints).handleDamage(e)
			}
		}
		c.markers.handle(event)
		if event != nil && handle != nil {
			handle(event)
		}
	}
}

// Lost is closed when the connection has ended.
func (c *Conn) Lost() <-chan struct{} { return c.lost }

// Alive reports whether the connection is still open.
func (c *Conn) Alive() bool {
	select {
	case <-c.lost:
		return false
	default:
		return true
	}
}

// Pointer returns where the pointer is.
func (c *Conn) Pointer() (image.Point, error) {
	reply, err := xproto.QueryPointer(c.Conn, c.Root).Reply()
	if err != nil {
		return image.Point{}, fmt.Errorf("ask where the pointer is: %w", err)
	}
	return image.Pt(int(reply.RootX), int(reply.RootY)), nil
}

// Composited reports whether a compositing manager draws the screen.
func (c *Conn) Composited() bool {
	return c.SelectionOwner("_NET_WM_CM_S") != 0
}

// SelectionOwner returns the owner of a selection that is named with this screen's number, or 0.
func (c *Conn) SelectionOwner(prefix string) xproto.Window {
	reply, err := xproto.GetSelectionOwner(c.Conn, c.Atom(fmt.Sprint(prefix, c.DefaultScreen))).Reply()
	if err != nil {
		return 0
	}
	return reply.Owner
}

// SetSelectionOwner sets what SelectionOwner returns. The server resets it when the owner's process ends.
func (c *Conn) SetSelectionOwner(prefix string, owner xproto.Window) {
	xproto.SetSelectionOwner(c.Conn, owner, c.Atom(fmt.Sprint(prefix, c.DefaultScreen)), xproto.TimeCurrentTime)
}

// Rect converts the four numbers in which X gives a rectangle.
func Rect(x, y int16, width, height uint16) image.Rectangle {
	return image.Rect(int(x), int(y), int(x)+int(width), int(y)+int(height))
}

// Rectangles converts rectangles on the desktop to X's, counted from origin.
func Rectangles(rects []image.Rectangle, origin image.Point) []xproto.Rectangle {
	out := make([]xproto.Rectangle, len(rects))
	for i, r := range rects {
		r = r.Sub(origin)
		out[i] = xproto.Rectangle{X: int16(r.Min.X), Y: int16(r.Min.Y), Width: uint16(r.Dx()), Height: uint16(r.Dy())}
	}
	return out
}

// Bounds returns the screen. The size in the connection's set-up data goes stale when the screen is resized.
func (c *Conn) Bounds() (image.Rectangle, error) {
	root, err := xproto.GetGeometry(c.Conn, xproto.Drawable(c.Root)).Reply()
	if err != nil {
		return image.Rectangle{}, fmt.Errorf("ask the X server for the screen's size: %w", err)
	}
	return Rect(0, 0, root.Width, root.Height), nil
}
