package overlay

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/sleep"
	"snapfall/internal/system/bus"
)

// AwaitForeignOnWayland returns when another program's menu or notification, which began to close at a time, has
// probably left the screen, or when ctx ends. Only KWin, which fades it for 600 ms, tells when it has.
func AwaitForeignOnWayland(ctx context.Context, closed time.Time) {
	const pollInterval = 20 * time.Millisecond
	ctx, cancel := context.WithDeadline(ctx, closed.Add(foreignQuietTime+foreignTimeout))
	defer cancel()
	_ = sleep.For(ctx, time.Until(closed.Add(foreignQuietTime))) // the loop looks at ctx
	for ctx.Err() == nil && kwinMovesPopups(ctx) {
		_ = sleep.For(ctx, pollInterval) // the loop looks at ctx
	}
}

// kwinMovesPopups reports false on any other compositor.
func kwinMovesPopups(ctx context.Context) bool {
	conn, err := bus.Session(ctx)
	if err != nil {
		return false
	}
	const get = "org.freedesktop.DBus.Properties.Get"
	var active []string
	effects := conn.Object("org.kde.KWin", "/Effects")
	call := effects.CallWithContext(ctx, get, dbus.FlagNoAutoStart, "org.kde.kwin.Effects", "activeEffects")
	if err := call.Store(&active); err != nil {
		return false
	}
	return slices.ContainsFunc(active, func(name string) bool { return strings.HasSuffix(name, "popups") })
}
