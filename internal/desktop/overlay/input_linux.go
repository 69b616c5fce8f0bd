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
)

// input turns X events into the selector's.
type input struct {
	conn   *xconn.Conn
	keymap atomic.Pointer[xconn.Keymap]
	// modifiers are those that the compositor reports, when keys come from it and not from XWayland.
	modifiers atomic.Uint32
	held      chan struct{}
	failed    chan error

	mu      sync.Mutex
	send    func(selection.Event)
	buttons uint16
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
	in.loadKeymap()
	if d.xwayland {
		in.at = new(Nowhere())
	}
	d.setInput(in)
	cursor := in.newCrosshair()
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

func (in *input) loadKeymap() {
	keymap, _ := in.conn.Keymap() // without keys, a right click still cancels
	in.keymap.Store(&keymap)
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

// newCrosshair returns the cursor, or none if the server has no cursor font.
func (in *input) newCrosshair() xproto.Cursor {
	const (
		name  = "cursor"
		glyph = 34
		white = 0xffff
	)
	c := in.conn.Conn
	font, _ := xproto.NewFontId(c)
	cursor, _ := xproto.NewCursorId(c)
	xproto.OpenFont(c, font, uint16(len(name)), name)
	defer xproto.CloseFont(c, font)
	cookie := xproto.CreateGlyphCursorChecked(c, cursor, font, font, glyph, glyph+1, white, white, white, 0, 0, 0)
	if err := cookie.Check(); err != nil {
		return xproto.CursorNone
	}
	return cursor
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
	case xproto.MappingNotifyEvent: // XWayland learns the layout when it gets the focus
		in.loadKeymap()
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

// keyOf translates a key symbol.
func keyOf(symbol xproto.Keysym) key {
	switch symbol {
	case symShiftLeft, symShiftRight:
		return keyShift
	case symSpace:
		return keySpace
	case symEscape:
		return keyEscape
	case symReturn, symKeypadEnter:
		return keyEnter
	case symLeft:
		return keyLeft
	case symUp:
		return keyUp
	case symRight:
		return keyRight
	case symDown:
		return keyDown
	default:
		return keyOther
	}
}

// SelectorKey returns what a key symbol going down or up means to the selector, if anything.
// The caller adds the position and the modifiers.
func SelectorKey(symbol uint32, down bool) (selection.Event, bool) {
	return keyOf(xproto.Keysym(symbol)).event(down)
}

func (in *input) handleKey(e xproto.KeyPressEvent, down bool) {
	k := keyOf(in.keymap.Load().Symbol(e.Detail))
	if k == keyShift {
		e.State &^= xproto.ModMaskShift
		if down {
			e.State |= xproto.ModMaskShift
		}
	}
	if out, ok := k.event(down); ok {
		in.emit(out, e.RootX, e.RootY, e.State)
	}
}

func (in *input) emit(e selection.Event, x, y int16, state uint16) {
	e.At = image.Pt(int(x), int(y))
	e.Shift = state&xproto.ModMaskShift != 0
	e.Ctrl = state&xproto.ModMaskControl != 0
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.at != nil {
		e.At = *in.at
	}
	in.send(e)
}
