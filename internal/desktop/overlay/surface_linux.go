package overlay

import (
	"image"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/picture"
	"snapfall/internal/system/xconn"
)

// Surface is a window that the window manager does not manage.
type Surface struct {
	desktop *Desktop
	conn    *xconn.Conn
	window  xproto.Window
	// catcher is an invisible window just below. X gives a window no clicks
	// where it does not show, so this one takes those and passes them on.
	catcher xproto.Window

	mu      sync.Mutex
	bounds  image.Rectangle
	visible []image.Rectangle
	input   []image.Rectangle
	shown   bool
	// pointerWhenShown is set on XWayland until the pointer moves, since until then it may really be elsewhere.
	pointerWhenShown *image.Point
	// generation counts the calls of Prepare, so that a delayed unmapping does not affect the next use.
	generation int
}

// Adopt makes a surface of a toolkit's window that has not been shown yet.
func (d *Desktop) Adopt(handle uintptr) *Surface {
	c := d.conn
	s := &Surface{desktop: d, conn: c, window: xproto.Window(handle)}
	xproto.ChangeWindowAttributes(c.Conn, s.window, xproto.CwOverrideRedirect, []uint32{1})
	c.SetText(s.window, "WM_CLASS", "snapfall\x00"+xconn.OwnClass+"\x00")
	c.SetNumbers(s.window, "_NET_WM_WINDOW_TYPE", xproto.AtomAtom, uint32(c.Atom("_NET_WM_WINDOW_TYPE_NOTIFICATION")))
	// Either keeps a compositor from drawing its own shadow around our mostly empty window.
	c.SetNumbers(s.window, "_COMPTON_SHADOW", xproto.AtomCardinal, 0)
	c.SetNumbers(s.window, "_GTK_FRAME_EXTENTS", xproto.AtomCardinal, 0, 0, 0, 0)
	// A compositor may otherwise stop blending for a window that covers the screen.
	const neverBypass = 2
	c.SetNumbers(s.window, "_NET_WM_BYPASS_COMPOSITOR", xproto.AtomCardinal, neverBypass)

	s.catcher, _ = xproto.NewWindowId(c.Conn) // fails only on a lost connection
	xproto.CreateWindow(c.Conn, 0, s.catcher, c.Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0,
		xproto.CwOverrideRedirect|xproto.CwEventMask, []uint32{1, pointerEventMask})
	s.applyShape(Shape{})
	c.Sync()

	d.mu.Lock()
	defer d.mu.Unlock()
	d.surfaces = append(d.surfaces, s)
	return s
}

// HasAlpha reports whether the window can be translucent. Not every OpenGL driver allows that.
func (s *Surface) HasAlpha() bool {
	geometry, err := xproto.GetGeometry(s.conn.Conn, xproto.Drawable(s.window)).Reply()
	return err == nil && geometry.Depth == 32
}

func offScreen(size image.Point) image.Rectangle {
	const shadowMargin = 256
	return image.Rectangle{Max: size}.Sub(image.Pt(0, size.Y+shadowMargin))
}

func (s *Surface) configure(window xproto.Window, r image.Rectangle) {
	const fields = xproto.ConfigWindowX | xproto.ConfigWindowY |
		xproto.ConfigWindowWidth | xproto.ConfigWindowHeight | xproto.ConfigWindowStackMode
	xproto.ConfigureWindow(s.conn.Conn, window, fields,
		[]uint32{uint32(r.Min.X), uint32(r.Min.Y), uint32(r.Dx()), uint32(r.Dy()), xproto.StackModeAbove})
}

// Prepare readies the surface for bounds while it is still out of sight.
func (s *Surface) Prepare(bounds image.Rectangle) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.generation++
	s.bounds = bounds
	s.configure(s.window, offScreen(bounds.Size()))
	s.applyShape(Shape{Visible: []image.Rectangle{bounds}})
	xproto.MapWindow(s.conn.Conn, s.window)
	s.conn.Sync()
}

// Show puts a prepared surface on top of everything, or changes its shape if it is there already.
func (s *Surface) Show(newShape Shape) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.applyShape(newShape)
	if !s.shown {
		s.shown = true
		s.notePointer()
		s.configure(s.catcher, s.bounds)
		xproto.MapWindow(s.conn.Conn, s.catcher)
		s.configure(s.window, s.bounds)
	}
	// The toolkit paints over its own connection, and must find the shape in place.
	s.conn.Sync()
}

// Move puts the surface's top left corner at a position. Its shape moves with it.
func (s *Surface) Move(corner image.Point) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.shown {
		offset := corner.Sub(s.bounds.Min)
		s.bounds = s.bounds.Add(offset)
		for i := range s.visible {
			s.visible[i] = s.visible[i].Add(offset)
		}
		s.configure(s.window, s.bounds)
	}
}

func (s *Surface) applyShape(newShape Shape) {
	s.setShape(s.window, shape.SkBounding, newShape.Visible)
	s.setShape(s.window, shape.SkInput, newShape.Input)
	s.setShape(s.catcher, shape.SkInput, newShape.Input)
	s.visible = newShape.Visible
	s.input = newShape.Input
}

func (s *Surface) setShape(window xproto.Window, kind shape.Kind, rects []image.Rectangle) {
	relative := xconn.Rectangles(rects, s.bounds.Min)
	shape.Rectangles(s.conn.Conn, shape.SoSet, kind, xproto.ClipOrderingUnsorted, window, 0, 0, relative)
}

// Hide starts taking the surface off the screen; Desktop.Settle waits for the
// end. A compositor would fade out a window that is unmapped, but follows a move
// at once, so the window is first moved away and unmapped only after that shows.
func (s *Surface) Hide() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.shown {
		xproto.UnmapWindow(s.conn.Conn, s.window)
		return
	}
	s.shown = false
	xproto.UnmapWindow(s.conn.Conn, s.catcher)
	generation := s.generation
	area := s.bounds
	repaints := s.conn.WatchRepaints(s.conn.Root, image.Point{}, area, s.covered())
	s.configure(s.window, offScreen(area.Size()))
	s.desktop.trackHide(func() {
		s.desktop.awaitRepaint(repaints, area)
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.generation == generation {
			xproto.UnmapWindow(s.conn.Conn, s.window)
		}
	})
}

// covered returns the parts of the desktop that the surface's shape lies on.
func (s *Surface) covered() picture.Region { return picture.Region(s.visible).Within(s.bounds) }

// forward passes a pointer event from the catcher on to the toolkit. The two
// windows have the same bounds, so the coordinates stay valid.
func (s *Surface) forward(event xgb.Event) {
	var data []byte
	switch e := event.(type) {
	case xproto.MotionNotifyEvent:
		data = e.Bytes()
	case xproto.ButtonPressEvent:
		data = e.Bytes()
	case xproto.ButtonReleaseEvent:
		data = e.Bytes()
		data[0] = xproto.ButtonRelease // xgb writes it as a press
	}
	const windowField = 12
	if data != nil && xproto.Window(xgb.Get32(data[windowField:])) == s.catcher {
		xgb.Put32(data[windowField:], uint32(s.window))
		xproto.SendEvent(s.conn.Conn, false, s.window, 0, string(data))
	}
}
