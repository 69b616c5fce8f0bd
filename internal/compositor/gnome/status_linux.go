package gnome

import (
	"context"
	"slices"
	"strings"

	"github.com/adrg/xdg"
	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor/gnome/extension"
	"snapfall/internal/system/bus"
)

const (
	shellPath         = "/org/gnome/Shell"
	extensionsManager = "org.gnome.Shell.Extensions"
)

// shellState is the Shell's number for the state of an extension.
type shellState float64

const (
	// notLoaded is an extension that was not there when the Shell started.
	notLoaded shellState = 0
	active    shellState = 1
	failed    shellState = 3
	// outOfDate is one that was not made for this version of the Shell.
	outOfDate shellState = 4
)

// Status says whether the extension serves, or why not.
func (s Shell) Status(ctx context.Context) Status {
	_, err := s.send(ctx, servicePath, serviceName+".Check")
	if err == nil {
		return Status{State: Serving}
	}
	return s.diagnose(ctx, err)
}

// diagnose finds out why a call to the extension has failed.
func (s Shell) diagnose(ctx context.Context, failure error) Status {
	if bus.ErrorName(failure) == errorStranger {
		return Status{State: OtherCopy}
	}
	var version string
	if err := s.property(ctx, "ShellVersion", &version); err != nil {
		return Status{State: NoShell}
	}
	major, _, _ := strings.Cut(version, ".")
	if !slices.Contains(extension.ShellVersions(), major) {
		return Status{State: UnknownShell, ShellVersion: major}
	}
	state, err := s.stateInShell(ctx)
	var allowed bool
	if err != nil || s.property(ctx, "UserExtensionsEnabled", &allowed) != nil {
		return Status{State: NoShell}
	}
	switch {
	case state == notLoaded && !s.isInstalled():
		return Status{State: NotInstalled}
	case !allowed:
		return Status{State: Blocked}
	case state == active:
		// The Shell runs the code of another release.
		return Status{State: NeedsLogin}
	case state != notLoaded && state != outOfDate && state != failed, !s.isEnabled(ctx):
		return Status{State: Off}
	case state == failed:
		return Status{State: Crashed}
	default:
		return Status{State: NeedsLogin}
	}
}

func (s Shell) property(ctx context.Context, name string, value any) error {
	reply, err := s.send(ctx, shellPath, "org.freedesktop.DBus.Properties.Get", extensionsManager, name)
	if err != nil {
		return err
	}
	return reply.Store(value)
}

func (s Shell) stateInShell(ctx context.Context) (shellState, error) {
	reply, err := s.send(ctx, shellPath, extensionsManager+".GetExtensionInfo", extension.UUID)
	if err != nil {
		return notLoaded, err
	}
	var info map[string]dbus.Variant
	err = reply.Store(&info)
	number, _ := info["state"].Value().(float64) // there is none for an unknown extension
	return shellState(number), err
}

func isInstalled() bool {
	_, err := xdg.SearchDataFile(extension.Folder + "/metadata.json")
	return err == nil
}

// Follow calls changed whenever the extension may have started or stopped serving, until ctx ends.
// The first call comes once it listens, so that no change is missed.
func (s Shell) Follow(ctx context.Context, changed func()) {
	rules := []string{
		"type='signal',sender='" + shellName + "',member='ExtensionStateChanged',arg0='" + extension.UUID + "'",
		"type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='" + shellName + "'",
	}
	connect := func(ctx context.Context) (*dbus.Conn, error) { return dbus.ConnectSessionBus(dbus.WithContext(ctx)) }
	bus.Follow(ctx, connect, func(ctx context.Context, conn *dbus.Conn) {
		signals := make(chan *dbus.Signal, 16)
		conn.Signal(signals)
		for _, rule := range rules {
			if conn.BusObject().CallWithContext(ctx, "org.freedesktop.DBus.AddMatch", 0, rule).Err != nil {
				_ = conn.Close() // so that it is tried again
				return
			}
		}
		for open := true; open; _, open = <-signals {
			// At login the Shell is busy for seconds, and a quick check would give up on it.
			_, _ = s.send(ctx, servicePath, serviceName+".Check") // any answer will do
			changed()
		}
	})
}
