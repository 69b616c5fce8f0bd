package gnome

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"

	"snapfall/internal/compositor/gnome/extension"
)

// The Shell's own methods for this refuse an extension that was installed after login, so its settings are changed.
const (
	shellSchema  = "org.gnome.shell"
	enabledList  = "enabled-extensions"
	disabledList = "disabled-extensions"
	quotedUUID   = "'" + extension.UUID + "'"
)

// Turn turns the extension on or off, and returns once the Shell has followed. Other extensions stay as they are.
func (s Shell) Turn(ctx context.Context, on bool) error {
	ctx, cancel := context.WithTimeout(ctx, 20*time.Second)
	defer cancel()
	if err := s.setListed(ctx, enabledList, on); err != nil {
		return err
	}
	// The Extensions app adds it to this list, which overrules the other.
	if err := s.setListed(ctx, disabledList, false); err != nil {
		return err
	}
	for {
		status := s.Status(ctx)
		switch {
		case ctx.Err() != nil:
			return errors.New("GNOME Shell did not follow its settings; log out and in again")
		case on && status.State != Off, !on && !status.IsOn():
			return nil
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// isEnabled reports whether the settings have the Shell start the extension. Unreadable ones count as no.
func (s Shell) isEnabled(ctx context.Context) bool {
	enabled, _ := s.readList(ctx, enabledList)
	if !slices.Contains(enabled, quotedUUID) {
		return false
	}
	disabled, _ := s.readList(ctx, disabledList)
	return !slices.Contains(disabled, quotedUUID)
}

var quotedString = regexp.MustCompile(`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`)

// readList returns the items of a setting, still quoted.
func (s Shell) readList(ctx context.Context, key string) ([]string, error) {
	value, err := s.gsettings(ctx, "get", shellSchema, key)
	return quotedString.FindAllString(value, -1), err
}

func (s Shell) setListed(ctx context.Context, key string, listed bool) error {
	items, err := s.readList(ctx, key)
	if err != nil || slices.Contains(items, quotedUUID) == listed {
		return err
	}
	items = slices.DeleteFunc(items, func(item string) bool { return item == quotedUUID })
	if listed {
		items = append(items, quotedUUID)
	}
	if _, err := s.gsettings(ctx, "set", shellSchema, key, "["+strings.Join(items, ", ")+"]"); err != nil {
		return err
	}
	// gsettings exits with 0 even if nothing could be stored.
	stored, err := s.readList(ctx, key)
	if err == nil && slices.Contains(stored, quotedUUID) != listed {
		return fmt.Errorf("GNOME did not store %s; run this inside the desktop's session", key)
	}
	return err
}

func runGSettings(ctx context.Context, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "gsettings", args...)
	// In another locale, GLib turns what is not ASCII into question marks.
	cmd.Env = append(cmd.Environ(), "LC_ALL=C.UTF-8")
	cmd.WaitDelay = time.Second / 4
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		reason, _, _ := strings.Cut(strings.TrimSpace(string(exit.Stderr)), "\n")
		return "", fmt.Errorf("gsettings failed (%w) and said %q", err, reason)
	}
	return string(out), err
}
