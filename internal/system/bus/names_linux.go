package bus

import (
	"context"

	"github.com/godbus/dbus/v5"
)

// Owner returns the unique name of the connection that has a well-known name, or an error if none has.
func Owner(ctx context.Context, conn *dbus.Conn, name string) (owner string, err error) {
	err = conn.BusObject().CallWithContext(ctx, "org.freedesktop.DBus.GetNameOwner", 0, name).Store(&owner)
	return owner, err
}

// HasOwner reports whether a connection has a well-known name. An error means that the bus gave no answer.
func HasOwner(ctx context.Context, conn *dbus.Conn, name string) (owned bool, err error) {
	err = conn.BusObject().CallWithContext(ctx, "org.freedesktop.DBus.NameHasOwner", 0, name).Store(&owned)
	return owned, err
}
