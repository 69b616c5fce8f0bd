package gnome

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"
)

// answerTimeout limits a call that the caller's context may not end.
const answerTimeout = 8 * time.Second

// job is something that the extension keeps for us, until we close its socket.
type job struct {
	shell  Shell
	name   string
	socket *os.File
}

func (s Shell) startJob(ctx context.Context, method string, args ...any) (job, error) {
	reply, socket, err := s.callWithSocket(ctx, method, args...)
	if err != nil {
		return job{}, err
	}
	started := job{shell: s, socket: socket}
	if err := reply.Store(&started.name); err != nil {
		socket.Close()
		return job{}, fmt.Errorf("cannot read the GNOME extension's answer: %w", err)
	}
	return started, nil
}

// awaitWake waits for the extension to write to the socket. It stays usable if ctx ends first.
func (j job) awaitWake(ctx context.Context) error {
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		_ = j.socket.SetReadDeadline(time.Now()) // fails only once it is closed
		close(interrupted)
	})
	_, err := j.socket.Read(make([]byte, 256))
	if !stop() {
		<-interrupted
		_ = j.socket.SetReadDeadline(time.Time{})
	}
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return context.Cause(ctx)
	case err != nil:
		return fmt.Errorf("the GNOME extension has stopped (%w)", err)
	default:
		return nil
	}
}

// uninterrupted is for a call whose answer must not be lost when ctx ends.
func uninterrupted(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(context.WithoutCancel(ctx), answerTimeout, errors.New("it is busy or hangs"))
}
