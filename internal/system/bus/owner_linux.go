package bus

import (
	"context"
	"sync"
	"time"

	"github.com/godbus/dbus/v5"
)

// WatchOwner returns a channel that is closed when the program with a unique name leaves the bus, or the bus is lost.
// The caller must call stop, and must itself notice a program that had left before.
func WatchOwner(ctx context.Context, conn *dbus.Conn, owner string) (lost <-chan struct{}, stop func(), err error) {
	const busName = "org.freedesktop.DBus"
	match := []dbus.MatchOption{
		dbus.WithMatchSender(busName),
		dbus.WithMatchMember("NameOwnerChanged"),
		dbus.WithMatchArg(0, owner),
	}
	signals := make(chan *dbus.Signal, 16)
	conn.Signal(signals)
	if err := conn.AddMatchSignalContext(ctx, match...); err != nil {
		conn.RemoveSignal(signals)
		return nil, nil, err
	}
	left := make(chan struct{})
	stopped := make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		defer close(left)
		for {
			select {
			case <-stopped:
				return
			case signal, open := <-signals:
				// A unique name changes its owner only once after it is known.
				if !open || signal.Sender == busName && len(signal.Body) > 0 && signal.Body[0] == owner {
					return
				}
			}
		}
	})
	return left, func() {
		close(stopped)
		watcher.Wait()
		conn.RemoveSignal(signals)
		removing, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
		defer cancel()
		_ = conn.RemoveMatchSignalContext(removing, match...) // a rule that stays only brings one more signal
	}, nil
}
