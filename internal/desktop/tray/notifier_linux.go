package tray

import (
	"context"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/bus"
)

const (
	watcher     = "org.kde.StatusNotifierWatcher"
	watcherPath = "/StatusNotifierWatcher"
	// answerTimeout is how long the bus or the watcher may take to say whether there is a host.
	answerTimeout = time.Second
)

// notifierState says how much of a StatusNotifier tray is on the bus.
type notifierState int

const (
	noWatcher notifierState = iota
	// watcherOnly accepts icons but has no panel to show them, like KDE's daemon on another desktop.
	watcherOnly
	watcherWithHost
)

func askNotifier(ctx context.Context, conn *dbus.Conn) (notifierState, error) {
	present, err := bus.HasOwner(ctx, conn, watcher)
	if err != nil || !present {
		return noWatcher, err
	}
	ctx, cancel := context.WithTimeout(ctx, answerTimeout)
	defer cancel()
	const (
		get      = "org.freedesktop.DBus.Properties.Get"
		property = "IsStatusNotifierHostRegistered"
	)
	call := conn.Object(watcher, watcherPath).CallWithContext(ctx, get, dbus.FlagNoAutoStart, watcher, property)
	// A watcher that does not say is taken to have a host.
	var hasHost bool
	if call.Store(&hasHost) == nil && !hasHost {
		return watcherOnly, nil
	}
	return watcherWithHost, nil
}

// followNotifier reports the state now and whenever it may have changed, until ctx or the connection ends.
func followNotifier(ctx context.Context, conn *dbus.Conn, report func(notifierState)) {
	signals := make(chan *dbus.Signal, 16)
	conn.Signal(signals)
	defer conn.RemoveSignal(signals)
	for _, match := range [][]dbus.MatchOption{
		{dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, watcher)},
		{dbus.WithMatchInterface(watcher), dbus.WithMatchMember("StatusNotifierHostRegistered")},
		{dbus.WithMatchInterface(watcher), dbus.WithMatchMember("StatusNotifierHostUnregistered")},
	} {
		if conn.AddMatchSignalContext(ctx, match...) != nil {
			return
		}
	}
	for {
		state, err := askNotifier(ctx, conn)
		if err != nil {
			return
		}
		report(state)
		if !awaitNotifierSignal(ctx, signals) {
			return
		}
	}
}

// awaitNotifierSignal skips the signals that others have asked for on the shared connection.
func awaitNotifierSignal(ctx context.Context, signals <-chan *dbus.Signal) bool {
	for {
		select {
		case signal, open := <-signals:
			if !open {
				return false
			}
			if strings.HasPrefix(signal.Name, watcher) || len(signal.Body) > 0 && signal.Body[0] == watcher {
				return true
			}
		case <-ctx.Done():
			return false
		}
	}
}
