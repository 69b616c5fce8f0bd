package service

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"sync"
	"time"

	"snapfall/app/flow"
)

// session is one connection to the resident process.
type session struct {
	conn    net.Conn
	server  *Server
	handler Handler
	writing sync.Mutex
}

func (s *session) serve() {
	var helpers sync.WaitGroup
	defer helpers.Wait()
	defer func() { _ = s.conn.Close() }()

	c, err := s.read()
	// A client that gave up while we were stopped must not get a late picture.
	if err == nil && s.send(reply{Kind: replyAlive}) {
		ctx, hangUp := context.WithCancel(context.Background())
		defer hangUp()
		helpers.Go(func() {
			_, _ = s.conn.Read(make([]byte, 1))
			hangUp()
		})
		helpers.Go(func() { s.beat(ctx) })
		err = s.answer(ctx, c)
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
	return readCall(impatient{s.conn, time.Now().Add(flow.Timeout)})
}

// impatient reads until the sender pauses for callTime, and at most until end.
type impatient struct {
	conn net.Conn
	end  time.Time
}

func (r impatient) Read(data []byte) (int, error) {
	_ = r.conn.SetReadDeadline(time.Now().Add(min(callTime, time.Until(r.end))))
	return r.conn.Read(data)
}

func (s *session) answer(ctx context.Context, c call) error {
	done := reply{Kind: replyDone}
	switch c.Verb {
	case verbCapture:
		outcome, gone := s.handler.Run(ctx, c.Request)
		s.send(reply{Kind: replySaved, Outcome: outcome})
		select {
		case <-gone:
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
		if err := s.handler.Open(c.Opening); err != nil {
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
		return fmt.Errorf("there is no call %q", c.Verb)
	}
	s.send(done)
	return nil
}

// hold keeps the screen clear until the client hangs up, or has had its time.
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

func (s *session) beat(ctx context.Context) {
	for {
		select {
		case <-time.After(heartbeat):
			s.send(reply{Kind: replyAlive})
		case <-ctx.Done():
			return
		}
	}
}

// send reports whether the client is still there.
func (s *session) send(r reply) bool {
	s.writing.Lock()
	defer s.writing.Unlock()
	_ = s.conn.SetWriteDeadline(time.Now().Add(callTime))
	return json.NewEncoder(s.conn).Encode(r) == nil && r.writePixels(s.conn) == nil
}

// sourceCopier is a Handler that remembers which picture a text was read from.
type sourceCopier interface{ CopyTextFrom(text, path string) error }

func (s *session) copyText(c call) error {
	if copier, ok := s.handler.(sourceCopier); ok {
		return copier.CopyTextFrom(c.Text, string(c.Source))
	}
	return s.handler.CopyText(c.Text)
}
