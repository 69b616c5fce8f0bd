package tray

import (
	"context"
	"errors"
	"fmt"

	"snapfall/internal/desktop/bus"
)

const watcher = "org.kde.StatusNotifierWatcher"

// Hosted returns why the icon would not show, with the way out.
func Hosted(ctx context.Context) error {
	var hosted bool
	conn, err := bus.Session(ctx)
	if err == nil {
		err = conn.BusObject().CallWithContext(ctx, "org.freedesktop.DBus.NameHasOwner", 0, watcher).Store(&hosted)
	}
	if err != nil {
		return fmt.Errorf(`there is no session bus that answers (%w); start the desktop under "dbus-run-session"`, err)
	} else if !hosted {
		return errors.New("no panel shows tray icons; add a status notifier to the panel, or on GNOME the AppIndicator extension")
	}
	return nil
}
