package service

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/internal/store/filelock"
	"snapfall/internal/store/snapshot"
)

// Handler does what clients ask for.
type Handler interface {
	Run(ctx context.Context, req flow.Request) (flow.Outcome, <-chan struct{})
	Hold(ctx context.Context) (release func(), err error)
	Status() Status
	CopyText(text string) error
	Open(opening Opening) error
	Snapshots() *snapshot.Store
	// Quit returns once pending saves are on disk.
	Quit()
}

// ErrRunning is returned by Listen when this display has its background process already.
var ErrRunning = errors.New("a background process is already running")

// Server is the background process's end of the socket.
type Server struct {
	listener net.Listener
	unlock   func()
	user     int
	sessions sync.WaitGroup
}

// Listen makes this process the background one. The lock decides, not the socket,
// so a socket left by a dead process is simply replaced.
func Listen(a Address) (*Server, error) {
	unlock, err := awaitInstanceLock(a)
	if err != nil {
		return nil, err
	}
	listener, err := a.listen()
	if err != nil {
		unlock()
		return nil, fmt.Errorf("cannot open the socket: %w", err)
	}
	return &Server{listener: listener, unlock: unlock, user: os.Getuid()}, nil
}

// awaitInstanceLock returns ErrRunning if the lock's holder listens.
// A holder that does not listen is starting or quitting, so it waits to see which.
func awaitInstanceLock(a Address) (unlock func(), err error) {
	deadline := time.Now().Add(flow.Timeout)
	for {
		unlock, err = a.lockInstance()
		switch {
		case err == nil:
			return unlock, nil
		case !errors.Is(err, filelock.ErrLocked):
			return nil, fmt.Errorf("cannot lock the socket: %w", err)
		case Client{Address: a}.Running():
			return nil, ErrRunning
		case time.Now().After(deadline):
			const advice = "end that process and try again"
			return nil, errors.New("another Snapfall runs in this session but does not answer; " + advice)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// Serve answers calls, each on its own goroutine, until Stop.
func (s *Server) Serve(handler Handler) {
	s.serve(func(ctx context.Context, client *session, c call) error {
		client.handler = handler
		return client.answer(ctx, c)
	})
}

// answerer replies to a call. ctx ends when the client disconnects.
type answerer func(ctx context.Context, client *session, c call) error

func (s *Server) serve(answer answerer) {
	s.sessions.Go(func() {
		for {
			conn, err := s.listener.Accept()
			if errors.Is(err, net.ErrClosed) {
				return
			}
			if err != nil {
				time.Sleep(50 * time.Millisecond) // out of descriptors, until some session ends
				continue
			}
			client := &session{conn: conn, server: s}
			s.sessions.Go(func() { client.serve(answer) })
		}
	})
}

// Stop takes no more calls. Those in progress continue.
func (s *Server) Stop() { _ = s.listener.Close() }

// Close waits for the last replies and frees the display for another process.
func (s *Server) Close() {
	s.Stop()
	s.sessions.Wait()
	s.unlock()
}
