package lock

import (
	"context"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/desktop/bus"
)

const (
	login   = "org.freedesktop.login1"
	manager = login + ".Manager"
	// patience is short because every shot waits. A service that is silent counts as saying no.
	patience = 250 * time.Millisecond
)

func screenSavers() []string {
	return []string{"org.freedesktop.ScreenSaver", "org.gnome.ScreenSaver", "org.cinnamon.ScreenSaver", "org.mate.ScreenSaver", "org.xfce.ScreenSaver"}
}

// Locked asks logind and the desktop's screen saver.
func Locked(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var locked atomic.Bool
	var asking sync.WaitGroup
	ask := func(connect func(context.Context) (*dbus.Conn, error), service string, path dbus.ObjectPath, method string, args ...any) {
		asking.Go(func() {
			var yes bool
			if conn, err := connect(ctx); err == nil && conn.Object(service, path).CallWithContext(ctx, method, dbus.FlagNoAutoStart, args...).Store(&yes) == nil && yes {
				locked.Store(true)
			}
		})
	}
	ask(bus.System, login, "/org/freedesktop/login1/session/auto", "org.freedesktop.DBus.Properties.Get", login+".Session", "LockedHint")
	for _, saver := range screenSavers() {
		ask(bus.Session, saver, dbus.ObjectPath("/"+strings.ReplaceAll(saver, ".", "/")), saver+".GetActive")
	}
	asking.Wait()
	return locked.Load()
}

// Watch calls leaving each time the screen locks or the machine is about to
// sleep, until ctx ends. Sleep is held off until leaving returns.
func Watch(ctx context.Context, leaving func()) {
	signals := make(chan *dbus.Signal, 16)
	listen := func(conn *dbus.Conn, iface, member string) {
		_ = conn.AddMatchSignalContext(ctx, dbus.WithMatchInterface(iface), dbus.WithMatchMember(member)) // or else there are no such snapshots
	}
	var relays sync.WaitGroup
	defer relays.Wait()
	if session, err := bus.Session(ctx); err == nil {
		relays.Go(func() { relay(ctx, session, signals) })
		for _, saver := range screenSavers() {
			listen(session, saver, "ActiveChanged")
		}
	}
	system, err := bus.System(ctx)
	if err == nil {
		relays.Go(func() { relay(ctx, system, signals) })
		listen(system, login+".Session", "Lock")
		listen(system, manager, "PrepareForSleep")
	}

	allowSleep := delaySleep(ctx, system)
	defer func() { allowSleep() }()
	for {
		select {
		case <-ctx.Done():
			return
		case s := <-signals:
			begins := len(s.Body) == 0 || s.Body[0] == true
			sleep := s.Name == manager+".PrepareForSleep"
			if begins && (sleep || s.Name == login+".Session.Lock" || strings.HasSuffix(s.Name, "ScreenSaver.ActiveChanged")) {
				leaving()
			}
			if sleep {
				allowSleep()
			}
			if sleep && !begins {
				allowSleep = delaySleep(ctx, system)
			}
		}
	}
}

// relay has a channel of its own for each bus, because godbus closes it when that bus goes.
func relay(ctx context.Context, conn *dbus.Conn, to chan<- *dbus.Signal) {
	from := make(chan *dbus.Signal, 16)
	conn.Signal(from)
	defer conn.RemoveSignal(from)
	for {
		select {
		case s, open := <-from:
			if !open {
				return
			}
			select {
			case to <- s:
			default: // a flood, of which the first few are enough
			}
		case <-ctx.Done():
			return
		}
	}
}

// delaySleep takes a lock that logind waits for before it sleeps, if it can.
func delaySleep(ctx context.Context, system *dbus.Conn) (allow func()) {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	var fd dbus.UnixFD
	if system == nil || system.Object(login, "/org/freedesktop/login1").
		CallWithContext(ctx, manager+".Inhibit", dbus.FlagNoAutoStart, "sleep", "Snapfall", "Taking window snapshots", "delay").Store(&fd) != nil {
		return func() {}
	}
	syscall.CloseOnExec(int(fd))
	return sync.OnceFunc(func() { _ = syscall.Close(int(fd)) })
}
