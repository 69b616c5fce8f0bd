package testdesk

import (
	"image"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"
)

// WindowSpec describes a window of another program.
type WindowSpec struct {
	// Content is what it shows. Its bounds are the window's place on the screen.
	Content      *image.RGBA
	Title, Class string
	// Popup makes it a window that the window manager leaves alone, as a menu is.
	Popup bool
	// Alpha gives it an alpha channel, and Owner makes it another window's dialog.
	Alpha bool
	Owner *Window
	// Background has the server paint it white before its program gets to it.
	Background bool
}

// Window is a window that paints itself when it is exposed, as real programs do.
type Window struct {
	ID   xproto.Window
	desk *Desk

	mu               sync.Mutex
	paint            func()
	depth            int
	pixmap           xproto.Pixmap
	lag              time.Duration
	keys             []xproto.Keycode
	clicks, releases int
}

// events hands the desk's X events to its windows.
type events struct{ windows sync.Map }

func (e *events) collect(conn *xgb.Conn) {
	with := func(id xproto.Window, do func(*Window)) {
		if found, ok := e.windows.Load(id); ok {
			w := found.(*Window)
			w.mu.Lock()
			defer w.mu.Unlock()
			do(w)
		}
	}
	for {
		event, err := conn.WaitForEvent()
		switch event := event.(type) {
		case xproto.ExposeEvent:
			if event.Count == 0 {
				with(event.Window, (*Window).exposed)
			}
		case xproto.KeyPressEvent:
			with(event.Event, func(w *Window) { w.keys = append(w.keys, event.Detail) })
		case xproto.KeyReleaseEvent:
			with(event.Event, func(w *Window) { w.releases++ })
		case xproto.ButtonPressEvent:
			with(event.Event, func(w *Window) { w.clicks++ })
		case nil:
			if err == nil {
				return
			}
		}
	}
}

// Open shows a window, and returns once it is mapped.
func (d *Desk) Open(spec WindowSpec) (*Window, error) {
	c := d.Conn
	r := spec.Content.Rect
	id, err := xproto.NewWindowId(c)
	if err != nil {
		return nil, err
	}
	w := &Window{ID: id, desk: d, depth: d.Depth}
	screen := xproto.Setup(c).DefaultScreen(c)
	visual := screen.RootVisual
	colours := screen.DefaultColormap
	for _, depth := range screen.AllowedDepths {
		if spec.Alpha && depth.Depth == 32 {
			w.depth = 32
			visual = depth.Visuals[0].VisualId
			colours, _ = xproto.NewColormapId(c)
			xproto.CreateColormap(c, xproto.ColormapAllocNone, colours, d.Root, visual)
		}
	}
	var overrideRedirect uint32
	if spec.Popup {
		overrideRedirect = 1
	}
	const (
		eventMask = xproto.EventMaskExposure | xproto.EventMaskKeyPress | xproto.EventMaskKeyRelease |
			xproto.EventMaskButtonPress
		attributes = xproto.CwBorderPixel | xproto.CwOverrideRedirect | xproto.CwEventMask | xproto.CwColormap
	)
	width := uint16(r.Dx())
	height := uint16(r.Dy())
	xproto.CreateWindow(c, byte(w.depth), id, d.Root, int16(r.Min.X), int16(r.Min.Y), width, height, 0,
		xproto.WindowClassInputOutput, visual, attributes, []uint32{0, overrideRedirect, eventMask, uint32(colours)})
	if spec.Background {
		xproto.ChangeWindowAttributes(c, id, xproto.CwBackPixel, []uint32{screen.WhitePixel})
	}
	if spec.Owner != nil {
		d.SetProperty(id, "WM_TRANSIENT_FOR", xproto.AtomWindow, uint32(spec.Owner.ID))
	}
	w.setText("_NET_WM_NAME", d.Atom("UTF8_STRING"), spec.Title)
	if spec.Class != "" {
		w.setText("WM_CLASS", xproto.AtomString, "instance\x00"+spec.Class+"\x00")
	}
	// With static gravity, the content lies where it was asked to, whatever the frame.
	const (
		userPosition = 1
		hasGravity   = 512
	)
	hints := make([]uint32, 18)
	hints[0] = userPosition | hasGravity
	hints[17] = xproto.GravityStatic
	d.SetProperty(id, "WM_NORMAL_HINTS", xproto.AtomWmSizeHints, hints...)

	w.pixmap = d.upload(spec.Content, w.depth)
	pen, _ := xproto.NewGcontextId(c)
	xproto.CreateGC(c, pen, xproto.Drawable(id), xproto.GcGraphicsExposures, []uint32{0})
	w.paint = func() {
		xproto.CopyArea(c, xproto.Drawable(w.pixmap), xproto.Drawable(id), pen, 0, 0, 0, 0, width, height)
	}
	d.events.windows.Store(id, w)
	xproto.MapWindow(c, id)
	return w, Await("a window to show", func() bool {
		// Just after its start, openbox can sit on a request until the next one.
		d.SetProperty(d.Root, "_TESTDESK_WAKE", xproto.AtomCardinal, 0)
		return d.Viewable(id)
	})
}

