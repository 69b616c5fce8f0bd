// Package bus owns the connections to D-Bus, which may be missing, silent or restarted.
package bus

import (
	"context"
	"os"
	"sync"
	"time"

	"github.com/godbus/dbus/v5"
)

// These stand in for godbus's own process-wide connections, which are left to the
// libraries: systray stops following its host at the first signal that it did not ask for.
var session, system link

// Session returns the process's connection once the bus has answered, made anew if it was lost.
// The time for which the bus has been silent already counts against ctx's deadline.
func Session(ctx context.Context) (*dbus.Conn, error) {
	return session.get(ctx, dbus.ConnectSessionBus)
}

// System is Session for the system bus.
func System(ctx context.Context) (*dbus.Conn, error) { return system.get(ctx, dbus.ConnectSystemBus) }

type dialer func(...dbus.ConnOption) (*dbus.Conn, error)

// link keeps callers off a silent bus, where godbus would wait for ever: to
// connect, and to write once the socket is full.
type link struct {
	mu     sync.Mutex
	latest *probe
}

// probe is one question whether the bus is there. All who come before its answer share it.
type probe struct {
	began time.Time
	// answered is closed once conn and err are set.
	answered chan struct{}
	conn     *dbus.Conn
	err      error
}

func (l *link) get(ctx context.Context, dial dialer) (*dbus.Conn, error) {
	p := l.ask(dial)
	// A bus that is merely slow leaves each caller its own time-out, and the cause that it gave.
	const slow = 100 * time.Millisecond
	silence := time.Since(p.began)
	if deadline, ok := ctx.Deadline(); ok && silence > slow {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, deadline.Add(-silence))
		defer cancel()
	}
	select {
	case <-p.answered:
		return p.conn, p.err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

func (l *link) ask(dial dialer) *probe {
	l.mu.Lock()
	defer l.mu.Unlock()
	p := &probe{began: time.Now(), answered: make(chan struct{})}
	if l.latest != nil {
		select {
		case <-l.latest.answered:
			p.conn = l.latest.conn
		default:
			return l.latest
		}
	}
	l.latest = p
	go func() {
		defer close(p.answered)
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
func Follow(ctx context.Context, connect func(context.Context) (*dbus.Conn, error), serve func(context.Context, *dbus.Conn)) {
	const (
		soon   = 250 * time.Millisecond
		seldom = 8 * time.Second
	)
	for pause := soon; ctx.Err() == nil; pause = min(2*pause, seldom) {
		if conn, err := connect(ctx); err == nil {
			connected, cancel := context.WithCancel(ctx)
			stop := context.AfterFunc(conn.Context(), cancel)
			serve(connected, conn)
			<-connected.Done()
			stop()
			pause = soon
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
