package shortcuts

import (
	"context"
	"slices"
	"strings"
	"time"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/system/bus"

	"github.com/godbus/dbus/v5"
)

// ownPathPrefix starts the path of each of our custom shortcuts.
const ownPathPrefix = "/org/gnome/settings-daemon/plugins/media-keys/custom-keybindings/snapfall-"

// gnomePortalHasOurKeys reports whether the user has given Snapfall keys in the dialog of GNOME's
// GlobalShortcuts portal. If not, asking the portal would bring that dialog up.
func gnomePortalHasOurKeys(ctx context.Context) bool {
	list, _ := runProgram(ctx, "gsettings", "get", "org.gnome.settings-daemon.global-shortcuts", "applications")
	return slices.Contains(quotedItems(list), quote(appID))
}

// ownPath returns the path of our custom shortcut for an action.
func ownPath(action hotkey.Action) string {
	name := strings.NewReplacer(".", "-", "+", "-").Replace(strings.ToLower(string(action)))
	return ownPathPrefix + name + "/"
}

// addToGNOME replaces our custom shortcuts with these.
func addToGNOME(ctx context.Context, shortcuts []Shortcut) error {
	if err := removeFromGNOME(ctx); err != nil {
		return err
	}
	return appendToGNOME(ctx, shortcuts)
}

// appendToGNOME adds custom shortcuts that GNOME does not have. GNOME grabs the key of a custom shortcut
// only when the shortcut is added, and fails silently if the shell still holds the key.
func appendToGNOME(ctx context.Context, shortcuts []Shortcut) error {
	waitForIdleShell(ctx)
	list, err := runProgram(ctx, "gsettings", "get", mediaKeys, customList)
	if err != nil {
		return err
	}
	paths := quotedItems(list)
	for _, s := range shortcuts {
		path := ownPath(s.Action)
		if err := writeCustom(ctx, path, s); err != nil {
			return err
		}
		paths = append(paths, quote(path))
	}
	if err := setValue(ctx, mediaKeys, customList, listOf(paths)); err != nil {
		return err
	}
	waitForIdleShell(ctx)
	return nil
}

func writeCustom(ctx context.Context, path string, s Shortcut) error {
	command, err := s.command()
	if err != nil {
		return err
	}
	notation := hotkey.Notation{Ctrl: "<Control>", Super: "<Super>", Alt: "<Alt>", Shift: "<Shift>"}
	values := map[string]string{
		"name":    s.Label,
		"command": command,
		"binding": notation.Write(s.Key),
	}
	for key, value := range values {
		if _, err := runProgram(ctx, "gsettings", "set", customSchema+path, key, quote(value)); err != nil {
			return err
		}
	}
	return nil
}

// removeFromGNOME removes our custom shortcuts, and leaves the user's as they are.
func removeFromGNOME(ctx context.Context) error {
	return removeCustom(ctx, func(path string) bool { return strings.HasPrefix(path, ownPathPrefix) })
}

// removeCustom removes the custom shortcuts whose paths match.
func removeCustom(ctx context.Context, matches func(path string) bool) error {
	list, err := runProgram(ctx, "gsettings", "get", mediaKeys, customList)
	if err != nil {
		return err
	}
	var ours, others []string
	for _, path := range quotedItems(list) {
		if matches(unquote(path)) {
			ours = append(ours, unquote(path))
		} else {
			others = append(others, path)
		}
	}
	if len(ours) == 0 {
		return nil
	}
	store := setValue
	if len(others) == 0 {
		store = restoreValue
	}
	if err := store(ctx, mediaKeys, customList, listOf(others)); err != nil {
		return err
	}
	for _, path := range ours {
		if _, err := runProgram(ctx, "gsettings", "reset-recursively", customSchema+path); err != nil {
			return err
		}
	}
	return nil
}

// waitForIdleShell returns once GNOME Shell has answered quickly several times in a row. The shell applies
// a change of its keys only when it is idle, and does not signal that.
func waitForIdleShell(ctx context.Context) {
	const (
		maxDelay = 50 * time.Millisecond
		pause    = 100 * time.Millisecond
		needed   = 5
	)
	ctx, cancel := context.WithTimeout(ctx, 2*timeout)
	defer cancel()
	conn, err := bus.Session(ctx)
	if err != nil {
		return
	}
	shell := conn.Object("org.gnome.Shell", "/org/gnome/Shell")
	quickAnswers := 0
	for quickAnswers < needed {
		time.Sleep(pause)
		asked := time.Now()
		call := shell.CallWithContext(ctx, "org.freedesktop.DBus.Properties.Get", dbus.FlagNoAutoStart,
			"org.gnome.Shell", "ShellVersion")
		if call.Err != nil {
			return
		}
		quickAnswers++
		if time.Since(asked) > maxDelay {
			quickAnswers = 0
		}
	}
}
