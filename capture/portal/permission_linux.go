package portal

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
)

// permission is what the portal remembers of the user's answer.
type permission int

const (
	// unknown is for a portal that keeps no answers, or does not show them.
	unknown permission = iota
	undecided
	granted
	denied
)

// permission looks into the store, since nothing else tells whether the portal is about to ask.
func (s session) permission(ctx context.Context) permission {
	const store = "org.freedesktop.impl.portal.PermissionStore"
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	var answers map[string][]string
	var data dbus.Variant
	err := s.conn.Object(store, "/org/freedesktop/impl/portal/PermissionStore").
		CallWithContext(ctx, store+".Lookup", dbus.FlagNoAutoStart, "screenshot", "screenshot").Store(&answers, &data)
	if e, ok := errors.AsType[dbus.Error](err); err != nil && (!ok || e.Name != "org.freedesktop.portal.Error.NotFound") {
		return unknown
	}
	// The portal names a program after the systemd unit that it runs in, or else not at all.
	groups, _ := os.ReadFile("/proc/self/cgroup")
	unit, ours := strings.ReplaceAll(string(groups), `\x2d`, "-"), answers[""]
	for app, answer := range answers {
		if app != "" && strings.Contains(unit, "-"+app) {
			ours = answer
		}
	}
	switch {
	case slices.Contains(ours, "yes"):
		return granted
	case slices.Contains(ours, "no"):
		return denied
	case s.backEndAsks(ctx):
		return undecided
	default:
		return unknown
	}
}

// backEndAsks reports whether the portal needs a permission at all. With an older back end, such as that for wlroots, it does not.
func (s session) backEndAsks(ctx context.Context) bool {
	const asksSince = 2
	var names []string
	_ = s.conn.BusObject().CallWithContext(ctx, daemon+".ListNames", 0).Store(&names) // or else there are none
	return slices.ContainsFunc(names, func(name string) bool {
		var version uint32
		return strings.HasPrefix(name, "org.freedesktop.impl.portal.desktop.") && s.conn.Object(name, path).
			CallWithContext(ctx, daemon+".Properties.Get", dbus.FlagNoAutoStart, "org.freedesktop.impl.portal.Screenshot", "version").
			Store(&version) == nil && version >= asksSince
	})
}
