// Package clipboard owns putting a picture on the clipboard. On X11 the owner
// hands the data to each program that pastes, so it lasts as long as the process.
package clipboard

import (
	"bytes"
	"context"
	"errors"
	"net/url"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/xconn"
)

// Picture is what is put on the clipboard.
type Picture struct {
	// PNG is the file, in pieces.
	PNG [][]byte
	// Path is where it is saved, if anywhere.
	Path  string
	Taken time.Time
}

// Clipboard is the CLIPBOARD selection of an X display.
type Clipboard struct {
	conn   *xconn.Conn
	window xproto.Window

	mu sync.Mutex
	// next waits for a time stamp, which the server gives only in an event.
	next, held *Picture
	newest     time.Time
	since      xproto.Timestamp
	transfers  map[destination]*transfer
}

// Open connects to the display.
func Open() (*Clipboard, error) {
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
func (c *Clipboard) Close() { c.conn.Close() }

// Copy returns once the picture can be pasted. One that is older than the last one copied is ignored.
func (c *Clipboard) Copy(ctx context.Context, picture Picture) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		c.mu.Lock()
		if !picture.Taken.Before(c.newest) {
			c.next, c.newest = &picture, picture.Taken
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

// convert starts handing over the picture in one form, and reports whether it has that form.
func (c *Clipboard) convert(target xproto.Atom, to destination) bool {
	targets, timestamp, png, uris := c.conn.Atom("TARGETS"), c.conn.Atom("TIMESTAMP"), c.conn.Atom("image/png"), c.conn.Atom("text/uri-list")
	switch {
	case target == targets && c.held.Path != "":
		c.putNumbers(to, xproto.AtomAtom, uint32(targets), uint32(timestamp), uint32(png), uint32(uris))
	case target == targets:
		c.putNumbers(to, xproto.AtomAtom, uint32(targets), uint32(timestamp), uint32(png))
	case target == timestamp:
		c.putNumbers(to, xproto.AtomInteger, uint32(c.since))
	case target == png:
		c.send(to, png, bytes.Join(c.held.PNG, nil))
	case target == uris && c.held.Path != "":
		c.send(to, uris, []byte((&url.URL{Scheme: "file", Path: c.held.Path}).String()+"\r\n"))
	default:
		return false
	}
	return true
}
