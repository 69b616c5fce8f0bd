package service

import (
	"context"
	"errors"
	"path/filepath"

	"snapfall/app/flow"
)

const verbStop verb = "stop"

var (
	// ErrStreamBusy refuses a second recording or scrolling screenshot.
	ErrStreamBusy = errors.New(`busy: a recording or a scrolling screenshot is under way; end it with "snapfall stop"`)
	// ErrNoStream answers the stop command when there is nothing to stop.
	ErrNoStream = errors.New("no recording or scrolling screenshot is under way")
)

// stream returns where the recording or scrolling screenshot of this display listens, in whichever process it runs.
// The name is no longer than that of a display may be, since a socket's path is short.
func (a Address) stream() Address {
	dir, name := filepath.Split(string(a))
	return Address(filepath.Join(dir, shortHash(name+" stream")))
}

// ClaimStream makes this process the one that records or scrolls on the display, or returns ErrStreamBusy.
// Until release, Client.Stop calls stop, and waits for the outcome.
func (a Address) ClaimStream(stop func()) (release func(flow.Outcome), err error) {
	server, err := Listen(a.stream())
	if errors.Is(err, ErrRunning) {
		return nil, ErrStreamBusy
	}
	if err != nil {
		return nil, err
	}
	var outcome flow.Outcome
	ended := make(chan struct{})
	server.serve(func(_ context.Context, client *session, c call) error {
		if c.Verb != verbStop {
			return c.unknownError()
		}
		stop()
		<-ended
		client.send(reply{Kind: replyDone, Outcome: outcome})
		return nil
	})
	return func(result flow.Outcome) {
		server.Stop() // before any answer, so that a script's next recording waits for the lock and is not refused
		outcome = result
		close(ended)
		server.Close()
	}, nil
}

// Stop ends the recording or scrolling screenshot under way, and returns once its file is on disk.
func (c Client) Stop(ctx context.Context) (flow.Outcome, error) {
	r, err := Client{Address: c.Address.stream()}.roundTrip(ctx, call{Verb: verbStop})
	if errors.Is(err, ErrNotRunning) {
		err = ErrNoStream
	}
	return r.Outcome, err
}

// Streaming reports whether any process is recording or scrolling on the display.
func (c Client) Streaming() bool { return Client{Address: c.Address.stream()}.Running() }
