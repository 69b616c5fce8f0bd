package clipboard

import (
	"context"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// paster reads the CLIPBOARD selection over a connection of its own. Closing that aborts any transfer.
type paster struct {
	conn   *xconn.Conn
	window xproto.Window
	events chan xgb.Event
}

func (*x11Selection) types(ctx context.Context) ([]string, error) {
	return withPaster(ctx, func(ctx context.Context, p *paster) ([]string, error) {
		targets, err := p.targets(ctx)
		var names []string
		for _, target := range targets {
			// This fails only for a number that is no atom.
			if reply, err := xproto.GetAtomName(p.conn.Conn, target).Reply(); err == nil {
				names = append(names, reply.Name)
			}
		}
		return names, err
	})
}

func (*x11Selection) receive(ctx context.Context, mimeType string) ([]byte, error) {
	return withPaster(ctx, func(ctx context.Context, p *paster) ([]byte, error) {
		// Some programs answer with what they have, whatever is asked for, so check the list first.
		target := p.conn.Atom(mimeType)
		targets, err := p.targets(ctx)
		if !slices.Contains(targets, target) {
			return nil, err
		}
		return p.convert(ctx, target)
	})
}

// withPaster runs use on a new connection, and returns when it or ctx ends.
func withPaster[T any](ctx context.Context, use func(context.Context, *paster) ([]T, error)) ([]T, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var result []T
	var failure error
	err := runUntilCancelled(ctx, func() {
		var p *paster
		p, failure = dialPaster(ctx)
		if failure != nil {
			return
		}
		defer p.conn.Close()
		result, failure = use(ctx, p)
	})
	if err != nil {
		return nil, err
	}
	return result, failure
}

func dialPaster(ctx context.Context) (*paster, error) {
	events := make(chan xgb.Event)
	conn, err := xconn.Dial(func(event xgb.Event) {
		select {
		case events <- event:
		case <-ctx.Done():
		}
	})
	if err != nil {
		return nil, err
	}
	p := &paster{conn: conn, window: conn.OwnWindow(), events: events}
	watchProperties(conn, p.window)
	return p, nil
}

func (p *paster) targets(ctx context.Context) ([]xproto.Atom, error) {
	list, err := p.convert(ctx, p.conn.Atom("TARGETS"))
	var targets []xproto.Atom
	for ; len(list) >= 4; list = list[4:] {
		targets = append(targets, xproto.Atom(xgb.Get32(list)))
	}
	return targets, err
}

// convert returns the selection as one type, or nil if there is no owner or it refuses.
func (p *paster) convert(ctx context.Context, target xproto.Atom) ([]byte, error) {
	xproto.ConvertSelection(p.conn.Conn, p.window, p.conn.Atom("CLIPBOARD"), target, target, xproto.TimeCurrentTime)
	isAnswer := func(event xgb.Event) bool {
		e, ok := event.(xproto.SelectionNotifyEvent)
		return ok && e.Target == target
	}
	isChunk := func(event xgb.Event) bool {
		e, ok := event.(xproto.PropertyNotifyEvent)
		return ok && e.Atom == target && e.State == xproto.PropertyNewValue
	}
	first, err := p.awaitProperty(ctx, isAnswer, target)
	if err != nil || first.Type == xproto.AtomNone {
		return nil, err
	}
	if first.Type != p.conn.Atom("INCR") {
		return first.Value, nil
	}
	var data []byte
	for len(data) <= maxPasteBytes {
		chunk, err := p.awaitProperty(ctx, isChunk, target)
		if err != nil {
			return nil, err
		}
		if len(chunk.Value) == 0 {
			return data, nil
		}
		data = append(data, chunk.Value...)
	}
	return nil, errTooLarge
}

// awaitProperty waits for an event, and then reads and deletes a property.
func (p *paster) awaitProperty(
	ctx context.Context, matches func(xgb.Event) bool, name xproto.Atom,
) (*xproto.GetPropertyReply, error) {
	for {
		select {
		case event := <-p.events:
			if matches(event) {
				return p.takeProperty(name)
			}
		case <-p.conn.Lost():
			return nil, xconn.ErrLost
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		}
	}
}

func (p *paster) takeProperty(name xproto.Atom) (*xproto.GetPropertyReply, error) {
	reply, err := xproto.GetProperty(p.conn.Conn, true, p.window, name, xproto.AtomAny, 0, maxPasteBytes/4).Reply()
	switch {
	case err != nil || reply == nil:
		return nil, xconn.ErrLost
	case reply.BytesAfter > 0:
		return nil, errTooLarge
	default:
		return reply, nil
	}
}
