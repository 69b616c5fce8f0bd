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
)

const (
	store     = "org.freedesktop.impl.portal.PermissionStore"
	storePath = "/org/freedesktop/impl/portal/PermissionStore"
	// storeKey names both the table of the answers and their row in it.
	storeKey = "screenshot"
)

// Permission returns what the desktop remembers of the user's answer for the application.
func (c Client) Permission(ctx context.Context) (capture.Permission, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	shared, err := reach(ctx)
	if err != nil {
		return capture.NoPermissionNeeded, err
	}
	return shared.permission(ctx, c.identity(ctx, shared)), nil
}

// Ask has the desktop put its question, even if the user has said no before, and waits for the answer.
// A window of the application's should have the focus. If the user allows it, a picture is taken and thrown away.
func (c Client) Ask(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, userPatience, errUnanswered)
	defer cancel()
	shared, err := reach(ctx)
	if err != nil {
		return err
	}
	s, err := connectAs(ctx, c.identity(ctx, shared), true)
	if err != nil {
		return err
	}
	defer s.close()
	if s.permission(ctx, s.id) == capture.Denied {
		call := s.conn.Object(store, storePath).
			CallWithContext(ctx, store+".DeletePermission", 0, storeKey, storeKey, s.id)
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
		CallWithContext(ctx, store+".Lookup", dbus.FlagNoAutoStart, storeKey, storeKey)
	err := call.Store(&answers, &data)
	failure, _ := errors.AsType[dbus.Error](err)
	switch {
	case err != nil && failure.Name != "org.freedesktop.portal.Error.NotFound":
		return capture.NoPermissionNeeded
	case slices.Contains(answers[id], "yes"):
		return capture.Granted
	case !s.backEndAsks(ctx):
		return capture.NoPermissionNeeded
	case slices.Contains(answers[id], "no"):
		return capture.Denied
	default:
		return capture.NotAsked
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
