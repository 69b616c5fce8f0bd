package shortcuts

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"snapfall/internal/desktop/hotkey"
)

// Take removes keys from the shortcuts of other programs, and returns the names of those shortcuts.
func (c Client) Take(ctx context.Context, changeLog ChangeLog, keys []hotkey.Combo) (taken []string, err error) {
	err = changeLog.edit(func(r logRecord) error {
		conflicts, err := c.conflicts(ctx, keys)
		if err != nil {
			return err
		}
		// The change log is written first, so that nothing is lost if we are interrupted.
		for _, conflict := range conflicts {
			conflict.setting.addTo(&r)
		}
		if err := changeLog.write(ctx, r); err != nil {
			return err
		}
		for _, conflict := range conflicts {
			if err := conflict.setting.free(ctx, keys); err != nil {
				return err
			}
			taken = append(taken, conflict.setting.name())
		}
		return nil
	})
	return taken, err
}

// Add replaces Snapfall's shortcuts in GNOME or KDE with these.
func (c Client) Add(ctx context.Context, changeLog ChangeLog, shortcuts []Shortcut) error {
	return changeLog.edit(func(r logRecord) error {
		if c.Desktop == KDE {
			return c.addToKDE(ctx, shortcuts)
		}
		return changeLog.logAndAddToGNOME(ctx, r, shortcuts)
	})
}

// Append adds shortcuts to GNOME or KDE, in place of any of Snapfall's for the same actions. Its others stay.
func (c Client) Append(ctx context.Context, changeLog ChangeLog, shortcuts []Shortcut) error {
	var actions []hotkey.Action
	for _, s := range shortcuts {
		actions = append(actions, s.Action)
	}
	return changeLog.edit(func(r logRecord) error {
		if err := c.removeOwn(ctx, actions); err != nil {
			return err
		}
		if c.Desktop == KDE {
			return c.appendToKDE(ctx, shortcuts)
		}
		if r.Added == nil {
			r.Added = map[hotkey.Action]hotkey.Combo{}
		}
		for _, s := range shortcuts {
			r.Added[s.Action] = s.Key
		}
		if err := changeLog.write(ctx, r); err != nil {
			return err
		}
		return appendToGNOME(ctx, shortcuts)
	})
}

// Remove takes the shortcuts that Snapfall has added for some actions out of GNOME or KDE.
func (c Client) Remove(ctx context.Context, changeLog ChangeLog, actions []hotkey.Action) error {
	return changeLog.edit(func(r logRecord) error {
		err := c.removeOwn(ctx, actions)
		if err != nil || c.Desktop == KDE {
			return err
		}
		for _, action := range actions {
			delete(r.Added, action)
		}
		return changeLog.write(ctx, r)
	})
}

func (c Client) removeOwn(ctx context.Context, actions []hotkey.Action) error {
	if c.Desktop == KDE {
		_, err := unregisterInKDE(ctx, actions)
		return err
	}
	return removeCustom(ctx, func(path string) bool {
		return slices.ContainsFunc(actions, func(action hotkey.Action) bool { return ownPath(action) == path })
	})
}

// logAndAddToGNOME writes the log first, so that an interrupted change can be undone. The caller holds the log's lock.
func (b ChangeLog) logAndAddToGNOME(ctx context.Context, r logRecord, shortcuts []Shortcut) error {
	r.Added = map[hotkey.Action]hotkey.Combo{}
	for _, s := range shortcuts {
		r.Added[s.Action] = s.Key
	}
	if err := b.write(ctx, r); err != nil {
		return err
	}
	return addToGNOME(ctx, shortcuts)
}

// Restore removes Snapfall's shortcuts, restores those in the change log, and returns both.
// What cannot be restored stays in the log.
func (c Client) Restore(ctx context.Context, changeLog ChangeLog) (undone Changes, err error) {
	err = changeLog.edit(func(r logRecord) error {
		undone = r.changes()
		var gnomeErr, kdeErr, gsettingsErr, xfceErr error
		if len(r.Added) > 0 {
			gnomeErr = removeFromGNOME(ctx)
		}
		if gnomeErr == nil {
			r.Added = nil
		}
		if c.Desktop == KDE || len(r.KDE) > 0 {
			var removed map[hotkey.Action]hotkey.Combo
			removed, kdeErr = c.removeFromKDE(ctx)
			if len(removed) > 0 {
				undone.Keys = removed
			}
		}
		if kdeErr == nil {
			r.KDE, kdeErr = restoreAll(ctx, c, r.KDE)
		}
		r.GSettings, gsettingsErr = restoreAll(ctx, c, r.GSettings)
		r.Xfce, xfceErr = restoreAll(ctx, c, r.Xfce)
		return cmp.Or(changeLog.write(ctx, r), gnomeErr, kdeErr, gsettingsErr, xfceErr)
	})
	return undone, err
}

// restoreAll returns the settings that could not be restored, and the first reason.
func restoreAll[S setting](ctx context.Context, c Client, list []S) (left []S, firstErr error) {
	for _, s := range list {
		if err := s.restore(ctx, c); err != nil {
			left = append(left, s)
			firstErr = cmp.Or(firstErr, fmt.Errorf("cannot restore %s: %w", s.label(), err))
		}
	}
	return left, firstErr
}
