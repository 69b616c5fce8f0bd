package shortcuts

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

// Current returns the desktop of this session.
func Current() Desktop {
	known := map[string]Desktop{
		"gnome":      GNOME,
		"kde":        KDE,
		"xfce":       Xfce,
		"x-cinnamon": Cinnamon,
		"cinnamon":   Cinnamon,
		"mate":       MATE,
		"sway":       Sway,
		"hyprland":   Hyprland,
		"i3":         I3,
		"niri":       Niri,
		"cosmic":     COSMIC,
	}
	for name := range strings.SplitSeq(strings.ToLower(os.Getenv("XDG_CURRENT_DESKTOP")), ":") {
		if desktop, ok := known[name]; ok {
			return desktop
		}
	}
	// When started from a console, these do not set XDG_CURRENT_DESKTOP. sway sets I3SOCK too.
	switch {
	case os.Getenv("SWAYSOCK") != "":
		return Sway
	case os.Getenv("I3SOCK") != "":
		return I3
	case os.Getenv("NIRI_SOCKET") != "":
		return Niri
	}
	return Other
}

// desktopShortcut is one of the desktop's shortcuts.
type desktopShortcut struct {
	keys   []hotkey.Combo
	holder hotkey.Holder
	// setting is nil if only the user can change the shortcut.
	setting setting
}

// setting is where the desktop stores a shortcut, with the value that it has.
type setting interface {
	// name is a unique name, which appears in the JSON output.
	name() string
	// label describes the shortcut to the user.
	label() string
	// free removes some keys from the shortcut, and leaves its others.
	free(ctx context.Context, keys []hotkey.Combo) error
	// restore gives its keys back, and keeps what the user has chosen since.
	restore(ctx context.Context, c Client) error
	// addTo adds it to a record, merging it with an earlier entry for the same shortcut.
	addTo(r *logRecord)
}

// list returns the shortcuts of a desktop that can hand keys over: at least Snapfall's, and those with the keys.
func (c Client) list(ctx context.Context, keys []hotkey.Combo) ([]desktopShortcut, error) {
	switch c.Desktop {
	case GNOME, Cinnamon, MATE:
		return c.listGSettings(ctx)
	case KDE:
		return c.listKDE(ctx, keys)
	case Xfce:
		return c.listXfce(ctx)
	default:
		return nil, ErrCannotTake
	}
}

// conflicts lists the shortcuts of other programs that have any of the keys.
func (c Client) conflicts(ctx context.Context, keys []hotkey.Combo) ([]desktopShortcut, error) {
	entries, err := c.list(ctx, keys)
	return slices.DeleteFunc(entries, func(e desktopShortcut) bool {
		hasOne := slices.ContainsFunc(e.keys, func(key hotkey.Combo) bool { return slices.Contains(keys, key) })
		return e.holder.Action != "" || !hasOne
	}), err
}

// Conflicts describes the shortcuts of other programs that have any of the keys.
func (c Client) Conflicts(ctx context.Context, keys []hotkey.Combo) ([]string, error) {
	conflicts, err := c.conflicts(ctx, keys)
	names := map[string][]string{}
	for _, conflict := range conflicts {
		holder := conflict.holder.String()
		names[holder] = append(names[holder], conflict.setting.label())
	}
	var descriptions []string
	for _, holder := range slices.Sorted(maps.Keys(names)) {
		descriptions = append(descriptions, fmt.Sprintf("%s (%s)", holder, strings.Join(names[holder], ", ")))
	}
	return descriptions, err
}

// Survey finds out who uses the candidate keys of the requests, and which keys run Snapfall.
func (c Client) Survey(ctx context.Context, requests []hotkey.Request) (Survey, error) {
	if c.Desktop == Other {
		return Survey{AskPortal: true}, nil
	}
	if c.HasConfigFile() {
		return c.readConfig(ctx).survey(), nil
	}
	var keys []hotkey.Combo
	for _, request := range requests {
		keys = append(keys, request.Candidates()...)
	}
	entries, err := c.list(ctx, keys)
	survey := Survey{Holders: hotkey.Holders{}, AskPortal: !c.CanAdd()}
	for _, e := range entries {
		for _, key := range e.keys {
			// Where two shortcuts have a key, either may answer it, so it does not count as Snapfall's.
			if !key.Off() && !survey.Holders.Other(key).Exists() {
				survey.Holders[key] = e.holder
			}
		}
	}
	if c.Desktop == GNOME && hotkey.KeptByDesktop() {
		survey.AskPortal = gnomePortalHasOurKeys(ctx)
	}
	return survey, err
}

// Regrab makes a desktop on X11 grab keys that Snapfall still held when the user assigned them to a shortcut.
// The desktop tries a grab only when a shortcut changes, so the shortcut is cleared and set again.
func (c Client) Regrab(ctx context.Context, keys []hotkey.Combo) error {
	if c.Desktop == I3 {
		_, err := runProgram(ctx, "i3-msg", "mode", "default")
		return err
	}
	// GNOME's and Cinnamon's grabs do not conflict with ours.
	if c.Desktop != KDE && c.Desktop != Xfce && c.Desktop != MATE {
		return nil
	}
	conflicts, err := c.conflicts(ctx, keys)
	if err != nil {
		return err
	}
	// Once a key is taken off, it must be put back.
	ctx = context.WithoutCancel(ctx)
	for _, conflict := range conflicts {
		freeErr := conflict.setting.free(ctx, keys)
		if err := conflict.setting.restore(ctx, c); err != nil {
			return err
		}
		if freeErr != nil {
			return freeErr
		}
	}
	return nil
}

// mergeRestoredKeys returns the keys that a restored shortcut gets. If the user has added none since, they are
// the earlier ones. Otherwise they are the current ones, plus the earlier ones that Snapfall took.
func mergeRestoredKeys[Key comparable](current, earlier []Key, wasTaken func(Key) bool) []Key {
	if !slices.ContainsFunc(current, func(key Key) bool { return !slices.Contains(earlier, key) }) {
		return earlier
	}
	keys := slices.Clone(current)
	for _, key := range earlier {
		if wasTaken(key) && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}
