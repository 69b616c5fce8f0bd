package overlay

import (
	"image"
	"os"
	"slices"
	"sync"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
	"snapfall/internal/system/xconn"
)

// Surface is a window that the window manager does not manage. It shows sprites, and needs no OpenGL.
type Surface struct {
	desktop *Desktop
	conn    *xconn.Conn
	window  xproto.Window
	// catcher is an invisible window just below. X gives a window no clicks
	// where it does not show, so this one takes those.
	catcher     xproto.Window
	target      target
	translucent bool
	onPointer   func(PointerEvent)

	mu      sync.Mutex
	bounds  image.Rectangle
	visible []image.Rectangle
	input   []image.Rectangle
	shown   bool
	// frame is what shows, counted from the surface's corner.
	frame []sprite.Sprite
	// pointerWhenShown is set on XWayland until the pointer moves, since until then it may really be elsewhere.
	pointerWhenShown *image.Point
	// generation counts the calls of Prepare, so that a delayed unmapping does not affect the next use.
	generation int
}

// SurfaceOptions describes a new surface.
type SurfaceOptions struct {
	Title string
	// Translucent needs Desktop.HasAlpha.
	Translucent bool
	// OnPointer is called on the connection's goroutine, except while the selector has all input.
	OnPointer func(PointerEvent)
}

// NewSurface returns a surface that does not show yet. It lasts until the desktop is closed.
func (d *Desktop) NewSurface(options SurfaceOptions) *Surface {
	c := d.conn
	s := &Surface{desktop: d, conn: c, translucent: options.Translucent, onPointer: options.OnPointer}
	visual := d.opaque
	if s.translucent {
		visual = d.alpha
	}
	s.window = d.newUnmanagedWindow(visual)
	s.target = newTarget(c, xproto.Drawable(s.window), visual)
	c.SetText(s.window, "WM_NAME", options.Title)
	xproto.ChangeProperty(c.Conn, xproto.PropModeReplace, s.window, c.Atom("_NET_WM_NAME"), c.Atom("UTF8_STRING"),
		8, uint32(len(options.Title)), []byte(options.Title))
	c.SetOwnClass(s.window)
	c.SetNumbers(s.window, "_NET_WM_PID", xproto.AtomCardinal, uint32(os.Getpid()))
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

	d.mu.Lock()
	defer d.mu.Unlock()
	d.surfaces = append(d.surfaces, s)
	return s
}

// newUnmanagedWindow gives the window no background, so that what it has yet to paint shows no colour of its own.
func (d *Desktop) newUnmanagedWindow(visual xconn.Visual) xproto.Window {
	c := d.conn
	// These fail only on a lost connection.
	window, _ := xproto.NewWindowId(c.Conn)
	colours, _ := xproto.NewColormapId(c.Conn)
	xproto.CreateColormap(c.Conn, xproto.ColormapAllocNone, colours, c.Root, visual.ID)
	const fields = xproto.CwBorderPixel | xproto.CwOverrideRedirect | xproto.CwEventMask | xproto.CwColormap
	xproto.CreateWindow(c.Conn, visual.Depth, window, c.Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOutput, visual.ID,
		fields, []uint32{0, 1, surfaceEventMask, uint32(colours)})
	return window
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
	s.shown = false
	s.frame = nil
	s.withoutExposures(func() {
		s.configure(s.window, offScreen(bounds.Size()))
		s.applyShape(Shape{Visible: []image.Rectangle{bounds}})
		xproto.MapWindow(s.conn.Conn, s.window)
	})
}

// Show puts a prepared surface on top of everything, or changes it if it is there already.
// The frame counts from the surface's corner. Only what differs from the last one is painted.
func (s *Surface) Show(newShape Shape, frame []sprite.Sprite) {
	s.mu.Lock()
	defer s.mu.Unlock()
	place := func() { s.place(newShape) }
	changed := s.changedArea(newShape, frame)
	s.frame = frame
	// An opaque window has no storage, so it must be in place before it gets its pixels. A translucent one would
	// show whatever its storage held, so it gets them while it is still away.
	if s.translucent && !s.shown {
		s.desktop.painter.paint(s.target, frame, changed, func() {})
		place()
	} else {
		s.desktop.painter.paint(s.target, frame, changed, place)
	}
}

func (s *Surface) place(newShape Shape) {
	if !slices.Equal(newShape.Visible, s.visible) || !slices.Equal(newShape.Input, s.input) {
		s.withoutExposures(func() { s.applyShape(newShape) })
	}
	if !s.shown {
		s.shown = true
		s.notePointer()
		s.configure(s.catcher, s.bounds)
		xproto.MapWindow(s.conn.Conn, s.catcher)
		s.moveOntoScreen()
	}
}

// moveOntoScreen lets X expose a translucent window. One has no storage while the compositor stands aside for a
// full-screen program, and has then lost its first frame.
func (s *Surface) moveOntoScreen() {
	if s.translucent {
		s.configure(s.window, s.bounds)
	} else {
		s.withoutExposures(func() { s.configure(s.window, s.bounds) })
	}
}

// Move puts the surface's top left corner at a position. Its shape moves with it.
func (s *Surface) Move(corner image.Point) {
	s.mu.Lock()
	defer s.mu.Unlock()
	offset := corner.Sub(s.bounds.Min)
	s.bounds = s.bounds.Add(offset)
	for i := range s.visible {
		s.visible[i] = s.visible[i].Add(offset)
	}
	if s.shown {
		s.configure(s.window, s.bounds)
	}
}

func (s *Surface) applyShape(newShape Shape) {
	s.setShape(s.window, shape.SkBounding, newShape.Visible)
	s.setShape(s.window, shape.SkInput, newShape.Input)
	s.setShape(s.catcher, shape.SkInput, newShape.Input)
	s.visible = slices.Clone(newShape.Visible) // Move changes it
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
	s.frame = nil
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
