// Package bus keeps the connections to D-Bus, which may be missing, silent or restarted.
package bus

import (
	"context"
	"os"
	"sync"
	"time"

	"github.com/godbus/dbus/v5"
)

// These replace godbus's own process-wide connections, which are left to the libraries:
// systray stops following its host at the first signal that it did not ask for.
var session, system sharedConn

// Session returns the process's connection once the bus has answered, made anew if it was lost.
// The time for which the bus has been silent already counts against ctx's deadline.
func Session(ctx context.Context) (*dbus.Conn, error) {
	return session.get(ctx, dbus.ConnectSessionBus)
}

// System is Session for the system bus.
func System(ctx context.Context) (*dbus.Conn, error) {
	return system.get(ctx, dbus.ConnectSystemBus)
}

// PrivateSession returns a connection of the caller's own, who must close it. Exporting an object needs one, since
// godbus does not guard its table of objects. ctx limits only the connecting.
func PrivateSession(ctx context.Context) (*dbus.Conn, error) {
	// A bus whose queue is full would hold up the dial, which no context ends.
	if _, err := Session(ctx); err != nil {
		return nil, err
	}
	lifetime, disconnect := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, disconnect)
	conn, err := dbus.ConnectSessionBus(dbus.WithContext(lifetime))
	connectedInTime := stop()
	if !connectedInTime {
		return nil, context.Cause(ctx)
	}
	return conn, err
}

type dialer func(...dbus.ConnOption) (*dbus.Conn, error)

// sharedConn hands out a connection only after the bus has answered a ping. On a bus that hangs,
// godbus would wait forever: to connect, and to write once the socket is full.
type sharedConn struct {
	mu     sync.Mutex
	latest *probe
}

// probe is one check that the bus answers. Callers that arrive while it runs share it.
type probe struct {
	start time.Time
	// done is closed once conn and err are set.
	done chan struct{}
	conn *dbus.Conn
	err  error
}

func (s *sharedConn) get(ctx context.Context, dial dialer) (*dbus.Conn, error) {
	p := s.startProbe(dial)
	// The deadline is shortened only after a real silence, so that a short delay keeps the caller's own cause.
	const slow = 100 * time.Millisecond
	silence := time.Since(p.start)
	if deadline, ok := ctx.Deadline(); ok && silence > slow {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, deadline.Add(-silence))
		defer cancel()
	}
	select {
	case <-p.done:
		return p.conn, p.err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// startProbe returns the running probe, or starts one. Its goroutine ends when the bus answers or disconnects.
func (s *sharedConn) startProbe(dial dialer) *probe {
	s.mu.Lock()
	defer s.mu.Unlock()
	p := &probe{start: time.Now(), done: make(chan struct{})}
	if s.latest != nil {
		select {
		case <-s.latest.done:
			p.conn = s.latest.conn
		default:
			return s.latest
		}
	}
	s.latest = p
	go func() {
		defer close(p.done)
		if p.conn != nil {
			p.conn.BusObject().Call("org.freedesktop.DBus.Peer.Ping", 0) // a refusal is an answer too
		}
		if p.conn == nil || !p.conn.Connected() {
			p.conn, p.err = dial()
		}
	}()
	return p
}

// Follow calls serve for the bus, and again each time that it has restarted, until
// ctx ends. The context that serve gets also ends with its connection.
func Follow(
	ctx context.Context,
	connect func(context.Context) (*dbus.Conn, error),
	serve func(context.Context, *dbus.Conn),
) {
	const (
		minPause = 250 * time.Millisecond
		maxPause = 8 * time.Second
	)
	for pause := minPause; ctx.Err() == nil; pause = min(2*pause, maxPause) {
		if conn, err := connect(ctx); err == nil {
			connected, cancel := context.WithCancel(ctx)
			stop := context.AfterFunc(conn.Context(), cancel)
			serve(connected, conn)
			<-connected.Done()
			stop()
			pause = minPause
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
		}
	}
}

// ForbidLaunch keeps the libraries from starting a bus where the session has
// none: nobody would listen on it, and it would outlive us.
func ForbidLaunch() {
	const variable = "DBUS_SESSION_BUS_ADDRESS"
	if address := os.Getenv(variable); address != "" && address != "autolaunch:" {
		return
	}
	if conn, err := dbus.SessionBusPrivateNoAutoStartup(); err == nil {
		_ = conn.Close()
		return
	}
	_ = os.Setenv(variable, "disabled:")
}
