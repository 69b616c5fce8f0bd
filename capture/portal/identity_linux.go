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
)

// The portal stores the user's answer under the name of the program that asks. A program can tell
// its name to a portal from version 1.20 on. Otherwise the name comes from the systemd unit that the
// program runs in, and so depends on whether a menu, a shortcut or a terminal has started it.

const (
	registry = "org.freedesktop.host.portal.Registry"
	systemd  = "org.freedesktop.systemd1"
)

// identity returns the name under which to ask: the application's if it is installed and can be told, and else none.
func (c Client) identity(ctx context.Context, s session) string {
	if c.AppID == "" {
		return ""
	}
	if _, err := xdg.SearchDataFile("applications/" + c.AppID + ".desktop"); err != nil {
		return ""
	}
	var hasSystemd bool
	call := s.conn.BusObject().CallWithContext(ctx, daemon+".NameHasOwner", 0, systemd)
	_ = call.Store(&hasSystemd) // or else it has not
	if hasSystemd {
		return c.AppID
	}
	if s.conn.Object(service, path).CallWithContext(ctx, daemon+".Properties.Get", 0, registry, "version").Err == nil {
		return c.AppID
	}
	return ""
}

// identityForShot falls back on the name of our unit: for a permission that the user has given
// under it, and to ask without a window, which the desktop does not do for an application.
func (c Client) identityForShot(ctx context.Context, s session) (string, capture.Permission) {
	id := c.identity(ctx, s)
	unit := unitIdentity()
	if c.AppID == "" {
		id = unit
	}
	permission := s.permission(ctx, id)
	if permission != capture.NotAsked || unit == id {
		return id, permission
	}
	if ofUnit := s.permission(ctx, unit); ofUnit == capture.Granted || !c.NeverAsks {
		return unit, ofUnit
	}
	return id, permission
}

func unitIdentity() string {
	groups, _ := os.ReadFile("/proc/self/cgroup") // then there is no unit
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

// connectAs opens a connection that the portal knows by a name, which must be the first thing that it is told.
// Unless the name matters, the process stays in its unit. If it cannot have that name, the session has another.
func connectAs(ctx context.Context, id string, matters bool) (session, error) {
	conn, err := dial(ctx)
	if err != nil {
		return session{}, err
	}
	s := session{conn: conn, id: id}
	if !matters || id == "" && unitIdentity() == "" || s.register(ctx) || id == unitIdentity() {
		return s, nil
	}
	s.moveToScope(ctx)
	// The portal may have named this connection already.
	s.close()
	s.id = unitIdentity()
	s.conn, err = dial(ctx)
	return s, err
}

// dial gives up when ctx ends, but a connection that has been made outlasts ctx.
func dial(ctx context.Context) (*dbus.Conn, error) {
	lifetime, hangUp := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, hangUp)
	conn, err := dbus.ConnectSessionBus(dbus.WithContext(lifetime))
	if !stop() {
		return nil, context.Cause(ctx)
	}
	if err != nil {
		hangUp()
		return nil, fmt.Errorf("%w (%w)", errFailed, err)
	}
	return conn, nil
}

func (s session) close() {
	_ = s.conn.Close() // all that mattered has been answered
}

func (s session) register(ctx context.Context) bool {
	const method = registry + ".Register"
	return s.id != "" &&
		s.conn.Object(service, path).CallWithContext(ctx, method, 0, s.id, map[string]dbus.Variant{}).Err == nil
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
	call := s.conn.Object(systemd, "/org/freedesktop/systemd1").CallWithContext(ctx,
		"org.freedesktop.systemd1.Manager.StartTransientUnit", dbus.FlagNoAutoStart, name, "fail", properties, []otherUnit{})
	for call.Err == nil && ctx.Err() == nil && unitIdentity() != s.id {
		time.Sleep(5 * time.Millisecond)
	}
}
