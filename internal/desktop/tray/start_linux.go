package tray

import (
	"context"

	"fyne.io/systray"
	"github.com/godbus/dbus/v5"

	"snapfall/internal/desktop/bus"
)

// host puts up the icon that build describes.
func host(build func()) (remove func()) {
	build()
	// Starting waits on the bus, so nothing waits for it. Its counterpart is never
	// called, because it crashes without a bus; the icon goes when the process ends.
	start, _ := systray.RunWithExternalLoop(nil, nil)
	ctx, cancel := context.WithCancel(context.Background())
	go bus.Follow(ctx, bus.Session, func(ctx context.Context, conn *dbus.Conn) {
		// systray follows later hosts by itself, but misses one that comes just as it starts.
		if awaitHost(ctx, conn) {
			start()
		}
	})
	return cancel
}

// awaitHost reports whether a tray host has come before ctx or the connection ends.
func awaitHost(ctx context.Context, conn *dbus.Conn) bool {
	changes := make(chan *dbus.Signal, 16)
	conn.Signal(changes)
	defer conn.RemoveSignal(changes)
	if conn.AddMatchSignalContext(ctx, dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, watcher)) != nil {
		return false
	}
	for Hosted(ctx) != nil {
		select {
		case _, open := <-changes:
			if !open {
				return false
			}
		case <-ctx.Done():
			return false
		}
	}
	return true
}
