package inputmethod

import (
	"context"
	"errors"
	"image"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// callTimeout limits each call. It is long enough for an input method that loads its dictionary at the first key.
const callTimeout = 5 * time.Second

var errNoAnswer = errors.New("the input method does not answer")

// protocol is what differs between IBus and Fcitx.
type protocol interface {
	// open makes an input context, whose signals go to the handler. The connection ends with ctx.
	open(ctx context.Context, signals dbus.SignalHandler, opts Options) (dbus.BusObject, error)
	// methodName returns the full name of an input context's method.
	methodName(name string) string
	processKey(object dbus.BusObject, key xKey) *dbus.Call
	setCaret(object dbus.BusObject, caret image.Rectangle) *dbus.Call
	// handleSignal passes a signal on to the inbox.
	handleSignal(signal *dbus.Signal, to *inbox)
}

// client is one input context, on a connection of its own. That keeps signals and replies in their order.
type client struct {
	protocol protocol
	object   dbus.BusObject
	inbox    *inbox
	// x is nil for a field that lists the candidates.
	x *xconn.Conn

	ctx    context.Context
	cancel context.CancelCauseFunc
	// pressed holds the symbol of each key that the input method has seen go down.
	pressed map[int]xproto.Keysym
	// caret is where the input method was last told that the caret is, on the screen.
	caret image.Rectangle
}

// dial connects to an input method. It tries Fcitx first, since GNOME runs IBus even if the user chose Fcitx.
func dial(opts Options) (*client, error) {
	var failures []error
	for _, p := range []protocol{fcitx{}, ibus{}} {
		c := &client{protocol: p, pressed: map[int]xproto.Keysym{}}
		c.inbox = &inbox{protocol: p, updated: opts.Updated}
		c.ctx, c.cancel = context.WithCancelCause(context.Background())
		err := c.withTimeout(func() (err error) {
			c.object, err = p.open(c.ctx, c.inbox, opts)
			return err
		})
		if err == nil && !opts.ListsCandidates {
			c.x, err = xconn.Dial(nil)
		}
		if err == nil {
			return c, nil
		}
		c.cancel(err)
		failures = append(failures, err)
	}
	return nil, errors.Join(failures...)
}

func (c *client) close() {
	c.cancel(nil)
	if c.x != nil {
		c.x.Close()
	}
}

// withTimeout runs a call. If that takes too long it closes the connection, which unblocks the call wherever it waits.
func (c *client) withTimeout(call func() error) error {
	watchdog := time.AfterFunc(callTimeout, func() { c.cancel(errNoAnswer) })
	defer watchdog.Stop()
	err := call()
	if err != nil && c.ctx.Err() != nil {
		return context.Cause(c.ctx)
	}
	return err
}

func (c *client) call(method string) error {
	return c.withTimeout(func() error { return c.object.Call(c.protocol.methodName(method), 0).Err })
}

func (c *client) focusIn() error {
	c.caret = image.Rectangle{}
	return c.call("FocusIn")
}

func (c *client) focusOut() error { return c.call("FocusOut") }
func (c *client) reset() error    { return c.call("Reset") }

func (c *client) placeCandidates(window uintptr, caret image.Rectangle) error {
	if c.x != nil {
		corner, err := xproto.TranslateCoordinates(c.x.Conn, xproto.Window(window), c.x.Root, 0, 0).Reply()
		if err != nil {
			return err
		}
		caret = caret.Add(image.Pt(int(corner.DstX), int(corner.DstY)))
	}
	if caret == c.caret {
		return nil
	}
	c.caret = caret
	return c.withTimeout(func() error { return c.protocol.setCaret(c.object, caret).Err })
}

func (c *client) filter(key Key) (used bool, err error) {
	symbol, err := c.symbolOf(key)
	if symbol == 0 {
		return false, err
	}
	c.inbox.setOfferedKey(symbol)
	err = c.withTimeout(func() error {
		return c.protocol.processKey(c.object, xKeyOf(key, symbol)).Store(&used)
	})
	returned := c.inbox.setOfferedKey(0)
	return used && !returned, err
}

// symbolOf returns 0 for a key that the input method is not to see.
func (c *client) symbolOf(key Key) (xproto.Keysym, error) {
	if !key.Down {
		symbol := c.pressed[key.Code]
		delete(c.pressed, key.Code)
		return symbol, nil
	}
	plain := xproto.Keysym(key.Symbol)
	if key.Char == 0 && plain == 0 && c.x != nil {
		keymap, err := c.x.Keymap()
		if err != nil {
			return 0, err
		}
		plain = keymap.Symbol(xproto.Keycode(key.Code))
	}
	c.pressed[key.Code] = keysym(key, plain)
	return c.pressed[key.Code], nil
}