// FrozenLag is a lag that makes a window's program look frozen.
const FrozenLag = time.Hour

func (w *Window) exposed() {
	if w.lag == 0 {
		w.paint()
	} else if w.lag != FrozenLag {
		time.AfterFunc(w.lag, func() {
			w.mu.Lock()
			defer w.mu.Unlock()
			w.paint()
		})
	}
}

// SetLag makes the window slow to paint itself.
func (w *Window) SetLag(lag time.Duration) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.lag = lag
}

// Show changes what the window shows.
func (w *Window) Show(content *image.RGBA) {
	pixmap := w.desk.upload(content, w.depth)
	w.mu.Lock()
	w.pixmap = pixmap
	w.paint()
	w.mu.Unlock()
	w.desk.Conn.Sync()
}

// Cut takes a hole, in the window's own coordinates, out of its shape.
func (w *Window) Cut(hole image.Rectangle) {
	cut := xproto.Rectangle{
		X:      int16(hole.Min.X),
		Y:      int16(hole.Min.Y),
		Width:  uint16(hole.Dx()),
		Height: uint16(hole.Dy()),
	}
	shape.Rectangles(w.desk.Conn, shape.SoSubtract, shape.SkBounding, xproto.ClipOrderingUnsorted, w.ID, 0, 0,
		[]xproto.Rectangle{cut})
	w.desk.Conn.Sync()
}

func (w *Window) setText(name string, kind xproto.Atom, text string) {
	xproto.ChangeProperty(w.desk.Conn, xproto.PropModeReplace, w.ID, w.desk.Atom(name), kind, 8,
		uint32(len(text)), []byte(text))
}

// Viewable reports whether a window and all its parents are mapped.
func (d *Desk) Viewable(id xproto.Window) bool {
	a, err := xproto.GetWindowAttributes(d.Conn, id).Reply()
	return err == nil && a.MapState == xproto.MapStateViewable
}

// Focus returns the window that has the keyboard.
func (d *Desk) Focus() xproto.Window {
	reply, err := xproto.GetInputFocus(d.Conn).Reply()
	if err != nil {
		return 0
	}
	return reply.Focus
}

// Keys returns the keys that were pressed in the window.
func (w *Window) Keys() []xproto.Keycode {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.keys
}

// Releases returns how often a key came up in the window.
func (w *Window) Releases() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.releases
}

// Clicks returns how often the window was clicked.
func (w *Window) Clicks() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.clicks
}

// Close destroys the window.
func (w *Window) Close() {
	xproto.DestroyWindow(w.desk.Conn, w.ID)
	w.desk.Conn.Sync()
}
