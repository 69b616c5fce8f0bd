package service

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"time"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

var (
	// ErrNotRunning means that no resident process listens.
	ErrNotRunning = errors.New(`no resident process is running; start one with "snapfall"`)
	// ErrSilent means that one listens but has stopped answering.
	ErrSilent = fmt.Errorf("the resident process gave no answer in %v; end it and try again", flow.Timeout)

	errGone = errors.New("the resident process ended before it answered; try again")
)

// Client calls the resident process.
type Client struct{ Address Address }

// Running reports whether a resident process listens.
func (c Client) Running() bool {
	conn, err := c.Address.dial()
	if err == nil {
		_ = conn.Close()
	}
	return !errors.Is(err, ErrNotRunning)
}

// Capture sends a request, and calls saved with its outcome. With wait, it then stays until the preview is gone.
func (c Client) Capture(ctx context.Context, req flow.Request, wait bool, saved func(flow.Outcome)) error {
	x, err := c.open(ctx, call{Verb: verbCapture, Request: req, attachment: attach(req.Picture)})
	if err != nil {
		return err
	}
	defer x.close()
	r, err := x.await(replySaved)
	if err != nil {
		return err
	}
	saved(r.Outcome)
	if wait {
		_, _ = x.await(replyDone) // the preview is gone, too, if its process is
	}
	return nil
}

// Hold has the resident process take all its windows off the screen, and keep them off until release.
func (c Client) Hold(ctx context.Context) (release func(), err error) {
	x, err := c.open(ctx, call{Verb: verbHold})
	if err == nil {
		_, err = x.await(replyDone)
		if err == nil {
			return x.close, nil
		}
		x.close()
	}
	if errors.Is(err, ErrNotRunning) || errors.Is(err, errGone) {
		return func() {}, nil
	}
	return nil, err
}

// Status returns the state of the resident process, after it has read its settings anew.
func (c Client) Status(ctx context.Context) (Status, error) {
	r, err := c.ask(ctx, call{Verb: verbStatus})
	if err != nil || r.Status == nil {
		return Status{}, err
	}
	return *r.Status, nil
}

// CopyText has the resident process hold text on the clipboard.
func (c Client) CopyText(ctx context.Context, text string) error {
	return c.CopyTextFrom(ctx, text, "")
}

// CopyTextFrom is CopyText for the text of the picture at path. Redacting that picture withdraws the text.
func (c Client) CopyTextFrom(ctx context.Context, text, path string) error {
	_, err := c.ask(ctx, call{Verb: verbCopy, Text: text, Source: []byte(path)})
	return err
}

// Quit ends the resident process, and returns once its pending saves are on disk.
func (c Client) Quit(ctx context.Context) error {
	_, err := c.ask(ctx, call{Verb: verbQuit})
	return err
}

// Open shows a window.
func (c Client) Open(ctx context.Context, opening Opening) error {
	_, err := c.ask(ctx, call{Verb: verbOpen, Opening: opening, attachment: attach(opening.Picture)})
	return err
}

// ListSnapshots returns the window snapshots, newest first.
func (c Client) ListSnapshots(ctx context.Context) ([]snapshot.Info, error) {
	r, err := c.ask(ctx, call{Verb: verbList})
	return r.Snapshots, err
}

// LoadSnapshot returns a snapshot's picture.
func (c Client) LoadSnapshot(ctx context.Context, id snapshot.ID, reduced bool) (capture.Frame, error) {
	r, err := c.ask(ctx, call{Verb: verbLoad, Snapshots: []snapshot.ID{id}, Reduced: reduced})
	return r.picture, err
}

// RemoveSnapshots deletes snapshots.
func (c Client) RemoveSnapshots(ctx context.Context, ids ...snapshot.ID) error {
	_, err := c.ask(ctx, call{Verb: verbRemove, Snapshots: ids})
	return err
}

func (c Client) ask(ctx context.Context, out call) (reply, error) {
	x, err := c.open(ctx, out)
	if err != nil {
		return reply{}, err
	}
	defer x.close()
	return x.await(replyDone)
}

// exchange is a call that awaits its replies.
type exchange struct {
	conn    net.Conn
	replies *bufio.Reader
	close   func()
	// explain says why reading or writing failed.
	explain func(error) error
}

func (c Client) open(ctx context.Context, out call) (*exchange, error) {
	conn, err := c.Address.dial()
	if err != nil {
		return nil, err
	}
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	x := &exchange{conn: conn, replies: bufio.NewReader(conn), close: func() {
		stop()
		_ = conn.Close()
	}}
	x.explain = func(err error) error {
		switch {
		case errors.Is(err, os.ErrDeadlineExceeded), errors.Is(ctx.Err(), context.DeadlineExceeded):
			return ErrSilent
		case ctx.Err() != nil:
			return flow.ErrCancelled
		default:
			return errGone
		}
	}

	out.Protocol = protocol
	_ = conn.SetWriteDeadline(time.Now().Add(flow.Timeout))
	err = json.NewEncoder(conn).Encode(out)
	if err == nil {
		err = out.writePixels(conn)
	}
	// After any other error, the replies may still hold the reason for a refusal.
	if errors.Is(err, os.ErrDeadlineExceeded) {
		x.close()
		return nil, ErrSilent
	}
	return x, nil
}

// await reads up to a reply of the given kind. Each heartbeat starts the time-out
// anew, so a delay or an open selector does not count against it.
func (x *exchange) await(kind replyKind) (reply, error) {
	for {
		var r reply
		_ = x.conn.SetReadDeadline(time.Now().Add(flow.Timeout))
		line, err := x.replies.ReadBytes('\n')
		if err == nil {
			err = json.Unmarshal(line, &r)
		}
		if err == nil && r.Width != 0 {
			r.picture, err = r.readPixels(x.replies)
		}
		if err != nil {
			return r, x.explain(err)
		}
		if r.Kind == replyError {
			return r, errors.New(r.Error)
		}
		if r.Kind == kind {
			return r, nil
		}
	}
}
