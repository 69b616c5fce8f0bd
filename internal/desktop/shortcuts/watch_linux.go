package shortcuts

import (
	"context"
	"strings"

	"snapfall/internal/system/bus"

	"github.com/godbus/dbus/v5"
)

// Watch calls changed whenever the desktop's shortcuts may have changed, until ctx ends.
// It returns at once for a desktop that gives no such signal.
func (d Desktop) Watch(ctx context.Context, changed func()) {
	rules := d.changeRules()
	if len(rules) == 0 {
		return
	}
	followSignals(ctx, rules, changed, func(_ *dbus.Conn, signal *dbus.Signal) {
		if isAboutKeys(signal) {
			changed()
		}
	})
}

const dconfNotify = "ca.desrt.dconf.Writer.Notify"

func (d Desktop) changeRules() []string {
	switch d {
	case GNOME, Cinnamon, MATE:
		return []string{"type='signal',interface='ca.desrt.dconf.Writer',member='Notify'"}
	case Xfce:
		return []string{"type='signal',interface='org.xfce.Xfconf',arg0='" + xfceChannel + "'"}
	case KDE:
		return []string{
			"type='signal',interface='" + accelInterface + "',member='yourShortcutsChanged'",
			"type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='" + accelService + "'",
		}
	default:
		return nil
	}
}

// isAboutKeys filters out the many changes that dconf reports for other settings.
func isAboutKeys(signal *dbus.Signal) bool {
	if signal.Name != dconfNotify {
		return true
	}
	var prefix, tag string
	var names []string
	if dbus.Store(signal.Body, &prefix, &names, &tag) != nil {
		return false
	}
	for _, name := range names {
		path := prefix + name
		isWholeFolder := strings.HasSuffix(path, "/")
		if isWholeFolder || strings.Contains(path, "keybindings") || strings.Contains(path, "media-keys") {
			return true
		}
	}
	return false
}

// followSignals calls handle for each signal that matches the rules, in order, until ctx ends.
// subscribed is called when they start to come, and again after each restart of the bus.
func followSignals(ctx context.Context, rules []string, subscribed func(), handle func(*dbus.Conn, *dbus.Signal)) {
	connect := func(ctx context.Context) (*dbus.Conn, error) {
		return dbus.ConnectSessionBus(dbus.WithContext(ctx), dbus.WithSignalHandler(dbus.NewSequentialSignalHandler()))
	}
	bus.Follow(ctx, connect, func(ctx context.Context, conn *dbus.Conn) {
		signals := make(chan *dbus.Signal, 16)
		conn.Signal(signals)
		for _, rule := range rules {
			call := conn.BusObject().CallWithContext(ctx, "org.freedesktop.DBus.AddMatch", 0, rule)
			if call.Err != nil {
				_ = conn.Close() // so that it is tried again
				return
			}
		}
		subscribed()
		for signal := range signals {
			handle(conn, signal)
		}
	})
}
