// Package portal talks to xdg-desktop-portal. A method that may involve the user only starts a request: it
// returns a handle, and the result comes later, as a Response signal from that handle. Client hides those steps.
package portal

import (
	"context"
	"net/url"
	"path/filepath"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/bus"
)

// Where the portal is on the session bus.
const (
	BusName                    = "org.freedesktop.portal.Desktop"
	ObjectPath dbus.ObjectPath = "/org/freedesktop/portal/desktop"
)

// Registry is the interface through which a program tells the portal its name. It came with version 1.20.
const Registry = "org.freedesktop.host.portal.Registry"

// The names of the portal's errors, for IsError.
const (
	ErrorFailed     = "org.freedesktop.portal.Error.Failed"
	ErrorNotAllowed = "org.freedesktop.portal.Error.NotAllowed"
	ErrorNotFound   = "org.freedesktop.portal.Error.NotFound"
)

const busDaemon = "org.freedesktop.DBus"

// Values holds the options of a call, or the results of a response.
type Values = map[string]dbus.Variant

// Version returns the version of one of the portal's interfaces. The bus starts the portal if need be.
func Version(ctx context.Context, conn *dbus.Conn, iface string) (uint32, error) {
	const method = "org.freedesktop.DBus.Properties.Get"
	var version uint32
	err := conn.Object(BusName, ObjectPath).CallWithContext(ctx, method, 0, iface, "version").Store(&version)
	return version, err
}

// Register tells the portal which application a connection belongs to. It must be the connection's first call to it.
func Register(ctx context.Context, portal dbus.BusObject, appID string) error {
	return portal.CallWithContext(ctx, Registry+".Register", 0, appID, Values{}).Err
}

// IsError reports whether err is the D-Bus error of that name.
func IsError(err error, name string) bool { return bus.ErrorName(err) == name }

// LocalPath returns the path in a URI from the portal, if it names a file on this computer.
func LocalPath(uri string) (string, bool) {
	parsed, err := url.Parse(uri)
	if err != nil {
		return "", false
	}
	isThisHost := parsed.Host == "" || parsed.Host == "localhost"
	if parsed.Scheme != "file" || !isThisHost || !filepath.IsAbs(parsed.Path) {
		return "", false
	}
	return parsed.Path, true
}
