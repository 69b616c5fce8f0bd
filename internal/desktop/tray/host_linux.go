package tray

import (
	"context"
	"errors"
	"fmt"

	"snapfall/internal/system/bus"
)

// CheckHost returns nil if a tray would show the icon, and else an error that says how to get one.
func CheckHost(ctx context.Context) error {
	// Either the bus or the X server may be silent, so both are asked at once.
	xembed := make(chan bool, 1)
	go func() { xembed <- hasXEmbedTray() }()
	err := notifierHosted(ctx)
	if err == nil || awaitAnswer(ctx, xembed) {
		return nil
	}
	return err
}

// awaitAnswer returns false if ctx ends first. An answer that is there already counts even then.
func awaitAnswer(ctx context.Context, answer <-chan bool) bool {
	select {
	case yes := <-answer:
		return yes
	case <-ctx.Done():
		return len(answer) > 0 && <-answer
	}
}

// notifierHosted is CheckHost for StatusNotifier hosts alone.
func notifierHosted(ctx context.Context) error {
	var state notifierState
	conn, err := bus.Session(ctx)
	if err == nil {
		state, err = askNotifier(ctx, conn)
	}
	if err != nil {
		return fmt.Errorf(`there is no session bus that answers (%w); start the desktop under "dbus-run-session"`, err)
	}
	if state != watcherWithHost {
		return errors.New("no panel shows tray icons; add a status notifier to the panel, " +
			"or on GNOME the AppIndicator extension")
	}
	return nil
}
