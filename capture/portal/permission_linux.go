package portal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/capture"
	xdgportal "snapfall/internal/system/portal"
)

const (
	store     = "org.freedesktop.impl.portal.PermissionStore"
	storePath = "/org/freedesktop/impl/portal/PermissionStore"
	// storeTable names both the table of the answers and their row in it.
	storeTable = "screenshot"
)

// Permission returns what the desktop remembers of the user's answer for the application.
func (c Client) Permission(ctx context.Context) (capture.Permission, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, errTimeout)
	defer cancel()
	shared, err := sharedSession(ctx)
	if err != nil {
		return capture.NoPermissionNeeded, err
	}
	return shared.permission(ctx, c.appIdentity(ctx, shared)), nil
}

// Ask has the desktop show its permission dialog, even if the user has said no before, and waits for the answer.
// A window of the application's should have the focus. If the user allows it, a picture is taken and thrown away.
func (c Client) Ask(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, userTimeout, errUnanswered)
	defer cancel()
	shared, err := sharedSession(ctx)
	if err != nil {
		return err
	}
	s, err := c.connectAs(ctx, c.appIdentity(ctx, shared), true)
	if err != nil {
		return err
	}
	defer s.close()
	if s.permission(ctx, s.id) == capture.Denied {
		call := s.conn.Object(store, storePath).
			CallWithContext(ctx, store+".DeletePermission", 0, storeTable, storeTable, s.id)
		if call.Err != nil {
			return fmt.Errorf(
				"the desktop does not forget its earlier answer (%w); change it in its settings",
				call.Err,
			)
		}
	}
	asked := time.Now()
	_, err = s.take(ctx)
	if s.permission(ctx, s.id) == capture.Granted {
		return nil
	}
	// The portal gives up after 25 seconds, but the question stays on the screen.
	if errors.Is(err, errFailed) && time.Since(asked) > 20*time.Second {
		return errLateAnswer
	}
	if errors.Is(err, errFailed) {
		return errNoQuestion
	}
	return err
}

// permission looks into the store, since nothing else tells whether the portal is about to ask.
// A store that cannot be read counts as a portal that asks nothing.
func (s session) permission(ctx context.Context, id string) capture.Permission {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	var answers map[string][]string
	var data dbus.Variant
	call := s.conn.Object(store, storePath).
		CallWithContext(ctx, store+".Lookup", dbus.FlagNoAutoStart, storeTable, storeTable)
	err := call.Store(&answers, &data)
	switch {
	case err != nil && !xdgportal.IsError(err, xdgportal.ErrorNotFound):
		return capture.NoPermissionNeeded
	case slices.Contains(answers[id], "yes"):
		return capture.Granted
	case !s.needsPermission(ctx):
		return capture.NoPermissionNeeded
	case slices.Contains(answers[id], "no"):
		return capture.Denied
	default:
		return capture.NotAsked
	}
}

// needsPermission reports whether the portal asks for a permission at all.
// With an older back end, such as that for wlroots, it does not.
func (s session) needsPermission(ctx context.Context) bool {
	const asksSinceVersion = 2
	var names []string
	_ = s.conn.BusObject().CallWithContext(ctx, busDaemon+".ListNames", 0).Store(&names) // an error counts as none
	return slices.ContainsFunc(names, func(name string) bool {
		isBackEnd := strings.HasPrefix(name, "org.freedesktop.impl.portal.desktop.")
		return isBackEnd && s.backEndVersion(ctx, name) >= asksSinceVersion
	})
}

// backEndVersion returns the version of a running back end's Screenshot interface, or 0 if it has none.
func (s session) backEndVersion(ctx context.Context, name string) uint32 {
	const iface = "org.freedesktop.impl.portal.Screenshot"
	backEnd := s.conn.Object(name, xdgportal.ObjectPath)
	call := backEnd.CallWithContext(ctx, busDaemon+".Properties.Get", dbus.FlagNoAutoStart, iface, "version")
	var version uint32
	if call.Store(&version) != nil {
		return 0
	}
	return version
}
