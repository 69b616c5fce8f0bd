package clipboard

import (
	"context"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// mostPasted limits what another program can make us read.
const mostPasted = 256 << 20

// paster reads the CLIPBOARD selection over a connection of its own, whose end drops a transfer that is half done.
type paster struct {
	conn   *xconn.Conn
	window xproto.Window
	events chan xgb.Event
}

func (s *selection) read(ctx context.Context, kind string) []byte {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	pasted := make(chan []byte, 1)
	if within(ctx, func() { pasted <- paste(ctx, kind) }) != nil {
		return nil
	}
	return <-pasted
}

func paste(ctx context.Context, kind string) []byte {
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
	// Some programs answer with what they have, whatever is asked for.
	target := p.conn.Atom(kind)
	for atom := range slices.Chunk(p.convert(ctx, p.conn.Atom("TARGETS")), 4) {
		if len(atom) == 4 && xproto.Atom(xgb.Get32(atom)) == target {
			return p.convert(ctx, target)
		}
	}
	return nil
}

// convert returns the selection in one form, or nil.
func (p *paster) convert(ctx context.Context, target xproto.Atom) []byte {
	xproto.ConvertSelection(p.conn.Conn, p.window, p.conn.Atom("CLIPBOARD"), target, target, xproto.TimeCurrentTime)
	isAnswer := func(event xgb.Event) bool {
		_, is := event.(xproto.SelectionNotifyEvent)
		return is
	}
	isPiece := func(event xgb.Event) bool {
		e, is := event.(xproto.PropertyNotifyEvent)
		return is && e.Atom == target && e.State == xproto.PropertyNewValue
	}
	first := p.takeAfter(ctx, isAnswer, target)
	if first == nil || first.Type == xproto.AtomNone {
		return nil
	}
	if first.Type != p.conn.Atom("INCR") {
		return first.Value
	}
	var data []byte
	for len(data) <= mostPasted {
		piece := p.takeAfter(ctx, isPiece, target)
		if piece == nil {
			return nil
		}
		if len(piece.Value) == 0 {
			return data
		}
		data = append(data, piece.Value...)
	}
	return nil
}

// takeAfter waits for an event, and then reads and deletes a property. It returns nil for a failure.
func (p *paster) takeAfter(ctx context.Context, is func(xgb.Event) bool, name xproto.Atom) *xproto.GetPropertyReply {
	for {
		select {
		case event := <-p.events:
			if is(event) {
				asked := xproto.GetProperty(p.conn.Conn, true, p.window, name, xproto.AtomAny, 0, mostPasted/4)
				reply, _ := asked.Reply()
				return reply
			}
		case <-ctx.Done():
			return nil
		}
	}
}
