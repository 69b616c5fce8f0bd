package clipboard

import (
	"context"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// maxPasteBytes limits what another program can make us read.
const maxPasteBytes = 256 << 20

// paster reads the CLIPBOARD selection over a connection of its own. Closing that aborts any transfer.
type paster struct {
	conn   *xconn.Conn
	window xproto.Window
	events chan xgb.Event
}

func (s *x11Selection) read(ctx context.Context, mimeType string) []byte {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	pasted := make(chan []byte, 1)
	if err := runUntilCancelled(ctx, func() { pasted <- paste(ctx, mimeType) }); err != nil {
		return nil
	}
	return <-pasted
}

func paste(ctx context.Context, mimeType string) []byte {
	p := &paster{events: make(chan xgb.Event)}
	var err error
	p.conn, err = xconn.Dial(func(event xgb.Event) {
		select {
		case p.events <- event:
		case <-ctx.Done():
		}
	})
	if err != nil {
		return nil
	}
	defer p.conn.Close()
	p.window = p.conn.OwnWindow()
	watchProperties(p.conn, p.window)
	// Some programs answer with what they have, whatever is asked for, so check the list first.
	target := p.conn.Atom(mimeType)
	for atom := range slices.Chunk(p.convert(ctx, p.conn.Atom("TARGETS")), 4) {
		if len(atom) == 4 && xproto.Atom(xgb.Get32(atom)) == target {
			return p.convert(ctx, target)
		}
	}
	return nil
}

// convert returns the selection as one type, or nil.
func (p *paster) convert(ctx context.Context, target xproto.Atom) []byte {
	xproto.ConvertSelection(p.conn.Conn, p.window, p.conn.Atom("CLIPBOARD"), target, target, xproto.TimeCurrentTime)
	isAnswer := func(event xgb.Event) bool {
		_, ok := event.(xproto.SelectionNotifyEvent)
		return ok
	}
	isChunk := func(event xgb.Event) bool {
		e, ok := event.(xproto.PropertyNotifyEvent)
		return ok && e.Atom == target && e.State == xproto.PropertyNewValue
	}
	first := p.awaitProperty(ctx, isAnswer, target)
	if first == nil || first.Type == xproto.AtomNone {
		return nil
	}
	if first.Type != p.conn.Atom("INCR") {
		return first.Value
	}
	var data []byte
	for len(data) <= maxPasteBytes {
		chunk := p.awaitProperty(ctx, isChunk, target)
		if chunk == nil {
			return nil
		}
		if len(chunk.Value) == 0 {
			return data
		}
		data = append(data, chunk.Value...)
	}
	return nil
}

// awaitProperty waits for an event, and then reads and deletes a property. It returns nil for a failure.
func (p *paster) awaitProperty(
	ctx context.Context, matches func(xgb.Event) bool, name xproto.Atom,
) *xproto.GetPropertyReply {
	for {
		select {
		case event := <-p.events:
			if matches(event) {
				cookie := xproto.GetProperty(p.conn.Conn, true, p.window, name, xproto.AtomAny, 0, maxPasteBytes/4)
				reply, _ := cookie.Reply()
				return reply
			}
		case <-ctx.Done():
			return nil
		}
	}
}
