package service

import (
	"context"
	"errors"
	"fmt"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

var (
	// ErrNotRunning means that no background process listens.
	ErrNotRunning = errors.New(`no background process is running; start one with "snapfall"`)
	// ErrSilent means that one listens but has stopped answering.
	ErrSilent = fmt.Errorf("the background process gave no answer in %v; end it and try again", flow.Timeout)

	errGone = errors.New("the background process ended before it answered; try again")
)

// Client calls the background process.
type Client struct{ Address Address }

// Running reports whether a background process listens.
func (c Client) Running() bool {
	conn, err := c.Address.dial()
	if err == nil {
		_ = conn.Close()
	}
	return !errors.Is(err, ErrNotRunning)
}

// Capture sends a request, and calls saved with its outcome. With wait, it then stays until the preview is gone.
func (c Client) Capture(ctx context.Context, req flow.Request, wait bool, saved func(flow.Outcome)) error {
	pending, err := c.send(ctx, call{Verb: verbCapture, Request: req, attachment: attach(req.Picture)})
	if err != nil {
		return err
	}
	defer pending.close()
	r, err := pending.await(replySaved)
	if err != nil {
		return err
	}
	saved(r.Outcome)
	if wait {
		_, _ = pending.await(replyDone) // if the process has ended, its preview is gone too
	}
	return nil
}

// Hold has the background process take all its windows off the screen, and keep them off until release.
func (c Client) Hold(ctx context.Context) (release func(), err error) {
	pending, err := c.send(ctx, call{Verb: verbHold})
	if err == nil {
		_, err = pending.await(replyDone)
		if err == nil {
			return pending.close, nil
		}
		pending.close()
	}
	if errors.Is(err, ErrNotRunning) || errors.Is(err, errGone) {
		return func() {}, nil
	}
	return nil, err
}

// Status returns the state of the background process, after it has read its settings anew.
func (c Client) Status(ctx context.Context) (Status, error) {
	r, err := c.roundTrip(ctx, call{Verb: verbStatus})
	if err != nil || r.Status == nil {
		return Status{}, err
	}
	return *r.Status, nil
}

// CopyText has the background process hold text on the clipboard.
func (c Client) CopyText(ctx context.Context, text string) error {
	return c.CopyTextFrom(ctx, text, "")
}

// CopyTextFrom is CopyText for the text of the picture at path. Redacting that picture withdraws the text.
func (c Client) CopyTextFrom(ctx context.Context, text, path string) error {
	_, err := c.roundTrip(ctx, call{Verb: verbCopy, Text: text, Source: []byte(path)})
	return err
}

// Quit ends the background process, and returns once its pending saves are on disk.
func (c Client) Quit(ctx context.Context) error {
	_, err := c.roundTrip(ctx, call{Verb: verbQuit})
	return err
}

// Open shows a window.
func (c Client) Open(ctx context.Context, opening Opening) error {
	_, err := c.roundTrip(ctx, call{Verb: verbOpen, Opening: opening, attachment: attach(opening.Picture)})
	if opening.Wait && errors.Is(err, errGone) {
		return nil // its window has gone with it
	}
	return err
}

// ListSnapshots returns the window snapshots, newest first.
func (c Client) ListSnapshots(ctx context.Context) ([]snapshot.Info, error) {
	r, err := c.roundTrip(ctx, call{Verb: verbList})
	return r.Snapshots, err
}

// LoadSnapshot returns a snapshot's picture.
func (c Client) LoadSnapshot(ctx context.Context, id snapshot.ID, reduced bool) (capture.Frame, error) {
	r, err := c.roundTrip(ctx, call{Verb: verbLoad, Snapshots: []snapshot.ID{id}, Reduced: reduced})
	return r.picture, err
}

// RemoveSnapshots deletes snapshots.
func (c Client) RemoveSnapshots(ctx context.Context, ids ...snapshot.ID) error {
	_, err := c.roundTrip(ctx, call{Verb: verbRemove, Snapshots: ids})
	return err
}

func (c Client) roundTrip(ctx context.Context, out call) (reply, error) {
	pending, err := c.send(ctx, out)
	if err != nil {
		return reply{}, err
	}
	defer pending.close()
	return pending.await(replyDone)
}
