package doctor

import (
	"context"
	"slices"

	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
)

// lacksOnlyCommandKeys reports whether AddCommandKeys would complete the desktop's shortcuts.
// Snapfall's other keys can then stay as the user has them, and Print where it is.
func (d Doctor) lacksOnlyCommandKeys(ctx context.Context) bool {
	requests := d.requests()
	survey, err := d.shortcutClient().Survey(ctx, requests)
	if err != nil || survey.UsesPortal() {
		return false
	}
	bindings := survey.Holders.Bindings(requests)
	needsMore := func(b hotkey.Binding) bool { return b.NeedsSetUp() && !isAddable(b) }
	return slices.ContainsFunc(bindings, isAddable) && !slices.ContainsFunc(bindings, needsMore)
}

// isAddable reports whether a binding is that of a command which only lacks a shortcut in the desktop.
func isAddable(b hotkey.Binding) bool {
	return b.Action.IsCommand() && b.NeedsSetUp() && !b.Holder.Exists()
}

// AddCommandKeys gives GNOME or KDE on Wayland a shortcut for each command under [keys] that has none, or only for
// those of some keys. It takes no key from the desktop, and RestorePrint undoes it. Elsewhere it does nothing.
func (d Doctor) AddCommandKeys(ctx context.Context, only ...hotkey.Combo) error {
	if !hotkey.KeptByDesktop() || !d.Desktop.CanAdd() {
		return nil
	}
	requests := d.requests()
	survey, err := d.shortcutClient().Survey(ctx, requests)
	// With one shortcut of its own, Snapfall would stop asking the portal for its other keys.
	if err != nil || survey.UsesPortal() {
		return err
	}
	var missing []hotkey.Request
	for _, b := range survey.Holders.Bindings(requests) {
		isWanted := len(only) == 0 || slices.Contains(only, b.Wanted)
		isFree := !survey.Holders[b.Wanted].Exists()
		if isAddable(b) && isWanted && isFree {
			missing = append(missing, hotkey.Request{Action: b.Action, Combo: b.Wanted})
		}
	}
	if len(missing) == 0 {
		return nil
	}
	list, err := shortcutsFor(missing)
	if err != nil {
		return err
	}
	_, err = d.whilePaused(ctx, func() error { return d.shortcutClient().Append(ctx, d.Book, list) })
	return err
}

// RemovedCommands returns, sorted, the actions that the desktop has a shortcut for, though their key has been taken
// out of [keys].
func RemovedCommands(holders hotkey.Holders, loaded settings.Loaded) []hotkey.Action {
	var removed []hotkey.Action
	for _, holder := range holders {
		if key, isCommand := holder.Action.CommandKey(); isCommand && loaded.IsKeyRemoved(key) {
			removed = append(removed, holder.Action)
		}
	}
	slices.Sort(removed)
	return slices.Compact(removed)
}

// ReleaseRemovedKeys takes the shortcuts that Snapfall has added for RemovedCommands out of GNOME or KDE.
func (d Doctor) ReleaseRemovedKeys(ctx context.Context) error {
	if !d.Desktop.CanAdd() {
		return nil
	}
	survey, err := d.shortcutClient().Survey(ctx, nil)
	removed := RemovedCommands(survey.Holders, d.Settings.Load())
	if err != nil || len(removed) == 0 {
		return err
	}
	return d.shortcutClient().Remove(ctx, d.Book, removed)
}
