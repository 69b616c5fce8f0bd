package testdesk

import (
	"image"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// WindowSpec describes a window of another program.
type WindowSpec struct {
	// Content is what it shows. Its bounds are the window's place on the screen.
	Content      *image.RGBA
	Title, Class string
	// Popup makes it a window that the window manager leaves alone, as a menu is.
	Popup bool
}

// Window is a window that paints itself when it is exposed, as real programs do.
type Window struct {
	ID   xproto.Window
	desk *Desk

	mu     sync.Mutex
	paint  func()
	keys   []xproto.Keycode
	clicks int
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
				with(event.Window, func(w *Window) { w.paint() })
			}
		case xproto.KeyPressEvent:
			with(event.Event, func(w *Window) { w.keys = append(w.keys, event.Detail) })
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
	c, r := d.Conn, spec.Content.Rect
	id, err := xproto.NewWindowId(c)
	if err != nil {
		return nil, err
	}
	popup := map[bool]uint32{true: 1}[spec.Popup]
	const listen = xproto.EventMaskExposure | xproto.EventMaskKeyPress | xproto.EventMaskButtonPress
	xproto.CreateWindow(c, 0, id, d.Root, int16(r.Min.X), int16(r.Min.Y), uint16(r.Dx()), uint16(r.Dy()), 0,
		xproto.WindowClassInputOutput, 0, xproto.CwOverrideRedirect|xproto.CwEventMask, []uint32{popup, listen})

	w := &Window{ID: id, desk: d}
	w.setText("_NET_WM_NAME", d.Atom("UTF8_STRING"), spec.Title)
	if spec.Class != "" {
		w.setText("WM_CLASS", xproto.AtomString, "instance\x00"+spec.Class+"\x00")
	}
	// With static gravity, the content lies where it was asked to, whatever the frame.
	const userPosition, hasGravity = 1, 512
	hints := make([]uint32, 18)
	hints[0], hints[17] = userPosition|hasGravity, xproto.GravityStatic
	d.SetProperty(id, "WM_NORMAL_HINTS", xproto.AtomWmSizeHints, hints...)

	pixmap := d.upload(spec.Content, d.Depth)
	pen, _ := xproto.NewGcontextId(c)
	xproto.CreateGC(c, pen, xproto.Drawable(id), xproto.GcGraphicsExposures, []uint32{0})
	w.paint = func() {
		xproto.CopyArea(c, xproto.Drawable(pixmap), xproto.Drawable(id), pen, 0, 0, 0, 0, uint16(r.Dx()), uint16(r.Dy()))
	}
	d.events.windows.Store(id, w)
	xproto.MapWindow(c, id)
	return w, Await("a window to show", func() bool {
		// Just after its start, openbox can sit on a request until another event wakes it.
		d.SetProperty(d.Root, "_TESTDESK_WAKE", xproto.AtomCardinal, 0)
		return d.Viewable(id)
	})
}

func (w *Window) setText(name string, kind xproto.Atom, text string) {
	xproto.ChangeProperty(w.desk.Conn, xproto.PropModeReplace, w.ID, w.desk.Atom(name), kind, 8, uint32(len(text)), []byte(text))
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
