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
	// queryTimeout is short because every screenshot waits for it. A service that does not answer counts as unlocked.
	queryTimeout = 250 * time.Millisecond
)

// connector is bus.Session or bus.System.
type connector func(context.Context) (*dbus.Conn, error)

func screenSavers() []string {
	return []string{
		"org.freedesktop.ScreenSaver",
		"org.gnome.ScreenSaver",
		"org.cinnamon.ScreenSaver",
		"org.mate.ScreenSaver",
		"org.xfce.ScreenSaver",
	}
}

// Locked asks logind and the desktop's screen saver.
func Locked(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, queryTimeout)
	defer cancel()
	var locked atomic.Bool
	var queries sync.WaitGroup
	ask := func(connect connector, service string, path dbus.ObjectPath, method string, args ...any) {
		queries.Go(func() {
			conn, err := connect(ctx)
			if err != nil {
				return
			}
			var yes bool
			err = conn.Object(service, path).CallWithContext(ctx, method, dbus.FlagNoAutoStart, args...).Store(&yes)
			if err == nil && yes {
				locked.Store(true)
			}
		})
	}
	const sessionPath = "/org/freedesktop/login1/session/auto"
	ask(bus.System, login, sessionPath, "org.freedesktop.DBus.Properties.Get", login+".Session", "LockedHint")
	for _, saver := range screenSavers() {
		ask(bus.Session, saver, dbus.ObjectPath("/"+strings.ReplaceAll(saver, ".", "/")), saver+".GetActive")
	}
	queries.Wait()
	return locked.Load()
}

// Watch calls onLock each time the screen locks or the machine is about to sleep, until ctx ends. Sleep is delayed
// until onLock returns.
func Watch(ctx context.Context, onLock func()) {
	var mu sync.Mutex
	serialized := func() {
		mu.Lock()
		defer mu.Unlock()
		onLock()
	}
	var savers sync.WaitGroup
	defer savers.Wait()
	savers.Go(func() {
		bus.Follow(ctx, bus.Session, func(ctx context.Context, session *dbus.Conn) {
			watchSavers(ctx, session, serialized)
		})
	})
	bus.Follow(ctx, bus.System, func(ctx context.Context, system *dbus.Conn) { watchLogin(ctx, system, serialized) })
}

func watchSavers(ctx context.Context, session *dbus.Conn, onLock func()) {
	for _, saver := range screenSavers() {
		listen(ctx, session, saver, "ActiveChanged")
	}
	for name, starts := range signals(ctx, session) {
		if starts && strings.HasSuffix(name, "ScreenSaver.ActiveChanged") {
			onLock()
		}
	}
}

func watchLogin(ctx context.Context, system *dbus.Conn, onLock func()) {
	listen(ctx, system, login+".Session", "Lock")
	listen(ctx, system, manager, "PrepareForSleep")
	received := signals(ctx, system)
	allowSleep := delaySleep(ctx, system)
	defer func() { allowSleep() }()
	for name, starts := range received {
		sleep := name == manager+".PrepareForSleep"
		if starts && (sleep || name == login+".Session.Lock") {
			onLock()
		}
		if sleep {
			allowSleep()
		}
		if sleep && !starts {
			allowSleep = delaySleep(ctx, system)
		}
	}
}

func listen(ctx context.Context, conn *dbus.Conn, iface, member string) {
	// If this fails, the only loss is the snapshots that the signal would have triggered.
	_ = conn.AddMatchSignalContext(ctx, dbus.WithMatchInterface(iface), dbus.WithMatchMember(member))
}

// signals yields the name of each signal from now on, and whether it reports a start (of locking or sleep) rather than
// an end. It must be ranged over exactly once.
func signals(ctx context.Context, conn *dbus.Conn) iter.Seq2[string, bool] {
	from := make(chan *dbus.Signal, 16)
	conn.Signal(from)
	return func(yield func(string, bool) bool) {
		defer conn.RemoveSignal(from)
		for {
			select {
			case s, open := <-from:
				if !open {
					return
				}
				starts := len(s.Body) == 0 || s.Body[0] == true
				if !yield(s.Name, starts) {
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
	logind := system.Object(login, "/org/freedesktop/login1")
	call := logind.CallWithContext(ctx, manager+".Inhibit", dbus.FlagNoAutoStart,
		"sleep", "Snapfall", "Taking window snapshots", "delay")
	if err := call.Store(&fd); err != nil {
		return func() {}
	}
	syscall.CloseOnExec(int(fd))
	return sync.OnceFunc(func() { _ = syscall.Close(int(fd)) })
}
