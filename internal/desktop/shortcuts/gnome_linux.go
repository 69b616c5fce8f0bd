package shortcuts

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

const (
	shellKeys = "org.gnome.shell.keybindings"
	mediaKeys = "org.gnome.settings-daemon.plugins.media-keys"

	customList   = "custom-keybindings"
	customSchema = mediaKeys + ".custom-keybinding:"
	// ownPaths starts the path of each of our custom shortcuts.
	ownPaths = "/org/gnome/settings-daemon/plugins/media-keys/custom-keybindings/snapfall-"
)

// gnomeHolder is a key of GSettings, with its value in GVariant's notation.
type gnomeHolder struct {
	Schema string `json:"schema"`
	Key    string `json:"key"`
	Value  string `json:"value"`
}

var quotedString = regexp.MustCompile(`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`)

// without returns the strings of a list, still quoted, but for those that match.
func without(list string, matches func(string) bool) []string {
	return slices.DeleteFunc(quotedString.FindAllString(list, -1), func(item string) bool { return matches(item[1 : len(item)-1]) })
}

func listOf(items []string) string {
	if len(items) == 0 {
		return "@as []"
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func quote(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}

// gnomeHolders looks in two places, since the keys moved to the shell with GNOME 42.
func gnomeHolders(ctx context.Context) (holders []gnomeHolder, err error) {
	var failures []error
	for _, schema := range []string{shellKeys, mediaKeys} {
		listing, err := run(ctx, "gsettings", "list-recursively", schema)
		if err != nil {
			failures = append(failures, err)
		}
		for line := range strings.Lines(listing) {
			f := strings.SplitN(strings.TrimSpace(line), " ", 3)
			if len(f) == 3 && strings.Contains(f[1], "screenshot") && strings.HasPrefix(f[2], "[") && listOf(without(f[2], isPrint)) != f[2] {
				holders = append(holders, gnomeHolder{f[0], f[1], f[2]})
			}
		}
	}
	if len(failures) == 2 {
		return nil, failures[0]
	}
	return holders, nil
}

func (h gnomeHolder) name() string { return "GNOME's " + h.Key }

func (h gnomeHolder) free(ctx context.Context) error {
	return setList(ctx, h.Schema, h.Key, listOf(without(h.Value, isPrint)))
}

func (h gnomeHolder) restore(ctx context.Context) error {
	return putBack(ctx, h.Schema, h.Key, h.Value)
}

// setList reads the value back, since gsettings ends well even if nothing could be stored.
func setList(ctx context.Context, schema, key, value string) error {
	if _, err := run(ctx, "gsettings", "set", schema, key, value); err != nil {
		return err
	}
	now, err := run(ctx, "gsettings", "get", schema, key)
	if err == nil && now != value {
		return fmt.Errorf("GNOME did not store %s; run this inside the desktop's session", key)
	}
	return err
}

// putBack leaves a key unset if the value is its default, so that it follows later defaults.
func putBack(ctx context.Context, schema, key, value string) error {
	if _, err := run(ctx, "gsettings", "reset", schema, key); err != nil {
		return err
	}
	if now, err := run(ctx, "gsettings", "get", schema, key); err == nil && now == value {
		return nil
	}
	return setList(ctx, schema, key, value)
}

// setCustom replaces our custom shortcuts, and leaves the user's as they are.
func setCustom(ctx context.Context, shortcuts []Shortcut) error {
	list, err := run(ctx, "gsettings", "get", mediaKeys, customList)
	if err != nil {
		return err
	}
	var dropped []string
	paths := without(list, func(path string) bool {
		ours := strings.HasPrefix(path, ownPaths)
		if ours && !slices.ContainsFunc(shortcuts, func(s Shortcut) bool { return s.path() == path }) {
			dropped = append(dropped, path)
		}
		return ours
	})
	accelerator := hotkey.Notation{Ctrl: "<Control>", Super: "<Super>", Alt: "<Alt>", Shift: "<Shift>"}
	for _, s := range shortcuts {
		command, err := s.command()
		if err != nil {
			return err
		}
		for key, value := range map[string]string{"name": s.Label, "command": command, "binding": accelerator.Write(s.Key)} {
			if _, err := run(ctx, "gsettings", "set", customSchema+s.path(), key, quote(value)); err != nil {
				return err
			}
		}
		paths = append(paths, quote(s.path()))
	}
	store := setList
	if len(paths) == 0 {
		store = putBack
	}
	if err := store(ctx, mediaKeys, customList, listOf(paths)); err != nil {
		return err
	}
	for _, path := range dropped {
		if _, err := run(ctx, "gsettings", "reset-recursively", customSchema+path); err != nil {
			return err
		}
	}
	return nil
}

func (s Shortcut) path() string { return ownPaths + string(s.Action) + "/" }
