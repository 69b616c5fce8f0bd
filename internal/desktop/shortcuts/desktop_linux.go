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
		"gnome": GNOME, "kde": KDE, "xfce": Xfce, "x-cinnamon": Cinnamon, "cinnamon": Cinnamon, "mate": MATE,
		"sway": Sway, "hyprland": Hyprland, "i3": I3, "niri": Niri, "cosmic": COSMIC,
	}
	for name := range strings.SplitSeq(strings.ToLower(os.Getenv("XDG_CURRENT_DESKTOP")), ":") {
		if desktop, ok := known[name]; ok {
			return desktop
		}
	}
	// Started from a console, these do not name themselves. sway sets I3SOCK too.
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
	// name tells it from all others, and is what scripts are given. label is what the user reads.
	name() string
	label() string
	// free takes some keys from it, and leaves its others.
	free(ctx context.Context, keys []hotkey.Combo) error
	// restore gives its keys back, and keeps what the user has chosen since.
	restore(ctx context.Context) error
	// addTo notes it in a record, beside what that knows of it already.
	addTo(r *logRecord)
}

// entries lists the shortcuts of a desktop that can hand keys over: at least Snapfall's, and those with the keys.
func (d Desktop) entries(ctx context.Context, keys []hotkey.Combo) ([]desktopShortcut, error) {
	switch d {
	case GNOME, Cinnamon, MATE:
		return gsettingsEntries(ctx, d)
	case KDE:
		return kdeEntries(ctx, keys)
	case Xfce:
		return xfceEntries(ctx)
	default:
		return nil, ErrCannotTake
	}
}

// conflicts lists the shortcuts of other programs that have any of the keys.
func (d Desktop) conflicts(ctx context.Context, keys []hotkey.Combo) ([]desktopShortcut, error) {
	entries, err := d.entries(ctx, keys)
	return slices.DeleteFunc(entries, func(e desktopShortcut) bool {
		hasOne := slices.ContainsFunc(e.keys, func(key hotkey.Combo) bool { return slices.Contains(keys, key) })
		return e.holder.Action != "" || !hasOne
	}), err
}

// Rivals describes the shortcuts of other programs that have any of the keys.
func (d Desktop) Rivals(ctx context.Context, keys []hotkey.Combo) ([]string, error) {
	conflicts, err := d.conflicts(ctx, keys)
	names := map[string][]string{}
	for _, conflict := range conflicts {
		names[conflict.holder.String()] = append(names[conflict.holder.String()], conflict.setting.label())
	}
	var descriptions []string
	for _, holder := range slices.Sorted(maps.Keys(names)) {
		descriptions = append(descriptions, fmt.Sprintf("%s (%s)", holder, strings.Join(names[holder], ", ")))
	}
	return descriptions, err
}

// Survey finds out who has the keys that could serve the wishes, and which keys run Snapfall.
func (d Desktop) Survey(ctx context.Context, requests []hotkey.Wish) (Survey, error) {
	if d == Other {
		return Survey{AskPortal: true}, nil
	}
	if d.HasConfigFile() {
		return d.surveyConfig(ctx), nil
	}
	var keys []hotkey.Combo
	for _, request := range requests {
		keys = append(keys, request.Candidates()...)
	}
	entries, err := d.entries(ctx, keys)
	survey := Survey{Holders: hotkey.Holders{}, AskPortal: !d.CanAdd()}
	for _, e := range entries {
		for _, key := range e.keys {
			// Where two shortcuts have a key, either may answer it, so it does not count as Snapfall's.
			if !key.Off() && !survey.Holders.Other(key).Exists() {
				survey.Holders[key] = e.holder
			}
		}
	}
	if d == GNOME && hotkey.KeptByDesktop() {
		survey.AskPortal = gnomePortalHasOurKeys(ctx)
	}
	return survey, err
}

// Regrab has a desktop on X11 try again for keys that Snapfall held when the user gave them to one of its shortcuts.
// The desktop tries only when a shortcut changes, so the shortcut is stored anew, with the value that it has.
func (d Desktop) Regrab(ctx context.Context, keys []hotkey.Combo) error {
	if d == I3 {
		_, err := runProgram(ctx, "i3-msg", "mode", "default")
		return err
	}
	// GNOME's and Cinnamon's grabs do not conflict with ours.
	if d != KDE && d != Xfce && d != MATE {
		return nil
	}
	conflicts, err := d.conflicts(ctx, keys)
	if err != nil {
		return err
	}
	// Once a key is taken off, it must be put back.
	ctx = context.WithoutCancel(ctx)
	for _, conflict := range conflicts {
		freeErr := conflict.setting.free(ctx, keys)
		if err := conflict.setting.restore(ctx); err != nil {
			return err
		}
		if freeErr != nil {
			return freeErr
		}
	}
	return nil
}

// mergeRestoredKeys returns the keys of a shortcut that is given back. If the user has added none since,
// they are the earlier ones. Otherwise they are the present ones, and the earlier ones that were taken.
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
