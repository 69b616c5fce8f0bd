package lock

import (
	"context"
	"iter"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/bus"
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
	var one sync.Mutex
	leave := func() {
		one.Lock()
		defer one.Unlock()
		leaving()
	}
	var savers sync.WaitGroup
	defer savers.Wait()
	savers.Go(func() {
		bus.Follow(ctx, bus.Session, func(ctx context.Context, session *dbus.Conn) { watchSavers(ctx, session, leave) })
	})
	bus.Follow(ctx, bus.System, func(ctx context.Context, system *dbus.Conn) { watchLogin(ctx, system, leave) })
}

func watchSavers(ctx context.Context, session *dbus.Conn, leaving func()) {
	for _, saver := range screenSavers() {
		listen(ctx, session, saver, "ActiveChanged")
	}
	for name, begins := range signals(ctx, session) {
		if begins && strings.HasSuffix(name, "ScreenSaver.ActiveChanged") {
			leaving()
		}
	}
}

func watchLogin(ctx context.Context, system *dbus.Conn, leaving func()) {
	listen(ctx, system, login+".Session", "Lock")
	listen(ctx, system, manager, "PrepareForSleep")
	heard := signals(ctx, system)
	allowSleep := delaySleep(ctx, system)
	defer func() { allowSleep() }()
	for name, begins := range heard {
		sleep := name == manager+".PrepareForSleep"
		if begins && (sleep || name == login+".Session.Lock") {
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

func listen(ctx context.Context, conn *dbus.Conn, iface, member string) {
	_ = conn.AddMatchSignalContext(ctx, dbus.WithMatchInterface(iface), dbus.WithMatchMember(member)) // or else there are no such snapshots
}

// signals gives the name of each signal from now on, and whether it tells of a beginning. It must be ranged over once.
func signals(ctx context.Context, conn *dbus.Conn) iter.Seq2[string, bool] {
	from := make(chan *dbus.Signal, 16)
	conn.Signal(from)
	return func(yield func(string, bool) bool) {
		defer conn.RemoveSignal(from)
		for {
			select {
			case s, open := <-from:
				if !open || !yield(s.Name, len(s.Body) == 0 || s.Body[0] == true) {
					return
				}
			case <-ctx.Done():
				return
			}
		}
	}
}

// delaySleep takes a lock that logind waits for before it sleeps, if it can.
func delaySleep(ctx context.Context, system *dbus.Conn) (allow func()) {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	var fd dbus.UnixFD
	if system.Object(login, "/org/freedesktop/login1").
		CallWithContext(ctx, manager+".Inhibit", dbus.FlagNoAutoStart, "sleep", "Snapfall", "Taking window snapshots", "delay").Store(&fd) != nil {
		return func() {}
	}
	syscall.CloseOnExec(int(fd))
	return sync.OnceFunc(func() { _ = syscall.Close(int(fd)) })
}
