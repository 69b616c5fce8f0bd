package portal

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/adrg/xdg"
	"github.com/godbus/dbus/v5"

	"snapfall/capture"
	"snapfall/internal/system/bus"
	xdgportal "snapfall/internal/system/portal"
)

// The portal stores the user's answer under the name of the program that asks. A program can tell
// its name to a portal from version 1.20 on. Otherwise the name comes from the systemd unit that the
// program runs in, and so depends on whether a menu, a shortcut or a terminal has started it.

const systemd = "org.freedesktop.systemd1"

// appIdentity returns the application's ID if its desktop entry is installed and the portal can be made to use
// that ID. Otherwise it returns "".
func (c Client) appIdentity(ctx context.Context, s session) string {
	if c.AppID == "" {
		return ""
	}
	if _, err := xdg.SearchDataFile("applications/" + c.AppID + ".desktop"); err != nil {
		return ""
	}
	hasSystemd, _ := bus.HasOwner(ctx, s.conn, systemd) // an error counts as no
	if hasSystemd {
		return c.AppID
	}
	if _, err := xdgportal.Version(ctx, s.conn, xdgportal.Registry); err == nil {
		return c.AppID
	}
	return ""
}

// identityForShot returns the name under which to take a picture, and its permission. That is id, which comes from
// appIdentity, unless the user has not been asked under that name. Then it is the name of our unit, if that has the
// permission or if we may ask: the desktop asks for an application only while it has a window.
func (c Client) identityForShot(ctx context.Context, s session, id string) (string, capture.Permission) {
	unit := unitIdentity()
	if c.AppID == "" {
		id = unit
	}
	permission := s.permission(ctx, id)
	if permission != capture.NotAsked || unit == id {
		return id, permission
	}
	if unitPermission := s.permission(ctx, unit); unitPermission == capture.Granted || !c.NeverAsks {
		return unit, unitPermission
	}
	return id, permission
}

func unitIdentity() string {
	groups, _ := os.ReadFile("/proc/self/cgroup") // an error counts as no unit
	return identityIn(string(groups))
}

// These follow systemd's rules for the names of applications' units.
var (
	scopeName   = regexp.MustCompile(`(?m)/app-(?:[[:alnum:]]+-)?([^/\n]+?)-[[:alnum:]]*\.scope$`)
	serviceName = regexp.MustCompile(`(?m)/app-(?:[[:alnum:]]+-)?([^/\n]+?)(?:@[[:alnum:]]*|-autostart)?\.service$`)
)

// identityIn returns the application that a list of control groups names, or "".
func identityIn(groups string) string {
	for _, pattern := range []*regexp.Regexp{scopeName, serviceName} {
		if match := pattern.FindStringSubmatch(groups); match != nil {
			return strings.ReplaceAll(match[1], `\x2d`, "-")
		}
	}
	return ""
}

// connectAs opens a connection that the portal knows as id. If the process cannot get that name, the session has
// another. Without needsID the name is not set up, and the process stays in its unit.
func (c Client) connectAs(ctx context.Context, id string, needsID bool) (session, error) {
	s := session{id: id, sweeps: c.Sweeps}
	if err := s.dial(ctx); err != nil {
		return session{}, err
	}
	if !needsID {
		return s, nil
	}
	registered := s.register(ctx)
	if registered || id == unitIdentity() {
		return s, nil
	}
	s.moveToScope(ctx)
	// The portal may have named this connection already.
	s.close()
	s.id = unitIdentity()
	err := s.dial(ctx)
	return s, err
}

// register tells the portal the session's name, and reports whether it was accepted.
func (s session) register(ctx context.Context) bool {
	portal := s.conn.Object(xdgportal.BusName, xdgportal.ObjectPath)
	return s.id != "" && xdgportal.Register(ctx, portal, s.id) == nil
}

// moveToScope puts this process into a unit that is named after the session's identity.
func (s session) moveToScope(ctx context.Context) {
	type property struct {
		Name  string
		Value dbus.Variant
	}
	type otherUnit struct {
		Name       string
		Properties []property
	}
	name := fmt.Sprintf("screenshot-%d.scope", os.Getpid())
	if s.id != "" {
		name = fmt.Sprintf("app-%s-%d.scope", strings.ReplaceAll(s.id, "-", `\x2d`), os.Getpid())
	}
	properties := []property{
		{"PIDs", dbus.MakeVariant([]uint32{uint32(os.Getpid())})},
		{"CollectMode", dbus.MakeVariant("inactive-or-failed")},
	}
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	const method = "org.freedesktop.systemd1.Manager.StartTransientUnit"
	manager := s.conn.Object(systemd, "/org/freedesktop/systemd1")
	call := manager.CallWithContext(ctx, method, dbus.FlagNoAutoStart, name, "fail", properties, []otherUnit{})
	for call.Err == nil && ctx.Err() == nil && unitIdentity() != s.id {
		time.Sleep(5 * time.Millisecond)
	}
}
