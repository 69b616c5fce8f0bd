package tray

import (
	"context"
	"image"
	"slices"

	"fyne.io/systray"
	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/bus"
)

// start shows the icon that build sets up.
func (t *Tray) start(build func()) (remove func()) {
	build()
	// Starting systray can block on the bus, so it runs in the background. Its stop function is never called, because
	// it crashes without a bus; the icon goes when the process ends.
	start, _ := systray.RunWithExternalLoop(nil, nil)
	ctx, cancel := context.WithCancel(context.Background())
	go t.followHosts(ctx, start)
	return cancel
}

// followHosts offers the icon to a StatusNotifier host, and to XEmbed trays while there is no such host.
func (t *Tray) followHosts(ctx context.Context, startNotifier func()) {
	fallback := &xembedSwitch{icon: t.icon, showMenu: t.showMenu}
	defer fallback.set(ctx, false)

	// Follow calls nothing while there is no bus.
	queryCtx, cancel := context.WithTimeout(ctx, answerTimeout)
	fallback.set(ctx, notifierHosted(queryCtx) != nil)
	cancel()

	bus.Follow(ctx, bus.Session, func(connected context.Context, conn *dbus.Conn) {
		started := false
		followNotifier(connected, conn, func(state notifierState) {
			fallback.set(ctx, state != watcherWithHost)
			// systray follows later watchers by itself, but misses one that comes just as it starts.
			if state != noWatcher && !started {
				started = true
				startNotifier()
			}
		})
		fallback.set(ctx, true)
	})
}

func (t *Tray) showMenu(bounds image.Rectangle) {
	t.mu.Lock()
	menu := slices.DeleteFunc(slices.Clone(t.menu), func(entry Entry) bool { return entry.Hidden })
	t.mu.Unlock()
	t.icon.ShowMenu(menu, bounds)
}
