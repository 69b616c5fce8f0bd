package service

import (
	"context"
	"encoding/json"
	"errors"
	"net"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/internal/sleep"
)

// session is one connection to the background process.
type session struct {
	conn    net.Conn
	server  *Server
	handler Handler
	writeMu sync.Mutex
}

func (s *session) serve(answer answerer) {
	var wg sync.WaitGroup
	defer wg.Wait()
	defer func() { _ = s.conn.Close() }()

	c, err := s.read()
	// A client that gave up while we were stopped must not get a late picture.
	if err == nil && s.send(reply{Kind: replyAlive}) {
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		wg.Go(func() {
			// The client sends nothing more, so this returns when it disconnects.
			_, _ = s.conn.Read(make([]byte, 1))
			cancel()
		})
		wg.Go(func() { s.sendHeartbeats(ctx) })
		err = answer(ctx, s, c)
	}
	if err != nil {
		s.send(reply{Kind: replyError, Error: err.Error()})
	}
}

func (s *session) read() (call, error) {
	if !comesFrom(s.conn, s.server.user) {
		return call{}, errors.New("refused: this Snapfall belongs to another user")
	}
	defer func() { _ = s.conn.SetReadDeadline(time.Time{}) }()
	return readCall(deadlineReader{conn: s.conn, deadline: time.Now().Add(flow.Timeout)})
}

// deadlineReader reads until the sender pauses for stallTimeout, and at most until deadline.
type deadlineReader struct {
	conn     net.Conn
	deadline time.Time
}

func (r deadlineReader) Read(data []byte) (int, error) {
	_ = r.conn.SetReadDeadline(time.Now().Add(min(stallTimeout, time.Until(r.deadline))))
	return r.conn.Read(data)
}

func (s *session) answer(ctx context.Context, c call) error {
	done := reply{Kind: replyDone}
	switch c.Verb {
	case verbCapture:
		outcome, previewGone := s.handler.Run(ctx, c.Request)
		s.send(reply{Kind: replySaved, Outcome: outcome})
		select {
		case <-previewGone:
		case <-ctx.Done():
		}
	case verbHold:
		return s.hold(ctx)
	case verbStatus:
		done.Status = new(s.handler.Status())
	case verbCopy:
		if err := s.copyText(c); err != nil {
			return err
		}
	case verbOpen:
		if err := s.open(ctx, c.Opening); err != nil {
			return err
		}
	case verbKey:
		if err := s.pressKey(ctx, c); err != nil {
			return err
		}
	case verbList:
		done.Snapshots = s.handler.Snapshots().List()
	case verbRemove:
		s.handler.Snapshots().Remove(c.Snapshots...)
	case verbLoad:
		for _, id := range c.Snapshots {
			picture, err := s.handler.Snapshots().Load(id, c.Reduced)
			if err != nil {
				return err
			}
			done.attachment = attach(picture)
		}
	case verbQuit:
		s.handler.Quit()
	default:
		return c.unknownError()
	}
	s.send(done)
	return nil
}

// hold keeps the screen clear until the client disconnects, or at most for flow.Timeout.
func (s *session) hold(ctx context.Context) error {
	release, err := s.handler.Hold(ctx)
	if err != nil {
		return err
	}
	defer release()
	s.send(reply{Kind: replyDone})
	select {
	case <-ctx.Done():
	case <-time.After(flow.Timeout):
	}
	return nil
}

func (s *session) sendHeartbeats(ctx context.Context) {
	for sleep.For(ctx, heartbeatInterval) == nil {
		s.send(reply{Kind: replyAlive})
	}
}

// send writes a reply, and reports whether the client is still there.
func (s *session) send(r reply) bool {
	s.writeMu.Lock()
	defer s.writeMu.Unlock()
	_ = s.conn.SetWriteDeadline(time.Now().Add(stallTimeout))
	return json.NewEncoder(s.conn).Encode(r) == nil && r.writePixels(s.conn) == nil
}

// shotOpener is a Handler that can open a screenshot where it was taken, and tell when that window has closed.
type shotOpener interface {
	OpenShot(opening Opening) (closed <-chan struct{}, err error)
}

func (s *session) open(ctx context.Context, opening Opening) error {
	opener, ok := s.handler.(shotOpener)
	if !ok || !opening.isShot() {
		return s.handler.Open(opening)
	}
	closed, err := opener.OpenShot(opening)
	if err != nil || !opening.Wait {
		return err
	}
	select {
	case <-closed:
	case <-ctx.Done():
	}
	return nil
}

// sourceCopier is a Handler that remembers which picture a text was read from.
type sourceCopier interface{ CopyTextFrom(text, path string) error }

func (s *session) copyText(c call) error {
	if copier, ok := s.handler.(sourceCopier); ok {
		return copier.CopyTextFrom(c.Text, string(c.Source))
	}
	return s.handler.CopyText(c.Text)
}
