package overlay

import (
	"context"
	"image"
	"sync"
	"sync/atomic"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/selection"
	"snapfall/internal/system/xconn"
	"snapfall/internal/system/xkb"
)

// input turns X events into the selector's.
type input struct {
	conn *xconn.Conn
	// escape has the codes of the keys that are Esc.
	escape []xproto.Keycode
	// modifiers are those that the compositor reports, when keys come from it and not from XWayland.
	modifiers atomic.Uint32
	held      chan struct{}
	failed    chan error

	mu      sync.Mutex
	send    func(selection.Event)
	buttons uint16
	keys    Keys
	// released is the latest release of a key.
	released xproto.KeyPressEvent
	// at is where the pointer last moved to. It is kept for XWayland, whose other
	// events carry a wrong position until the pointer has moved within its window.
	at *image.Point
}

// TakeInput sends all pointer and key input to send, one event at a time, until
// release is called. Fyne's events are not enough: they come in dp, which loses
// pixels, and a window without the focus gets no keys.
func (d *Desktop) TakeInput(send func(selection.Event)) (release func()) {
	in := &input{
		conn:   d.conn,
		send:   send,
		held:   make(chan struct{}),
		failed: make(chan error, 1),
	}
	keymap, _ := d.conn.Keymap() // without keys, a right click still cancels
	in.escape = keymap.Codes(symEscape)
	if d.xwayland {
		in.at = new(Nowhere())
	}
	d.setInput(in)
	cursor := newCursor(d.conn, Crosshair)
	ctx, cancel := context.WithCancel(context.Background())
	var wg sync.WaitGroup
	wg.Go(func() {
		g := &grabber{in: in, conn: d.conn, cursor: cursor, mayFakeKeys: !d.xwayland}
		err := g.run(ctx, sync.OnceFunc(func() { close(in.held) }))
		if err != nil {
			in.failed <- err
		}
	})
	if d.xwayland {
		wg.Go(func() { d.routeXwaylandInput(ctx, in) })
	}
	return func() {
		cancel()
		wg.Wait()
		xproto.UngrabPointer(d.conn.Conn, xproto.TimeCurrentTime)
		xproto.UngrabKeyboard(d.conn.Conn, xproto.TimeCurrentTime)
		xproto.FreeCursor(d.conn.Conn, cursor)
		d.setInput(nil)
		in.closeKeys()
		if d.xwayland {
			d.trackHide(d.awaitCompositor)
		}
	}
}

// InputState is called between TakeInput and its release. held is closed once no key or click can reach
// another program, and failed gets the reason if that cannot be achieved.
func (d *Desktop) InputState() (held <-chan struct{}, failed <-chan error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.input.held, d.input.failed
}

func (in *input) noteMotion(x, y int16) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.at != nil {
		*in.at = image.Pt(int(x), int(y))
	}
}

func (d *Desktop) setInput(in *input) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.input = in
}

func (in *input) closeKeys() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.keys.Close()
}

// startAtPointer notes where the pointer is before the grab. A button that is already down is no press.
func (in *input) startAtPointer() {
	p, err := xproto.QueryPointer(in.conn.Conn, in.conn.Root).Reply()
	if err != nil {
		return
	}
	in.mu.Lock()
	in.buttons = p.Mask
	in.mu.Unlock()
	in.handlePointer(p.RootX, p.RootY, p.Mask)
}

func (in *input) handle(event xgb.Event) {
	// An event's State has the buttons as they were before it.
	bit := func(button xproto.Button) uint16 { return xproto.ButtonMask1 << (button - 1) }
	switch e := event.(type) {
	case xproto.MotionNotifyEvent:
		in.noteMotion(e.RootX, e.RootY)
		in.handlePointer(e.RootX, e.RootY, e.State)
	case xproto.ButtonPressEvent:
		in.handlePointer(e.RootX, e.RootY, e.State|bit(e.Detail))
	case xproto.ButtonReleaseEvent:
		in.handlePointer(e.RootX, e.RootY, e.State&^bit(e.Detail))
	case xproto.KeyPressEvent:
		in.handleKey(e, true)
	case xproto.KeyReleaseEvent:
		in.handleKey(xproto.KeyPressEvent(e), false)
	}
}

func (in *input) handlePointer(x, y int16, state uint16) {
	in.mu.Lock()
	action := pointerAction(buttonsIn(in.buttons), buttonsIn(state))
	in.buttons = state
	in.mu.Unlock()
	in.emit(selection.Event{Action: action}, x, y, state|uint16(in.modifiers.Load()))
}

func buttonsIn(state uint16) buttons {
	return buttons{primary: state&xproto.ButtonMask1 != 0, secondary: state&xproto.ButtonMask3 != 0}
}

// handleKey sends a keystroke. Its state is from before the key, so a change of the modifiers follows as a move.
func (in *input) handleKey(e xproto.KeyPressEvent, down bool) {
	typed := xkb.Symbol(in.conn.Typed(e.Detail, e.State))
	held := xkb.Modifiers(e.State)
	in.mu.Lock()
	event := in.keys.Event(typed, uint32(e.Detail)-xkb.CodeOffset, down, held)
	// X repeats a held key as a release and a press at the same time.
	event.Key.Repeated = down && e.Time != 0 && e.Detail == in.released.Detail && e.Time == in.released.Time
	if !down {
		in.released = e
	}
	in.mu.Unlock()
	in.emit(event, e.RootX, e.RootY, e.State)
	if modifier := typed.Modifier(); modifier != 0 {
		held &^= modifier
		if down {
			held |= modifier
		}
		in.emit(selection.Event{Action: selection.Move}, e.RootX, e.RootY, uint16(held))
	}
}

func (in *input) emit(e selection.Event, x, y int16, state uint16) {
	e = WithModifiers(e, xkb.Modifiers(state))
	e.At = image.Pt(int(x), int(y))
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.at != nil {
		e.At = *in.at
	}
	in.send(e)
}
