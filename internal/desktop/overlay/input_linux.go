package overlay

import (
	"context"
	"image"
	"sync"
	"sync/atomic"

	"snapfall/internal/selection"
	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

const (
	symSpace      = 0x20
	symEscape     = 0xff1b
	symReturn     = 0xff0d
	symKeypadOK   = 0xff8d
	symLeft       = 0xff51
	symUp         = 0xff52
	symRight      = 0xff53
	symDown       = 0xff54
	symShiftLeft  = 0xffe1
	symShiftRight = 0xffe2
)

// input turns X events into the selector's.
type input struct {
	conn   *xconn.Conn
	keymap atomic.Pointer[xconn.Keymap]
	// modifiers are held on a keyboard that XWayland does not hear.
	modifiers atomic.Uint32
	held      chan struct{}
	failed    chan error

	mu      sync.Mutex
	send    func(selection.Event)
	buttons uint16
	// at is where the pointer last moved to. It is kept for XWayland, whose other
	// events carry a false place until the pointer has moved within its window.
	at *image.Point
}

// TakeInput sends all pointer and key input to send, one event at a time, until
// release is called. Fyne's events will not do: they come in dp, which loses
// pixels, and a window without the focus gets no keys.
func (d *Desktop) TakeInput(send func(selection.Event)) (release func()) {
	in := &input{conn: d.conn, send: send, held: make(chan struct{}), failed: make(chan error, 1)}
	in.loadKeymap()
	if d.xwayland {
		in.at = new(Nowhere())
	}
	d.setInput(in)
	cursor := in.crosshair()
	ctx, cancel := context.WithCancel(context.Background())
	var grabbing sync.WaitGroup
	grabbing.Go(func() {
		g := &grabber{in: in, conn: d.conn, cursor: cursor, mayPress: !d.xwayland}
		err := g.run(ctx, sync.OnceFunc(func() { close(in.held) }))
		if err != nil {
			in.failed <- err
		}
	})
	if d.xwayland {
		grabbing.Go(func() { d.attend(ctx, in) })
	}
	return func() {
		cancel()
		grabbing.Wait()
		xproto.UngrabPointer(d.conn.Conn, xproto.TimeCurrentTime)
		xproto.UngrabKeyboard(d.conn.Conn, xproto.TimeCurrentTime)
		xproto.FreeCursor(d.conn.Conn, cursor)
		d.setInput(nil)
		if d.xwayland {
			d.leave(d.awaitCompositor)
		}
	}
}

// InputState is called between TakeInput and its release. held is closed once no key or click can reach
// another program, and failed gets the reason if that cannot be brought about.
func (d *Desktop) InputState() (held <-chan struct{}, failed <-chan error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.input.held, d.input.failed
}

func (in *input) loadKeymap() {
	keymap, _ := in.conn.Keymap() // without keys, a right click still cancels
	in.keymap.Store(&keymap)
}

func (in *input) moved(x, y int16) {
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

// crosshair returns the cursor, or none if the server has no cursor font.
func (in *input) crosshair() xproto.Cursor {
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
	if xproto.CreateGlyphCursorChecked(c, cursor, font, font, glyph, glyph+1, white, white, white, 0, 0, 0).Check() != nil {
		return xproto.CursorNone
	}
	return cursor
}

// startAtPointer notes where the pointer is before the grab. A button that is down already starts nothing.
func (in *input) startAtPointer() {
	p, err := xproto.QueryPointer(in.conn.Conn, in.conn.Root).Reply()
	if err != nil {
		return
	}
	in.mu.Lock()
	in.buttons = p.Mask
	in.mu.Unlock()
	in.pointer(p.RootX, p.RootY, p.Mask)
}

func (in *input) handle(event xgb.Event) {
	// An event's state is that before it happened.
	bit := func(button xproto.Button) uint16 { return xproto.ButtonMask1 << (button - 1) }
	switch e := event.(type) {
	case xproto.MappingNotifyEvent: // XWayland learns the layout when it gets the focus
		in.loadKeymap()
	case xproto.MotionNotifyEvent:
		in.moved(e.RootX, e.RootY)
		in.pointer(e.RootX, e.RootY, e.State)
	case xproto.ButtonPressEvent:
		in.pointer(e.RootX, e.RootY, e.State|bit(e.Detail))
	case xproto.ButtonReleaseEvent:
		in.pointer(e.RootX, e.RootY, e.State&^bit(e.Detail))
	case xproto.KeyPressEvent:
		in.key(e, true)
	case xproto.KeyReleaseEvent:
		in.key(xproto.KeyPressEvent(e), false)
	}
}

func (in *input) pointer(x, y int16, state uint16) {
	in.mu.Lock()
	action := pointerAction(buttonsIn(in.buttons), buttonsIn(state))
	in.buttons = state
	in.mu.Unlock()
	in.emit(selection.Event{Action: action}, x, y, state|uint16(in.modifiers.Load()))
}

func buttonsIn(state uint16) buttons {
	return buttons{primary: state&xproto.ButtonMask1 != 0, secondary: state&xproto.ButtonMask3 != 0}
}

func (in *input) key(e xproto.KeyPressEvent, down bool) {
	k := map[xproto.Keysym]key{
		symShiftLeft: keyShift, symShiftRight: keyShift, symSpace: keySpace, symEscape: keyEscape, symReturn: keyEnter, symKeypadOK: keyEnter,
		symLeft: keyLeft, symUp: keyUp, symRight: keyRight, symDown: keyDown,
	}[in.keymap.Load().Symbol(e.Detail)]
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
