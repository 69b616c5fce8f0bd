package service

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"net"
	"os"
	"time"

	"snapfall/app/flow"
)

// pendingCall is a call that has been sent, and whose replies are yet to be read.
type pendingCall struct {
	ctx     context.Context
	conn    net.Conn
	replies *bufio.Reader
	// stopWatching keeps the end of ctx from closing conn.
	stopWatching func() bool
}

// send connects and writes a call. The connection lasts until close, or until ctx ends.
func (c Client) send(ctx context.Context, out call) (*pendingCall, error) {
	conn, err := c.Address.dial()
	if err != nil {
		return nil, err
	}
	p := &pendingCall{
		ctx:          ctx,
		conn:         conn,
		replies:      bufio.NewReader(conn),
		stopWatching: context.AfterFunc(ctx, func() { _ = conn.Close() }),
	}

	out.Protocol = out.oldestProtocol()
	_ = conn.SetWriteDeadline(time.Now().Add(flow.Timeout))
	err = json.NewEncoder(conn).Encode(out)
	if err == nil {
		err = out.writePixels(conn)
	}
	// After any other error, the replies may still hold the reason for a refusal.
	if errors.Is(err, os.ErrDeadlineExceeded) {
		p.close()
		return nil, ErrSilent
	}
	return p, nil
}

func (p *pendingCall) close() {
	p.stopWatching()
	_ = p.conn.Close()
}

// await reads up to a reply of the given kind. Each heartbeat restarts the timeout,
// so a delay or an open selector does not count against it.
func (p *pendingCall) await(kind replyKind) (reply, error) {
	for {
		r, err := p.readReply()
		switch {
		case err != nil:
			return r, p.explain(err)
		case r.Kind == replyError:
			return r, errors.New(r.Error)
		case r.Kind == kind:
			return r, nil
		}
	}
}

func (p *pendingCall) readReply() (reply, error) {
	var r reply
	_ = p.conn.SetReadDeadline(time.Now().Add(flow.Timeout))
	line, err := p.replies.ReadBytes('\n')
	if err == nil {
		err = json.Unmarshal(line, &r)
	}
	if err == nil && r.Width != 0 {
		r.picture, err = r.readPixels(p.replies)
	}
	return r, err
}

// explain turns a failure to read into an error for the user.
func (p *pendingCall) explain(err error) error {
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded), errors.Is(p.ctx.Err(), context.DeadlineExceeded):
		return ErrSilent
	case p.ctx.Err() != nil:
		return flow.ErrCancelled
	default:
		return errGone
	}
}
