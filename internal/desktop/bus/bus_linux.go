// Package bus owns the connections to D-Bus, which may be missing, silent or restarted.
package bus

import (
	"context"
	"os"

	"github.com/godbus/dbus/v5"
)

// Session returns the process's shared connection, made anew if it was lost.
func Session(ctx context.Context) (*dbus.Conn, error) { return connect(ctx, dbus.SessionBus) }

// System is Session for the system bus.
func System(ctx context.Context) (*dbus.Conn, error) { return connect(ctx, dbus.SystemBus) }

func connect(ctx context.Context, shared func() (*dbus.Conn, error)) (*dbus.Conn, error) {
	type result struct {
		conn *dbus.Conn
		err  error
	}
	// godbus waits for ever on a bus that accepts and then says nothing.
	connected := make(chan result, 1)
	go func() {
		conn, err := shared()
		connected <- result{conn, err}
	}()
	select {
	case r := <-connected:
		return r.conn, r.err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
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
