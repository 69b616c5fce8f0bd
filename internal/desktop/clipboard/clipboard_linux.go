package clipboard

import (
	"context"
	"errors"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/wayland"
	"snapfall/internal/xconn"
)

// Clipboard is the CLIPBOARD selection of an X display, which XWayland passes on.
type Clipboard struct {
	// control, if set, does all the work instead.
	control *control

	conn   *xconn.Conn
	window xproto.Window

	mu sync.Mutex
	// next waits for a time stamp, which the server gives only in an event.
	next, held *content
	order      order
	since      xproto.Timestamp
	transfers  map[destination]*transfer
}

// Open connects to the display.
func Open() (*Clipboard, error) {
	if wayland.Active() && (os.Getenv("DISPLAY") == "" || wayland.Offers(extControl, wlrControl)) {
		return &Clipboard{control: newControl()}, nil
	}
	c := &Clipboard{transfers: map[destination]*transfer{}}
	c.mu.Lock()
	defer c.mu.Unlock()
	var err error
	if c.conn, err = xconn.Dial(c.handle); err != nil {
		return nil, err
	}
	c.window = c.conn.OwnWindow()
	xproto.ChangeWindowAttributes(c.conn.Conn, c.window, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
	return c, nil
}

// Close gives the clipboard up.
func (c *Clipboard) Close() {
	if c.control != nil {
		c.control.close()
		return
	}
	c.conn.Close()
}

// Forget empties the clipboard if it holds a picture of ours that matches, or text from one.
func (c *Clipboard) Forget(matches func(Picture) bool) {
	if c.control != nil {
		c.control.forget(matches)
		return
	}
	c.mu.Lock()
	held := c.held
	c.mu.Unlock()
	if held == nil || !matches(held.Picture) { // which may wait on a disk
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.held == held {
		c.held = nil
		clear(c.transfers)
		// With our own time stamp, this does nothing if another program has copied since.
		xproto.SetSelectionOwner(c.conn.Conn, xproto.WindowNone, c.conn.Atom("CLIPBOARD"), c.since)
		c.conn.Sync()
	}
}

// Unlink stops offering a file that is gone. Its picture can still be pasted.
func (c *Clipboard) Unlink(path string) {
	if c.control != nil {
		c.control.unlink(path)
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.held != nil && c.held.Path == path {
		c.held.unlinked = true
	}
}

func (c *Clipboard) hold(ctx context.Context, next content, since time.Time) error {
	if c.control != nil {
		return c.control.hold(ctx, next, since)
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		c.mu.Lock()
		if c.order.admits(since) {
			c.next = &next
		}
		c.mu.Unlock()
		c.conn.SetText(c.window, "WM_NAME", "Snapfall clipboard")
		c.conn.CatchUp()
	}()
	select {
	case <-done:
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	if !c.conn.Alive() {
		return errors.New("the connection to the display is lost")
	}
	return nil
}

func (c *Clipboard) handle(event xgb.Event) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch e := event.(type) {
	case xproto.PropertyNotifyEvent:
		if e.Window == c.window && c.next != nil {
			c.held, c.next, c.since = c.next, nil, e.Time
			xproto.SetSelectionOwner(c.conn.Conn, c.window, c.conn.Atom("CLIPBOARD"), e.Time)
			c.conn.Sync()
		} else if e.State == xproto.PropertyDelete {
			c.resume(destination{e.Window, e.Atom})
		}
	case xproto.SelectionClearEvent:
		// We may have taken it back since.
		if owner, err := xproto.GetSelectionOwner(c.conn.Conn, e.Selection).Reply(); err != nil || owner.Owner != c.window {
			c.held = nil
		}
	case xproto.SelectionRequestEvent:
		to := destination{e.Requestor, e.Property}
		if to.property == xproto.AtomNone { // as very old programs ask
			to.property = e.Target
		}
		answer := xproto.SelectionNotifyEvent{Time: e.Time, Requestor: e.Requestor, Selection: e.Selection, Target: e.Target}
		if c.held != nil && c.convert(e.Target, to) {
			answer.Property = to.property
		}
		xproto.SendEvent(c.conn.Conn, false, e.Requestor, 0, string(answer.Bytes()))
	}
}

// forms returns, by target, the ways to write what is held.
func (c *Clipboard) forms() map[xproto.Atom]func() []byte {
	forms := map[xproto.Atom]func() []byte{}
	for name, form := range c.held.forms() {
		forms[c.conn.Atom(name)] = form
	}
	return forms
}

// convert starts handing over the content in one form, and reports whether it has that form.
func (c *Clipboard) convert(target xproto.Atom, to destination) bool {
	targets, timestamp, forms := c.conn.Atom("TARGETS"), c.conn.Atom("TIMESTAMP"), c.forms()
	switch {
	case target == targets:
		list := []uint32{uint32(targets), uint32(timestamp)}
		for _, form := range slices.Sorted(maps.Keys(forms)) {
			list = append(list, uint32(form))
		}
		c.putNumbers(to, xproto.AtomAtom, list...)
	case target == timestamp:
		c.putNumbers(to, xproto.AtomInteger, uint32(c.since))
	case forms[target] != nil:
		c.send(to, target, forms[target]())
	default:
		return false
	}
	return true
}
